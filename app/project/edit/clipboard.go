package edit

import (
	"regexp"
	"strings"
)

// A spreadsheet quotes a cell on the clipboard only if it has a tab, a line break or a quote. Any other quotes are the cell's own.
var quotedCell = regexp.MustCompile(`^"((?:[^"]|"")*(?:[\t\r\n]|"")(?:[^"]|"")*)"(\t|\r?\n|$)`)

// ParseClipboard splits what a spreadsheet puts on the clipboard into rows and cells.
func ParseClipboard(text string) (block [][]string) {
	var row []string
	for text != "" || row != nil {
		end := strings.IndexAny(text, "\t\n")
		if end < 0 {
			end = len(text)
		}
		cell := strings.TrimSuffix(text[:end], "\r")
		after := text[end:min(end+1, len(text))]
		length := end + len(after)
		if parts := quotedCell.FindStringSubmatch(text); parts != nil {
			cell = strings.ReplaceAll(parts[1], `""`, `"`)
			after = parts[2]
			length = len(parts[0])
		}
		row, text = append(row, cell), text[length:]
		if after != "\t" {
			block, row = append(block, row), nil
		}
	}
	return block
}

// FormatClipboard is the inverse of Block. A single cell has no line break after it, so that it can be pasted into a field.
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
