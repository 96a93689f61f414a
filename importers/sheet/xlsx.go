package sheet

import (
	"cmp"
	"path"
	"strings"

	"prazo/internal/core/i18n"
	"prazo/internal/importers/sheet/xmlscan"
)

// An xlsxReader holds what is known of an .xlsx workbook while its sheets are read.
type xlsxReader struct {
	archive
	workbookRelations  relations
	tables             []Table
	sheetParts         []string // by table: the name of its part in the archive
	recalculatesOnOpen bool     // the file asks for its formulas to be calculated when it is opened
	hasCalcSettings    bool     // the file has calculation settings, which suggests that its writer calculates formulas
	sharedStrings      []string
	formats            workbookFormats
	cells, mergedCells int // counted so far against the limits
}

// ReadXLSX returns a table for each sheet of a workbook. Only the wanted sheets get their rows.
func ReadXLSX(data []byte, wanted func(name string) bool) ([]Table, error) {
	if err := checkFileKind(data); err != nil {
		return nil, err
	}
	if !isZip(data) && isText(data) {
		return nil, i18n.Say("is text, not an .xlsx workbook; give a workbook that Prazo saved or exported")
	}
	tables, err := readXLSX(data, wanted)
	if err != nil && !isForUser(err) {
		return nil, i18n.Say("is damaged or cut short; copy or export it again, or open it in a spreadsheet program and save it as .xlsx")
	}
	return tables, err
}

// readXLSX first checks all the wanted sheets against the limits, and only then loads the styles, the shared strings and
// the cells.
func readXLSX(data []byte, wanted func(name string) bool) ([]Table, error) {
	x, err := openXLSX(data)
	if err != nil {
		return nil, err
	}
	surveys := map[int]*sheetSurvey{} // by table
	seen := map[string]bool{}         // by part
	for i, table := range x.tables {
		isMacroModule := table.Hidden && x.sheetParts[i] == "" // old files list one as a sheet with no part
		if !wanted(table.Name) || isMacroModule {
			continue
		}
		part := strings.ToLower(x.sheetParts[i])
		if seen[part] { // Two sheets never share a part.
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
	// The map's random order does not affect the cells, because each sheet fills only its own table.
	for i, s := range surveys {
		if err := x.readSheet(&x.tables[i], x.sheetParts[i], s); err != nil {
			return nil, err
		}
	}
	return x.tables, nil
}

// openXLSX opens the archive and reads the workbook's main part, which lists the sheets.
func openXLSX(data []byte) (*xlsxReader, error) {
	parts, err := unzip(data)
	if err != nil {
		return nil, err
	}
	if err := parts.checkIsWorkbook(); err != nil {
		return nil, err
	}
	x := &xlsxReader{archive: parts}
	// This is the customary name. The relations of the archive as a whole (the part "") may give another.
	mainPart := "xl/workbook.xml"
	if parts.has("_rels/.rels") {
		roots, err := parts.readRelations("")
		if err != nil {
			return nil, err
		}
		mainPart = cmp.Or(roots.byType["officeDocument"], mainPart)
	}
	if path.Ext(mainPart) == ".bin" {
		return nil, i18n.Say("is a binary workbook (.xlsb); open it in Excel and save it as .xlsx")
	}
	x.workbookRelations, err = parts.readRelations(mainPart)
	if err != nil {
		return nil, err
	}
	err = parts.walkSupportPart(mainPart, xmlscan.StartVisitor(x.visitWorkbookElement))
	if err != nil {
		return nil, err
	}
	if x.tables == nil {
		return nil, errDamaged
	}
	return x, nil
}

// supportPartName returns the name of the part of a kind, such as "styles": the one that the workbook refers to, or else
// the customary one. The part need not exist.
func (x *xlsxReader) supportPartName(kind string) string {
	if part := x.workbookRelations.byType[kind]; x.has(part) {
		return part
	}
	return "xl/" + kind + ".xml"
}

// visitWorkbookElement takes the date system, the calculation settings and the list of sheets from the workbook's main
// part. name is the name of an XML element that has just started.
func (x *xlsxReader) visitWorkbookElement(name []byte, attrs xmlscan.Attributes) error {
	switch string(name) {
	case "workbookPr": // Excel's extensions repeat the element, without this attribute
		x.formats.date1904 = x.formats.date1904 || attrs.IsTrue("date1904")
	case "calcPr":
		x.hasCalcSettings = true
		x.recalculatesOnOpen = attrs.IsTrue("fullCalcOnLoad")
	case "sheet":
		state := attrs.Get("state")
		x.tables = append(x.tables, Table{Name: unescape(attrs.Get("name")), Hidden: state == "hidden" || state == "veryHidden"})
		x.sheetParts = append(x.sheetParts, x.workbookRelations.byID[attrs.Get("id")])
		if len(x.tables) > maxItems {
			return tooManyItems()
		}
	}
	return nil
}
