package charset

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

// Western is the encoding that is assumed for text that is not Unicode, unless another is named.
const Western = "windows-1252"

// An Encoding is a legacy character encoding, such as a Windows or DOS code page.
type Encoding struct {
	Name  string      // as users write it in options and mapping files
	Title i18n.Phrase // as the window shows it

	codePage string // the encoding's number in Windows
	Codec    encoding.Encoding
	spelling *spelling // of the languages that are written in the encoding
}

// encodings lists the supported encodings. The likelier come first, and so win ties when an encoding is guessed.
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

// All lists the supported encodings, Western first.
func All() []Encoding { return slices.Clone(encodings) }

// Named finds an encoding by its name, an alias or its code page, such as cp1251, sjis or latin1. The error lists the
// valid names.
func Named(name string) (Encoding, error) {
	lower := strings.ToLower(name)
	// htmlindex knows the aliases of the web's standard. For any other name it gives nil and "", which match no encoding.
	standard, _ := htmlindex.Get(lower)
	standardName, _ := htmlindex.Name(standard)
	codePage := strings.TrimLeft(lower, "cpibm-") // without a prefix such as cp or ibm
	var names []string
	for _, e := range encodings {
		if e.Name == lower || e.Name == standardName || e.Codec == standard || e.codePage == codePage {
			return e, nil
		}
		names = append(names, e.Name)
	}
	return Encoding{}, i18n.Say("“{1}” is not an encoding; write one of: {2}. Unicode needs none.", i18n.Name(name), i18n.Name(strings.Join(names, ", ")))
}

// A Detection tells how text that is not Unicode was read. It is the zero value for Unicode text.
type Detection struct {
	Encoding string // the name of the encoding that was used
	// Previews show the text in each encoding that it may have, the likeliest first. They are nil if the encoding was named.
	Previews  []Preview
	Ambiguous bool // another encoding gives more plausible words than Western, so the user should be asked
}

// A Preview shows a few values from a file, such as the names of machines, as one encoding reads them.
type Preview struct{ Encoding, Names string }

var charsetDeclaration = regexp.MustCompile(`(?i)(?:charset|encoding) *=(?:3D)? *["']?([\w-]+)`)

// Declared returns the encoding that the start of an HTML or XML file declares, or "" if it declares no supported one. A
// declaration of Western is ignored, because templates declare it whatever the text is.
func Declared(start []byte) string {
	match := charsetDeclaration.FindSubmatch(start)
	if match == nil {
		return ""
	}
	e, err := Named(string(match[1]))
	if err != nil || e.Name == Western {
		return ""
	}
	return e.Name
}

// ToUTF8 decodes text in the encoding that the user gave, or else the one that the file declares, or else Western. Text
// that is already UTF-8 stays so whatever was given, because an encoding is remembered and the next export may be in
// UTF-8. given and declared are names of encodings, or "" if there is none.
func ToUTF8(text []byte, given, declared string) ([]byte, Detection) {
	if utf8.Valid(text) {
		return text, Detection{}
	}
	// No other encoding gives so many valid multi-byte characters for each invalid byte by chance. The ratio is a rule of thumb.
	const mostlyUTF8Ratio = 4
	multiByte, invalid := countUTF8(text)
	if multiByte > mostlyUTF8Ratio*invalid {
		return fromWindows1252(text), Detection{} // This keeps the valid UTF-8, and converts only the stray bytes.
	}
	e, err := Named(cmp.Or(given, declared))
	switch {
	case err != nil: // No encoding is named, or none that is known.
		return fromWindows1252(text), guessEncodings(text)
	case e.Name == Western:
		return fromWindows1252(text), Detection{Encoding: Western}
	}
	return e.decode(text), Detection{Encoding: e.Name}
}

// decode converts text to UTF-8. It cannot fail, because bytes that the encoding lacks become the replacement character.
func (e Encoding) decode(text []byte) []byte {
	read, _ := e.Codec.NewDecoder().Bytes(text)
	return read
}
