package tableview_test

import (
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"prazo/internal/app/project/edit"
	"prazo/internal/app/project/tableview"
	"prazo/internal/core/shop"
	"prazo/internal/importers/sheet"
)

var inMinutes = shop.Settings{TimeUnit: shop.Minute, Start: time.Date(2026, 3, 2, 0, 0, 0, 0, time.UTC)}

func tableOf(t testing.TB, name, rows string) sheet.Table {
	table, err := sheet.ReadCSV(name, []byte(strings.ReplaceAll(rows, "|", "\n")))
	if err != nil {
		t.Fatal(err)
	}
	return table
}

func viewOf(t sheet.Table) *tableview.View {
	v := &tableview.View{}
	v.Present(t, inMinutes)
	return v
}

func shown(v *tableview.View, column int) string {
	var texts []string
	for line := v.Header + 1; line < v.LineCount()-1; line++ {
		texts = append(texts, v.ShownText(tableview.Place{Line: line, Column: column}))
	}
	return strings.Join(texts, "|")
}

func TestSortingGoesByWhatCellsMean(t *testing.T) {
	v := viewOf(tableOf(t, "Orders", "Order,Product,Quantity,Due|O10,A,9,26600|O9,B,10,2026-03-03|o2,A,,|O1,B,1.5,48 h"))
	for order, want := range map[tableview.SortOrder]string{
		{Column: 0, Direction: tableview.Ascending}:  "O1|o2|O9|O10",
		{Column: 1, Direction: tableview.Descending}: "O9|O1|O10|o2",
		{Column: 2, Direction: tableview.Descending}: "O9|O10|O1|o2",
		{Column: 3, Direction: tableview.Ascending}:  "O9|O1|O10|o2",
		{}: "O10|O9|o2|O1",
	} {
		v.Sort(order)
		if shown(v, 0) != want || v.Table.At(1, 0).Text != "O10" {
			t.Errorf("%v gives %s, want %s and the table as it was", order, shown(v, 0), want)
		}
	}
	v.Sort(tableview.SortOrder{})
	v.CycleSort(0)
	if kept := viewOf(v.SortTable().Table); shown(kept, 0) != "O1|o2|O9|O10" || v.IsSorted() {
		t.Errorf("the order that is kept is %s", shown(kept, 0))
	}
}

func TestANumberOfUnitsShowsAsItsDateAndStaysStored(t *testing.T) {
	table := tableOf(t, "Orders", "Order,Product,Due,Release (h)|O1,A,26600,30|O2,A,2027-01-05,")
	v, due := viewOf(table), tableview.Place{Line: 1, Column: 2}
	if shown(v, 2) != "Fri 20 Mar 11:20|Tue 5 Jan 2027" || shown(v, 3) != "Tue 3 Mar 06:00|" {
		t.Errorf("Due is %s, and Release %s", shown(v, 2), shown(v, 3))
	}
	if e, _ := v.Paste(v.All(), v.Copy(v.All())); !e.What.IsZero() || !v.Type(due, "2026-03-20 11:20").What.IsZero() {
		t.Error("a cell that reads the same is rewritten")
	}
	if len(v.Find("20 mar")) != 1 || len(v.Find("26600")) != 1 {
		t.Error("it is not found both ways")
	}
	v.Present(table, shop.Settings{TimeUnit: shop.Minute})
	if v.ShownText(due) != "26600" {
		t.Errorf("without a Start it is %s", v.ShownText(due))
	}
}

func TestChoices(t *testing.T) {
	tables := []sheet.Table{
		tableOf(t, "Routings", `Product,Step,Machine,Time|A,1,"Lathe 2, Saw",1`),
		tableOf(t, "Machines", "Machine,Group,When closed|Lathe 10,Old lathes,|Lathe 2,,"),
		tableOf(t, "Settings", "Setting,Value|Time unit,hours|Now,"),
	}
	for _, c := range []struct {
		table, line, column int
		typed, want         string
	}{
		{0, 2, 2, "", "Lathe 2|Lathe 10|Old lathes|Saw"},
		{0, 1, 2, "L", "Lathe 2|Lathe 10|Old lathes"},
		{0, 0, 2, "", ""},
		{1, 1, 0, "", ""},
		{1, 1, 2, "", "pause|avoid|run on"},
		{2, 1, 1, "d", "days|seconds"},
	} {
		got := viewOf(tables[c.table]).ChoicesAt(tableview.Place{Line: c.line, Column: c.column}, tables).Containing(c.typed)
		if strings.Join(got, "|") != c.want {
			t.Errorf("%+v: got %q", c, got)
		}
	}
	if _, dates := viewOf(tables[2]).InputAids(tableview.Place{Line: 2, Column: 1}); !dates {
		t.Error("Now has no calendar")
	}
}

