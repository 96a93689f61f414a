package listing_test

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"fyne.io/fyne/v2/test"
	"fyne.io/fyne/v2/widget"
	"github.com/xuri/excelize/v2"

	"prazo/internal/app/report"
	"prazo/internal/app/report/export"
	"prazo/internal/app/report/list"
	"prazo/internal/app/report/reporttest"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
	"prazo/internal/ui/listing"
	"prazo/internal/ui/look"
	"prazo/internal/ui/uitest"
)

// These tests read each list back from the window's table, the workbook and the PDF. Under one heading, all must show the same value.

// A record is one row of a list, by heading.
type record map[string]string

func exportFile(t *testing.T, options export.Options, name string, p *shop.Problem, result solve.Result) string {
	path := filepath.Join(t.TempDir(), name)
	reporttest.Must(t, options.File(path, p, result))
	return path
}

var year = regexp.MustCompile(` 20\d\d`)

// sheetRecords is readRecords for a sheet of a plan's full workbook.
func sheetRecords(t *testing.T, p *shop.Problem, result solve.Result, sheet, firstHeading string) []record {
	return readRecords(t, exportFile(t, export.Options{}, "plan.xlsx", p, result), sheet, firstHeading)
}

// readRecords reads the rows below the first that begins with firstHeading. It words their times as the other media do:
// "2.00" under "Setup (h)" becomes "2 h" under "Setup", and dates lose their year.
func readRecords(t *testing.T, workbookPath, sheet, firstHeading string) (records []record) {
	file, err := excelize.OpenFile(workbookPath)
	reporttest.Must(t, err)
	defer file.Close()
	rows, err := file.GetRows(sheet)
	reporttest.Must(t, err)
	top := slices.IndexFunc(rows, func(row []string) bool { return len(row) > 0 && row[0] == firstHeading })
	if top < 0 || top == len(rows)-1 {
		t.Fatalf("%s has no list under %s: %q", sheet, firstHeading, rows)
	}
	for _, row := range rows[top+1:] {
		fields := record{}
		for column, value := range row {
			heading, isInHours := strings.CutSuffix(rows[top][column], " (h)")
			if hours, err := strconv.ParseFloat(value, 64); isInHours && err == nil {
				value = strconv.FormatFloat(hours, 'f', -1, 64) + " h"
			}
			fields[heading] = year.ReplaceAllString(value, "")
		}
		records = append(records, fields)
	}
	return records
}

// windowRecords reads the cells of the window's table.
func windowRecords(t *testing.T, columns []list.Column, rows int) (records []record) {
	test.NewTempApp(t).Settings().SetTheme(look.Theme{})
	table := listing.New(func(int) {})
	table.Show(columns, rows, nil)
	_, columnCount := table.Grid.Length()
	for row := range rows {
		fields := record{}
		for column := range columnCount {
			id := widget.TableCellID{Row: row, Col: column}
			header := table.Grid.CreateHeader()
			table.Grid.UpdateHeader(id, header)
			cell := table.Grid.CreateCell()
			table.Grid.UpdateCell(id, cell)
			fields[header.(*widget.Button).Text] = uitest.Within[*look.Text](cell)[0].Text
		}
		records = append(records, fields)
	}
	return records
}

// wantWindowAgrees compares each of the window's cells with the sheet's. Wordings gives the window's own words for some values.
func wantWindowAgrees(t *testing.T, window, sheet []record, wordings map[string]string) {
	t.Helper()
	if len(window) != len(sheet) {
		t.Fatalf("the window has %d rows, and the sheet %d", len(window), len(sheet))
	}
	for row, fields := range window {
		for heading, shown := range fields {
			value, hasColumn := sheet[row][heading]
			wording, isReworded := wordings[heading+": "+value]
			if isReworded {
				value = wording
			}
			if !hasColumn || shown != value {
				t.Errorf("row %d has %q under %s in the window, and %q in the sheet", row, shown, heading, value)
			}
		}
	}
}

// wantPDFAgrees looks for a table with these headings, which are parted by |, whose rows are the sheet's under the same headings.
// A PDF has no text for a blank cell or for a box to tick.
func wantPDFAgrees(t *testing.T, path, headings string, sheet []record) {
	t.Helper()
	data, err := os.ReadFile(path)
	reporttest.Must(t, err)
	want := "|" + headings + "|"
	for _, fields := range sheet {
		for heading := range strings.SplitSeq(headings, "|") {
			if value := fields[heading]; value != "" && value != "☐" {
				want += value + "|"
			}
		}
	}
	reporttest.WantText(t, strings.Join(reporttest.PDFPages(t, data), ""), want)
}

