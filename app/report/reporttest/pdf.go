package reporttest

import (
	"bytes"
	"compress/zlib"
	"encoding/binary"
	"fmt"
	"io"
	"regexp"
	"strings"
	"testing"
	"unicode/utf16"
)

var (
	pdfPage = regexp.MustCompile(`(?s)/Type /Page\n.*?stream\n`)
	pdfText = regexp.MustCompile(`(?s)Td \(((?:[^\\()]|\\.)*)\) Tj`)
)

// PDFPages gives the pieces of text on each page of a PDF, with | around each piece. It reads only what fpdf writes: a compressed
// stream for each page, with its text in UTF-16. It also fails the test if no font is embedded, or a page lacks its number.
func PDFPages(t *testing.T, data []byte) (pages []string) {
	if !bytes.Contains(data, []byte("/FontFile2")) {
		t.Error("no font is embedded")
	}
	unescape := strings.NewReplacer(`\\`, `\`, `\(`, "(", `\)`, ")", `\r`, "\r")
	for _, pageStart := range pdfPage.FindAllIndex(data, -1) {
		// pageStart[1] is the end of the match, where the page's compressed stream begins.
		stream, err := zlib.NewReader(bytes.NewReader(data[pageStart[1]:]))
		Must(t, err)
		content, err := io.ReadAll(stream)
		Must(t, err)
		page := "|"
		for _, match := range pdfText.FindAllSubmatch(content, -1) {
			// match[1] is the text between the brackets of "Td (text) Tj", the operators that place and show a string.
			raw := unescape.Replace(string(match[1]))
			units := make([]uint16, len(raw)/2)
			Must(t, binary.Read(strings.NewReader(raw), binary.BigEndian, units))
			page += string(utf16.Decode(units)) + "|"
		}
		pages = append(pages, page)
	}
	for i, page := range pages {
		WantText(t, page, fmt.Sprintf("|Page %d of %d|", i+1, len(pages)))
	}
	return pages
}
