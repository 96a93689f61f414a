package tableview_test

import (
	"slices"
	"strconv"
	"testing"

	"prazo/internal/app/apptest"
	"prazo/internal/app/project/edit"
	"prazo/internal/app/project/tableview"
	"prazo/internal/app/report/filter"
	"prazo/internal/importers/sheet"
	"prazo/internal/importers/tablewriter"
)

func TestTheWindowsFilterNarrowsTheTables(t *testing.T) {
	b := apptest.New(t, "Order,Product,Quantity,Due,Customer\nO1,A,1,1,Acme\nO10,B,1,99,Best\n")
	b.SetTable("Routings", `Product,Step,Machine,Time,Tool|A,1,Lathes,2,|A,2,Saw,2,Jig|B,1,"Saw, Mill",2,`)
	b.SetTable("Machines", "Machine,Group|L1,Lathes|L2,Lathes|Saw,|Mill,")
	b.SetTable("Downtime", "Reason,Machine,From,To|all,,50,51|mill,Mill,60,61")
	term := func(k filter.Kind, name string) filter.Filter {
		return filter.Filter{Terms: []filter.Term{{Kind: k, Name: name}}}
	}
	narrowed := func(f filter.Filter) (got [4]string) {
		data := b.Doc.Data()
		for i, name := range []string{"Orders", "Routings", "Machines", "Downtime"} {
			v := viewOf(data.Tables[edit.Find(data.Tables, name)])
			v.SetScope(tableview.NewScope(f, data.Problem, b.Doc.Board()), true)
			got[i] = shown(v, 0)
		}
		return got
	}
	for _, c := range []struct {
		filter.Filter
		want [4]string
	}{
		{term(filter.Group, "Lathes"), [4]string{"O1", "A", "L1|L2", "all"}},
		{term(filter.Machine, "L2"), [4]string{"O1", "A", "L2", "all"}},
		{term(filter.Machine, "Mill"), [4]string{"O10", "B", "Mill", "all|mill"}},
		{term(filter.Tool, "Jig"), [4]string{"O1", "A", "Saw", "all"}},
		{term(filter.Customer, "Best"), [4]string{"O10", "B", "Saw|Mill", "all|mill"}},
		{term(filter.Product, "A").With(filter.Term{Kind: filter.Machine, Name: "Saw"}), [4]string{"O1", "A", "Saw", "all"}},
		{filter.Filter{Text: "o1"}, [4]string{"O1", "A|A", "L1|L2|Saw", "all"}},
		{filter.Filter{Text: "nobody"}, [4]string{}},
		{filter.Filter{Late: true}, [4]string{"O1|O10", "A|A|B", "L1|L2|Saw|Mill", "all|mill"}}, // there is no plan yet
	} {
		if got := narrowed(c.Filter); got != c.want {
			t.Errorf("%+v: got %q, want %q", c.Filter, got, c.want)
		}
	}
	b.Plan()
	if narrowed(filter.Filter{Late: true})[0] != "O1" {
		t.Errorf("late: %q", narrowed(filter.Filter{Late: true}))
	}
	b.SetOrderCell(1, 2, "many")
	if narrowed(filter.Filter{Text: "O10"})[0] != "O10" {
		t.Errorf("with no problem: %q", narrowed(filter.Filter{Text: "O10"}))
	}
}

// Each starts from a table that has just been edited, of which nothing is worked out yet.
func BenchmarkDataView(b *testing.B) {
	p := apptest.Workshop(5000, 117)
	tables := tablewriter.Tables(p)
	// An exported workbook has a routing for each machine of a group, and so nine times as many.
	for _, size := range []struct {
		name string
		rows int
	}{{"Orders", 5000}, {"Routings", 7000}, {"Routings", 65000}} {
		table, name := tables[edit.Find(tables, size.name)], size.name+strconv.Itoa(size.rows)
		table.Rows = slices.Concat(table.Rows, slices.Repeat(table.Rows[1:], size.rows/len(table.Rows)))[:size.rows]
		for _, c := range []struct {
			name string
			do   func(*tableview.View)
		}{
			{"sort names", func(v *tableview.View) { v.CycleSort(0) }},
			{"sort figures", func(v *tableview.View) { v.CycleSort(3) }},
			{"values", func(v *tableview.View) { v.Values(3) }},
			{"filter", func(v *tableview.View) { v.SetColumnFilter(3, tableview.ColumnFilter{Text: "1"}) }},
			{"find", func(v *tableview.View) { v.Find("12") }},
			{"window's group", func(v *tableview.View) {
				v.SetScope(tableview.NewScope(filter.Filter{Terms: []filter.Term{{Kind: filter.Group, Name: p.Machines[0].Group}}}, p, nil), true)
			}},
			{"window's text", func(v *tableview.View) { v.SetScope(tableview.NewScope(filter.Filter{Text: "1"}, p, nil), true) }},
			{"choices", func(v *tableview.View) { v.ChoicesAt(tableview.Place{Line: 1, Column: 2}, []sheet.Table{table}) }},
		} {
			b.Run(name+"/"+c.name, func(b *testing.B) {
				for b.Loop() {
					c.do(viewOf(table))
				}
			})
		}
	}
}