func TestThePurchaseListAgreesInAllMedia(t *testing.T) {
	p, result := reporttest.BikeFactory(t)
	sheet := sheetRecords(t, p, result, "Purchase list", "Component")
	board := report.NewBoard(p, result)
	wantWindowAgrees(t, windowRecords(t, board.PurchaseColumns(), len(board.Purchases)), sheet, map[string]string{"Order by: 0 h": "Now"})
	wantPDFAgrees(t, exportFile(t, export.Options{Purchases: true}, "buy.pdf", p, result),
		"Component|Quantity|Order by|Status|Needed|Lead time|For orders|Ordered", sheet)
}

// The second order has two lines of one product, which each medium must name once.
func TestTheOrdersAndTheLateOrdersAgreeInAllMedia(t *testing.T) {
	p, result := reporttest.TwoOrders(t)
	orders := sheetRecords(t, p, result, "Deliveries", "Order")
	wantWindowAgrees(t, windowRecords(t, report.NewBoard(p, result).OrderColumns(), len(p.Orders)), orders, map[string]string{
		"Lateness: 2 h":        "2 h late",
		"Lateness: -13.5 h":    "On time, 13 h 30 min early",
		"Due: Mon 4 Jan 23:59": "Mon 4 Jan",
	})
	late := sheetRecords(t, p, result, "Summary", "Order")
	late[0]["Products"] = orders[0]["Products"]
	wantPDFAgrees(t, exportFile(t, export.Options{}, "report.pdf", p, result), "Order|Customer|Products|Due|Finish|Late by|Main reason", late)
}

// The window has no dispatch lists. The machine has a setup, so its Start must be the run's.
func TestTheDispatchListsAgreeInExcelAndPDF(t *testing.T) {
	p, result := reporttest.TwoOrders(t)
	machine := sheetRecords(t, p, result, "Dispatch Orders", "Order")
	machine[0]["No."] = "1"
	wantPDFAgrees(t, exportFile(t, export.Options{Dispatch: true}, "lists.pdf", p, result),
		"No.|Order|Product|Step|Quantity|Setup start|Start|End|Due|Done", machine)

	p, result = reporttest.BikeFactory(t)
	people := sheetRecords(t, p, result, "Work of =Setters", "Person")
	path := exportFile(t, export.Options{Dispatch: true}, "lists.pdf", p, result)
	wantPDFAgrees(t, path, "Start|End|Machine|Task|Order|Product|Work order|Step|Tool|Quantity|Done", people[:1])
	wantPDFAgrees(t, path, "Start|End|Machine|Task|Load|Order|Product|Work order|Step|Quantity|Done", people[1:])
}

// A machine is needed from the start of its setup, so the compact lists must not head that time Start, which is the run's.
func TestTheCompactDispatchListsAgreeWithTheSchedule(t *testing.T) {
	p, result := reporttest.TwoOrders(t)
	path := exportFile(t, export.Options{Compact: true}, "plan.xlsx", p, result)
	scheduled := readRecords(t, path, "Schedule", "Machine")[0]
	dispatched := readRecords(t, path, "Dispatch lists", "Machine")[1] // the first row heads the machine's list
	if scheduled["Setup start"] == scheduled["Start"] {
		t.Fatalf("the first lot has no setup: %q", scheduled)
	}
	if dispatched["From"] != scheduled["Setup start"] {
		t.Errorf("the machine is needed from %q, and its setup starts at %q", dispatched["From"], scheduled["Setup start"])
	}
	for heading, value := range dispatched {
		if want, isShared := scheduled[heading]; isShared && value != want {
			t.Errorf("%s is %q in the dispatch list, and %q in the schedule", heading, value, want)
		}
	}
}

func TestThePageForManagementAgreesInExcelAndPDF(t *testing.T) {
	p, result := reporttest.TwoOrders(t)
	file, err := excelize.OpenFile(exportFile(t, export.Options{Compact: true}, "plan.xlsx", p, result))
	reporttest.Must(t, err)
	defer file.Close()
	rows, err := file.GetRows("Summary")
	reporttest.Must(t, err)
	data, err := os.ReadFile(exportFile(t, export.Options{}, "report.pdf", p, result))
	reporttest.Must(t, err)
	page := reporttest.PDFPages(t, data)[0]

	// The sheet has two rows of tiles, each a row of captions above a row of values, with an empty row between them.
	first := slices.IndexFunc(rows, func(row []string) bool { return slices.Contains(row, "Share on time") })
	for _, captions := range []int{first, first + 3} {
		for column, caption := range rows[captions] {
			if caption != "" {
				reporttest.WantText(t, page, "|"+caption+"|"+rows[captions+1][column]+"|")
			}
		}
	}
}
