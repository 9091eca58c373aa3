package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/parquet-go/parquet-go"
	"github.com/parquet-go/parquet-go/format"
)

// The contents of a Parquet file are what its clustered copy must keep.
type contents struct {
	schema   *parquet.Schema
	elements []format.SchemaElement // the schema as the file's footer has it
	metadata map[string]string
	rows     []parquet.Row
}

// readContents refuses a file that has more to it than contents can hold.
func readContents(file *parquet.File) (*contents, error) {
	footer := file.Metadata()
	for _, group := range footer.RowGroups {
		for _, chunk := range group.Columns {
			name := strings.Join(chunk.MetaData.PathInSchema, ".")
			switch {
			case chunk.CryptoMetadata != (format.ColumnCryptoMetaData{}):
				return nil, errors.New("the file is encrypted")
			case chunk.FilePath != "":
				return nil, fmt.Errorf("column %s is stored in another file, %s", name, chunk.FilePath)
			case len(chunk.MetaData.KeyValueMetadata) > 0:
				return nil, fmt.Errorf("column %s has metadata for each row group, which new groups cannot keep", name)
			}
		}
	}
	c := &contents{schema: schemaWith(file.Schema(), portableFields(file.Schema())), elements: footer.Schema, metadata: map[string]string{}}
	for _, pair := range footer.KeyValueMetadata {
		c.metadata[pair.Key] = pair.Value
	}
	if err := checkPandasIndex(c.metadata["pandas"]); err != nil {
		return nil, err
	}
	err := eachRow(file, func(_ int, row parquet.Row) error {
		c.rows = append(c.rows, row.Clone())
		return nil
	})
	if err != nil {
		return nil, err
	}
	return c, c.checkGeographies()
}

// checkGeographies refuses any GEOGRAPHY but a point. For its statistics parquet-go
// takes the box around the vertices, which an edge on the sphere can leave.
func (c *contents) checkGeographies() error {
	for _, path := range c.schema.Columns() {
		leaf, _ := c.schema.Lookup(path...)
		if !isType[*format.GeographyType](leaf.Node) {
			continue
		}
		for i, row := range c.rows {
			for _, value := range row {
				if value.Column() != leaf.ColumnIndex || value.IsNull() {
					continue
				}
				extent, err := wkbExtent(value.ByteArray())
				if err != nil || extent.hasSize() {
					return fmt.Errorf("row %d: column %s is a GEOGRAPHY and not a point, so its statistics would be wrong", i+1, strings.Join(path, "."))
				}
			}
		}
	}
	return nil
}

// checkPandasIndex refuses an index that pandas stored as a range, and not as a column:
// in a new order its labels would go to other rows. The default index labels nothing.
func checkPandasIndex(metadata string) error {
	var pandas struct {
		Indexes []json.RawMessage `json:"index_columns"`
	}
	if json.Unmarshal([]byte(metadata), &pandas) != nil {
		return nil // the file has no index that pandas could read
	}
	for _, text := range pandas.Indexes {
		var index struct {
			Kind, Name  string
			Start, Step int64
		}
		_ = json.Unmarshal(text, &index) // fails for a column's name, which leaves Kind empty
		if index.Kind == "range" && (index.Name != "" || index.Start != 0 || index.Step != 1) {
			return errors.New("the pandas index is stored as a range, so its labels would go to other rows; save the table with index=True")
		}
	}
	return nil
}

// write returns a file of the contents, so many rows to a group. It reads that file
// back, and refuses it if a type or a value has changed.
func (c *contents) write(groupRows int64) ([]byte, error) {
	var out bytes.Buffer
	options := []parquet.WriterOption{c.schema, parquet.MaxRowsPerRowGroup(groupRows), parquet.DataPageVersion(1)}
	for _, leaf := range c.unordered() {
		options = append(options, parquet.SkipPageStatistics(leaf.Path...))
	}
	writer := parquet.NewWriter(&out, options...)
	for key, value := range c.metadata {
		writer.SetKeyValueMetadata(key, value)
	}
	if _, err := writer.WriteRows(c.rows); err != nil {
		return nil, err
	}
	if err := writer.Close(); err != nil {
		return nil, err
	}
	file, err := c.mendStatistics(out.Bytes())
	if err != nil {
		return nil, err
	}
	if err := c.compare(file); err != nil {
		return nil, fmt.Errorf("the file cannot be copied faithfully: %w", err)
	}
	return file, nil
}

func (c *contents) compare(written []byte) error {
	file, err := openFile(written)
	if err != nil {
		return err
	}
	elements := file.Metadata().Schema
	if len(elements) < len(c.elements) || file.NumRows() != int64(len(c.rows)) {
		return errors.New("columns or rows would be lost")
	}
	for i := 1; i < len(c.elements); i++ { // the first is the root
		if !sameType(c.elements[i], elements[i]) {
			return fmt.Errorf("column %s would change its type", c.elements[i].Name)
		}
	}
	return eachRow(file, func(i int, row parquet.Row) error {
		if !slices.EqualFunc(row, c.rows[i], sameValue) {
			return errors.New("a value would change")
		}
		return nil
	})
}

// sameValue compares floats by their bits, so that NaN equals itself.
func sameValue(a, b parquet.Value) bool {
	var bufferA, bufferB [32]byte
	return a.Column() == b.Column() && a.RepetitionLevel() == b.RepetitionLevel() && a.DefinitionLevel() == b.DefinitionLevel() &&
		bytes.Equal(a.AppendBytes(bufferA[:0]), b.AppendBytes(bufferB[:0]))
}
