package shoptest

import (
	"slices"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// TinyPeriods is a lot-sizing problem of a few pieces that mixes all the features. Some cannot meet their demand.
func TinyPeriods(seed uint64) *shop.Problem {
	for d := NewDice(seed); ; {
		p := randomShop(d, 2, 2)
		p.Settings.SameSequence = false
		p.Settings.Objective = []shop.Objective{shop.MachineTime, shop.MachineTime, shop.Makespan}[d.IntN(3)]
		for end := shop.Time(0); len(p.Periods) < 2 || len(p.Periods) == 2 && d.OneIn(2); end = p.PeriodsEnd() {
			p.Periods = append(p.Periods, shop.Period{Name: numberedName("T", len(p.Periods)), Span: shop.Span{From: end, To: end + d.Hours(4, 8)}})
		}
		pieces := shop.Quantity(0)
		for i, line := range p.Lines {
			pieces += line.Quantity * shop.Quantity(len(p.Products[line.Product].Steps))
			if !d.OneIn(3) {
				p.Lines[i].Due = p.Periods[d.IntN(len(p.Periods))].To
			}
		}
		for _, product := range p.Products {
			for _, step := range product.Steps {
				for o := range step.Options {
					step.Options[o].MinLot = shop.Quantity(d.IntN(8)/3) * shop.Piece
				}
			}
		}
		if pieces <= 5*shop.Piece {
			return p
		}
	}
}

// OptimumOverPeriods tries every series of lots of a tiny problem, each as early in each period as the checker allows.
// It leaves out only lots that serve no demand. The best has the least shortfall, and then the least value.
func OptimumOverPeriods(p *shop.Problem) (plan.Plan, plan.Measures) {
	e := periodEnumeration{enumeration: enumeration{p: p, hours: p.Hours()}, bestMeasures: plan.Measure(p, plan.Plan{})}
	e.extend()
	return e.best, e.bestMeasures
}

type periodEnumeration struct {
	enumeration
	bestMeasures plan.Measures
}

func (e *periodEnumeration) extend() {
	m := plan.Measure(e.p, plan.Plan{Lots: e.lots})
	if m.Beats(e.bestMeasures, e.p) {
		e.best, e.bestMeasures = plan.Plan{Lots: slices.Clone(e.lots)}, m
	}
	if m.Unmade == 0 || e.bestMeasures.Short == 0 && m.Value >= e.bestMeasures.Value {
		return
	}
	for index, product := range e.p.Products {
		var wanted shop.Quantity
		for _, line := range e.p.Lines {
			if line.Product == index {
				wanted += line.Quantity
			}
		}
		for _, step := range slices.Backward(product.UnskippedSteps()) {
			wanted -= product.StockAfter(step)
			rest, most := wanted-e.quantityMade(index, step), wanted
			for _, option := range product.Steps[step].Options {
				for q := shop.Piece; rest > 0 && q <= max(rest, option.MinLot); q += shop.Piece {
					e.tryInEachPeriod(plan.Lot{Line: plan.NoLine, Product: index, Step: step, Machine: option.Machine, Quantity: q}, option)
				}
				if wanted > 0 {
					most = max(most, wanted+option.MinLot-shop.Piece)
				}
			}
			wanted = most
		}
	}
}

func (e *periodEnumeration) quantityMade(product, step int) (total shop.Quantity) {
	for _, l := range e.lots {
		if l.Product == product && l.Step == step {
			total += l.Quantity
		}
	}
	return total
}

func (e *periodEnumeration) tryInEachPeriod(lot plan.Lot, option shop.Option) {
	free, setup := e.machineState(lot, option)
	var previous shop.Time
	if len(e.lots) > 0 {
		previous = e.lots[len(e.lots)-1].Start
	}
	for _, period := range e.p.Periods {
		for from := max(free, period.From); from < period.To; from += shop.Hour {
			lot.SetupStart, lot.Start = from, e.endOfWork(lot.Machine, from, setup)
			lot.End = e.endOfWork(lot.Machine, lot.Start, e.p.RunTime(&option, lot.Quantity))
			if lot.Start < previous || lot.End > period.To {
				continue
			}
			e.lots = append(e.lots, lot)
			allowed := plan.ExceptUnmetDemand(plan.Check(e.p, plan.Plan{Lots: e.lots})) == nil
			if allowed {
				e.extend()
			}
			e.lots = e.lots[:len(e.lots)-1]
			if allowed {
				break
			}
		}
	}
}

// LargePeriods is Large as a month of lot sizing in four weeks, with demand due at the end of each.
func LargePeriods(products, machines int, seed uint64) *shop.Problem {
	p, d := Large(20*products, machines, seed), NewDice(seed)
	p.Settings.Objective = shop.MachineTime
	for week := range shop.Time(4) {
		p.Periods = append(p.Periods, shop.Period{Name: numberedName("Week ", int(week)), Span: shop.Span{From: week * shop.Week, To: (week + 1) * shop.Week}})
	}
	for i := range p.Lines {
		p.Lines[i].Due = p.Periods[d.IntN(len(p.Periods))].To
	}
	return p
}