func TestEdgesAndMatches(t *testing.T) {
	v := viewOf(tableOf(t, "Orders", "Order,Product|O1,Ação|O2,|O3,acao|O4,B"))
	at := tableview.Place{Column: 1}
	for _, want := range []int{1, 3, 4, 4} {
		at = v.Edge(at, tableview.Place{Line: 1})
		if at.Line != want {
			t.Fatalf("at line %d, want %d", at.Line, want)
		}
	}
	found := v.Find("ACAO")
	if len(found) != 2 || tableview.NextMatch(found, found[1], 1) != 0 || tableview.NextMatch(found, found[0], -1) != 1 || tableview.NextMatch(found, tableview.Place{Line: 2}, 1) != 1 {
		t.Errorf("found %v", found)
	}
}

// The same edits are made here on plain rows, which are known by the name in their first cell.
func TestRangeEditsTouchOnlyTheRowsOnShow(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for round := range 500 {
		want, text := [][3]string{}, "Order,Product,Customer"
		for i := range 12 {
			want = append(want, [3]string{"O" + strconv.Itoa(i), "P" + strconv.Itoa(random.IntN(3)), "C" + strconv.Itoa(random.IntN(9))})
			text += "|" + strings.Join(want[i][:], ",")
		}
		original := tableOf(t, "Orders", text)
		v := viewOf(original)
		v.SetColumnFilter(1, tableview.ColumnFilter{Hidden: map[string]bool{"P0": true}})
		v.Sort(tableview.SortOrder{Column: 2, Direction: tableview.Direction(random.IntN(3))})
		for step := 0; step < 4 && v.LineCount() > 3; step++ {
			names := strings.Split(shown(v, 0), "|")
			first := random.IntN(len(names) - 1)
			chosen := names[first : first+2+random.IntN(len(names)-first-1)]
			r := tableview.Range{First: tableview.Place{Line: first + 1, Column: 2}, Last: tableview.Place{Line: first + len(chosen), Column: 2}}
			set := func(to string) {
				for i := range want {
					if slices.Contains(chosen, want[i][0]) {
						want[i][2] = to
					}
				}
			}
			switch random.IntN(4) {
			case 0:
				set(v.ShownText(r.First))
				v.FillDown(r)
			case 1:
				set("")
				v.Clear(r)
			case 2:
				set("new")
				v.Paste(r, "new\n")
			case 3:
				want = slices.DeleteFunc(want, func(row [3]string) bool { return slices.Contains(chosen, row[0]) })
				names = slices.Delete(names, first, first+len(chosen))
				v.RemoveRows(r)
			}
			var got [][3]string
			for row := 1; row < len(v.Table.Rows); row++ {
				got = append(got, [3]string{v.Table.At(row, 0).Text, v.Table.At(row, 1).Text, v.Table.At(row, 2).Text})
			}
			v.Present(v.Table, inMinutes)
			if !slices.Equal(got, want) || shown(v, 0) != strings.Join(names, "|") {
				t.Fatalf("round %d: the table is %v, want %v; on show %s, want %v", round, got, want, shown(v, 0), names)
			}
		}
		if !edit.SameTable("Orders", []sheet.Table{original}, []sheet.Table{tableOf(t, "Orders", text)}) {
			t.Fatal("the table was changed in place, which Undo cannot take back")
		}
	}
}

func TestNewRowsAndFaultsShowThroughAFilter(t *testing.T) {
	v := viewOf(tableOf(t, "Orders", "Order,Product|O1,A|O2,B|O3,A"))
	v.FilterToValueAt(tableview.Place{Line: 1, Column: 1})
	_, line := v.InsertRow(1)
	v.Type(tableview.Place{Line: line}, "new")
	v.Paste(tableview.Range{First: tableview.Place{Line: 4}, Last: tableview.Place{Line: 4}}, "O4\tC\nO5\tC\n")
	if shown(v, 0) != "O1|new|O3|O4|O5" || v.HiddenRowCount() != 1 || v.Row(3) != 4 {
		t.Errorf("on show: %s", shown(v, 0))
	}
	line = v.Reveal(3)
	if v.ShownText(tableview.Place{Line: line}) != "O2" {
		t.Errorf("on show: %s", shown(v, 0))
	}
	v.Clear(v.All())
	if v.Table.At(0, 0).Text != "Order" {
		t.Error("clearing all has taken the headings")
	}
}
