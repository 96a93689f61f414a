package sheet

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"io/fs"
	"path"
	"strings"

	"prazo/internal/core/say"
)

// An xlsx is an open workbook. Its parts are read here, in one pass each, because excelize's row readers
// pass over broken XML, and give a cell's value, format and formula only in separate passes.
type xlsx struct {
	parts     map[string]*zip.File // by name in lower case
	strings   []string
	formats   *formats
	cellsLeft int
}

type relationship struct {
	ID     string `xml:"Id,attr"`
	Type   string `xml:"Type,attr"`
	Target string `xml:"Target,attr"`
}

var errDamaged = errors.New("damaged workbook")

// ReadXLSX lists the sheets of a workbook, with the rows of those that are wanted.
func ReadXLSX(data []byte, wanted func(name string) bool) ([]Table, error) {
	if bytes.HasPrefix(data, []byte("\xd0\xcf\x11\xe0")) {
		return nil, say.That("is an old .xls file, or has a password; save it as .xlsx with no password")
	}
	tables, err := readXLSX(data, wanted)
	var phrase say.Phrase
	if err != nil && !errors.As(err, &phrase) {
		return nil, say.That("is damaged, or is not an .xlsx workbook; open it in a spreadsheet program and save it as .xlsx")
	}
	return tables, err
}

func readXLSX(data []byte, wanted func(name string) bool) ([]Table, error) {
	x, err := unzip(data)
	if err != nil {
		return nil, err
	}
	roots, err := x.relationships("")
	if err != nil {
		return nil, err
	}
	main := partOfType(roots, "officeDocument")
	var book struct {
		Properties struct {
			Date1904 bool `xml:"date1904,attr"`
		} `xml:"workbookPr"`
		Sheets []struct {
			Name string `xml:"name,attr"`
			ID   string `xml:"id,attr"`
		} `xml:"sheets>sheet"`
	}
	related, err := x.relationships(main)
	if err = errors.Join(err, x.decode(main, &book)); err != nil {
		return nil, err
	}
	x.formats = &formats{date1904: book.Properties.Date1904}
	defer x.formats.close()
	if err := errors.Join(x.readStyles(partOfType(related, "styles")), x.readStrings(partOfType(related, "sharedStrings"))); err != nil {
		return nil, err
	}
	targets := map[string]string{}
	for _, r := range related {
		targets[r.ID] = r.Target
	}
	tables := make([]Table, len(book.Sheets))
	for i, s := range book.Sheets {
		if tables[i].Name = s.Name; !wanted(s.Name) {
			continue
		}
		if tables[i].Rows, err = x.readSheet(targets[s.ID]); err != nil {
			return nil, err
		}
	}
	return tables, nil
}

func unzip(data []byte) (*xlsx, error) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, err
	}
	x := &xlsx{parts: map[string]*zip.File{}, cellsLeft: maxCells}
	var size uint64 // the zip reader holds each part to the size that it declares
	for _, part := range archive.File {
		if size += min(part.UncompressedSize64, maxUnzipped+1); size > maxUnzipped {
			return nil, say.That("is larger than {1} MB when unzipped; remove the sheets that are not needed", say.Count(maxUnzipped>>20))
		}
		x.parts[strings.ToLower(strings.ReplaceAll(part.Name, `\`, "/"))] = part
	}
	return x, nil
}

// relationships lists the parts that a part refers to, by their full names.
func (x *xlsx) relationships(part string) ([]relationship, error) {
	dir, name := path.Split(part)
	var list struct {
		All []relationship `xml:"Relationship"`
	}
	err := x.decode(dir+"_rels/"+name+".rels", &list)
	for i, r := range list.All {
		target, absolute := strings.CutPrefix(r.Target, "/")
		if !absolute {
			target = path.Join(dir, target)
		}
		list.All[i].Target = target
	}
	return list.All, err
}

func partOfType(related []relationship, kind string) string {
	for _, r := range related {
		if path.Base(r.Type) == kind {
			return r.Target
		}
	}
	return ""
}

// read hands a part to parse, then reads on to its end, where the checksum is tested.
func (x *xlsx) read(name string, parse func(*xml.Decoder) error) error {
	part, ok := x.parts[strings.ToLower(name)]
	if !ok {
		return fs.ErrNotExist
	}
	content, err := part.Open()
	if err != nil {
		return err
	}
	defer content.Close()
	if err := parse(xml.NewDecoder(content)); err != nil {
		return err
	}
	_, err = io.Copy(io.Discard, content)
	return err
}

func (x *xlsx) decode(name string, into any) error {
	return x.read(name, func(d *xml.Decoder) error { return d.Decode(into) })
}

// walk calls open and done for each element of a part, done with the text that ends the element.
// Raw tokens are much quicker than checked ones, so the nesting is checked here.
func (x *xlsx) walk(name string, open func(xml.StartElement) error, done func(element string, text []byte) error) error {
	return x.read(name, func(d *xml.Decoder) error {
		var within []string
		var text []byte
		for {
			token, err := d.RawToken()
			switch t := token.(type) {
			case xml.StartElement:
				if within, text = append(within, t.Name.Local), text[:0]; len(within) > 100 {
					return errDamaged
				}
				err = open(t)
			case xml.CharData:
				text = append(text, t...)
			case xml.EndElement:
				last := len(within) - 1
				if last < 0 || within[last] != t.Name.Local {
					return errDamaged
				} else if last == 0 {
					return nil
				}
				if within = within[:last]; within[last-1] != "rPh" { // a reading aid, not part of the text
					err = done(t.Name.Local, text)
				}
			}
			if err != nil {
				return err
			}
		}
	})
}

func (x *xlsx) readStrings(part string) error {
	if _, ok := x.parts[strings.ToLower(part)]; !ok {
		return nil // a cell that refers to a shared string will be found out
	}
	var runs []byte
	return x.walk(part, func(xml.StartElement) error { return nil }, func(element string, text []byte) error {
		switch element {
		case "t":
			runs = append(runs, text...)
		case "si":
			if x.strings, runs = append(x.strings, unescape(string(runs))), runs[:0]; len(x.strings) > maxCells {
				return tooManyCells()
			}
		}
		return nil
	})
}
