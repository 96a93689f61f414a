package edit

import (
	"regexp"
	"strings"
)

// quotedCell matches a quoted cell at the start of clipboard text. Its groups are the text between the quotes, and the
// separator after them. A spreadsheet quotes a cell only if it has a tab, a line break or a quote, which is then doubled.
// Quotes around anything else belong to the cell, and do not match.
var quotedCell = regexp.MustCompile(`^"((?:[^"]|"")*(?:[\t\r\n]|"")(?:[^"]|"")*)"(\t|\r?\n|$)`)

// ParseClipboard splits the tab-separated text that a spreadsheet puts on the clipboard into rows of cells. Empty text
// gives nil.
func ParseClipboard(text string) (block [][]string) {
	var row []string
	for text != "" || row != nil { // after a final tab, the row still gets an empty last cell
		cell, separator, rest := cutCell(text)
		text = rest
		row = append(row, cell)
		if separator != "\t" {
			block = append(block, row)
			row = nil
		}
	}
	return block
}

// cutCell takes the first cell off clipboard text. The separator is a tab, a line break, or empty at the end of the text.
func cutCell(text string) (cell, separator, rest string) {
	if match := quotedCell.FindStringSubmatch(text); match != nil {
		return strings.ReplaceAll(match[1], `""`, `"`), match[2], text[len(match[0]):]
	}
	end := strings.IndexAny(text, "\t\n")
	if end < 0 {
		return strings.TrimSuffix(text, "\r"), "", ""
	}
	return strings.TrimSuffix(text[:end], "\r"), text[end : end+1], text[end+1:]
}

// FormatClipboard is the inverse of ParseClipboard. A single cell has no line break after it, so that it can be pasted
// into a text field. A single empty cell does get one, since empty text would paste nothing.
func FormatClipboard(block [][]string) string {
	var text strings.Builder
	for _, row := range block {
		for i, cell := range row {
			if strings.ContainsAny(cell, "\t\r\n") || strings.HasPrefix(cell, `"`) {
				cell = `"` + strings.ReplaceAll(cell, `"`, `""`) + `"`
			}
			if i > 0 {
				text.WriteByte('\t')
			}
			text.WriteString(cell)
		}
		if len(block) > 1 || len(row) > 1 || text.Len() == 0 {
			text.WriteByte('\n')
		}
	}
	return text.String()
}
