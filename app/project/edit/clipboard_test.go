package edit

import (
	"reflect"
	"testing"
)

func TestBlockReadsWhatSpreadsheetsCopy(t *testing.T) {
	for text, want := range map[string][][]string{
		"":                           nil,
		"a\tb\r\n\tc\r\n":            {{"a", "b"}, {"", "c"}},
		"a\n\nb\t":                   {{"a"}, {""}, {"b", ""}},
		"\"two\nlines\"\t5\" pipe\n": {{"two\nlines", `5" pipe`}},
		`"quoted"`:                   {{`"quoted"`}},
	} {
		if got := ParseClipboard(text); !reflect.DeepEqual(got, want) {
			t.Errorf("%q: got %q", text, got)
		}
	}
}

func FuzzClipboard(f *testing.F) {
	f.Add("a\tb", `"`, `x"`)
	f.Add("", "\r", `""`)
	f.Fuzz(func(t *testing.T, a, b, c string) {
		ParseClipboard(a)
		block := [][]string{{a, b}, {c, a}}
		if got := ParseClipboard(FormatClipboard(block)); !reflect.DeepEqual(got, block) {
			t.Errorf("%q comes back as %q", block, got)
		}
	})
}
