package importers

import (
	"bytes"
	"cmp"
	"encoding/csv"
	"errors"
	"fmt"
	"io/fs"
	"reflect"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"testing/fstest"
	"time"

	"prazo/internal/assets/examples"
	"prazo/internal/core/shop"
	"prazo/internal/importers/sheet"
)

func exampleProblems(t *testing.T) (problems []*shop.Problem) {
	for _, e := range examples.All() {
		source, err := OpenFS(examples.Files, e.Name, Options{})
		must(t, err)
		problems = append(problems, source.Problem)
	}
	return problems
}

// A variant writes a table as some other person or program would.
type variant func(table string, rows [][]string) [][]string

func eachCell(change func(table, heading, text string) string) variant {
	return func(table string, rows [][]string) [][]string {
		for _, row := range rows[1:] {
			for i := range row {
				row[i] = change(table, rows[0][i], row[i])
			}
		}
		return rows
	}
}

func datesAs(day, clock string) variant {
	return eachCell(func(_, _, text string) string {
		if date, err := time.Parse(time.DateOnly, text); err == nil {
			return date.Format(day)
		} else if date, err := time.Parse("2006-01-02 15:04", text); err == nil {
			return date.Format(day + " " + clock)
		}
		return text
	})
}

func numbersAs(grouping, mark string) variant {
	number := regexp.MustCompile(`^(\d*?)(\d{1,3})(\.\d+)?$`)
	return eachCell(func(_, _, text string) string {
		parts := number.FindStringSubmatch(text)
		if parts == nil {
			return text
		} else if parts[1] != "" {
			parts[1] += grouping
		}
		return parts[1] + parts[2] + strings.Replace(parts[3], ".", mark, 1)
	})
}

// A form is a variant, and the setting that it may need.
type form struct {
	variant
	answer string
}

func forms() map[string]form {
	return map[string]form{
		"day first":      {datesAs("02/01/2006", "15:04"), "Date order=day-month"},
		"month first":    {datesAs("1/2/06", "3:04 PM"), "Date order=month-day"},
		"dotted dates":   {datesAs("2.1.2006", "15h04"), "Date order=day-month"},
		"long dates":     {datesAs("Monday, January 2, 2006", "at 3:04 pm"), ""},
		"decimal comma":  {numbersAs(".", ","), "Decimal mark=comma"},
		"grouping comma": {numbersAs(",", "."), "Decimal mark=point"},
		"grouping space": {numbersAs("\u00a0", ","), "Decimal mark=comma"},
		"stray spaces":   {eachCell(func(_, _, text string) string { return " " + text + "\u00a0" }), ""},
		"shouted references": {eachCell(func(table, heading, text string) string {
			if heading == "Product" && table != "Routings" || heading == "Machine" && table != "Machines" || heading == "From" || heading == "To" {
				return strings.ToUpper(strings.ReplaceAll(text, " ", "  "))
			}
			return text
		}), ""},
		"titles and gaps": {func(table string, rows [][]string) [][]string {
			spread := [][]string{{table + " report"}, {"Printed", "2026-12-01"}, {"", ""}}
			for _, row := range rows {
				spread = append(spread, slices.Concat([]string{""}, row[:1], []string{""}, row[1:]), []string{"", ""})
			}
			return spread
		}, ""},
		"pages": {func(_ string, rows [][]string) (paged [][]string) {
			for page := range slices.Chunk(rows[1:], 5) {
				paged = slices.Concat(paged, [][]string{{"Weekly report"}, rows[0]}, page)
			}
			return paged
		}, ""},
		"reversed columns": {func(_ string, rows [][]string) [][]string {
			for _, row := range rows {
				slices.Reverse(row)
			}
			return rows
		}, ""},
		"totals": {func(_ string, rows [][]string) [][]string {
			at := slices.IndexFunc(rows[0], func(heading string) bool { return heading == "Quantity" || strings.HasPrefix(heading, "Time") })
			if at < 0 {
				return rows
			}
			total, sum := make([]string, len(rows[0])), 0.0
			for _, row := range rows[1:] {
				n, _ := strconv.ParseFloat(row[at], 64)
				sum += n
			}
			total[0], total[at] = "Total", fmt.Sprintf("%.4f", sum)
			return append(rows, total)
		}, ""},
	}
}

// Each variant, as CSV and as text in a workbook, gives the same problem, at once or when its question is answered.
func TestVariantsOfTheExamplesAreNotMisread(t *testing.T) {
	problems := exampleProblems(t)
	for i, e := range examples.All() {
		for name, v := range forms() {
			files, tables := rewriteExample(t, e.Name, v.variant)
			book := writeXLSX(t, tables...)
			for kind, open := range map[string]func(Options) (*Source, error){
				"CSV":  func(o Options) (*Source, error) { return OpenFS(files, ".", o) },
				"xlsx": func(o Options) (*Source, error) { return Open(book, o) },
			} {
				source, err := open(Options{})
				if faults, _ := errors.AsType[sheet.Faults](err); faults != nil && faults[0].Question != nil {
					source, err = open(Options{Set: []string{"Decimal mark=point", cmp.Or(v.answer, "Decimal mark=point")}})
				}
				if err != nil || !reflect.DeepEqual(source.Problem, problems[i]) {
					t.Errorf("%s, %s, as %s, is another problem: %.300v", e.Name, name, kind, err)
				}
			}
		}
	}
}

func rewriteExample(t *testing.T, example string, v variant) (fstest.MapFS, []sheet.Table) {
	entries, err := fs.ReadDir(examples.Files, example)
	must(t, err)
	files := fstest.MapFS{}
	var tables []sheet.Table
	for _, entry := range entries {
		data, err := fs.ReadFile(examples.Files, example+"/"+entry.Name())
		must(t, err)
		rows, err := csv.NewReader(bytes.NewReader(data)).ReadAll()
		must(t, err)
		table := sheet.Table{Name: strings.TrimSuffix(entry.Name(), ".csv")}
		rows = v(table.Name, rows)
		var text bytes.Buffer
		w := csv.NewWriter(&text)
		w.Comma = ';'
		must(t, w.WriteAll(rows))
		for _, row := range rows {
			var cells []sheet.Cell
			for _, text := range row {
				cells = append(cells, sheet.Cell{Kind: sheet.Text, Text: text})
			}
			table.Rows = append(table.Rows, cells)
		}
		files[entry.Name()], tables = &fstest.MapFile{Data: text.Bytes()}, append(tables, table)
	}
	return files, tables
}

func TestHalfConvertedDatesAreRefused(t *testing.T) {
	text := sheet.TextCell
	orders := sheet.Table{Name: "Orders", Rows: [][]sheet.Cell{
		{text("Order"), text("Product"), text("Due")},
		{text("O1"), text("A"), sheet.DayCell(time.Date(2026, time.April, 3, 0, 0, 0, 0, time.UTC))}, // was 04/03/2026
		{text("O2"), text("A"), text("25/03/2026")},
	}}
	routings := sheet.Table{Name: "Routings", Rows: [][]sheet.Cell{
		{text("Product"), text("Step"), text("Machine"), text("Time")}, {text("A"), text("1"), text("M1"), text("1")},
	}}
	_, err := OpenTables([]sheet.Table{orders, routings}, Options{Set: []string{"Start=2026-03-02"}})
	wantEqual(t, "fault", faultCells(err), "Orders!C2")
}
