package plan

import (
	"cmp"
	"slices"
	"sort"

	"prazo/internal/core/shop"
)

// A Level is a quantity that holds from a time on.
type Level struct {
	From     shop.Time
	Quantity shop.Quantity
}

// Levels is a quantity over time, sorted. Before its first entry it is zero.
type Levels []Level

// At is the level once everything at t has happened.
func (ls Levels) At(t shop.Time) shop.Quantity {
	if i := sort.Search(len(ls), func(i int) bool { return ls[i].From > t }); i > 0 {
		return ls[i-1].Quantity
	}
	return 0
}

// Stock follows one product through a plan. Material leaves a step's stock when the next
// run starts. Finished goods leave at their due date, or when finished if that is later;
// with no due date they stay. A component leaves when the run that uses it starts, and is due then.
type Stock struct {
	After      []Levels // by step: waiting after it; in a plain chain of steps, the skipped ones are passed at once
	Finished   Levels   // the last of After
	InProgress Levels   // waiting between steps, or on a machine
	Demand     Levels   // due so far
	Supply     Levels   // finished so far, with the opening stock
}

// Stocks is each product's stock over time. It first collects each level's changes, and then adds them up.
// Where the lots alone do not tell what becomes of their pieces, it leaves the work to factoryStocks.
func Stocks(p *shop.Problem, pl Plan) []Stock {
	if !p.SizesLots() && !hasOnlyChains(p) {
		return factoryStocks(p, pl)
	}
	stocks := make([]Stock, len(p.Products))
	for i, product := range p.Products {
		stocks[i].After = make([]Levels, len(product.Steps))
		for s, step := range product.Steps {
			stocks[i].addAfterSkipped(product, s, Level{0, step.Stock + step.StockChange})
		}
	}
	for _, l := range pl.Lots {
		stocks[l.Product].addLot(p.Products[l.Product], l)
	}
	// Without periods, all demand is made, so the services stay zero.
	finishes, services := Measure(p, pl).Finishes, make([]lineService, len(p.Lines))
	if p.SizesLots() {
		services = pl.lineServices(p, 0)
	}
	for i, line := range p.Lines {
		if p.SizesLots() {
			line.Due = p.Deadline(i)
		}
		if s := &stocks[line.Product]; line.HasDue() {
			// A due date before time zero counts from time zero. A product whose steps are all skipped takes nothing from
			// stock.
			s.Demand = append(s.Demand, Level{max(0, line.Due), line.Quantity})
			if last := len(s.After) - 1; p.Products[line.Product].UnskippedSteps() != nil {
				// The line takes its quantity out of stock, less any that is never made.
				s.After[last] = append(s.After[last], Level{max(line.Due, finishes[i]), services[i].unmade - line.Quantity})
			}
		}
	}
	for i := range stocks {
		stocks[i].accumulate()
	}
	return stocks
}

// addAfterSkipped adds a change to the stock after a step or, since pieces pass skipped steps at once, after those that follow it.
func (s *Stock) addAfterSkipped(product shop.Product, step int, change Level) {
	for step+1 < len(product.Steps) && product.Steps[step+1].Skipped() {
		step++
	}
	s.addChanges(step, change)
}

// addChanges adds changes to the stock after a step, and to the finished supply or the work in progress that it is part of.
func (s *Stock) addChanges(step int, changes ...Level) {
	s.After[step] = append(s.After[step], changes...)
	if step == len(s.After)-1 {
		s.Supply = append(s.Supply, changes...)
	} else {
		s.InProgress = append(s.InProgress, changes...)
	}
}

// addLot moves a lot's pieces from the stock before its step onto the machine at its start, and into the stock after it at its end.
func (s *Stock) addLot(product shop.Product, l Lot) {
	followsAnotherLot := slices.ContainsFunc(product.Steps[:l.Step], func(s shop.Step) bool { return !s.Skipped() })
	if followsAnotherLot { // the first lot takes raw material, which has no level here
		s.addAfterSkipped(product, l.Step-1, Level{l.Start, -l.Quantity})
	}
	s.InProgress = append(s.InProgress, Level{l.Start, l.Quantity}, Level{l.End, -l.Quantity})
	s.addAfterSkipped(product, l.Step, Level{l.End, l.Quantity})
}

// accumulate turns the collected changes into levels.
func (s *Stock) accumulate() {
	for step, changes := range s.After {
		s.After[step] = runningTotals(changes)
	}
	s.Finished = s.After[len(s.After)-1]
	s.InProgress = runningTotals(s.InProgress)
	s.Demand = runningTotals(s.Demand)
	s.Supply = runningTotals(s.Supply)
}

// runningTotals sorts changes in place, and adds them up to levels: one for each time at which the total changes.
func runningTotals(changes Levels) Levels {
	slices.SortFunc(changes, func(a, b Level) int { return cmp.Compare(a.From, b.From) })
	var levels Levels
	var total, lastLevel shop.Quantity
	for i, c := range changes {
		total += c.Quantity
		isLastAtItsTime := i+1 == len(changes) || changes[i+1].From > c.From
		if isLastAtItsTime && total != lastLevel {
			levels, lastLevel = append(levels, Level{c.From, total}), total
		}
	}
	return levels
}
