package capacity

import (
	"fmt"
	"testing"

	"prazo/internal/app/report/filter"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/shop/shoptest"
	"prazo/internal/core/solve"
	"prazo/internal/core/solve/catalogue"
)

const h = shop.Hour

func planByDueDate(t *testing.T, p *shop.Problem) (pl plan.Plan, found bool) {
	rule, _ := catalogue.Named("edd")
	r, err := solve.Do(t.Context(), rule, p, solve.Options{}, nil)
	return r.Plan, err == nil && r.HasPlan()
}

func newSurvey(p *shop.Problem, pl plan.Plan) *Survey {
	all := make([]int, len(p.Machines))
	for k := range all {
		all[k] = k
	}
	return New(p, pl, [][]int{all})
}

// sawmill has a saw that is open 8 h a day from Monday to Friday, and then an oven that takes 24 h. Each line is a day of sawing.
func sawmill(t *testing.T, lines ...shop.Line) (*shop.Problem, *Survey) {
	p := &shop.Problem{
		Settings: shop.Settings{TimeUnit: h, Start: shoptest.Monday, Objective: shop.Tardiness},
		Products: []shop.Product{{Name: "Plank", Steps: []shop.Step{shoptest.Step(shoptest.On(0, 8, 0)), shoptest.Step(shoptest.On(1, 24, 0))}}},
		Machines: []shop.Machine{shop.NewMachine("Saw"), shop.NewMachine("Oven")},
	}
	p.Machines[1].Unlimited = true
	for day := range shop.Time(120) {
		closed := []shop.Span{{From: day * shop.Day, To: day*shop.Day + 8*h}, {From: day*shop.Day + 16*h, To: (day + 1) * shop.Day}}
		if day%7 >= 5 {
			closed = []shop.Span{{From: day * shop.Day, To: (day + 1) * shop.Day}}
		}
		for _, span := range closed {
			p.Downtime = append(p.Downtime, shop.Downtime{Span: span})
		}
	}
	for i, l := range lines {
		l.Order, l.Quantity = i, shop.Piece
		p.Orders, p.Lines = append(p.Orders, shop.Order{Name: fmt.Sprint("O", i), Weight: 1}), append(p.Lines, l)
	}
	pl, found := planByDueDate(t, p)
	if !found {
		t.Fatal("no plan")
	}
	return p, newSurvey(p, pl)
}

func TestASawThatIsFullForTwoWeeksSaysSo(t *testing.T) {
	lines := make([]shop.Line, 11)
	for i := range lines {
		lines[i].Due = 10 * shop.Week
	}
	lines[10].Release = 4 * shop.Week
	p, s := sawmill(t, lines...)
	for _, scale := range []Scale{Days, Weeks} {
		sheet := s.Sheet(scale, nil)
		if got, _ := sheet.Summary(p.Settings, &sheet.Rows[0], Planned); got.String() != "Full for 2 weeks" {
			t.Errorf("%s: %s", scale.Say(), got)
		}
	}
	if saturday := s.Sheet(Days, nil).Rows[0].Cells[5]; saturday != (Cell{}) {
		t.Errorf("Saturday has %+v", saturday)
	}
}

// Three days of sawing come on the second Monday. With the oven's day they are due on Thursday at midnight, so the saw has two.
// The idle week before does not help.
func TestARushIsAnOverloadThoughThePlanIsNeverOverFull(t *testing.T) {
	rush := shop.Line{Release: shop.Week, Due: shop.Week + 3*shop.Day}
	p, s := sawmill(t, rush, rush, rush)
	sheet := s.Sheet(Days, nil)
	saw := &sheet.Rows[0]
	for day, c := range saw.Cells {
		if c.Overloaded() != (day == 8) || c.Utilisation() > 1 {
			t.Errorf("day %d has %+v", day, c)
		}
	}
	if got, want := saw.Cells[8].Demand, (Demand{Since: shop.Week, Work: 24 * h, Open: 16 * h}); got != want {
		t.Errorf("got %+v, want %+v", got, want)
	}
	if got, _ := sheet.Summary(p.Settings, saw, Demanded); got.String() != "8 h too much" {
		t.Error(got)
	}
}

