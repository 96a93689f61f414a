package draw

import (
	"math"
	"slices"
	"testing"
	"time"

	"prazo/internal/app/report/filter"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	st "prazo/internal/core/shop/shoptest"
	"prazo/internal/core/solve"
	"prazo/internal/core/solve/catalogue"
)

// months is a shop on two shifts whose plan lasts for weeks, from a Wednesday at ten.
func months(t *testing.T) (*shop.Problem, solve.Result, *Gantt) {
	p := st.Large(2500, 10, 1)
	p.Settings.Now = 2*shop.Day + 10*shop.Hour
	for k := range p.Machines {
		p.Machines[k].Group = []string{"Saws", "Lathes"}[k/5]
	}
	rule, _ := catalogue.Named("edd")
	r, err := solve.Do(t.Context(), rule, p, solve.Options{}, nil)
	if err != nil || r.Measures.Makespan < 3*shop.Week || p.Settings.Start.Weekday() != time.Monday {
		t.Fatal(err, r.Measures.Makespan, p.Settings.Start)
	}
	return p, r, NewGantt(p, r.Plan, r.Measures)
}

func TestAWeekBeginsTodayAndZoomingKeepsNowInSight(t *testing.T) {
	p, _, g := months(t)
	v, picture := &View{Reach: OneWeek, FoldClosed: true}, picture(1300, 500)
	if got := g.Frame(picture, v).Span; got != (shop.Span{From: 2 * shop.Day, To: 9 * shop.Day}) {
		t.Fatalf("it opens on %v", got)
	}
	var days []shop.Time
	g.Frame(picture, v).SetReach(OneDay)
	for _, back := range []bool{false, false, false, true} {
		g.Frame(picture, v).Turn(back)
		days = append(days, g.Frame(picture, v).From/shop.Day)
	}
	if !slices.Equal(days, []shop.Time{3, 4, 7, 4}) {
		t.Errorf("turning goes through the days %v", days)
	}
	g.Frame(picture, v).SetReach(Whole)
	for range 12 {
		if g.Frame(picture, v).Zoom(1.6); p.Settings.Now < v.Zoom.From || p.Settings.Now > v.Zoom.To {
			t.Fatalf("zoomed to %v", v.Zoom)
		}
	}
}

func TestFoldedTimeIsNarrowAndCanStillBePointedAt(t *testing.T) {
	_, _, g := months(t)
	f := g.Frame(picture(1300, 500), &View{Reach: OneWeek, FoldClosed: true})
	if weekend, friday := f.x(7*shop.Day)-f.x(5*shop.Day), f.x(5*shop.Day)-f.x(4*shop.Day); weekend <= 0 || weekend > friday/5 {
		t.Errorf("the weekend takes %v, and Friday %v", weekend, friday)
	}
	for x := f.area.Left; x < f.area.Right; x += 0.7 {
		if back := f.x(f.time(x)); math.Abs(float64(back-x)) > 0.01 {
			t.Fatalf("%v comes back as %v", x, back)
		}
	}
}

func TestBusyIsOfTheTimeInSightWhateverIsFilteredOrFolded(t *testing.T) {
	p, r, g := months(t)
	v := &View{Reach: OneWeek}
	want := plan.MachineUsage(p, r.Plan, []shop.Span{{From: p.Settings.Now, To: 9 * shop.Day}})
	narrow := g.Only(filter.Select(p, r.Plan, r.Measures, filter.Filter{Late: true}))
	for _, each := range []*Gantt{g, narrow} {
		f := each.Frame(picture(1300, 500), v)
		for i := range f.rows {
			if got := f.busy(&f.rows[i]); got != want[f.rows[i].machine][0] {
				t.Errorf("%s: %+v, want %+v", f.rows[i].title, got, want[f.rows[i].machine][0])
			}
		}
	}
	f := g.Folding(map[string]bool{"Saws": true}).Frame(picture(1300, 500), v)
	if got := f.busy(&f.rows[0]); len(f.rows) != 6 || got != plan.TotalUsage(slices.Concat(want[:5]...)) {
		t.Errorf("%d rows, and the saws have %+v", len(f.rows), got)
	}
}

func TestAFollowedOrderIsAllInSight(t *testing.T) {
	p, _, g := months(t)
	for order := 0; order < len(p.Orders); order += 23 {
		v, around := &View{Reach: OneWeek, FoldClosed: true, Rows: Compact, Scroll: 99}, g.Around([]int{order})
		around.Frame(picture(1300, 220), v).FitPaths([]int{order})
		f := around.Frame(picture(1300, 220), v)
		for _, lot := range g.paths[order] {
			if box := f.box(&f.bars[lot]); box.within(f.area) != box {
				t.Fatalf("order %d has a bar at %v, outside %v", order, box, f.area)
			}
		}
	}
}

func TestNoLabelCoversAnotherInALargePlan(t *testing.T) {
	p, r, whole := months(t)
	d := st.NewDice(3)
	for range 150 {
		g, picture := whole, picture(float32(d.Between(700, 1900)), float32(d.Between(250, 600)))
		lot := d.IntN(len(r.Plan.Lots))
		v := &View{Reach: []Reach{Whole, OneDay, OneWeek}[d.IntN(3)], FoldClosed: d.OneIn(2), Rows: RowHeight(d.IntN(3)), Foldable: true, Lit: []int{g.PathOf(lot)}}
		if d.OneIn(3) {
			g = g.Folding(map[string]bool{"Lathes": true})
		}
		g.orders[v.Lit[0]].Due = p.Settings.Now + d.Hours(-1, 1)
		f := g.Frame(picture, v)
		f.Draw()
		var taken []Rect
		for _, l := range picture.Labels {
			r := Rect{l.Left, l.Middle - l.Font.Size/2, l.Left + picture.Measure(l.Text, l.Font), l.Middle + l.Font.Size/2}
			if slices.ContainsFunc(taken, func(o Rect) bool { return r.within(o).Width() > 0.5 && r.within(o).Height() > 0 }) {
				t.Fatalf("%+v: %q covers another label", v, l.Text)
			}
			taken = append(taken, r)
		}
		if !slices.ContainsFunc(picture.Labels, func(l Label) bool { return l.Text == "Now" }) {
			t.Fatalf("%+v: the due date has hidden Now", v)
		}
	}
}

func TestNumberedMachinesAreInNaturalOrder(t *testing.T) {
	for _, c := range []struct {
		names []string
		want  []int
	}{
		{[]string{"453", "350", "1100", "356"}, []int{1, 3, 0, 2}},
		{[]string{"Press 10", "Press 9 B", "Press 9"}, []int{2, 1, 0}},
		{[]string{"Saw 1", "Lathe 1", "Assembly"}, []int{0, 1, 2}},
	} {
		if got := machineGroups(st.Build(shop.Makespan, c.names...).Problem)[0]; !slices.Equal(got, c.want) {
			t.Errorf("%q are ordered %v", c.names, got)
		}
	}
}
