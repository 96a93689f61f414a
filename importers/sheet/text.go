package sheet

import (
	"bytes"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"prazo/internal/core/i18n"
)

var lineEnds = strings.NewReplacer("\r\n", "\n", "\r", "\n")

// Decode reads text in UTF-8, UTF-16 or Windows-1252, and ends its lines with \n.
func Decode(data []byte) (string, error) {
	data, err := stripUnicodeFraming(data)
	return lineEnds.Replace(string(toUTF8(data))), err
}

// stripUnicodeFraming gives a file's text with one byte for each ASCII character, and without the marks at its ends.
func stripUnicodeFraming(data []byte) ([]byte, error) {
	if order, ok := detectUTF16(data); ok {
		if len(data)%2 != 0 {
			return nil, cutShort()
		}
		// The decoder does not fail: it replaces what it cannot read.
		data, _ = unicode.UTF16(order, unicode.UseBOM).NewDecoder().Bytes(data)
	}
	if bytes.IndexByte(data, 0) >= 0 {
		return nil, i18n.Say("is not a text file; save it as CSV UTF-8, or as .xlsx")
	}
	const endOfFile = "\x1a" // of old systems
	return bytes.TrimSuffix(bytes.TrimPrefix(data, []byte("\ufeff")), []byte(endOfFile)), nil
}

// detectUTF16 goes by the byte order mark, or else by the side on which ASCII characters have their zero.
func detectUTF16(data []byte) (order unicode.Endianness, isUTF16 bool) {
	data = data[:min(len(data), 1024)]
	var zeros [2]int
	for i, b := range data {
		if b == 0 {
			zeros[i%2]++
		}
	}
	if bytes.HasPrefix(data, []byte("\xfe\xff")) || zeros[0] > max(zeros[1], len(data)/10) {
		return unicode.BigEndian, true
	}
	return unicode.LittleEndian, bytes.HasPrefix(data, []byte("\xff\xfe")) || zeros[1] > len(data)/10
}

func toUTF8(data []byte) []byte {
	if utf8.Valid(data) {
		return data
	}
	return fromWindows1252(data)
}

// countUTF8 counts the characters past ASCII, and the bytes that are part of none.
func countUTF8(data []byte) (whole, stray int) {
	for _, r := range string(data) {
		if r == utf8.RuneError {
			stray++
		} else if r >= utf8.RuneSelf {
			whole++
		}
	}
	return whole, stray
}

// fromWindows1252 keeps what is UTF-8 in a file that is mostly so, as when rows were pasted together.
func fromWindows1252(data []byte) []byte {
	whole, stray := countUTF8(data)
	text := make([]byte, 0, len(data))
	for len(data) > 0 {
		r, size := utf8.DecodeRune(data)
		if size == 1 || whole < stray {
			r, size = charmap.Windows1252.DecodeByte(data[0]), 1
		}
		text, data = utf8.AppendRune(text, r), data[size:]
	}
	return text
}
