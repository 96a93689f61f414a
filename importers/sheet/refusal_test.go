package sheet

import (
	"archive/zip"
	"bytes"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"syscall"
	"testing"

	"prazo/internal/importers/sheet/xmlscan"

	"github.com/xuri/excelize/v2"
)

func TestOtherKindsOfFileAreNamed(t *testing.T) {
	var encrypted bytes.Buffer
	if err := excelize.NewFile().Write(&encrypted, excelize.Options{Password: "secret"}); err != nil {
		t.Fatal(err)
	}
	binary := parts{"_rels/.rels": `<R><Relationship Type="x/officeDocument" Target="xl/workbook.bin"/></R>`}
	for says, data := range map[string][]byte{
		"is empty":       nil,
		"has a password": encrypted.Bytes(),
		"(.xls)":         []byte("\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"),
		"(.xlsb)":        binary.zipped(),
		"(.ods)":         parts{"mimetype": "", "content.xml": ""}.zipped(),
		"Numbers":        parts{"Index/Document.iwa": ""}.zipped(),
		"Word":           parts{"_rels/.rels": "", "word/document.xml": ""}.zipped(),
		"unzip it":       parts{"Orders.csv": ""}.zipped(),
		"PDF":            []byte("%PDF-1.7"),
		"with no table":  []byte(utf16Of("\ufeff\r\n<HTML xmlns:o=\"x\"><p>Log in first", false)),
		"old binary":     []byte("\x09\x00\x04\x00\x02\x00\x10\x00"),
		"XML file":       []byte(`<?xml version="1.0"?><orders><order/></orders>`),
		"~$":             fmt.Appendf(nil, "\x03%-54s\x03\x00%s", "Ana", utf16Of(fmt.Sprintf("%-54s", "Ana"), false)),
		"cut short":      workbookWithCells("").zipped()[:300],
	} {
		_, err := Read("T", data, "", allSheets)
		wantError(t, says, err, says)
	}
	_, err := ReadXLSX([]byte("Order\tProduct\n"), allSheets)
	wantError(t, "text", err, "is text, not")
	for data, says := range map[string]string{"\x89PNG\r\n\x1a\n\x00\x01\x02\x03": "not a text file", "\xff\xfea\x00b": "cut short"} {
		_, err = ReadCSV("T", []byte(data))
		wantError(t, "as CSV", err, says)
	}
}

func TestFilesThatCannotBeOpened(t *testing.T) {
	locked := &fs.PathError{Op: "open", Path: "a.xlsx", Err: syscall.Errno(32)}
	if !isLocked(locked, "windows") || isLocked(locked, "linux") || isLocked(fs.ErrNotExist, "windows") {
		t.Error("a sharing violation is Windows error 32")
	}
	wantError(t, "owner file", FaultFromError(filepath.Join("plans", "~$a.xlsx"), locked), "without ~$")
	wantError(t, "no access", FaultFromError("a.xlsx", fs.ErrPermission), "not allowed")
}

func TestDamagedXLSXIsRefused(t *testing.T) {
	for name, data := range map[string][]byte{
		"cut XML":        workbookWithSheet(`<w><row><c><v>1</v></c></row>`).zipped(),
		"bad nesting":    workbookWithCells(`<c><v>1</c></v>`).zipped(),
		"no such string": workbookWithCells(`<c t="s"><v>9</v></c>`).zipped(),
		"bad reference":  workbookWithCells(`<c t="str"><v>a &b; c</v></c>`).zipped(),
		"no row number":  workbookWithSheet(`<w><row r="x"/></w>`).zipped(),
		"no such part":   workbookWithCells("").with("xl/workbook.xml", `<workbook><sheet name="S" r:id=""/></workbook>`).zipped(),
		"document type":  workbookWithSheet(`<!DOCTYPE w [<!ENTITY a "b">]><w/>`).zipped(),
		"merge first":    workbookWithSheet(`<w><mergeCell ref="A1:A2"/><row><c><v>1</v></c></row></w>`).zipped(),
		"checksum":       bytes.Replace(workbookWithCells(`<c><v>1</v></c>`).zipped(), []byte("<v>1"), []byte("<v>2"), 1),
	} {
		_, err := ReadXLSX(data, allSheets)
		wantError(t, name, err, "damaged")
	}
}

// workbookDeclaringSize makes a workbook with an empty part that declares the given sizes.
func workbookDeclaringSize(name string, zipped, unzipped uint64) []byte {
	var file bytes.Buffer
	archive := zip.NewWriter(&file)
	for other, content := range workbookWithCells("") {
		if other != name {
			part, _ := archive.Create(other)
			_, _ = part.Write([]byte(content))
		}
	}
	_, _ = archive.CreateRaw(&zip.FileHeader{Name: name, CompressedSize64: zipped, UncompressedSize64: unzipped})
	archive.Close()
	return file.Bytes()
}

