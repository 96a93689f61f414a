package sheet

import (
	"cmp"
	"errors"
	"path"
	"strings"

	"prazo/internal/core/i18n"
)

// An xlsxReader is an open workbook.
type xlsxReader struct {
	archive
	workbookRelations  relations
	tables             []Table
	sheetParts         []string // by table
	recalculatesOnOpen bool     // the file asks for its formulas to be worked out when it is opened
	hasCalcSettings    bool     // it has the settings of a program that calculates
	sharedStrings      []string
	formats            workbookFormats
	cells              int // counted so far
	mergedCells        int
}

// ReadXLSX lists the sheets of a workbook, with the rows of those that are wanted.
func ReadXLSX(data []byte, wanted func(name string) bool) ([]Table, error) {
	if err := checkFileKind(data); err != nil {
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
	surveys, seen := map[int]*sheetSurvey{}, map[string]bool{}
	for i, table := range x.tables {
		if !wanted(table.Name) || table.Hidden && x.sheetParts[i] == "" { // a macro module of old is listed as a sheet with no part
			continue
		}
		part := strings.ToLower(x.sheetParts[i])
		if seen[part] {
			return nil, errDamaged
		}
		seen[part] = true
		surveys[i], err = x.surveySheet(table.Name, part)
		if err != nil {
			return nil, err
		}
	}
	if err := x.readStyles(x.supportPartName("styles")); err != nil {
		return nil, err
	}
	if err := x.readSharedStrings(x.supportPartName("sharedStrings")); err != nil {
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
func openXLSX(data []byte) (*xlsxReader, error) {
	parts, err := unzip(data)
	if err != nil {
		return nil, err
	}
	if err := parts.checkIsWorkbook(); err != nil {
		return nil, err
	}
	x, main := &xlsxReader{archive: parts}, "xl/workbook.xml"
	if parts.has("_rels/.rels") {
		roots, err := parts.readRelations("")
		if err != nil {
			return nil, err
		}
		main = cmp.Or(roots.byType["officeDocument"], main)
	}
	if path.Ext(main) == ".bin" {
		return nil, i18n.Say("is a binary workbook (.xlsb); open it in Excel and save it as .xlsx")
	}
	x.workbookRelations, err = parts.readRelations(main)
	if err != nil {
		return nil, err
	}
	err = parts.walkSupportPart(main, startVisitor(x.visitWorkbookElement))
	if err == nil && x.tables == nil {
		err = errDamaged
	}
	return x, err
}

// supportPartName is where the workbook says that a part is, or else where it is by custom. It need not be there.
func (x *xlsxReader) supportPartName(kind string) string {
	if part := x.workbookRelations.byType[kind]; x.has(part) {
		return part
	}
	return "xl/" + kind + ".xml"
}

// visitWorkbookElement takes an element of the workbook's main part.
func (x *xlsxReader) visitWorkbookElement(name []byte, attrs attributes) error {
	switch string(name) {
	case "workbookPr": // Excel's extensions repeat the element, without this attribute
		x.formats.date1904 = x.formats.date1904 || attrs.isTrue("date1904")
	case "calcPr":
		x.hasCalcSettings, x.recalculatesOnOpen = true, attrs.isTrue("fullCalcOnLoad")
	case "sheet":
		state := attrs.get("state")
		x.tables = append(x.tables, Table{Name: unescape(attrs.get("name")), Hidden: state == "hidden" || state == "veryHidden"})
		x.sheetParts = append(x.sheetParts, x.workbookRelations.byID[attrs.get("id")])
		if len(x.tables) > maxItems {
			return tooManyItems()
		}
	}
	return nil
}
