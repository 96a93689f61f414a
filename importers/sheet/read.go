package sheet

import (
	"bytes"
	"errors"
	"io"
	"mime/quotedprintable"
	"regexp"

	"prazo/internal/core/i18n"
	"prazo/internal/importers/sheet/charset"
)

// These patterns recognise a kind of markup by the start of a file. MHTML is a web page that was saved as a single file.
var (
	xml2003Start  = regexp.MustCompile(`^(?s)(<\?.*?\?>\s*|<!--.*?-->\s*)*<(\w+:)?Workbook\b`)
	htmlStart     = regexp.MustCompile(`^(?is)(mime-version:|<(!doctype html|html|head|body|meta|style|table|div)\b|<.*<(html|table)[\s>].*<(body|tr)\b)`)
	otherXMLStart = regexp.MustCompile(`^(?s)(<\?xml\b|<\pL[^<>]*>\s*<\pL.*</)`)
	mhtmlStart    = regexp.MustCompile(`^(?is)mime-version:.*content-transfer-encoding: *quoted-printable`)
)

// Read returns the tables of a file, and tells its format from its content, which is data. name is the name to give the table
// of a file that does not name its tables, such as CSV. In an .xlsx workbook, only the sheets whose names wanted accepts get
// their rows; the other formats ignore wanted. encoding is the name of one of Encodings, and applies to text that is not
// Unicode; if it is "", each table's Reading says whether to ask the user. Without an error, there is at least one table.
func Read(name string, data []byte, encoding string, wanted func(name string) bool) ([]Table, error) {
	if isZip(data) {
		return ReadXLSX(data, wanted)
	}
	if err := checkFileKind(data); err != nil {
		return nil, err
	}
	text, err := charset.Normalize(data)
	if err != nil {
		return nil, err
	}
	const startSize = 8 << 10
	start := bytes.TrimSpace(text[:min(len(text), startSize)])
	read := readText
	declared := "" // the encoding that the file itself names
	switch {
	case xml2003Start.Match(start):
		read, declared = readXML2003, charset.Declared(start)
	case mhtmlStart.Match(start):
		text, err = io.ReadAll(quotedprintable.NewReader(bytes.NewReader(text)))
		if err != nil {
			return nil, charset.ErrCutShort
		}
		fallthrough // The decoded text is a web page.
	case htmlStart.Match(start):
		read, declared = readHTML, charset.Declared(start)
	case otherXMLStart.Match(start):
		return nil, i18n.Say("is an XML file, but not a spreadsheet; export the data as .xlsx or CSV, or have Excel import it and save it as .xlsx")
	}
	text, detection := charset.ToUTF8(text, encoding, declared)
	tables, err := read(name, text)
	if err != nil {
		return nil, err
	}
	for i := range tables {
		tables[i].Reading.Detection = detection
	}
	return tables, nil
}

// ReadCSV returns the first table of a file in any format that Read knows. It is meant for text that holds one table. Any
// error is a Fault.
func ReadCSV(name string, data []byte) (Table, error) {
	tables, err := Read(name, data, "", func(string) bool { return true })
	if err != nil {
		return Table{Name: name}, FaultFromError(name, err)
	}
	return tables[0], nil // Read fails if a file has no table.
}

// readText reads UTF-8 without markup, as either a printed list or separated values. It returns one table, which is called
// name.
func readText(name string, text []byte) ([]Table, error) {
	separator, text := detectSeparator(boxDrawingToASCII(text))
	var table Table
	var err error
	if readList := detectPrintedList(text, separator); readList != nil {
		table, err = readPrintedList(name, text, readList)
	} else {
		table, err = readCSVTable(name, text, separator)
	}
	if err != nil {
		return nil, err
	}
	return []Table{table}, nil
}

// isForUser reports whether an error already has a message for the user, unlike those of the zip and XML readers.
func isForUser(err error) bool {
	return errors.As(err, new(i18n.Phrase)) || errors.As(err, new(Fault))
}
