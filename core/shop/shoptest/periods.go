package shoptest

import (
	"slices"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// TinyPeriods draws a lot-sizing problem of a few pieces and two or three periods, which OptimumOverPeriods can solve.
// Some of these problems cannot meet their demand.
func TinyPeriods(seed uint64) *shop.Problem {
	const maxPieces = 5 // summed over all steps
	d := NewDice(seed)
	for {
		p := randomShop(d, 2, 2)
		p.Settings.SameSequence = false
		p.Settings.Objective = []shop.Objective{shop.MachineTime, shop.MachineTime, shop.Makespan}[d.IntN(3)]
		d.addPeriods(p)
		pieces := shop.Quantity(0)
		for i, line := range p.Lines {
			pieces += line.Quantity * shop.Quantity(len(p.Products[line.Product].Steps))
			if !d.OneIn(3) {
				p.Lines[i].Due = p.Periods[d.IntN(len(p.Periods))].To
			}
		}
		d.addMinLots(p)
		if pieces <= maxPieces*shop.Piece {
			return p
		}
	}
}

// addPeriods adds two or three consecutive periods of a few hours each.
func (d Dice) addPeriods(p *shop.Problem) {
	var from shop.Time
	for len(p.Periods) < 2 || len(p.Periods) == 2 && d.OneIn(2) {
		span := shop.Span{From: from, To: from + d.Hours(4, 8)}
		p.Periods = append(p.Periods, shop.Period{Name: numberedName("T", len(p.Periods)), Span: span})
		from = span.To
	}
}

// addMinLots gives every option a smallest lot of 0, 1 or 2 pieces.
func (d Dice) addMinLots(p *shop.Problem) {
	for _, product := range p.Products {
		for _, step := range product.Steps {
			for o := range step.Options {
				step.Options[o].MinLot = shop.Quantity(d.IntN(8)/3) * shop.Piece // 2 is a little rarer than 0 and 1
			}
		}
	}
}

// OptimumOverPeriods returns an optimal plan for a tiny lot-sizing problem, with its measures. The best plan has the least
// shortfall, and then the least value. The package comment says what is enumerated.
func OptimumOverPeriods(p *shop.Problem) (plan.Plan, plan.Measures) {
	e := periodEnumeration{enumeration: enumeration{p: p, hours: p.Hours()}, bestMeasures: plan.Measure(p, plan.Plan{})}
	e.extend()
	return e.best, e.bestMeasures
}

// A periodEnumeration is a depth-first search through the plans of a lot-sizing problem. It borrows the textbook
// enumeration's partial plan and timing.
type periodEnumeration struct {
	enumeration
	bestMeasures plan.Measures
}

// extend records the partial plan if it is the best so far, since a plan may leave demand unmet. It then tries every next
// lot, unless no further lot can give a better plan.
func (e *periodEnumeration) extend() {
	m := plan.Measure(e.p, plan.Plan{Lots: e.lots})
	if m.Beats(e.bestMeasures, e.p) {
		e.best = plan.Plan{Lots: slices.Clone(e.lots)}
		e.bestMeasures = m
	}
	// Further lots only add to the value, so they can help only while the best plan still falls short.
	cannotBeatBest := e.bestMeasures.Short == 0 && m.Value >= e.bestMeasures.Value
	if m.Unmade == 0 || cannotBeatBest {
		return
	}
	for product := range e.p.Products {
		e.tryLotsOf(product)
	}
}

// tryLotsOf tries each step, option and useful quantity of a product as the next lot. It nets the demand from the last
// step backwards. A smallest lot can force a step to make more than is needed, and the step before must then supply that too.
// index is the product's.
func (e *periodEnumeration) tryLotsOf(index int) {
	product := e.p.Products[index]
	var needed shop.Quantity // the most that the current step may have to make
	for _, line := range e.p.Lines {
		if line.Product == index {
			needed += line.Quantity
		}
	}
	for _, step := range slices.Backward(product.UnskippedSteps()) {
		needed -= product.StockAfter(step)
		remaining := needed - e.quantityMade(index, step)
		// maxInput is the most that the step may take from the step before. At worst its last lot is needed for one piece, and yet
		// has to be of Min lot.
		maxInput := needed
		for _, option := range product.Steps[step].Options {
			for q := shop.Piece; remaining > 0 && q <= max(remaining, option.MinLot); q += shop.Piece {
				e.tryInEachPeriod(plan.Lot{Line: plan.NoLine, Product: index, Step: step, Machine: option.Machine, Quantity: q}, option)
			}
			if needed > 0 {
				maxInput = max(maxInput, needed+option.MinLot-shop.Piece)
			}
		}
		needed = maxInput
	}
}

// quantityMade sums the partial plan's lots of one step of a product.
func (e *periodEnumeration) quantityMade(product, step int) (total shop.Quantity) {
	for _, l := range e.lots {
		if l.Product == product && l.Step == step {
			total += l.Quantity
		}
	}
	return total
}

// tryInEachPeriod appends the lot at the first hour of each period that the checker accepts, and extends the plan from
// there. The lot may not start before the previous one, so that plans are built in order of time.
func (e *periodEnumeration) tryInEachPeriod(lot plan.Lot, option shop.Option) {
	free, setup := e.machineState(lot, option)
	var previousStart shop.Time
	if len(e.lots) > 0 {
		previousStart = e.lots[len(e.lots)-1].Start
	}
	for _, period := range e.p.Periods {
		for from := max(free, period.From); from < period.To; from += shop.Hour {
			lot.SetupStart = from
			lot.Start = e.endOfWork(lot.Machine, from, setup)
			lot.End = e.endOfWork(lot.Machine, lot.Start, e.p.RunTime(&option, lot.Quantity))
			if lot.Start < previousStart || lot.End > period.To {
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

// LargePeriods draws a problem like Large's as lot sizing over four weeks, with each line due at the end of a week.
func LargePeriods(products, machines int, seed uint64) *shop.Problem {
	const lotsPerProduct = 20 // Large makes five lots for each order, and a product for every four orders.
	p := Large(lotsPerProduct*products, machines, seed)
	d := NewDice(seed)
	p.Settings.Objective = shop.MachineTime
	for week := range shop.Time(4) {
		span := shop.Span{From: week * shop.Week, To: (week + 1) * shop.Week}
		p.Periods = append(p.Periods, shop.Period{Name: numberedName("Week ", int(week)), Span: span})
	}
	for i := range p.Lines {
		p.Lines[i].Due = p.Periods[d.IntN(len(p.Periods))].To
	}
	return p
}
