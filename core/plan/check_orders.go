package plan

import (
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
)

// needsAreMet matches lots with what the order lines need, and follows each line through its steps.
func (c *checker) needsAreMet() {
	first := make([]int, len(c.p.Lines)+1) // where each line's steps begin in unmatched
	for i, line := range c.p.Lines {
		first[i+1] = first[i] + len(c.p.Products[line.Product].Steps)
	}
	unmatched := slices.Repeat([]int{NoLot}, first[len(c.p.Lines)])
	for i, l := range c.Lots {
		if at := first[l.Line] + l.Step; unmatched[at] == NoLot {
			unmatched[at] = i
		} else {
			c.object(Complete, i, i18n.Say("{1} is planned more than once", l.Say(c.p)))
		}
	}
	previous := NoLot
	for _, need := range c.p.Needs() {
		at := first[need.Line] + need.Step
		i := unmatched[at]
		if i == NoLot {
			c.object(Complete, NoLot, i18n.Say("{1} is not planned", SayStep(c.p, need.LineStep())))
			continue
		}
		unmatched[at] = NoLot
		l := c.Lots[i]
		if l.Quantity != need.Quantity {
			c.object(Complete, i, i18n.Say("{1} makes {2}, but {3} are needed",
				l.Say(c.p), i18n.Number(l.Quantity.Pieces()), i18n.Number(need.Quantity.Pieces())))
		}
		c.released(i)
		if previous != NoLot && c.Lots[previous].Line == l.Line {
			c.arrived(i, c.Lots[previous].End)
		}
		previous = i
	}
	for i, l := range c.Lots {
		if unmatched[first[l.Line]+l.Step] == i {
			c.object(Complete, i, i18n.Say("{1} needs no lot: stock covers it, it is done, or the step takes no time", l.Say(c.p)))
		}
	}
}

func (c *checker) released(i int) {
	l, s := &c.Lots[i], &c.p.Settings
	if release := c.p.Lines[l.Line].Release; c.before(l.SetupStart, release) {
		c.object(Released, i, i18n.Say("{1} starts at {2}, before its release at {3}", l.Say(c.p), s.SayPoint(l.SetupStart), s.SayPoint(release)))
	}
}

func (c *checker) arrived(i int, arrival shop.Time) {
	l, s := &c.Lots[i], &c.p.Settings
	if start := c.needsMaterial(*l); c.before(start, arrival) {
		c.object(Material, i, i18n.Say("{1} starts at {2}, but the step before ends at {3}", l.Say(c.p), s.SayPoint(start), s.SayPoint(arrival)))
	}
}

// needsMaterial is when the lot's material must be there.
func (c *checker) needsMaterial(l Lot) shop.Time {
	if c.p.Settings.SetupBeforeArrival {
		return l.Start
	}
	return l.SetupStart
}
