package heatmap

import (
	"fmt"
	"slices"
	"testing"

	"prazo/internal/app/report/capacity"
	"prazo/internal/app/report/chart"
	"prazo/internal/app/report/chart/charttest"
	"prazo/internal/app/report/filter"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
	"prazo/internal/core/solve/catalogue"
	"prazo/internal/core/solve/randomshop"
)

func (f Frame) tipAt(position Position) []string {
	box := f.cellRect(position.Row, position.Column)
	return charttest.TipLines(f.Tip(box.Left+2, box.MiddleY()))
}

// SO-1 is due at 5 h and needs 2 h of the mill, so its 4 h on the saw are due at 3 h.
func TestTheHeatMapByHand(t *testing.T) {
	problem, pl := charttest.TwoOrders(t)
	f := New(problem, pl).Frame(charttest.Picture(900, 300), &View{})
	for position, want := range map[Position][]string{
		{0, 2}: {"Planned: 1 h of 1 h open (100 %)", "Run: 1 h · Setup: 0 h · Idle: 0 h",
			"Due by its end: 4 h, against 3 h open from Mon 4 Jan 00:00", "Overload: 1 h too much", "Click or press Enter for its lots"},
		{1, 0}:          {"Closed"},
		{1, NameColumn}: {"In all columns together:", "Planned: 2 h of 5 h open (40 %)", "Run: 2 h · Setup: 0 h · Idle: 3 h"},
	} {
		if got := f.tipAt(position)[1:]; !slices.Equal(got, want) {
			t.Errorf("%v: %q", position, got)
		}
	}
	lots, _ := f.FilterFor(Position{1, 4})
	if selection := filter.Select(problem, pl, plan.Measure(problem, pl), lots); selection.KeepsLot(0) || !selection.KeepsLot(1) || selection.KeepsLot(2) {
		t.Errorf("the mill's cell leads to %+v", lots)
	}
}

func TestCrewsAndToolsHaveRows(t *testing.T) {
	rows := New(charttest.Pumps(t)).Sheet(0).Rows
	for i, name := range []string{"Turners", "Jig"} {
		var run shop.Time
		for _, c := range rows[5+i].Cells {
			run += c.Run
		}
		if rows[5+i].Name.String() != name || run != 2*shop.Hour {
			t.Errorf("%s runs %d", rows[5+i].Name, run)
		}
	}
}

func randomWorkshop(t testing.TB, orders, machines int) (*shop.Problem, plan.Plan) {
	size := []solve.Setting{{Name: "machines", Value: fmt.Sprint(machines)}, {Name: "orders", Value: fmt.Sprint(orders)}}
	p, _ := randomshop.Generator().Generate(solve.Options{Seed: 1, Params: size})
	rule, _ := catalogue.Named("edd")
	r, err := solve.Do(t.Context(), rule, p, solve.Options{}, nil)
	if err != nil {
		t.Fatal(err)
	}
	return p, r.Plan
}

func TestGroupsCollapseAndTheCursorStaysInView(t *testing.T) {
	c, p, v := New(randomWorkshop(t, 1500, 40)), charttest.Picture(700, 400), &View{Scale: capacity.Days}
	collapsedRows := len(c.Frame(p, v).shownRows)
	group := slices.IndexFunc(c.Sheet(0).Rows, func(r capacity.Row) bool { return r.Members != nil })
	isGroup := c.Frame(p, v).ToggleGroup(group)
	if !isGroup || len(c.Frame(p, v).shownRows) != collapsedRows+len(c.Sheet(0).Rows[group].Members) {
		t.Fatal("the first group does not open")
	}
	c.Frame(p, v).ToggleAllGroups()
	f := c.Frame(p, v)
	x, y := f.MoveCursor(1000, 1000)
	if position, found := f.CellAt(x, y); !found || position != (Position{len(f.shownRows) - 1, len(f.sheet.Columns) - 1}) || v.Left == 0 || v.Top == 0 {
		t.Errorf("the cursor is at %v, in %+v", position, v)
	}
	f.ToggleAllGroups()
	if len(c.Frame(p, v).shownRows) != collapsedRows {
		t.Error("the groups do not fold again")
	}
}

func TestEveryCellIsPrintedOnce(t *testing.T) {
	c, p := New(randomWorkshop(t, 1500, 40)), charttest.Picture(420, 400)
	open, printed := 0, 0
	for _, row := range c.Frame(&chart.Picture{Measure: p.Measure, ForPrint: true}, c.printedView()).shownRows {
		for k := range c.Sheet(c.printedView().Scale).Columns {
			if row.Representative(k, capacity.Planned).Cells[k].Open > 0 {
				open++
			}
		}
	}
	for page := range c.Print(p) {
		grid := c.Frame(page, c.printedView()).grid
		for _, label := range page.Labels {
			if grid.Contains(label.Left, label.Middle) {
				printed++
			}
		}
	}
	if printed != open || open == 0 {
		t.Errorf("%d of %d cells are printed", printed, open)
	}
}

func BenchmarkCapacity(b *testing.B) {
	problem, pl := randomWorkshop(b, 5000, 117)
	b.Run("survey", func(b *testing.B) {
		for b.Loop() {
			New(problem, pl).Sheet(capacity.Days)
		}
	})
	c, p, v := New(problem, pl), charttest.Picture(1920, 850), &View{Scale: capacity.Days}
	c.Frame(p, v).ToggleAllGroups()
	b.Run("filter", func(b *testing.B) {
		selection := filter.Select(problem, pl, plan.Measure(problem, pl), filter.Filter{Text: "1"})
		for b.Loop() {
			c.Filtered(selection).Sheet(capacity.Days)
		}
	})
	b.Run("frame", func(b *testing.B) {
		for b.Loop() {
			c.Frame(p, v).Draw()
		}
	})
}
