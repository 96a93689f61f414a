package sheet

import (
	"bytes"
	"io"
	"mime/quotedprintable"
	"regexp"

	"prazo/internal/core/i18n"
)

var (
	xmlWorkbook = regexp.MustCompile(`^(?s)(<\?.*?\?>\s*|<!--.*?-->\s*)*<(\w+:)?Workbook\b`)
	webPage     = regexp.MustCompile(`^(?is)(mime-version:|<(!doctype html|html|head|body|meta|style|table|div)\b|<.*<(html|table)[\s>].*<(body|tr)\b)`)
	otherXML    = regexp.MustCompile(`^(?s)(<\?xml\b|<\pL[^<>]*>\s*<\pL.*</)`)
	archivedWeb = regexp.MustCompile(`^(?is)mime-version:.*content-transfer-encoding: *quoted-printable`)
)

// Read lists the tables of a file, whatever its name says that it is. Of an .xlsx workbook, only those
// that are wanted have rows. A file without names for its tables has one of the given name.
// The encoding is one of Encodings, for text that is not Unicode; if it is empty, the table's Reading may be in doubt.
func Read(name string, data []byte, encoding string, wanted func(name string) bool) ([]Table, error) {
	if isZip(data) {
		return ReadXLSX(data, wanted)
	} else if err := foreign(data); err != nil {
		return nil, err
	}
	text, err := narrow(data)
	if err != nil {
		return nil, err
	}
	read, declared := readText, ""
	switch start := bytes.TrimSpace(text[:min(len(text), 8<<10)]); {
	case xmlWorkbook.Match(start):
		read, declared = readXML2003, declaredEncoding(start)
	case archivedWeb.Match(start):
		text, err = io.ReadAll(quotedprintable.NewReader(bytes.NewReader(text)))
		if err != nil {
			return nil, cutShort()
		}
		fallthrough
	case webPage.Match(start):
		read, declared = readHTML, declaredEncoding(start)
	case otherXML.Match(start):
		return nil, i18n.Say("is an XML file, but not a spreadsheet; export the data as .xlsx or CSV, or have Excel import it and save it as .xlsx")
	}
	text, reading := decoded(text, encoding, declared)
	tables, err := read(name, text)
	if err != nil {
		return nil, err
	}
	for i := range tables {
		tables[i].Reading.Letters = reading
	}
	return tables, nil
}

// ReadCSV is Read for text that holds one table.
func ReadCSV(name string, data []byte) (Table, error) {
	tables, err := Read(name, data, "", func(string) bool { return true })
	if err != nil {
		return Table{Name: name}, Failure(name, err)
	}
	return tables[0], nil
}

// readText reads UTF-8 that is not marked up.
func readText(name string, text []byte) ([]Table, error) {
	separator, text := separatorOf(plainRules(text))
	read := listReader(text, separator)
	if read == nil {
		table, err := readSeparated(name, text, separator)
		return []Table{table}, err
	}
	table, err := readList(name, text, read)
	return []Table{table}, err
}

func cutShort() i18n.Phrase { return i18n.Say("is damaged or cut short; copy or export it again") }
