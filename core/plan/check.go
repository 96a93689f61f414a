package plan

import (
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
)

// Check lists every rule that the plan breaks.
func Check(p *shop.Problem, pl Plan) []Violation { return CheckWithin(p, pl, 0) }

// CheckWithin forgives errors of time up to slack, for plans whose numbers have been rounded in a file.
func CheckWithin(p *shop.Problem, pl Plan, tolerance shop.Time) []Violation {
	return NewEvaluator(p).check(pl, tolerance)
}

// Check lists every rule that the plan breaks.
func (e Evaluator) Check(pl Plan) []Violation { return e.check(pl, 0) }

func (e Evaluator) check(pl Plan, tolerance shop.Time) []Violation {
	p := e.p
	c := checker{timekeeper: newTimekeeper(p, pl, make([]*shop.Option, len(pl.Lots))), tolerance: tolerance, onlyChains: e.onlyChains}
	c.checkLotsAreKnown()
	if c.violations != nil {
		return c.violations // the other rules cannot be read without a routing for each lot
	}
	queues := pl.ByMachine(p)
	c.checkActivities(queues)
	if p.SizesLots() {
		c.checkLotPins()
		c.checkLotSizes(queues)
		c.checkMaterialFlow()
		c.checkDemand()
		return c.violations
	}
	c.checkPins()
	c.checkOperations(e.net())
	if p.Settings.SameSequence {
		c.checkSameSequence(queues)
	}
	return c.violations
}

type checker struct {
	*timekeeper // its options are there once the lots are known
	tolerance   shop.Time
	onlyChains  bool
	violations  []Violation
	timelines   []runTimeline // by lot, unless the lots are in chains
	stretches   runTimeline   // room for them
}

func (c *checker) report(rule Rule, lot int, why i18n.Phrase) {
	c.violations = append(c.violations, Violation{Rule: rule, Lot: lot, Phrase: why})
}

func (c *checker) clearlyBefore(a, b shop.Time) bool { return a < b-c.tolerance }

func (c *checker) machineName(l *Lot) i18n.Name { return i18n.Name(c.p.Machines[l.Machine].Name) }

func inRange(i, n int) bool { return 0 <= i && i < n }

func (c *checker) checkLotsAreKnown() {
	for i := range c.Lots {
		l := &c.Lots[i]
		owned := inRange(l.Line, len(c.p.Lines)) && inRange(l.Product, len(c.p.Products))
		if owned && c.onlyChains {
			owned = l.Product == c.p.Lines[l.Line].Product && l.WorkOrder == 0
		}
		if c.p.SizesLots() {
			owned = l.Line == NoLine && inRange(l.Product, len(c.p.Products))
		}
		if !owned || !inRange(l.Step, len(c.p.Products[l.Product].Steps)) || !inRange(l.Machine, len(c.p.Machines)) {
			c.report(KnownLot, i, i18n.Say("lot {1} belongs to no order line, product, step or machine of this workbook", i18n.Count(i+1)))
		} else if c.options[i] = l.Option(c.p); c.options[i] == &noOption {
			c.report(KnownLot, i, c.noSuchOption(l))
		} else if l.Quantity <= 0 {
			c.report(KnownLot, i, i18n.Say("{1} has no quantity", l.Say(c.p)))
		} else if c.clearlyBefore(l.SetupStart, 0) || c.clearlyBefore(l.Start, l.SetupStart) || c.clearlyBefore(l.End, l.Start) || l.End > shop.Horizon {
			c.report(KnownLot, i, i18n.Say("{1} must have its setup, start and end in that order, within the horizon", l.Say(c.p)))
		} else {
			c.checkCrewUnitsAreKnown(i)
		}
	}
}

func (c *checker) noSuchOption(l *Lot) i18n.Phrase {
	if l.step(c.p).Alternative(l.Machine, 0) != nil {
		return i18n.Say("{1} cannot be done on {2} with that tool or crew", l.Say(c.p), c.machineName(l))
	}
	return i18n.Say("{1} cannot be done on {2}", l.Say(c.p), c.machineName(l))
}

// checkSameSequence peels off the orders that no other comes before. What is left lies on or behind a cycle.
func (c *checker) checkSameSequence(queues [][]int) {
	followers := make([][]int, len(c.p.Orders))
	ahead := make([]int, len(c.p.Orders))
	for m, queue := range queues {
		if c.p.Machines[m].Unlimited || c.p.Machines[m].Capacity > 0 {
			continue // they take several orders at once
		}
		for k := 1; k < len(queue); k++ {
			if a, b := c.p.Lines[c.Lots[queue[k-1]].Line].Order, c.p.Lines[c.Lots[queue[k]].Line].Order; a != b {
				followers[a] = append(followers[a], b)
				ahead[b]++
			}
		}
	}
	var free []int
	for o, n := range ahead {
		if n == 0 {
			free = append(free, o)
		}
	}
	for k := 0; k < len(free); k++ {
		for _, o := range followers[free[k]] {
			ahead[o]--
			if ahead[o] == 0 {
				free = append(free, o)
			}
		}
	}
	var tangled i18n.List
	for o, n := range ahead {
		if n > 0 {
			tangled = append(tangled, i18n.Name(c.p.Orders[o].Name))
		}
	}
	if tangled != nil {
		c.report(SameSequence, NoLot, i18n.Say("the machines do not take these orders in the same sequence: {1}", tangled))
	}
}
