package cli

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
)

// Scripts read the exports, so with no flag these keep each release's sheets and columns, in their order.
// A file of testdata/sheets is named after an example, and lists what that release wrote for it: a line for each sheet, with its headings.
// A later release has only the examples that earlier ones refuse. Columns headed by a date depend on the plan, and are left out.
func TestExportsKeepTheReleasedSheetsAndColumns(t *testing.T) {
	lists, _ := filepath.Glob("testdata/sheets/*/*.txt")
	if len(lists) == 0 {
		t.Fatal("there are no lists")
	}
	written := map[string][][]string{}
	for _, list := range lists {
		example := strings.TrimSuffix(filepath.Base(list), ".txt")
		if written[example] == nil {
			written[example] = headingsOf(t, example)
		}
		text, err := os.ReadFile(list)
		if err != nil {
			t.Fatal(err)
		}
		rest := written[example]
		for line := range strings.Lines(string(text)) {
			want := strings.Split(strings.TrimRight(line, "\r\n"), "|")
			at := slices.IndexFunc(rest, func(sheet []string) bool { return sheet[0] == want[0] })
			if at < 0 {
				t.Errorf("%s: %s is gone, or out of order", list, want[0])
				continue
			}
			if got := rest[at]; !slices.Equal(got[:min(len(got), len(want))], want) {
				t.Errorf("%s:\n got %q\nwant %q", list, got, want)
			}
			rest = rest[at+1:]
		}
	}
}

// headingsOf gives each sheet's name, and its first row with more than one cell.
func headingsOf(t *testing.T, example string) (sheets [][]string) {
	path := filepath.Join(t.TempDir(), "plan.xlsx")
	args := []string{"solve", filepath.Join("..", "..", "assets", "examples", example), "-o", path, "--method", "edd"}
	if example == "fastener-works" { // which has periods
		args = append(args[:4], "--iterations", "200", "--threads", "1")
	}
	if status, said := run(t.Context(), args...); status != Done && status != NoPlan { // so short a run may leave demand unmet
		t.Fatal(said)
	}
	f, err := excelize.OpenFile(path)
	if err != nil {
		t.Fatal(err)
	}
	defer f.Close()
	for _, name := range f.GetSheetList() {
		rows, _ := f.GetRows(name)
		sheet := []string{name}
		if at := slices.IndexFunc(rows, func(row []string) bool { return len(row) > 1 }); at >= 0 {
			sheet = append(sheet, rows[at]...)
		}
		sheets = append(sheets, sheet)
	}
	return sheets
}
