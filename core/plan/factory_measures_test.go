package plan_test

import (
	"reflect"
	"slices"
	"testing"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	st "prazo/internal/core/shop/shoptest"
)

func wantEqual[T any](t *testing.T, what string, got, want T) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Errorf("%s: got %+v, want %+v", what, got, want)
	}
}

func hours(counts ...float64) (times []shop.Time) {
	for _, count := range counts {
		times = append(times, st.H(count))
	}
	return times
}

// curve makes levels from pairs of numbers: a time in hours, and the pieces from then on.
func curve(numbers ...float64) (levels plan.Levels) {
	for pair := range slices.Chunk(numbers, 2) {
		levels = append(levels, plan.Level{From: st.H(pair[0]), Quantity: pieces(pair[1])})
	}
	return levels
}

func usage(open, run, setup float64) plan.Usage {
	return plan.Usage{Open: st.H(open), Run: st.H(run), Setup: st.H(setup)}
}

func TestALineIsFinishedAfterItsWaitAndItsStock(t *testing.T) {
	s := bikes()
	s.step(bike, 1).Wait = st.H(4)
	m := plan.Measure(s.Problem, s.plan())
	wantEqual(t, "finish, makespan, horizon, lateness", []shop.Time{m.Finishes[0], m.Makespan, s.plan().Horizon(s.Problem), m.Tardiness}, hours(13, 13, 13, 1))
	wantEqual(t, "waiting: 5 h of the wheels, 1 h of the dry frames", m.Waiting, st.H(6))
	s.Lines[0].Quantity, s.step(bike, 1).Receipts = pieces(3), []shop.Receipt{{Quantity: shop.Piece, At: st.H(20)}}
	wantEqual(t, "with a bike on its way", plan.Measure(s.Problem, s.plan()).Value, 20)
}

func TestALoadCountsOnce(t *testing.T) {
	s := oven()
	pl, m := s.plan(), plan.Measure(s.Problem, s.plan())
	wantEqual(t, "leaders", pl.BatchLeaders(s.Problem), []int{0, 0, 2})
	wantEqual(t, "setups", pl.Setups(s.Problem), hours(2, 2, 2))
	wantEqual(t, "runs", pl.Runs(s.Problem), hours(4, 4, 3))
	wantEqual(t, "setup and run", []shop.Time{m.Setup, m.Run}, hours(4, 7))
	wantEqual(t, "11 h at 10, and 1 h late", []shop.Cost{m.Cost, m.Value}, []shop.Cost{110, 111})
	wantEqual(t, "load", plan.MachineUsage(s.Problem, pl, []shop.Span{span(0, 12)})[0][0], usage(12, 7, 4))
}

func TestNoMachineIsMoreThanFull(t *testing.T) {
	day := []shop.Span{span(0, 24)}
	s := subcontractor()
	wantEqual(t, "unlimited", plan.MachineUsage(s.Problem, s.plan(), day)[0][0], usage(24, 6, 1))
	wantEqual(t, "its machine time", plan.Measure(s.Problem, s.plan()).Value, 15)
	s = dayShift(shop.RunOn)()
	s.move(0, 7, 8, 12)
	wantEqual(t, "run on", plan.MachineUsage(s.Problem, s.plan(), day)[0][0], usage(12, 4, 1))
	s = pair()
	s.addOperator(shop.Throughout, absence(0.5, 3))
	s.move(0, 0, 4, 8)
	wantEqual(t, "paused for a person", plan.MachineUsage(s.Problem, s.plan(), day)[0][0], usage(24, 4, 1))
	wantEqual(t, "setup ends", s.plan().SetupEnds(s.Problem), hours(3.5, 2))
	wantEqual(t, "the person", plan.CrewAndToolUsage(s.Problem, s.plan(), day)[0].BySpan[0], usage(21.5, 4, 1))
	wantEqual(t, "the lot's hours", s.lots[0].Hours(s.Problem, s.Hours()[0], shop.DuringSetup).OpenTime(day[0]), st.H(21.5))
}

func TestHolds(t *testing.T) {
	s := staffedPair()
	s.Tools = []shop.Tool{{Name: "Jig", Count: 3}}
	s.addRequirement(shop.Resource{}, 1, shop.Throughout)
	s.addRequirement(shop.Resource{}, 2, shop.Throughout)
	s.Requirements[3].Product = 1
	s.move(0, 0, 3, 7)
	jig, setters, operators := shop.Resource{}, s.Requirements[0].Resource, s.Requirements[1].Resource
	hold := func(lot int, r shop.Resource, unit int, during shop.During, share, from, to float64) plan.Reservation {
		return plan.Reservation{Lot: lot, Resource: r, Unit: unit, During: during, Share: pieces(share), Span: span(from, to)}
	}
	wantEqual(t, "holds", s.plan().Reservations(s.Problem), []plan.Reservation{
		hold(0, jig, 0, shop.Throughout, 1, 0, 7), hold(1, jig, 1, shop.Throughout, 1, 1, 6), hold(1, jig, 2, shop.Throughout, 1, 1, 6),
		hold(0, setters, 0, shop.DuringSetup, 1, 0, 1), hold(1, setters, 0, shop.DuringSetup, 1, 1, 2),
		hold(1, operators, 0, shop.DuringRun, 0.5, 2, 6), hold(0, operators, 0, shop.DuringRun, 0.5, 3, 7),
	})
	wantEqual(t, "loads", plan.CrewAndToolUsage(s.Problem, s.plan(), []shop.Span{span(0, 10)}), []plan.ResourceUsage{
		{Resource: setters, BySpan: []plan.Usage{usage(10, 0, 2)}},
		{Resource: operators, BySpan: []plan.Usage{usage(10, 4, 0)}},
		{Resource: jig, BySpan: []plan.Usage{usage(30, 12, 3)}},
	})
	wantEqual(t, "a simple shop", pair().plan().Reservations(pair().Problem), nil)
}

