package sheet

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"

	"prazo/internal/core/i18n"
)

// Western is the encoding of text that is not Unicode, unless there is cause to doubt it.
const Western = "windows-1252"

// An Encoding is a way to write letters that is older than Unicode.
type Encoding struct {
	Name  string
	Title i18n.Phrase

	codePage string // its number in Windows
	codec    encoding.Encoding
	spelling *spelling
}

// encodings has the likelier first.
var encodings = []Encoding{
	{Western, i18n.Say("Western European"), "1252", charmap.Windows1252, western},
	{"windows-1250", i18n.Say("Central European"), "1250", charmap.Windows1250, central},
	{"windows-1251", i18n.Say("Cyrillic"), "1251", charmap.Windows1251, cyrillic},
	{"cp850", i18n.Say("Western European, DOS"), "850", charmap.CodePage850, western},
	{"gbk", i18n.Say("Simplified Chinese"), "936", simplifiedchinese.GB18030, chinese},
	{"shift_jis", i18n.Say("Japanese"), "932", japanese.ShiftJIS, kanaAndKanji},
	{"big5", i18n.Say("Traditional Chinese"), "950", traditionalchinese.Big5, chinese},
	{"euc-kr", i18n.Say("Korean"), "949", korean.EUCKR, hangul},
	{"windows-1254", i18n.Say("Turkish"), "1254", charmap.Windows1254, turkish},
	{"windows-1253", i18n.Say("Greek"), "1253", charmap.Windows1253, greek},
	{"windows-1257", i18n.Say("Baltic"), "1257", charmap.Windows1257, baltic},
	{"cp852", i18n.Say("Central European, DOS"), "852", charmap.CodePage852, central},
	{"cp866", i18n.Say("Cyrillic, DOS"), "866", charmap.CodePage866, cyrillic},
	{"iso-8859-2", i18n.Say("Central European, ISO"), "28592", charmap.ISO8859_2, central},
	{"macintosh", i18n.Say("Western European, Mac"), "10000", charmap.Macintosh, western},
	{"windows-874", i18n.Say("Thai"), "874", charmap.Windows874, thai},
	{"windows-1256", i18n.Say("Arabic"), "1256", charmap.Windows1256, arabic},
	{"windows-1255", i18n.Say("Hebrew"), "1255", charmap.Windows1255, hebrew},
}

// Encodings are those that Read takes.
func Encodings() []Encoding { return slices.Clone(encodings) }

// EncodingNamed also knows other names, such as cp1251, sjis and latin1. Its error lists the names.
func EncodingNamed(name string) (Encoding, error) {
	lower := strings.ToLower(name)
	standard, _ := htmlindex.Get(lower)
	standardName, _ := htmlindex.Name(standard)
	var names []string
	for _, e := range encodings {
		if e.Name == lower || e.Name == standardName || e.codec == standard || e.codePage == strings.TrimLeft(lower, "cpibm-") {
			return e, nil
		}
		names = append(names, e.Name)
	}
	return Encoding{}, i18n.Say("“{1}” is not an encoding; write one of: {2}. Unicode needs none.", i18n.Name(name), i18n.Name(strings.Join(names, ", ")))
}

// Letters tell how text that is not Unicode was read. They are zero for Unicode.
type Letters struct {
	Encoding string
	// Previews are in the encodings that the text may have, the likeliest first. They are nil if the encoding was given.
	Previews []Preview
	InDoubt  bool // Western reads badly, and another reads better
}

// A Preview has some of a file's own names, as one encoding reads them.
type Preview struct{ Encoding, Names string }

var charsetDeclaration = regexp.MustCompile(`(?i)(?:charset|encoding) *=(?:3D)? *["']?([\w-]+)`)

// declaredEncoding is that which marked-up text claims. Western is passed over, as templates claim it for any text.
func declaredEncoding(start []byte) string {
	if parts := charsetDeclaration.FindSubmatch(start); parts != nil {
		if e, err := EncodingNamed(string(parts[1])); err == nil && e.Name != Western {
			return e.Name
		}
	}
	return ""
}

// decodeToUTF8 gives UTF-8. Text that is that already stays so, since next week's export may be.
func decodeToUTF8(text []byte, given, declared string) ([]byte, Letters) {
	if utf8.Valid(text) {
		return text, Letters{}
	}
	if whole, stray := countUTF8(text); whole > 4*stray { // which no other encoding is by chance
		return fromWindows1252(text), Letters{}
	}
	e, err := EncodingNamed(cmp.Or(given, declared))
	switch {
	case err != nil:
		return fromWindows1252(text), guessEncodings(text)
	case e.Name == Western:
		return fromWindows1252(text), Letters{Encoding: Western}
	}
	return e.decode(text), Letters{Encoding: e.Name}
}

// decode does not fail: it replaces what it cannot read.
func (e Encoding) decode(text []byte) []byte {
	read, _ := e.codec.NewDecoder().Bytes(text)
	return read
}
