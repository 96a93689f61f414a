package replan

import (
	"slices"
	"testing"

	"prazo/internal/core/plan"
	"prazo/internal/core/reconcile"
	"prazo/internal/core/shop"

	st "prazo/internal/core/shop/shoptest"
	"prazo/internal/core/work/periodic"
)

// periodProblem is a small shop with every rule of periods, and mostly time enough.
func periodProblem(seed uint64) *shop.Problem {
	p, d := st.PlainShop(8, seed), st.NewDice(seed)
	p.Settings.SameSequence = false
	for end := shop.Time(0); end < st.H(200); end = p.PeriodsEnd() {
		p.Periods = append(p.Periods, shop.Period{Span: shop.Span{From: end, To: end + d.Hours(15, 40)}})
	}
	for i := range p.Lines {
		line := &p.Lines[i]
		line.Quantity, line.Due = shop.Quantity(d.Between(1, 8))*shop.Piece, p.Periods[d.Between(1, len(p.Periods)-1)].To
		line.Delivered = shop.Quantity(d.IntN(8)/6) * shop.Piece
	}
	for _, product := range p.Products {
		product.Steps[d.IntN(len(product.Steps))].Options[0].MinLot = shop.Quantity(d.IntN(4)) * shop.Piece
	}
	p, _ = reconcile.ApplyProgress(p, plan.Plan{})
	return p
}

func mustKeepTheRules(t *testing.T, seed uint64, p *shop.Problem, pl plan.Plan) {
	t.Helper()
	if broken := plan.ExceptUnmetDemand(plan.Check(p, pl)); broken != nil {
		t.Fatalf("seed %d, at %v: %v", seed, p.Settings.Now, broken)
	}
}

func TestPeriodsThatGoToPlanChangeNothing(t *testing.T) {
	for seed := range uint64(120) {
		p, d := periodProblem(seed), st.NewDice(seed)
		first := planned(t, p, 600, nil)
		pl, opening := first.Plan, p.Products
		for now := d.Hours(1, 20); now < p.PeriodsEnd(); now += d.Hours(1, 30) {
			u, err := Replan(p, pl, News{Now: now, AsPlanned: true, Freeze: d.Hours(0, 1) * 10})
			if err != nil || u.Remarks != nil {
				t.Fatalf("seed %d, at %v: %v, %v", seed, now, err, u.Remarks)
			}
			p, pl = u.Problem, u.Plan
			mustKeepTheRules(t, seed, p, pl)
			if open := plan.TotalUsage(plan.MachineUsage(p, pl, plan.Buckets(p, pl, 0))[0]).Open; open != p.Hours()[0].OpenTime(pl.Remaining(p)) {
				t.Fatalf("seed %d, at %v: the capacity of %v is not counted from Now", seed, now, open)
			}
			if first.Measures.Short > 0 {
				continue // what is late may be made otherwise
			}
			left := slices.DeleteFunc(slices.Clone(first.Plan.Lots), func(l plan.Lot) bool { return l.End <= now && l.SetupStart < now })
			if changes := plan.Changes(plan.Plan{Lots: left}, pl); changes != nil || len(left) != len(pl.Lots) {
				t.Fatalf("seed %d, at %v: %d lots for %d, with the changes %+v", seed, now, len(pl.Lots), len(left), changes)
			}
			past := slices.DeleteFunc(slices.Clone(first.Plan.Lots), func(l plan.Lot) bool { return l.End > now || l.SetupStart >= now })
			mustHaveInStock(t, seed, p, opening, past)
		}
		if rows := len(p.Progress); rows > (len(p.Machines)+1)*len(periodic.New(periodProblem(seed)).Operations)+3*len(p.Products) {
			t.Errorf("seed %d: %d rows of progress", seed, rows)
		}
	}
}

// mustHaveInStock counts by itself what some lots have made and taken.
func mustHaveInStock(t *testing.T, seed uint64, p *shop.Problem, opening []shop.Product, past []plan.Lot) {
	t.Helper()
	for i, product := range opening {
		steps := product.UnskippedSteps()
		for k, step := range steps {
			stock := product.StockAfter(step)
			for _, l := range past {
				if l.Product == i && l.Step == step {
					stock += l.Quantity
				} else if l.Product == i && k+1 < len(steps) && l.Step == steps[k+1] {
					stock -= l.Quantity
				}
			}
			if got := p.Products[i].StockAfter(step); got != stock {
				t.Fatalf("seed %d, at %v: product %d has %v after step %d, not %v", seed, p.Settings.Now, i, got, step, stock)
			}
		}
	}
}

