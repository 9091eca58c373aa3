package bundle

import (
	"go/token"
	"slices"
	"strings"
	"unicode"
)

// private starts each private top-level name, so that it clashes with nothing in
// the user's package.
const private = "sfc"

func capitalized(word string) string { return strings.ToUpper(word[:1]) + word[1:] }

// rename returns what a top-level name is called in the bundle:
//
//	Job.Name      ""             "Map"              "tile"
//	Encode        Encode         MapEncode          tileEncode
//	NewGrid       NewGrid        NewMapGrid         newTileGrid
//	TestKeys      TestSFCKeys    TestMapKeys        Test_tileKeys
//	sfcEntry      sfcEntry       sfcMap_Entry       sfctile_Entry
//	radix.Sort    sfcRadixSort   sfcMap_RadixSort   sfctile_RadixSort
//
// So two names of a library must differ in more than the case of their first letter.
func (b *bundler) rename(s symbol) string {
	name := s.name
	if s.library != "" {
		name = private + capitalized(s.library) + capitalized(name)
	}
	if rest, ok := strings.CutPrefix(name, private); ok {
		if b.Name == "" {
			return name
		}
		return private + b.Name + "_" + rest // without "_", sfcEntry under the name Sort would clash with sfcSortEntry
	}

	unexported := b.Name != "" && unicode.IsLower(rune(b.Name[0]))
	for _, prefix := range []string{"Test", "Benchmark"} {
		rest, ok := strings.CutPrefix(name, prefix)
		switch {
		case !ok:
		case b.Name == "":
			return prefix + "SFC" + rest
		case unexported:
			return prefix + "_" + b.Name + rest
		default:
			return prefix + b.Name + rest
		}
	}
	for _, prefix := range []string{"New", "Err"} {
		rest, ok := strings.CutPrefix(name, prefix)
		switch {
		case !ok:
		case unexported:
			return strings.ToLower(prefix) + capitalized(b.Name) + rest
		default:
			return prefix + b.Name + rest
		}
	}
	return b.Name + name
}

// wordLength returns the length of the identifier that starts a text.
func wordLength(text string) int {
	end := strings.IndexFunc(text, func(c rune) bool {
		return c != '_' && (c > unicode.MaxASCII || !unicode.IsLetter(c) && !unicode.IsDigit(c))
	})
	if end < 0 {
		return len(text)
	}
	return end
}

// comment renames the top-level names that a comment mentions. A library can have a name
// that is also a plain word, such as "split". Such a word is renamed only where it is one
// of the subjects and among the first two words, as in "split divides" or "A split is".
func (b *bundler) comment(library, text string, subjects []string) string {
	var out strings.Builder
	for words := 0; text != ""; {
		n := wordLength(text)
		if n == 0 {
			out.WriteByte(text[0])
			text = text[1:]
			continue
		}
		word := symbol{library, text[:n]}
		isSubject := words < 2 && slices.Contains(subjects, word.name)
		isName := library == "" || isSubject || strings.ContainsFunc(word.name[1:], unicode.IsUpper)
		if bound := b.Bindings[word.name]; library == "" && token.IsIdentifier(bound) {
			word.name = bound
		}
		isMember := strings.HasSuffix(out.String(), ".") // as in Grid.Key
		if isName && !isMember && b.declared[word] != nil {
			out.WriteString(b.rename(word))
		} else {
			out.WriteString(word.name)
		}
		text, words = text[n:], words+1
	}
	return out.String()
}
