package plan

import (
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
)

// Check lists every rule that the plan breaks.
func Check(p *shop.Problem, pl Plan) []Violation { return CheckWithin(p, pl, 0) }

// CheckWithin forgives errors of time up to slack, for plans whose numbers have been rounded in a file.
func CheckWithin(p *shop.Problem, pl Plan, slack shop.Time) []Violation {
	c := checker{p: p, Plan: pl, slack: slack, options: make([]*shop.Option, len(pl.Lots))}
	if c.lotsAreKnown(); c.found != nil {
		return c.found // the other rules cannot be read without a routing for each lot
	}
	queues := pl.ByMachine(p)
	c.oneAtATime(queues)
	c.durations(queues)
	c.toolsSuffice()
	c.pinsAreKept()
	if p.SizesLots() {
		c.lotsAreSized(queues)
		c.materialFlows()
		c.demandIsMet()
		return c.found
	}
	c.needsAreMet()
	if p.Settings.SameSequence {
		c.sameSequence(queues)
	}
	return c.found
}

type checker struct {
	p *shop.Problem
	Plan
	slack   shop.Time
	found   []Violation
	options []*shop.Option // by lot, once the lots are known
}

func (c *checker) object(rule Rule, lot int, why i18n.Phrase) {
	c.found = append(c.found, Violation{rule, lot, why})
}

func (c *checker) before(a, b shop.Time) bool { return a < b-c.slack }

func (c *checker) machine(l Lot) i18n.Name { return i18n.Name(c.p.Machines[l.Machine].Name) }

func (c *checker) lotsAreKnown() {
	inRange := func(i, n int) bool { return 0 <= i && i < n }
	for i, l := range c.Lots {
		owned := inRange(l.Line, len(c.p.Lines)) && l.Product == c.p.Lines[l.Line].Product
		if c.p.SizesLots() {
			owned = l.Line == NoLine && inRange(l.Product, len(c.p.Products))
		}
		if !owned || !inRange(l.Step, len(c.p.Products[l.Product].Steps)) || !inRange(l.Machine, len(c.p.Machines)) {
			c.object(KnownLot, i, i18n.Say("lot {1} belongs to no order line, product, step or machine of this workbook", i18n.Count(i+1)))
		} else if c.options[i] = l.option(c.p); c.options[i] == &noOption {
			c.object(KnownLot, i, i18n.Say("{1} cannot be done on {2}", l.Say(c.p), c.machine(l)))
		} else if l.Quantity <= 0 {
			c.object(KnownLot, i, i18n.Say("{1} has no quantity", l.Say(c.p)))
		} else if c.before(l.SetupStart, 0) || c.before(l.Start, l.SetupStart) || c.before(l.End, l.Start) || l.End > shop.Horizon {
			c.object(KnownLot, i, i18n.Say("{1} must have its setup, start and end in that order, within the horizon", l.Say(c.p)))
		}
	}
}

func (c *checker) oneAtATime(queues [][]int) {
	for _, queue := range queues {
		var holder *Lot // of those so far, the last to end
		for k, i := range queue {
			l := &c.Lots[i]
			if k > 0 && c.before(l.SetupStart, holder.End) {
				c.object(OneAtATime, i, i18n.Say("{1} takes {2} at {3}, but {4} has it until {5}", l.Say(c.p), c.machine(*l),
					c.p.Settings.SayPoint(l.SetupStart), holder.Say(c.p), c.p.Settings.SayPoint(holder.End)))
			}
			if k == 0 || l.End > holder.End {
				holder = l
			}
		}
	}
}

func (c *checker) durations(queues [][]int) {
	hours, setups, s := c.p.Hours(), c.setups(c.p, queues, c.options), c.p.Settings
	for i, l := range c.Lots {
		if given := hours[l.Machine].OpenTime(shop.Span{From: l.SetupStart, To: l.Start}); c.before(given, setups[i]) {
			c.object(SetupTime, i, i18n.Say("{1} needs a setup of {2} on {3}, but has {4}",
				l.Say(c.p), s.SayDuration(setups[i]), c.machine(l), s.SayDuration(given)))
		}
		given, lastWork := shop.Time(0), l.Start
		for open := range hours[l.Machine].Open(shop.Span{From: l.Start, To: l.End}) {
			given, lastWork = given+open.Length(), open.To
		}
		if run := c.options[i].Run(l.Quantity); c.before(given, run) || c.before(run, given) {
			c.object(RunTime, i, i18n.Say("{1} takes {2} on {3}, but has {4} while the machine is open",
				l.Say(c.p), s.SayDuration(run), c.machine(l), s.SayDuration(given)))
		} else if c.before(lastWork, l.End) {
			c.object(RunTime, i, i18n.Say("{1} is finished at {2}, not at {3}", l.Say(c.p), s.SayPoint(lastWork), s.SayPoint(l.End)))
		}
	}
}

// sameSequence peels off the orders that no other comes before. What is left lies on or behind a cycle.
func (c *checker) sameSequence(queues [][]int) {
	followers := make([][]int, len(c.p.Orders))
	ahead := make([]int, len(c.p.Orders))
	for _, queue := range queues {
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
			if ahead[o]--; ahead[o] == 0 {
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
		c.object(SameSequence, NoLot, i18n.Say("the machines do not take these orders in the same sequence: {1}", tangled))
	}
}
