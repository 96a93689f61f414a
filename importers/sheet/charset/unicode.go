package charset

import (
	"bytes"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"prazo/internal/core/i18n"
)

// ErrCutShort is the error for a text file that ends in the middle of something.
var ErrCutShort = i18n.Say("is damaged or cut short; copy or export it again")

var lineEnds = strings.NewReplacer("\r\n", "\n", "\r", "\n")

// UnixLineEnds replaces \r\n and \r with \n.
func UnixLineEnds(text string) string { return lineEnds.Replace(text) }

// Decode reads a whole text file that is in UTF-8, UTF-16 or Windows-1252, and ends its lines with \n. It fails, with a
// message for the user, only if the data is binary or is UTF-16 that has been cut short.
func Decode(data []byte) (string, error) {
	text, err := Normalize(data)
	if err != nil {
		return "", err
	}
	if !utf8.Valid(text) {
		text = fromWindows1252(text)
	}
	return UnixLineEnds(string(text)), nil
}

// Normalize converts UTF-16 to UTF-8, so that each ASCII character is one byte, and removes any byte order mark and
// end-of-file mark. Other encodings are left as they are. Binary data is refused.
func Normalize(data []byte) ([]byte, error) {
	if order, ok := detectUTF16(data); ok {
		if len(data)%2 != 0 {
			return nil, ErrCutShort
		}
		// The decoder does not fail: it replaces what it cannot read.
		data, _ = unicode.UTF16(order, unicode.UseBOM).NewDecoder().Bytes(data)
	}
	if bytes.IndexByte(data, 0) >= 0 {
		return nil, i18n.Say("is not a text file; save it as CSV UTF-8, or as .xlsx")
	}
	const endOfFile = "\x1a" // Ctrl+Z, with which DOS programs end a file
	return bytes.TrimSuffix(bytes.TrimPrefix(data, []byte("\ufeff")), []byte(endOfFile)), nil
}

// detectUTF16 reports whether the data is UTF-16 and, if so, in which byte order. Without a byte order mark, it goes by the
// zero bytes of the ASCII characters, which are at even offsets in big-endian text and at odd offsets in little-endian text.
func detectUTF16(data []byte) (order unicode.Endianness, isUTF16 bool) {
	const sampleSize = 1024
	data = data[:min(len(data), sampleSize)]
	var zeros [2]int // at even and at odd offsets
	for i, b := range data {
		if b == 0 {
			zeros[i%2]++
		}
	}
	strayZeros := len(data) / 10 // So few prove nothing. The share is a rule of thumb.
	if bytes.HasPrefix(data, []byte("\xfe\xff")) || zeros[0] > max(zeros[1], strayZeros) {
		return unicode.BigEndian, true
	}
	return unicode.LittleEndian, bytes.HasPrefix(data, []byte("\xff\xfe")) || zeros[1] > strayZeros
}

// countUTF8 counts the valid multi-byte characters of the data, and the bytes that are not valid UTF-8.
func countUTF8(data []byte) (multiByte, invalid int) {
	for _, r := range string(data) {
		if r == utf8.RuneError {
			invalid++
		} else if r >= utf8.RuneSelf {
			multiByte++
		}
	}
	return multiByte, invalid
}

// fromWindows1252 converts Windows-1252 to UTF-8. If the data is mostly UTF-8, as when rows from two files were pasted
// together, its valid UTF-8 characters are kept.
func fromWindows1252(data []byte) []byte {
	multiByte, invalid := countUTF8(data)
	mostlyUTF8 := multiByte >= invalid
	text := make([]byte, 0, len(data))
	for len(data) > 0 {
		r, size := utf8.DecodeRune(data)
		if size == 1 || !mostlyUTF8 { // A size of 1 is ASCII, or a byte that is not valid UTF-8.
			r, size = charmap.Windows1252.DecodeByte(data[0]), 1
		}
		text = utf8.AppendRune(text, r)
		data = data[size:]
	}
	return text
}
