package ganttchart

import (
	"math"
	"slices"
	"testing"
	"time"

	"prazo/internal/app/report/chart"
	"prazo/internal/app/report/chart/charttest"
	"prazo/internal/app/report/filter"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/shop/shoptest"
	"prazo/internal/core/solve"
	"prazo/internal/core/solve/catalogue"
)

// longPlan returns a shop on two shifts whose plan lasts for weeks, from a Wednesday at ten.
func longPlan(t *testing.T) (*shop.Problem, solve.Result, *Gantt) {
	p := shoptest.Large(2500, 10, 1)
	p.Settings.Now = 2*shop.Day + 10*shop.Hour
	for k := range p.Machines {
		p.Machines[k].Group = []string{"Saws", "Lathes"}[k/5]
	}
	rule, _ := catalogue.Named("edd")
	r, err := solve.Do(t.Context(), rule, p, solve.Options{}, nil)
	if err != nil || r.Measures.Makespan < 3*shop.Week || p.Settings.Start.Weekday() != time.Monday {
		t.Fatal(err, r.Measures.Makespan, p.Settings.Start)
	}
	return p, r, New(p, r.Plan, r.Measures)
}

func TestAWeekBeginsTodayAndZoomingKeepsNowInView(t *testing.T) {
	p, _, g := longPlan(t)
	v, picture := &View{ZoomLevel: OneWeek, FoldClosed: true}, charttest.Picture(1300, 500)
	if got := g.Frame(picture, v).Span; got != (shop.Span{From: 2 * shop.Day, To: 9 * shop.Day}) {
		t.Fatalf("it opens on %v", got)
	}
	var days []shop.Time
	g.Frame(picture, v).SetZoomLevel(OneDay)
	for _, back := range []bool{false, false, false, true} {
		g.Frame(picture, v).StepInTime(back)
		days = append(days, g.Frame(picture, v).From/shop.Day)
	}
	if !slices.Equal(days, []shop.Time{3, 4, 7, 4}) {
		t.Errorf("turning goes through the days %v", days)
	}
	g.Frame(picture, v).SetZoomLevel(WholePlan)
	for range 12 {
		g.Frame(picture, v).Zoom(1.6)
		if p.Settings.Now < v.Zoom.From || p.Settings.Now > v.Zoom.To {
			t.Fatalf("zoomed to %v", v.Zoom)
		}
	}
}

func TestFoldedTimeIsNarrowAndCanStillBePointedAt(t *testing.T) {
	_, _, g := longPlan(t)
	f := g.Frame(charttest.Picture(1300, 500), &View{ZoomLevel: OneWeek, FoldClosed: true})
	if weekend, friday := f.X(7*shop.Day)-f.X(5*shop.Day), f.X(5*shop.Day)-f.X(4*shop.Day); weekend <= 0 || weekend > friday/5 {
		t.Errorf("the weekend takes %v, and Friday %v", weekend, friday)
	}
	for x := f.Area.Left; x < f.Area.Right; x += 0.7 {
		if back := f.X(f.TimeAt(x)); math.Abs(float64(back-x)) > 0.01 {
			t.Fatalf("%v comes back as %v", x, back)
		}
	}
}

func TestUtilisationIsOfTheTimeInViewWhateverIsFilteredOrCollapsed(t *testing.T) {
	p, r, g := longPlan(t)
	v := &View{ZoomLevel: OneWeek}
	want := plan.MachineUsage(p, r.Plan, []shop.Span{{From: p.Settings.Now, To: 9 * shop.Day}})
	narrow := g.Filtered(filter.Select(p, r.Plan, r.Measures, filter.Filter{Late: true}))
	for _, gantt := range []*Gantt{g, narrow} {
		f := gantt.Frame(charttest.Picture(1300, 500), v)
		for i := range f.rows {
			if got := f.usage(&f.rows[i]); got != want[f.rows[i].machine][0] {
				t.Errorf("%s: %+v, want %+v", f.rows[i].title, got, want[f.rows[i].machine][0])
			}
		}
	}
	f := g.WithCollapsed(map[string]bool{"Saws": true}).Frame(charttest.Picture(1300, 500), v)
	if got := f.usage(&f.rows[0]); len(f.rows) != 6 || got != plan.TotalUsage(slices.Concat(want[:5]...)) {
		t.Errorf("%d rows, and the saws have %+v", len(f.rows), got)
	}
}

func TestAFollowedOrderIsAllInView(t *testing.T) {
	p, _, g := longPlan(t)
	for order := 0; order < len(p.Orders); order += 23 {
		v, followed := &View{ZoomLevel: OneWeek, FoldClosed: true, RowHeight: CompactRows, Scroll: 99}, g.OnlyRowsOf([]int{order})
		followed.Frame(charttest.Picture(1300, 220), v).FitPaths([]int{order})
		f := followed.Frame(charttest.Picture(1300, 220), v)
		for _, lot := range g.paths[order].lots {
			if box := f.barRect(&f.bars[lot]); box.Intersect(f.Area) != box {
				t.Fatalf("order %d has a bar at %v, outside %v", order, box, f.Area)
			}
		}
	}
}

func TestNoLabelCoversAnotherInALargePlan(t *testing.T) {
	p, r, whole := longPlan(t)
	d := shoptest.NewDice(3)
	for range 150 {
		g, picture := whole, charttest.Picture(float32(d.Between(700, 1900)), float32(d.Between(250, 600)))
		lot := d.IntN(len(r.Plan.Lots))
		v := &View{ZoomLevel: []ZoomLevel{WholePlan, OneDay, OneWeek}[d.IntN(3)], FoldClosed: d.OneIn(2), RowHeight: RowHeight(d.IntN(3)), Collapsible: true, Highlighted: []int{g.PathOf(lot)}}
		if d.OneIn(3) {
			g = g.WithCollapsed(map[string]bool{"Lathes": true})
		}
		g.paths[v.Highlighted[0]].due = p.Settings.Now + d.Hours(-1, 1)
		f := g.Frame(picture, v)
		f.Draw()
		var taken []chart.Rect
		for _, l := range picture.Labels {
			r := labelRect(picture, l)
			if slices.ContainsFunc(taken, func(o chart.Rect) bool { return r.Intersect(o).Width() > 0.5 && r.Intersect(o).Height() > 0 }) {
				t.Fatalf("%+v: %q covers another label", v, l.Text)
			}
			taken = append(taken, r)
		}
		if !slices.ContainsFunc(picture.Labels, func(l chart.Label) bool { return l.Text == "Now" }) {
			t.Fatalf("%+v: the due date has hidden Now", v)
		}
	}
}
