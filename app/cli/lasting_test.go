package cli

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"prazo/internal/core/i18n"
	"prazo/internal/importers/sheet"
)

func sheetsOf(t *testing.T, path string) map[string][][]sheet.Cell {
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	tables, err := sheet.ReadXLSX(data, func(string) bool { return true })
	if err != nil {
		t.Fatal(err)
	}
	sheets := map[string][][]sheet.Cell{}
	for _, table := range tables {
		sheets[table.Name] = table.Rows
	}
	return sheets
}

func containsText(rows [][]sheet.Cell, text string) bool {
	return slices.ContainsFunc(slices.Concat(rows...), func(c sheet.Cell) bool { return c.Text == text })
}

// typeIn changes a workbook as a planner would in Excel. Each of cells is "Sheet!A1:a,b,c", and fills a row from there.
func typeIn(t *testing.T, path string, cells ...string) {
	file, err := excelize.OpenFile(path)
	if err != nil {
		t.Fatal(err)
	}
	for _, typed := range cells {
		name, rest, _ := strings.Cut(typed, "!")
		at, row, _ := strings.Cut(rest, ":")
		_, err = file.NewSheet(name)
		if err == nil && row[0] == '=' {
			err = file.SetCellFormula(name, at, row)
		} else if err == nil {
			err = file.SetSheetRow(name, at, new(strings.Split(row, ",")))
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	if err := file.Save(); err != nil {
		t.Fatal(err)
	}
}

// An erp has the open orders of a shop in which every product is sawn and then turned.
type erp struct {
	random *rand.Rand
	open   []erpOrder
	issued int
}

type erpOrder struct {
	name, product string
	quantity      int
	due           time.Time
}

func (e *erp) take(orders int, today time.Time) {
	for range orders {
		e.issued++
		e.open = append(e.open, erpOrder{fmt.Sprint("O", e.issued), fmt.Sprint("P", e.random.IntN(3)), 1 + e.random.IntN(4), today.AddDate(0, 0, 2+e.random.IntN(4))})
	}
}

// export is in Prazo's own tables, or else one flat sheet with a row for each step.
func (e *erp) export(t *testing.T, flat bool) string {
	orders, routings := "Orders:Order,Product,Quantity,Due", "Routings:Product,Step,Machine,Time"
	rows := "jobs:Order,Product,Quantity,Due,Step,Machine,Time (h)"
	for _, o := range e.open {
		line := fmt.Sprintf("|%s,%s,%d,%s", o.name, o.product, o.quantity, o.due.Format(time.DateOnly))
		orders, rows = orders+line, rows+line+",10,Saw,0.5"+line+",20,Lathe,1"
	}
	for product := range 3 {
		routings += fmt.Sprintf("|P%d,10,Saw,0.5|P%d,20,Lathe,1", product, product)
	}
	if flat {
		return filepath.Join(folderOf(t, rows), "jobs.csv")
	}
	return folderOf(t, orders, routings)
}

func TestTwentyNightsOfOneWorkbook(t *testing.T) {
	for _, flat := range []bool{false, true} {
		monday, plant := time.Date(2027, 1, 4, 0, 0, 0, 0, time.UTC), filepath.Join(t.TempDir(), "plant.xlsx")
		e, reading := &erp{random: rand.New(rand.NewPCG(1, 2))}, []string{}
		e.take(8, monday)
		if flat {
			mapping := filepath.Join(t.TempDir(), "mapping.json")
			run(t.Context(), "mapping", e.export(t, flat), "-o", mapping)
			reading = []string{"--mapping", mapping}
		}
		night := func(args ...string) printed {
			return planned(t, slices.Concat([]string{e.export(t, flat), "-o", plant}, reading, args)...)
		}
		night("--set", "Start=2027-01-04 00:00")
		typeIn(t, plant, "Calendars!A1:Calendar,Days,From,To", "Calendars!A2:Day,Mon-Sun,08:00,16:00", "Machines!B1:Calendar,Serviced by", "Machines!B2:Day,Ana",
			"Machines!B3:Day,Rui", "Pins!A1:Order,Step,Machine", "Pins!A2:O8,20,Lathe", "Phones!A1:Ana,555 0101")
		today, made := night("--from", plant), map[string]float64{}
		for day := 1; day <= 20; day++ {
			now, date := float64(24*day+11), monday.AddDate(0, 0, day)
			for _, l := range today.Lots {
				if l.End <= now {
					made[fmt.Sprint(l.Order, " ", l.Step)] += l.Quantity
				}
			}
			e.open = slices.DeleteFunc(e.open, func(o erpOrder) bool { return made[o.name+" 20"] > 0 && e.random.IntN(3) > 0 })
			e.take(3, date)
			today = night("--from", plant, "--set", "Now="+date.Format(time.DateOnly)+" 11:00")
			left := map[string]float64{}
			for _, l := range today.Lots {
				left[fmt.Sprint(l.Order, " ", l.Step)] += l.Quantity
				if l.End <= now || int(l.Start)%24 < 8 {
					t.Fatalf("flat %v, day %d: %+v is in the past, or outside the shift", flat, day, l)
				}
			}
			for _, o := range e.open {
				for _, step := range []string{o.name + " 10", o.name + " 20"} {
					if made[step]+left[step] != float64(o.quantity) {
						t.Fatalf("flat %v, day %d: of %s, %g are made and %g planned, not %d", flat, day, step, made[step], left[step], o.quantity)
					}
				}
			}
			mustPass(t, plant, plant)
		}
		sheets := sheetsOf(t, plant)
		if !containsText(sheets["Phones"], "555 0101") || !containsText(sheets["Machines"], "Rui") || containsText(sheets["Pins"], "O8") || len(sheets["Progress"]) > len(e.open)+3 {
			t.Errorf("flat %v: Phones %v, Machines %v, Pins %v, and %d rows of Progress for %d orders", flat, sheets["Phones"], sheets["Machines"], sheets["Pins"], len(sheets["Progress"]), len(e.open))
		}
	}
}

func TestReportsAreMadeAnewInAnyLanguage(t *testing.T) {
	t.Cleanup(func() { i18n.Use(i18n.English) })
	factory := folderOf(t, "Orders:Order,Product,Quantity,Due|O1,A,20,5|O2,B,30,12", oneMachine, "Crews:Crew|Fitters", "Needs:Needs|Fitters",
		"Components:Product,Component|A,Bolt|B,Bolt", "Stock:Product,Quantity,Available|Bolt,30,|Bolt,5,40", "Products:Product,Lead time|Bolt,2")
	for _, input := range []string{factory, weeklyShop(t)} {
		plant := filepath.Join(t.TempDir(), "plant.xlsx")
		planned(t, input, "-o", plant)
		var counts []int
		for _, language := range []string{"en", "pt-BR", "en"} {
			planned(t, input, "--from", plant, "--set", "Now=30 h", "--set", "Stability=strict", "-o", plant, "--language", language)
			counts = append(counts, len(sheetsOf(t, plant)))
		}
		if len(slices.Compact(slices.Clone(counts))) != 1 {
			t.Errorf("%s: the workbook has had %v sheets", input, counts)
		}
	}
}

func TestFormulasAreNotOverwritten(t *testing.T) {
	input, dir := shopFolder(t, "2"), t.TempDir()
	plant := filepath.Join(dir, "plant.xlsx")
	planned(t, input, "-o", plant)
	typeIn(t, plant, "Sums!A1:=1+1")
	if status, out := run(t.Context(), "solve", input, "--from", plant, "-o", plant); status != BadInput || !strings.Contains(out, "has formulas") {
		t.Errorf("status %d: %s", status, out)
	}
	if got := planned(t, input, "--from", plant, "-o", filepath.Join(dir, "next.xlsx")); !got.says("as their values") {
		t.Error(got.Notes)
	}
}

func TestScenariosComeAlong(t *testing.T) {
	saved, next := filepath.Join("..", "testdata", "format-1", "scenarios.xlsx"), filepath.Join(t.TempDir(), "next.xlsx")
	planned(t, saved, "--from", saved, "-o", next)
	if was, is := sheetsOf(t, saved)["Prazo scenarios"], sheetsOf(t, next)["Prazo scenarios"]; len(is) != len(was) {
		t.Errorf("%d rows of scenarios have become %d", len(was), len(is))
	}
	mustPass(t, next, next)
}

// A first export to Excel writes machines row by row, and a Weight for a Priority. Neither may stand in the next export's way.
func TestTheExportsShorthandWins(t *testing.T) {
	plant := filepath.Join(t.TempDir(), "plant.xlsx")
	export := func(first, second string) string {
		return folderOf(t, "Orders:Order,Product,Quantity,Due,Priority|O1,A,1,1,"+first+"|O2,A,1,1,"+second+"|O3,A,1,1,normal",
			"Routings:Product,Step,Machine,Time|A,10,Lathe,1", "Machines:Machine,Count|Lathe,2")
	}
	planned(t, export("high", "low"), "-o", plant)
	typeIn(t, plant, "Routings!E1:Operation,Setup", "Routings!E2:Turn,2", "Routings!E3:Turn,2")
	got := planned(t, export("low", "high"), "--from", plant, "--set", "Stability=none", "-o", plant)
	if got.Orders[0].Finish != 4 || got.Orders[1].Finish != 3 || got.says("gone") {
		t.Errorf("%v, %v", got.timetable(), got.Notes)
	}
}
