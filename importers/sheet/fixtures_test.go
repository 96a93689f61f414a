package sheet

import (
	"archive/zip"
	"bytes"
	"html"
	"maps"
	"strings"
	"testing"
)

func allSheets(string) bool { return true }

// parts maps the names of a zip archive's files to their contents.
type parts map[string]string

func (p parts) zipped() []byte {
	var file bytes.Buffer
	archive := zip.NewWriter(&file)
	for name, content := range p {
		part, _ := archive.CreateHeader(&zip.FileHeader{Name: name, Method: zip.Store})
		_, _ = part.Write([]byte(content))
	}
	archive.Close()
	return file.Bytes()
}

func (p parts) with(name, content string) parts {
	p = maps.Clone(p)
	p[name] = content
	return p
}

// withNumberFormat gives style 1 a number format.
func (p parts) withNumberFormat(code string) parts {
	return p.with("xl/styles.xml", `<s><numFmts><numFmt numFmtId="164" formatCode="`+html.EscapeString(code)+`"/></numFmts>
		<cellStyleXfs><xf numFmtId="14"/></cellStyleXfs><cellXfs><xf/><xf numFmtId="164"/><xf numFmtId="14"/><xf numFmtId="46"/></cellXfs>
		<dxfs><dxf><numFmt numFmtId="164" formatCode="yyyy"/></dxf></dxfs></s>`)
}

func (p parts) withWorkbookElements(elements string) parts {
	return p.with("xl/workbook.xml", `<workbook>`+elements+`<sheets><sheet name="S" sheetId="7" r:id="1"/></sheets></workbook>`)
}

// workbookWithSheet has one sheet. Its styles are General, 00000, a date and [h]:mm:ss.
func workbookWithSheet(sheetXML string) parts {
	return parts{
		"_rels/.rels": `<R><Relationship Type="x/officeDocument" Target="xl/workbook.xml"/></R>`,
		"xl/_rels/workbook.xml.rels": `<R><Relationship Id="1" Target="/xl/s.xml"/><Relationship Type="x/styles" Target="styles.xml"/>
			<Relationship Type="x/sharedStrings" Target="strings.xml"/></R>`,
		"xl/strings.xml": `<sst><si><r><t>Big </t></r><r><t>saw_x000D_</t></r><rPh><t>no</t></rPh></si><si><t/></si></sst>`,
		"xl/s.xml":       sheetXML,
	}.withWorkbookElements("").withNumberFormat("00000")
}

// workbookWithCells has its cells in row 2.
func workbookWithCells(cells string) parts {
	return workbookWithSheet(`<w><sheetData><row r="2">` + cells + `</row></sheetData></w>`)
}

func (p parts) readFirstTable(t *testing.T) *Table {
	t.Helper()
	tables, err := ReadXLSX(p.zipped(), allSheets)
	if err != nil {
		t.Fatal(err)
	}
	return &tables[0]
}

// formatTable writes a table on one line, with | between cells and / between rows.
func formatTable(table *Table) string {
	rows := make([]string, len(table.Rows))
	for i, row := range table.Rows {
		texts := make([]string, len(row))
		for k, cell := range row {
			texts[k] = cell.Text
		}
		rows[i] = strings.Join(texts, "|")
	}
	return strings.Join(rows, "/")
}

func wantError(t *testing.T, what string, err error, says string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), says) {
		t.Errorf("%s: got %v, want %q", what, err, says)
	}
}