// wantErrorWithLittleMemory checks that read fails with the expected words, and allocates at most 20 MB.
func wantErrorWithLittleMemory(t *testing.T, says string, read func() error) {
	t.Helper()
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	wantError(t, says, read(), says)
	runtime.ReadMemStats(&after)
	if after.TotalAlloc-before.TotalAlloc > 20<<20 {
		t.Errorf("%s: took %d MB", says, (after.TotalAlloc-before.TotalAlloc)>>20)
	}
}

func TestLimitsAreMetBeforeCellsAreKept(t *testing.T) {
	long := strings.Repeat("é", maxCellLength)
	if got := workbookWithCells(`<c t="str"><v>`+long+`</v></c>`).readFirstTable(t).At(1, 0); got.Text != long {
		t.Error("the longest cell is not read")
	}
	for says, data := range map[string][]byte{
		"when unzipped":        workbookDeclaringSize("xl/s.xml", 1, maxUnzippedSize+1),
		"times its size":       workbookDeclaringSize("xl/s.xml", 1<<18, 2*largePartSize),
		"MB of text":           workbookDeclaringSize("xl/strings.xml", 20<<20, maxSupportPartSize+1),
		"remove the rows that": workbookWithSheet(`<w><row r="99999999999999999999"/></w>`).zipped(),
		"remove the columns":   workbookWithCells(`<c r="XFE2"/>`).zipped(),
		"cells; remove":        workbookWithSheet(`<w>` + strings.Repeat(`<row><c r="XFD"><v>1</v></c></row>`, 700) + `</w>`).zipped(),
		"merged cells":         workbookWithSheet(`<w><mergeCell ref="A1:XFD1048576"/></w>`).zipped(),
		"S!A2: a cell holds":   workbookWithCells(`<c t="str"><v>` + long + `e</v></c>`).zipped(),
		"shorten it":           workbookWithCells("").with("xl/strings.xml", `<sst><si><t>`+strings.Repeat("a", 2*xmlscan.MaxToken)+`</t></si></sst>`).zipped(),
		"cell styles":          workbookWithCells("").with("xl/styles.xml", `<s><cellXfs>`+strings.Repeat(`<xf/>`, maxItems+1)+`</cellXfs></s>`).zipped(),
	} {
		wantErrorWithLittleMemory(t, says, func() error { _, err := ReadXLSX(data, allSheets); return err })
	}
	for says, text := range map[string]string{
		"remove the rows that": strings.Repeat("a\r", MaxRows+1),
		"remove the columns":   strings.Repeat(";", MaxColumns),
		"cells; remove":        strings.Repeat(strings.Repeat(",", 999)+"\n", maxCells/1000+1),
		"T!B1: a cell holds":   "a," + long + "e",
	} {
		data := []byte(text)
		wantErrorWithLittleMemory(t, says, func() error { _, err := ReadCSV("T", data); return err })
	}
	const wide, bigCell = `<tr><td colspan=16000></td><td>1`, `<Row><Cell ss:Index="16000"><Data>1</Data></Cell></Row>`
	for _, c := range [][2]string{
		{"more than 10,000,000", `<table>` + strings.Repeat(wide, 700)},
		{"merged cells", `<table><td colspan=9999 rowspan=99999999999>1</table>`},
		{"remove the columns", `<table><td colspan=99999>1</table>`},
		{"cell styles", strings.Repeat(`<table>`, 1000)},
		{"T!A1: a cell holds", `<table><td>` + long + `e</table>`},
		{"cells; remove", workbook2003(strings.Repeat(bigCell, 700))},
		{"remove the rows that", workbook2003(`<Row ss:Index="9999999"><Cell><Data>1</Data></Cell></Row>`)},
		{"remove the rows that", "a|b\n-----\n" + strings.Repeat("\n", MaxRows)},
	} {
		wantErrorWithLittleMemory(t, c[0], func() error { _, err := ReadCSV("T", []byte(c[1])); return err })
	}
	file, err := os.Create(filepath.Join(t.TempDir(), "large.csv"))
	if err != nil || file.Truncate(maxFileSize+1) != nil {
		t.Fatal("cannot make a large file")
	}
	defer file.Close()
	wantErrorWithLittleMemory(t, "is larger than", func() error { _, err := ReadAll(file); return err })
}
