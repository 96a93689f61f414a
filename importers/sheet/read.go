package sheet

import (
	"bytes"
	"io"
	"mime/quotedprintable"
	"regexp"

	"prazo/internal/core/i18n"
)

var (
	xml2003Start  = regexp.MustCompile(`^(?s)(<\?.*?\?>\s*|<!--.*?-->\s*)*<(\w+:)?Workbook\b`)
	htmlStart     = regexp.MustCompile(`^(?is)(mime-version:|<(!doctype html|html|head|body|meta|style|table|div)\b|<.*<(html|table)[\s>].*<(body|tr)\b)`)
	otherXMLStart = regexp.MustCompile(`^(?s)(<\?xml\b|<\pL[^<>]*>\s*<\pL.*</)`)
	mhtmlStart    = regexp.MustCompile(`^(?is)mime-version:.*content-transfer-encoding: *quoted-printable`)
)

// Read lists the tables of a file, whatever its name says that it is. Of an .xlsx workbook, only those
// that are wanted have rows. A file without names for its tables has one of the given name.
// The encoding is one of Encodings, for text that is not Unicode; if it is empty, the table's Reading may be in doubt.
func Read(name string, data []byte, encoding string, wanted func(name string) bool) ([]Table, error) {
	if isZip(data) {
		return ReadXLSX(data, wanted)
	} else if err := checkFileKind(data); err != nil {
		return nil, err
	}
	text, err := stripUnicodeFraming(data)
	if err != nil {
		return nil, err
	}
	read, declared := readText, ""
	switch start := bytes.TrimSpace(text[:min(len(text), 8<<10)]); {
	case xml2003Start.Match(start):
		read, declared = readXML2003, declaredEncoding(start)
	case mhtmlStart.Match(start):
		text, err = io.ReadAll(quotedprintable.NewReader(bytes.NewReader(text)))
		if err != nil {
			return nil, cutShort()
		}
		fallthrough
	case htmlStart.Match(start):
		read, declared = readHTML, declaredEncoding(start)
	case otherXMLStart.Match(start):
		return nil, i18n.Say("is an XML file, but not a spreadsheet; export the data as .xlsx or CSV, or have Excel import it and save it as .xlsx")
	}
	text, reading := decodeToUTF8(text, encoding, declared)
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
	separator, text := detectSeparator(boxDrawingToASCII(text))
	read := detectPrintedList(text, separator)
	if read == nil {
		table, err := readCSVTable(name, text, separator)
		return []Table{table}, err
	}
	table, err := readPrintedList(name, text, read)
	return []Table{table}, err
}

func cutShort() i18n.Phrase { return i18n.Say("is damaged or cut short; copy or export it again") }
