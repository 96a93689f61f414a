package sheet

import (
	"strings"
	"testing"
)

// webPages have their tables as name:rows.
var webPages = map[string]string{
	`<html><head><style>td{}</style><script>x="<table>"</script></head><TABLE><tr><th>Order<th>Work<br>centre
		<tr><td> W1&nbsp;<td><b>R&amp;</b>D  2<!-- no --></TABLE>`: "T:Order|Work centre/W1|R&D 2",
	`<table><tr><td>Order<td>Step<td>Machine<tr><td rowspan=2>W1<td>1<td>M1<tr><td>2<td>M2<tr><td colspan="2">Total<td>3</table>`: "T:Order|Step|Machine/W1|1|M1/W1|2|M2/Total||3",
	`<div><table><tr><td><table><tr><td>Report</table><tr><td><table><tr><td>A<td>B<tr><td>x<td>1</table></table>`:                "Table 1:Report T:A|B/x|1",
	`<table><tr><td>A<td>B<tr><td>x<td>1</table><table><td>Page two</table><table><tr><td>A<td>B<tr><td>y<td>2</table>`:           "T:A|B/x|1/A|B/y|2 Table 2:Page two",
	`<table><tr><th>A<th>B</table><table><tr><td>x<td>1<tr><td>y<td>2</body>`:                                                     "T:A|B/x|1/y|2",
	`<table><tr><td>A<td>B<tr><td>x<td>1</table><table><tr><td>C<td>D<tr><td>y<td>2</table>`:                                      "T:A|B/x|1 Table 2:C|D/y|2",
	"<meta http-equiv=Content-Type content='text/html; charset=windows-1251'><table><td>\xd4\xf0\xe5\xe7\xe5\xf0</table>":         "T:Фрезер",
	`<?xml version="1.0"?><html xmlns="x"><body><table><tr><td/><td>="007"</td></tr></table></body></html>`:                       "T:|007",
	"MIME-Version: 1.0\r\nContent-Transfer-Encoding: quoted-printable\r\n\r\n<table><td colspan=3D2>Pe=C3=A7=\r\na<td>1</table>":  "T:Peça||1",
}

func formatTables(tables []Table) string {
	var texts []string
	for _, table := range tables {
		texts = append(texts, table.Name+":"+formatTable(&table))
	}
	return strings.Join(texts, " ")
}

func TestWebPages(t *testing.T) {
	for page, want := range webPages {
		if tables, err := Read("T", []byte(page), "", allSheets); err != nil || formatTables(tables) != want {
			t.Errorf("%s:\ngot %s, %v; want %s", page, formatTables(tables), err, want)
		}
	}
	table, err := ReadCSV("T", []byte(`<table><tr style="display: none"><td x:num="1.254">1,25<td x:num="46097">20260316<td>#N/A</table>`))
	if err != nil || table.At(0, 0) != numberShownAs("1,25", 1.254) || table.At(0, 1) != TextCell("20260316") || table.At(0, 2).Kind != Failed || table.Reading.HiddenRows.Count != 1 {
		t.Errorf("%+v, %v", table, err)
	}
}

func workbook2003(rows string) string {
	return `<?xml version="1.0" encoding="ISO-8859-1"?><?mso-application progid="Excel.Sheet"?>
<Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet" xmlns:ss="urn:schemas-microsoft-com:office:spreadsheet"><Styles>
<Style ss:ID="day"><NumberFormat ss:Format="Short Date"/></Style><Style ss:ID="long"><NumberFormat ss:Format="[h]:mm"/></Style>
<Style ss:ID="min"><NumberFormat ss:Format="0\ &quot;min&quot;"/></Style><Style ss:ID="bold" ss:Parent="min"/></Styles>
<Worksheet ss:Name="Orders"><Table><Column ss:Index="6" ss:StyleID="bold"/>` + rows + `</Table></Worksheet>
<Worksheet ss:Name="Old"><WorksheetOptions><Visible>SheetHidden</Visible></WorksheetOptions></Worksheet></Workbook>`
}

const rows2003 = `<Row><Cell ss:MergeDown="1"><ss:Data ss:Type="String">Pe` + "\xe7" + `a <B>R&D</B> 2</ss:Data><Comment><Data>no</Data></Comment></Cell>
<Cell ss:Index="3" ss:StyleID="day"><Data ss:Type="DateTime">2026-03-02T00:00:00.000</Data></Cell>
<Cell ss:StyleID="long"><Data ss:Type="DateTime">1900-01-01T12:00:00.000</Data></Cell>
<Cell><Data ss:Type="DateTime">1899-12-31T01:30:00.000</Data></Cell><Cell><Data ss:Type="Number">90</Data></Cell></Row>
<Row ss:Hidden="1"><Cell ss:Index="2" ss:Formula="=1+1"/><Cell><Data ss:Type="Error">#N/A</Data></Cell><Cell><Data ss:Type="Boolean">1</Data></Cell></Row>
<Row ss:Index="4"><Cell ss:MergeAcross="1"><Data ss:Type="String">007</Data></Cell><Cell><Data ss:Type="Number">1.234</Data></Cell></Row>`

func TestXML2003(t *testing.T) {
	tables, err := Read("T", []byte(workbook2003(rows2003)), "", allSheets)
	const want = "Orders:Peça R&D 2||2026-03-02|36:00|01:30|90 min/Peça R&D 2|=1+1|#N/A|TRUE//007||1.234 Old:"
	if got := formatTables(tables); err != nil || got != want {
		t.Fatalf("got %s, %v", got, err)
	}
	if o := tables[0]; o.At(1, 1).Kind != Uncalculated || o.At(3, 2) != NumberCell(1.234) || o.Reading.HiddenRows.Row != 1 || o.Hidden || !tables[1].Hidden {
		t.Errorf("%+v", tables)
	}
}

func TestMarkupThatIsCutShortIsRefused(t *testing.T) {
	whole := workbook2003(rows2003)
	for _, text := range []string{
		"<table><tr><td>A<tr><td>1</td></tr>", whole[:strings.Index(whole, "<Row ss:Hidden")], strings.Replace(whole, "</Row>", "</Row></b>", 1),
	} {
		_, err := Read("T", []byte(text), "", allSheets)
		wantError(t, text, err, "cut short")
	}
}
