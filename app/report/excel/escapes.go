package excel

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
const underscoreStandIn = "\x7f"

var unsafeInXML = regexp.MustCompile(`[\x00-\x08\x0b\x0c\x0e-\x1f\x7f\x{fffe}\x{ffff}]|_x[0-9A-Fa-f]{4}`)

// escapeText escapes a cell's text for excelize, with the stand-in for each escape's underscores.
// Only the first character of each match needs an escape: the forbidden character, or the _ of a text that looks like an escape.
func escapeText(text string) string {
	mayBeForbidden := func(r rune) bool { return r < ' ' || r == 0x7f || r >= 0xfffe }
	if !strings.Contains(text, "_x") && !strings.ContainsFunc(text, mayBeForbidden) { // saves the slow regular expression
		return text
	}
	return unsafeInXML.ReplaceAllStringFunc(text, func(found string) string {
		letters := []rune(found)
		return fmt.Sprintf("%sx%04X%s%s", underscoreStandIn, letters[0], underscoreStandIn, string(letters[1:]))
	})
}

// An escapingArchive is a zip archive that finishes the escapes of escapeText in the sheets that are written to it.
type escapingArchive struct{ *zip.Writer }

// Create adds a file to the archive. If the file is a sheet, the writer that it returns restores the underscores.
func (a escapingArchive) Create(name string) (io.Writer, error) {
	part, err := a.Writer.Create(name)
	if strings.HasPrefix(name, "xl/worksheets/sheet") {
		part = underscoreRestorer{part}
	}
	return part, err
}

// An underscoreRestorer is a writer that turns each stand-in into an underscore.
type underscoreRestorer struct{ to io.Writer }

// Write passes the text on with its underscores restored. The stand-in is one byte, so it is never split between two calls,
// and the count of bytes stays right.
func (u underscoreRestorer) Write(text []byte) (int, error) {
	if bytes.Contains(text, []byte(underscoreStandIn)) {
		text = bytes.ReplaceAll(text, []byte(underscoreStandIn), []byte("_"))
	}
	return u.to.Write(text)
}
