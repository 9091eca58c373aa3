package rows

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// declaredFormat returns the dialect of a point cloud whose header describes it, or nil for
// any other table. It refuses text that only looks like a table.
func declaredFormat(sample []byte, syntax Syntax, hints Hints) (*Dialect, error) {
	if err := refuseBinary(sample); err != nil {
		return nil, err
	}
	if hints.Separator == 0 && hints.Skip == nil && isJSON(sample) {
		return nil, errors.New("this is JSON, such as GeoJSON or JSON lines; convert it to CSV first, as ogr2ogr, jq or DuckDB can")
	}
	var lines [][]string // the words of each line
	for lexer, text := newLexer(syntax), sample; len(text) > 0 && len(lines) < sampleRecords; {
		size := lexer.lineSize(text)
		lines, text = append(lines, strings.Fields(string(text[:min(size, 1<<12)]))), text[size:]
	}
	if len(lines) == 0 {
		return nil, nil
	}

	cloud, err := pcdDialect(lines, hints.KeepsOrder)
	if slices.Equal(lines[0], []string{"ply"}) {
		cloud, err = plyDialect(lines)
	}
	if cloud != nil {
		cloud.Syntax = syntax
		cloud.Separator = cmp.Or(hints.Separator, cloudSeparator(lines[cloud.Title:]))
	}
	if cloud != nil || err != nil {
		return cloud, err
	}
	switch first := strings.Join(lines[0], " "); {
	case hints.Skip != nil: // the other formats are only guessed, and -skip overrides that
	case isPTX(lines):
		return nil, orderMatters("a PTX scan")
	case offMagic.MatchString(first):
		return nil, orderMatters("an OFF mesh")
	case strings.HasPrefix(first, "# vtk DataFile"):
		return nil, orderMatters("a VTK file")
	case strings.HasPrefix(first, "<?xml"):
		return nil, errors.New("this is XML, such as GPX or KML; convert it to CSV first, as ogr2ogr can")
	}
	return nil, nil
}

var (
	offMagic  = regexp.MustCompile(`^C?N?OFF( \d+ \d+ \d+)?$`)
	jsonStart = regexp.MustCompile(`^\s*(\{\s*"|\[\s*[\[{])`)
)

func orderMatters(what string) error {
	return fmt.Errorf("this is %s, in which the order of the points has meaning; export the points alone", what)
}

// isJSON reports whether the text starts with a JSON value, and nothing follows on its last line.
func isJSON(sample []byte) bool {
	sample = bytes.TrimPrefix(sample, []byte("\x1e")) // RFC 7464 puts this byte before each value
	if !jsonStart.Match(sample) {
		return false
	}
	decoder := json.NewDecoder(bytes.NewReader(sample))
	if err := decoder.Decode(new(json.RawMessage)); err != nil {
		return err == io.ErrUnexpectedEOF
	}
	after, _, _ := bytes.Cut(sample[decoder.InputOffset():], []byte("\n"))
	return len(bytes.Trim(after, ", \r")) == 0
}

// isPTX looks for the size of the scan's grid, the scanner's place and axes, and a 4×4 matrix.
func isPTX(lines [][]string) bool {
	widths := []int{1, 1, 3, 3, 3, 3, 4, 4, 4, 4}
	return len(lines) >= len(widths) && slices.EqualFunc(lines[:len(widths)], widths, func(words []string, width int) bool {
		return len(words) == width && !slices.ContainsFunc(words, func(word string) bool { return !isValue([]byte(word), false) })
	})
}

func plyDialect(lines [][]string) (*Dialect, error) {
	var names []string
	inVertex := false
	for i, words := range lines {
		words = append(words, "", "", "")
		switch words[0] {
		case "format":
			if words[1] != "ascii" {
				return nil, errors.New("this is binary PLY; save it as ASCII")
			}
		case "element":
			inVertex = words[1] == "vertex"
			if !inVertex && words[2] != "0" {
				return nil, fmt.Errorf("this is PLY with a %.20q element, whose lines are not points; export the points alone", words[1])
			}
		case "property":
			if inVertex {
				names = append(names, words[2])
			}
		case "end_header":
			return &Dialect{Format: "PLY", Title: i + 1, Names: names}, nil
		}
	}
	return nil, errors.New("this starts as PLY, but has no end_header")
}

// pcdDialect returns nil unless there is a FIELDS line, and a DATA line below that.
func pcdDialect(lines [][]string, keepsOrder bool) (*Dialect, error) {
	var fields, names []string
	organized := false
	for i, words := range lines {
		switch {
		case len(words) < 2:
		case words[0] == "FIELDS":
			fields, names = words[1:], words[1:]
		case words[0] == "COUNT" && len(words) == 1+len(fields): // each field's number of columns
			names = nil
			for k, name := range fields {
				count, _ := strconv.ParseUint(words[1+k], 10, 12) // at most 4,095
				names = append(names, slices.Repeat([]string{name}, max(int(count), 1))...)
			}
		case words[0] == "HEIGHT":
			organized = words[1] != "1"
		case words[0] != "DATA" || names == nil:
		case strings.HasPrefix(words[1], "binary"):
			return nil, errors.New("this is binary PCD; save it as ASCII")
		case words[1] == "ascii" && organized && !keepsOrder:
			return nil, orderMatters("an organized PCD cloud")
		case words[1] == "ascii":
			return &Dialect{Format: "PCD", Title: i + 1, Names: names}, nil
		}
	}
	return nil, nil
}

// cloudSeparator looks at the first row. PLY and PCD ask for spaces, but some programs write commas.
// In "1,5 2,5" the commas are decimal marks.
func cloudSeparator(rows [][]string) byte {
	if len(rows) > 0 {
		row := strings.ReplaceAll(strings.Join(rows[0], " "), ", ", ",")
		if strings.Contains(row, ",") && !strings.Contains(row, " ") {
			return ','
		}
	}
	return blank
}

// binaryFormats are the files that users may take for tables, each with its first bytes. A question
// mark stands for any byte.
var binaryFormats = []struct{ name, magic string }{
	{"a zip file, such as a workbook", "PK\x03\x04"},
	{"an Excel workbook", "\xd0\xcf\x11\xe0"},
	{"a Parquet file", "PAR1\x15"},
	{"an Arrow file", "ARROW1\x00"},
	{"an SQLite database or a GeoPackage", "SQLite format 3\x00"},
	{"a LAS point cloud", "LASF??\x00"},
	{"packed with zstd", "\x28\xb5\x2f\xfd"},
	{"packed with xz", "\xfd7zXZ"},
	{"packed with LZ4", "\x04\x22\x4d\x18"},
	{"packed with 7-Zip", "7z\xbc\xaf"},
	{"packed with bzip2", "BZh?1AY&SY"},
}

func refuseBinary(start []byte) error {
	for _, format := range binaryFormats {
		magic := []byte(format.magic)
		if slices.EqualFunc(magic, start[:min(len(magic), len(start))], func(want, c byte) bool { return want == c || want == '?' }) {
			return fmt.Errorf("this is %s; give CSV or other text, plain or gzip", format.name)
		}
	}
	return nil
}