// A plan that is on time proves that the work fits. Each line is made due the moment it is finished, to leave no slack for errors.
func TestAPlanThatIsOnTimeHasNoOverload(t *testing.T) {
	tried, demanded := 0, 0
	for seed := range uint64(150) {
		p := []*shop.Problem{shoptest.Tiny(seed), shoptest.TinyFactory(seed), shoptest.Factory(12, seed)}[seed%3]
		pl, found := planByDueDate(t, p)
		if !found {
			continue
		}
		for i, finish := range plan.Measure(p, pl).Finishes {
			p.Lines[i].Due = finish
		}
		s := newSurvey(p, pl)
		for _, scale := range s.Scales {
			forEachRow(s.Sheet(scale, nil).Rows, func(r Row) {
				for k, c := range r.Cells {
					if c.Overloaded() {
						t.Errorf("seed %d, %s, column %d: %+v", seed, r.Name, k, c)
					}
					if c.Demand.Work > 0 {
						demanded++
					}
				}
			})
		}
		tried++
	}
	if tried < 100 || demanded < 1000 {
		t.Errorf("only %d plans, and %d cells with demand", tried, demanded)
	}
}

func forEachRow(rows []Row, do func(Row)) {
	for _, r := range rows {
		do(r)
		forEachRow(r.Members, do)
	}
}

// With all due at once, each row is asked for just the work that the plan has there, which plan.MachineUsage counts in its own way.
func TestAllWorkIsDemanded(t *testing.T) {
	for seed := range uint64(30) {
		p := shoptest.Factory(12, seed)
		for i := range p.Lines {
			p.Lines[i].Due = p.Settings.Now
		}
		pl, found := planByDueDate(t, p)
		if !found {
			t.Fatal("no plan for seed", seed)
		}
		s := newSurvey(p, pl)
		forEachRow(s.Sheet(s.Scales[0], nil).Rows, func(r Row) {
			var work, demand shop.Time
			for _, c := range r.Cells {
				work, demand = work+c.Run+c.Setup, max(demand, c.Demand.Work)
			}
			if !r.Unlimited && max(work-demand, demand-work) > shop.Second {
				t.Errorf("seed %d, %s: %d planned and %d demanded", seed, r.Name, work, demand)
			}
		})
	}
}

func TestAFilterLeavesRowsAndColumnsWithAllTheirWork(t *testing.T) {
	line := shop.Line{Due: 10 * shop.Week}
	p, s := sawmill(t, line, line, line, line, line, line, line)
	pl, _ := planByDueDate(t, p)
	only := filter.Select(p, pl, plan.Measure(p, pl), filter.Filter{Terms: []filter.Term{{Kind: filter.Machine, Name: "Saw"}}, Dates: filter.Dates{Relative: filter.NextWeek}})
	sheet := s.Sheet(Days, only)
	if len(sheet.Rows) != 1 || sheet.ShownResources != 1 || sheet.AllResources != 2 || sheet.Columns[0].From != shop.Week || sheet.Rows[0].Cells[1].Run != 8*h || len(sheet.Rows[0].Cells) != 3 {
		t.Errorf("%+v", sheet)
	}
	if whole := s.Sheet(Days, nil); len(whole.Rows[0].Cells) != 10 {
		t.Errorf("the whole sheet has %d columns", len(whole.Rows[0].Cells))
	}
}

func TestWithPeriodsOnlyAShortfallIsAnOverload(t *testing.T) {
	overloads := 0
	for seed := range uint64(60) {
		p := shoptest.TinyPeriods(seed)
		pl, m := shoptest.OptimumOverPeriods(p)
		forEachRow(newSurvey(p, pl).Sheet(Periods, nil).Rows, func(r Row) {
			for _, c := range r.Cells {
				if !c.Overloaded() {
					continue
				}
				overloads++
				if m.Short == 0 {
					t.Errorf("seed %d, %s: %+v", seed, r.Name, c)
				}
			}
		})
	}
	if overloads == 0 {
		t.Error("no shortfall shows")
	}
}