func TestAnySeriesOfChangesOverPeriodsKeepsTheRules(t *testing.T) {
	moves, moved := 0, 0
	for seed := range uint64(25) {
		p, d := periodProblem(seed), st.NewDice(seed)
		pl := planned(t, p, 300, nil).Plan
		for step := 0; step < 10 && len(pl.Lots) > 0; step++ {
			lot := d.IntN(len(pl.Lots))
			var next *shop.Problem
			l, nextPlan := pl.Lots[lot], pl
			news := News{Now: min(p.PeriodsEnd()-1, p.Settings.Now+d.Hours(0, 8)), AsPlanned: !d.OneIn(4), Stability: &shop.Stabilities()[d.IntN(3)]}
			var err error
			switch d.IntN(6) {
			case 0:
				next, err = Pin(p, l)
			case 1:
				next, err = Unpin(p, l)
			case 2, 3:
				machines := EligibleMachines(p, l)
				next, nextPlan, err = NewEditor(p, pl).Select(lot).Move(machines[d.IntN(len(machines))], max(p.Settings.Now, l.SetupStart+d.Hours(0, 24)-st.H(6)))
				moves++
				if err == nil {
					moved++
				}
			default:
				u := randomUpdate(t, seed, d, p, pl, news)
				mustKeepTheRules(t, seed, u.Problem, u.Plan)
				r := planned(t, u.Problem, 300, &u.Earlier)
				if repaired := plan.Measure(u.Problem, u.Plan); !r.HasPlan() || repaired.Beats(r.Measures, u.Problem) {
					t.Fatalf("seed %d: the replan is worse than the repair", seed)
				}
				next, nextPlan = u.Problem, r.Plan
			}
			if err == nil {
				p, pl = next, nextPlan
			}
			mustKeepTheRules(t, seed, p, pl)
			if conflicts := periodic.New(p).Conflicts(); conflicts != nil {
				t.Fatalf("seed %d: a plan keeps the pins, yet %v", seed, conflicts)
			}
		}
	}
	if moved < moves/2 {
		t.Errorf("only %d of %d moves were made", moved, moves)
	}
}

// randomUpdate replans either with a random report about one lot, or with a breakdown and a rush order.
func randomUpdate(t *testing.T, seed uint64, d st.Dice, p *shop.Problem, pl plan.Plan, news News) (u Update) {
	var err error
	if d.OneIn(2) {
		l := pl.Lots[d.IntN(len(pl.Lots))]
		u, err = ReplanWithReport(p, pl, news, LotReport{OperationID: l.OperationID(), PeriodLot: l, State: LotState(d.IntN(4)), Machine: l.Machine, At: news.Now,
			Good: shop.Quantity(d.IntN(3)) * shop.Piece, Scrap: shop.Quantity(d.IntN(2)) * shop.Piece})
	} else {
		news.Freeze = d.Hours(0, 6)
		news.Breakdowns = []shop.Downtime{{Machine: d.IntN(len(p.Machines)), Span: shop.Span{From: news.Now, To: news.Now + d.Hours(1, 20)}}}
		news.Rush = []RushOrder{{shop.Order{Name: string(rune('a' + len(p.Orders))), Weight: 1}, d.IntN(len(p.Products)), 2 * shop.Piece, news.Now + st.H(60)}}
		u, err = Replan(p, pl, news)
	}
	if err != nil {
		t.Fatalf("seed %d: %v", seed, err)
	}
	return u
}