func TestPurchasesAndStockOfComponents(t *testing.T) {
	s := bikes()
	s.Materials[0].Stock = shop.Piece
	wantEqual(t, "purchases", plan.Purchases(s.Problem, s.plan()), []plan.Purchase{{Quantity: shop.Piece, Needed: st.H(6), OrderBy: st.H(1), Lines: []int{0}}})
	wantEqual(t, "motors", plan.MaterialStocks(s.Problem, s.plan())[0], curve(0, 1, 5, 2, 7, 0))
	stocks := plan.Stocks(s.Problem, s.plan())
	wantEqual(t, "frames in progress", stocks[frame].InProgress, curve(0, 2, 6, 0))
	wantEqual(t, "frames", stocks[frame].Finished, curve(6, 2, 7, 0))
	wantEqual(t, "demand for frames", stocks[frame].Demand, curve(7, 2))
	wantEqual(t, "wheels", stocks[bike].After[0], curve(2, 2, 7, 0))
	wantEqual(t, "bikes", stocks[bike].Finished, curve(9, 2, 12, 0))
}

func TestWhatASkippedStepUsesIsNeededForTheNext(t *testing.T) {
	s := bikes()
	kit := s.step(bike, 0)
	kit.Options[0].Time, kit.Wait, kit.Components = 0, st.H(1), s.step(bike, 1).Components[1:]
	s.step(bike, 1).Components, s.lots = nil, s.lots[1:2]
	s.move(0, 9, 10, 12)
	wantEqual(t, "purchases", plan.Purchases(s.Problem, s.plan()), []plan.Purchase{{Quantity: pieces(2), Needed: st.H(8), OrderBy: st.H(3), Lines: []int{0}}})
}

func TestScrapLeavesTheStock(t *testing.T) {
	s := overlap()
	s.step(0, 0).Yield, s.lots[0].Quantity, s.lots[0].End = pieces(0.5), pieces(200), st.H(20)
	s.move(1, 2, 15.5, 20.5)
	stock := plan.Stocks(s.Problem, s.plan())[0]
	wantEqual(t, "in progress", stock.InProgress, curve(0, 200, 20, 100, 20.5, 0))
	wantEqual(t, "between steps that overlap", stock.After[0], nil)
	wantEqual(t, "finished", stock.Finished, curve(20.5, 100))
}

func TestFiguresOfTinyFactoriesAddUp(t *testing.T) {
	for seed := range uint64(400) {
		p := st.TinyFactory(seed)
		pl, _ := st.Optimum(p)
		if pl.Lots == nil {
			continue
		}
		m, spans := plan.Measure(p, pl), plan.Buckets(p, pl, 7)
		var work plan.Usage
		all := plan.MachineUsage(p, pl, spans)
		for _, usage := range all {
			work = plan.TotalUsage(append([]plan.Usage{work}, usage...))
		}
		if !slices.ContainsFunc(p.Machines, func(m shop.Machine) bool { return m.Unlimited }) && (work.Run != m.Run || work.Setup != m.Setup) {
			t.Errorf("seed %d: the machines work %+v, and the plan has %v and %v", seed, work, m.Run, m.Setup)
		}
		for _, r := range plan.CrewAndToolUsage(p, pl, spans) {
			all = append(all, r.BySpan)
		}
		if slices.ContainsFunc(slices.Concat(all...), func(l plan.Usage) bool { return l.Idle() < 0 }) {
			t.Errorf("seed %d: something is more than full: %v", seed, all)
		}
		curves := plan.MaterialStocks(p, pl)
		for _, stock := range plan.Stocks(p, pl) {
			curves = append(append(curves, stock.InProgress), stock.After...)
		}
		if slices.ContainsFunc(slices.Concat(curves...), func(l plan.Level) bool { return l.Quantity < 0 }) {
			t.Errorf("seed %d: stock falls below zero: %v", seed, curves)
		}
	}
}

func TestCheckerSurvivesAnyNonsense(t *testing.T) {
	objected := 0
	for seed := range uint64(200) {
		p, d := st.TinyFactory(seed), st.NewDice(seed)
		good, _ := st.Optimum(p)
		for range 10 * len(good.Lots) {
			pl := plan.Plan{Lots: slices.Clone(good.Lots)}
			l := &pl.Lots[d.IntN(len(pl.Lots))]
			l.CrewUnits = append(slices.Clone(l.CrewUnits), plan.CrewUnit{})
			last := &l.CrewUnits[d.IntN(len(l.CrewUnits))]
			*[]*int{&l.Line, &l.Product, &l.Step, &l.Machine, &l.WorkOrder, &l.Alternative, &last.Crew, &last.Number}[d.IntN(8)] = d.Between(-1, 3)
			*[]*shop.Time{&l.SetupStart, &l.Start, &l.End}[d.IntN(3)] += d.Hours(-1, 1)
			l.CrewUnits = l.CrewUnits[:d.IntN(len(l.CrewUnits)+1)]
			if found := plan.Check(p, pl); found != nil && found[0].Error() != "" {
				objected++
			}
		}
	}
	if objected < 4000 {
		t.Errorf("the checker objected only %d times", objected)
	}
}
