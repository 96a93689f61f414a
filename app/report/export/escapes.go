package export

import (
	"archive/zip"
	"bytes"
	"fmt"
	"io"
	"regexp"
	"strings"
)

// A workbook holds a character that XML forbids as _x0001_, and a text that looks like that with its _ as _x005F_.
// Excelize replaces the first kind with �, misses some of the second, and would escape our own escapes again.
// So those are written with a stand-in for the underscore, which is put right on the way into the archive.
const standIn = "\x7f"

var unsafeInXML = regexp.MustCompile(`[\x00-\x08\x0b\x0c\x0e-\x1f\x7f\x{fffe}\x{ffff}]|_x[0-9A-Fa-f]{4}`)

// escaped is a cell's text, as excelize must be given it.
func escaped(text string) string {
	if !strings.Contains(text, "_x") && !strings.ContainsFunc(text, func(r rune) bool { return r < ' ' || r == 0x7f || r >= 0xfffe }) {
		return text
	}
	return unsafeInXML.ReplaceAllStringFunc(text, func(found string) string {
		letters := []rune(found)
		return fmt.Sprintf("%sx%04X%s%s", standIn, letters[0], standIn, string(letters[1:]))
	})
}

// An archive finishes the escapes in its sheets.
type archive struct{ *zip.Writer }

func (a archive) Create(name string) (io.Writer, error) {
	part, err := a.Writer.Create(name)
	if strings.HasPrefix(name, "xl/worksheets/sheet") {
		part = underscoring{part}
	}
	return part, err
}

type underscoring struct{ to io.Writer }

func (u underscoring) Write(text []byte) (int, error) {
	if bytes.Contains(text, []byte(standIn)) {
		text = bytes.ReplaceAll(text, []byte(standIn), []byte("_"))
	}
	return u.to.Write(text)
}
