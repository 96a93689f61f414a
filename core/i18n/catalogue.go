package i18n

import (
	"fmt"
	"strconv"
	"strings"
)

// A messageKey identifies a text to translate: its English template (msgid), and the sense (msgctxt) that tells equal
// templates apart.
type messageKey struct{ template, sense string }

// A catalogue holds one language's translations of the templates.
type catalogue map[messageKey]string

// parseCatalogue reads a gettext PO file. An entry that is not yet translated maps to "".
func parseCatalogue(po string) (catalogue, error) {
	type entry struct {
		messageKey
		translation string
	}
	var entries []*entry
	var field *string // where the text goes; a line with no keyword continues the same field
	previousKeyword := ""
	lineNumber := 0
	for line := range strings.Lines(po) {
		lineNumber++
		line = strings.TrimSpace(line)
		if line == "" || line[0] == '#' {
			continue
		}
		if line[0] != '"' {
			var keyword string
			// A line such as `msgid "Plan"` is cut into its keyword and its quoted text. With no space, the text is empty and
			// fails below.
			keyword, line, _ = strings.Cut(line, " ")
			// An entry is an optional msgctxt, a msgid and a msgstr, so it starts at msgctxt or at a msgid that has none.
			startsEntry := keyword != "msgstr" && previousKeyword != "msgctxt"
			if entries == nil || startsEntry {
				entries = append(entries, &entry{})
			}
			last := entries[len(entries)-1]
			previousKeyword = keyword
			// An unknown keyword gives nil, which is reported below.
			field = map[string]*string{"msgctxt": &last.sense, "msgid": &last.template, "msgstr": &last.translation}[keyword]
		}
		text, err := strconv.Unquote(line)
		if err != nil || field == nil {
			return nil, fmt.Errorf("line %d: expected msgctxt, msgid or msgstr, and a text in quotes", lineNumber)
		}
		*field += text
	}
	c := make(catalogue, len(entries))
	for _, e := range entries {
		if e.template != "" { // The entry with no template is the file's header.
			c[e.messageKey] = e.translation
		}
	}
	return c, nil
}
