package plan

import (
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
)

// Check lists every rule that the plan breaks.
func Check(p *shop.Problem, pl Plan) []Violation { return CheckWithin(p, pl, 0) }

// CheckWithin is Check that forgives errors of time up to a tolerance. It is for plans whose numbers have been rounded in a file.
func CheckWithin(p *shop.Problem, pl Plan, tolerance shop.Time) []Violation {
	return NewEvaluator(p).check(pl, tolerance)
}

// Check lists every rule that the plan breaks.
func (e Evaluator) Check(pl Plan) []Violation { return e.check(pl, 0) }

// check applies the rules that hold for every plan, and then those for a problem with periods or for one without.
func (e Evaluator) check(pl Plan, tolerance shop.Time) []Violation {
	p := e.p
	c := checker{timekeeper: newTimekeeper(p, pl, make([]*shop.Option, len(pl.Lots))), tolerance: tolerance, onlyChains: e.onlyChains}
	c.checkLotsAreKnown()
	if c.violations != nil {
		return c.violations // the other rules need each lot's option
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

// A checker collects the violations of one plan. Its methods name lots by their index in the plan.
type checker struct {
	*timekeeper // its options are filled in by checkLotsAreKnown
	tolerance   shop.Time
	onlyChains  bool // see hasOnlyChains
	violations  []Violation
	timelines   []runTimeline // by lot, for checking transfers; nil if there are only chains
	stretches   runTimeline   // the memory that the timelines share
}

func (c *checker) report(rule Rule, lot int, why i18n.Phrase) {
	c.violations = append(c.violations, Violation{Rule: rule, Lot: lot, Phrase: why})
}

// clearlyBefore reports whether a is less than b by more than the tolerance.
func (c *checker) clearlyBefore(a, b shop.Time) bool { return a < b-c.tolerance }

func (c *checker) machineName(l *Lot) i18n.Name { return i18n.Name(c.p.Machines[l.Machine].Name) }

func inRange(i, n int) bool { return 0 <= i && i < n }

// checkLotsAreKnown checks that each lot refers to things that the problem has, and has sensible numbers. It also finds each lot's option.
func (c *checker) checkLotsAreKnown() {
	for i := range c.Lots {
		l := &c.Lots[i]
		if !c.hasKnownOwner(l) || !inRange(l.Step, len(c.p.Products[l.Product].Steps)) || !inRange(l.Machine, len(c.p.Machines)) {
			c.report(KnownLot, i, i18n.Say("lot {1} belongs to no order line, product, step or machine of this workbook", i18n.Count(i+1)))
			continue
		}
		c.options[i] = l.Option(c.p)
		// The setup must start at zero or later, then the run must start, and then the lot must end.
		outOfOrder := c.clearlyBefore(l.SetupStart, 0) || c.clearlyBefore(l.Start, l.SetupStart) || c.clearlyBefore(l.End, l.Start)
		switch {
		case c.options[i] == &noOption:
			c.report(KnownLot, i, c.noSuchOption(l))
		case l.Quantity <= 0:
			c.report(KnownLot, i, i18n.Say("{1} has no quantity", l.Say(c.p)))
		case outOfOrder || l.End > shop.Horizon:
			c.report(KnownLot, i, i18n.Say("{1} must have its setup, start and end in that order, within the horizon", l.Say(c.p)))
		default:
			c.checkCrewUnitsAreKnown(i)
		}
	}
}

// hasKnownOwner reports whether a lot names a product of the problem, and a line that can need it. With periods it must name no
// line. Where lines are only chains, it must be of the line's own product and first work order. Otherwise checkOperations tests
// that.
func (c *checker) hasKnownOwner(l *Lot) bool {
	switch {
	case !inRange(l.Product, len(c.p.Products)):
		return false
	case c.p.SizesLots():
		return l.Line == NoLine
	case !inRange(l.Line, len(c.p.Lines)):
		return false
	}
	return !c.onlyChains || l.Product == c.p.Lines[l.Line].Product && l.WorkOrder == 0
}

// noSuchOption says why a lot has no option: its machine cannot do the step at all, or not with the lot's Alternative.
func (c *checker) noSuchOption(l *Lot) i18n.Phrase {
	if l.step(c.p).Alternative(l.Machine, 0) != nil {
		return i18n.Say("{1} cannot be done on {2} with that tool or crew", l.Say(c.p), c.machineName(l))
	}
	return i18n.Say("{1} cannot be done on {2}", l.Say(c.p), c.machineName(l))
}

// checkSameSequence checks that one sequence of the orders agrees with every machine's. It sorts the orders topologically
// (Kahn's algorithm); any that are left over lie on a cycle or behind one.
// queues is the result of Plan.ByMachine. An order precedes another if a lot of the second directly follows a lot of the
// first on some machine.
func (c *checker) checkSameSequence(queues [][]int) {
	successors := make([][]int, len(c.p.Orders))
	predecessorCounts := make([]int, len(c.p.Orders))
	orderOf := func(lot int) int { return c.p.Lines[c.Lots[lot].Line].Order }
	for m, queue := range queues {
		if c.p.Machines[m].Unlimited || c.p.Machines[m].Capacity > 0 {
			continue // such a machine takes several orders at once
		}
		for k := 1; k < len(queue); k++ {
			if a, b := orderOf(queue[k-1]), orderOf(queue[k]); a != b {
				successors[a] = append(successors[a], b)
				predecessorCounts[b]++
			}
		}
	}
	var sorted []int
	for order, count := range predecessorCounts {
		if count == 0 {
			sorted = append(sorted, order)
		}
	}
	for k := 0; k < len(sorted); k++ {
		for _, order := range successors[sorted[k]] {
			predecessorCounts[order]--
			if predecessorCounts[order] == 0 {
				sorted = append(sorted, order)
			}
		}
	}
	var leftOver i18n.List
	for order, count := range predecessorCounts {
		if count > 0 {
			leftOver = append(leftOver, i18n.Name(c.p.Orders[order].Name))
		}
	}
	if leftOver != nil {
		c.report(SameSequence, NoLot, i18n.Say("the machines do not take these orders in the same sequence: {1}", leftOver))
	}
}
