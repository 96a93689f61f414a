package i18n

import (
	"fmt"
	"strconv"
	"strings"
)

// A messageKey is what gets translated.
type messageKey struct{ template, sense string }

type catalogue map[messageKey]string

// parseCatalogue reads a gettext PO file. An entry that is not yet translated is there, and empty.
func parseCatalogue(po string) (catalogue, error) {
	type entry struct {
		messageKey
		translation string
	}
	var entries []*entry
	var field *string // the one that a line of only a string goes on with
	previous, number := "", 0
	for line := range strings.Lines(po) {
		number++
		line = strings.TrimSpace(line)
		if line == "" || line[0] == '#' {
			continue
		}
		if line[0] != '"' {
			var word string
			word, line, _ = strings.Cut(line, " ")
			if entries == nil || word != "msgstr" && previous != "msgctxt" {
				entries = append(entries, &entry{})
			}
			last := entries[len(entries)-1]
			previous = word
			field = map[string]*string{"msgctxt": &last.sense, "msgid": &last.template, "msgstr": &last.translation}[word]
		}
		text, err := strconv.Unquote(line)
		if err != nil || field == nil {
			return nil, fmt.Errorf("line %d: expected msgctxt, msgid or msgstr, and a text in quotes", number)
		}
		*field += text
	}
	c := make(catalogue, len(entries))
	for _, e := range entries {
		if e.template != "" { // else it is the file's header
			c[e.messageKey] = e.translation
		}
	}
	return c, nil
}
