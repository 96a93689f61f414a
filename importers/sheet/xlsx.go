package sheet

import (
	"cmp"
	"errors"
	"path"
	"strings"

	"prazo/internal/core/i18n"
)

// An xlsx is an open workbook.
type xlsx struct {
	archive
	related      relations
	tables       []Table
	sheetParts   []string // by table
	recalculates bool     // the file asks for its formulas to be worked out when it is opened
	calculated   bool     // it has the settings of a program that calculates
	strings      []string
	formats      formats
	cells        int // counted so far
	merged       int
}

// ReadXLSX lists the sheets of a workbook, with the rows of those that are wanted.
func ReadXLSX(data []byte, wanted func(name string) bool) ([]Table, error) {
	if err := foreign(data); err != nil {
		return nil, err
	}
	if !isZip(data) && isText(data) {
		return nil, i18n.Say("is text, not an .xlsx workbook; give a workbook that Prazo saved or exported")
	}
	tables, err := readXLSX(data, wanted)
	if err != nil && !errors.As(err, new(i18n.Phrase)) && !errors.As(err, new(Fault)) {
		return nil, i18n.Say("is damaged or cut short; copy or export it again, or open it in a spreadsheet program and save it as .xlsx")
	}
	return tables, err
}

func readXLSX(data []byte, wanted func(name string) bool) ([]Table, error) {
	x, err := openXLSX(data)
	if err != nil {
		return nil, err
	}
	surveys, seen := map[int]*survey{}, map[string]bool{}
	for i, table := range x.tables {
		if !wanted(table.Name) || table.Hidden && x.sheetParts[i] == "" { // a macro module of old is listed as a sheet with no part
			continue
		}
		part := strings.ToLower(x.sheetParts[i])
		if seen[part] {
			return nil, errDamaged
		}
		seen[part] = true
		surveys[i], err = x.survey(table.Name, part)
		if err != nil {
			return nil, err
		}
	}
	if err := x.readStyles(x.sidePart("styles")); err != nil {
		return nil, err
	}
	if err := x.readStrings(x.sidePart("sharedStrings")); err != nil {
		return nil, err
	}
	for i, s := range surveys {
		if err := x.readSheet(&x.tables[i], x.sheetParts[i], s); err != nil {
			return nil, err
		}
	}
	return x.tables, nil
}

// openXLSX lists the sheets.
func openXLSX(data []byte) (*xlsx, error) {
	parts, err := unzip(data)
	if err != nil {
		return nil, err
	}
	if err := parts.foreign(); err != nil {
		return nil, err
	}
	x, main := &xlsx{archive: parts}, "xl/workbook.xml"
	if parts.has("_rels/.rels") {
		roots, err := parts.relations("")
		if err != nil {
			return nil, err
		}
		main = cmp.Or(roots.byType["officeDocument"], main)
	}
	if path.Ext(main) == ".bin" {
		return nil, i18n.Say("is a binary workbook (.xlsb); open it in Excel and save it as .xlsx")
	}
	x.related, err = parts.relations(main)
	if err != nil {
		return nil, err
	}
	err = parts.walkSide(main, onOpen(x.describe))
	if err == nil && x.tables == nil {
		err = errDamaged
	}
	return x, err
}

// sidePart is where the workbook says that a part is, or else where it is by custom. It need not be there.
func (x *xlsx) sidePart(kind string) string {
	if part := x.related.byType[kind]; x.has(part) {
		return part
	}
	return "xl/" + kind + ".xml"
}

// describe takes an element of the workbook's main part.
func (x *xlsx) describe(name []byte, attrs attributes) error {
	switch string(name) {
	case "workbookPr": // Excel's extensions repeat the element, without this attribute
		x.formats.date1904 = x.formats.date1904 || attrs.isSet("date1904")
	case "calcPr":
		x.calculated, x.recalculates = true, attrs.isSet("fullCalcOnLoad")
	case "sheet":
		state := attrs.get("state")
		x.tables = append(x.tables, Table{Name: unescape(attrs.get("name")), Hidden: state == "hidden" || state == "veryHidden"})
		x.sheetParts = append(x.sheetParts, x.related.byID[attrs.get("id")])
		if len(x.tables) > maxItems {
			return tooManyItems()
		}
	}
	return nil
}