func TestWhatReportsLeaveInStockWithPeriods(t *testing.T) {
	const pool = shop.NoOrder
	report := func(line, step int, done, scrap shop.Quantity) shop.ProgressReport {
		at := shop.OperationID{Line: line, WorkOrder: shop.AnyWorkOrder, Step: step}
		return shop.ProgressReport{OperationID: at, Done: max(0, done) * shop.Piece, All: done < 0, Scrap: scrap * shop.Piece, Machine: shop.NoMachine, Started: shop.Never}
	}
	for name, c := range map[string]struct {
		reports                     []shop.ProgressReport
		waiting, delivered, shipped shop.Quantity
		want                        [2]shop.Quantity
	}{
		"pieces move on":                       {reports: []shop.ProgressReport{report(pool, 0, 10, 0), report(pool, 1, 4, 1)}, want: [2]shop.Quantity{5, 4}},
		"a step takes the opening stock":       {reports: []shop.ProgressReport{report(0, 1, 4, 0)}, waiting: 6, want: [2]shop.Quantity{2, 4}},
		"one order does not take another's":    {reports: []shop.ProgressReport{report(0, 1, 10, 0), report(1, 0, 5, 0)}, want: [2]shop.Quantity{5, 10}},
		"all is what stock leaves to make":     {reports: []shop.ProgressReport{report(0, 0, -1, 0)}, waiting: 6, want: [2]shop.Quantity{10, 0}},
		"a delivery is among its own reports":  {reports: []shop.ProgressReport{report(0, 1, 7, 0)}, delivered: 3, want: [2]shop.Quantity{0, 4}},
		"and not among another order's":        {reports: []shop.ProgressReport{report(1, 1, 7, 0)}, delivered: 3, want: [2]shop.Quantity{0, 7}},
		"a closed order takes from the pool":   {reports: []shop.ProgressReport{report(pool, 1, 7, 0)}, shipped: 5, want: [2]shop.Quantity{0, 2}},
		"even if its last step was unreported": {reports: []shop.ProgressReport{report(pool, 0, 7, 0)}, shipped: 5, want: [2]shop.Quantity{2, 0}},
	} {
		b := st.Build(shop.MachineTime, "Saw", "Press")
		b.Periods, b.Progress = []shop.Period{{Span: shop.Span{To: st.H(100)}}}, c.reports
		product := b.Product("P", st.Step(st.On(0, 1, 0)), st.Step(st.On(1, 1, 0)))
		b.Line("A", product, 10, st.H(50))
		b.Line("B", product, 10, st.H(90))
		b.Products[0].Steps[0].Stock, b.Lines[0].Delivered, b.Products[0].Shipped = c.waiting*shop.Piece, c.delivered*shop.Piece, c.shipped*shop.Piece
		p, _ := reconcile.ApplyProgress(b.Problem, plan.Plan{})
		stock := func() [2]shop.Quantity {
			return [2]shop.Quantity{p.Products[0].StockAfter(0) / shop.Piece, p.Products[0].StockAfter(1) / shop.Piece}
		}
		if stock() != c.want {
			t.Errorf("%s: the stock is %v", name, stock())
		}
		p, _ = Advance(p, plan.Plan{}, st.H(1), []shop.ProgressReport{report(pool, 0, 3, 0), report(pool, 1, 2, 0)})
		p, _ = reconcile.ApplyProgress(p, plan.Plan{})
		if stock() != [2]shop.Quantity{c.want[0] + 1, c.want[1] + 2} {
			t.Errorf("%s: after more reports the stock is %v", name, stock())
		}
	}
}

func TestAStrictReplanOverPeriodsChangesOnlyForDemand(t *testing.T) {
	p := st.LargePeriods(6, 5, 3)
	first := planned(t, p, 1, nil)
	p.Settings.Stability = shop.Strict
	if r := planned(t, p, 3000, &first.Plan); first.Measures.Short > 0 || plan.Changes(first.Plan, r.Plan) != nil {
		t.Errorf("%v short, and the changes %v", first.Measures.Short, plan.Changes(first.Plan, r.Plan))
	}
	p.Settings.Stability = shop.Free
	if r := planned(t, p, 3000, &first.Plan); !r.Measures.Beats(first.Measures, p) {
		t.Error("there was nothing to gain")
	}
}

func TestALotInTheWayOfADraggedOneGoesAfterItWhole(t *testing.T) {
	b := st.Build(shop.MachineTime, "M")
	b.Periods = []shop.Period{{Span: shop.Span{To: st.H(30)}}}
	b.Line("A", b.Product("A", st.Step(st.On(0, 1, 1))), 9, shop.Never)
	b.Line("B", b.Product("B", st.Step(st.On(0, 1, 1))), 9, shop.Never)
	pl := planned(t, b.Problem, 100, nil).Plan
	p, moved, err := NewEditor(b.Problem, pl).Select(pl.ByMachine(b.Problem)[0][1]).Move(0, st.H(5))
	if err != nil || plan.Check(p, moved) != nil || len(moved.Lots) != 2 || moved.Makespan() != st.H(25) {
		t.Errorf("%v: %+v", err, moved)
	}
}
