package plan

import (
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
)

// needsAreMet matches lots with what the order lines need, and has each wait for what feeds it.
func (c *checker) needsAreMet(net shop.Netting) {
	g, needed := c.graph(c.p, net), make([]bool, len(c.Lots))
	for n, i := range g.lotOf {
		need := &g.Operations[n]
		if i == NoLot {
			c.object(Complete, NoLot, i18n.Say("{1} is not planned", SayOperation(c.p, need.OperationID)))
			continue
		}
		needed[i] = true
		if l := &c.Lots[i]; l.Quantity != need.Quantity {
			c.object(Complete, i, i18n.Say("{1} makes {2}, but {3} are needed",
				l.Say(c.p), i18n.Number(l.Quantity.Pieces()), i18n.Number(need.Quantity.Pieces())))
		}
		if !need.Underway {
			c.released(i)
		}
		start := c.Lots[i].needsMaterial(c.p)
		if need.Underway {
			start = c.Lots[i].Start
		}
		c.supplied(i, start, need.MaterialReady)
		for _, precedence := range need.Precedences {
			if from := g.lotOf[precedence.From]; from != NoLot && precedence.TransferSize == 0 {
				c.arrived(i, from, start, precedence.Lag)
			} else if from != NoLot {
				c.neverRunsOut(i, from, start, precedence)
			}
		}
	}
	c.noneIsSurplus(needed)
}

func (c *checker) noneIsSurplus(needed []bool) {
	var planned map[shop.OperationID]bool
	for i := range needed {
		if needed[i] {
			continue
		}
		if planned == nil {
			planned = map[shop.OperationID]bool{}
			for k := range needed {
				if needed[k] {
					planned[c.Lots[k].OperationID()] = true
				}
			}
		}
		switch l := &c.Lots[i]; {
		case planned[l.OperationID()]:
			c.object(Complete, i, i18n.Say("{1} is planned more than once", l.Say(c.p)))
		case l.WorkOrder != 0 || l.Product != c.p.Lines[l.Line].Product:
			c.object(Complete, i, i18n.Say("{1} needs no lot: the line has no such work order, or nothing is left to do at that step", l.Say(c.p)))
		default:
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

func (c *checker) supplied(i int, start, ready shop.Time) {
	l, s := &c.Lots[i], &c.p.Settings
	if c.before(start, ready) {
		c.object(Material, i, i18n.Say("{1} starts at {2}, but what it uses is not there until {3}",
			l.Say(c.p), s.SayPoint(start), s.SayPoint(ready)))
	}
}

func (c *checker) arrived(i, from int, start, wait shop.Time) {
	l := &c.Lots[i]
	feeder := &c.Lots[from]
	s := &c.p.Settings
	switch {
	case !c.before(start, feeder.End+wait):
	case c.chains:
		c.object(Material, i, i18n.Say("{1} starts at {2}, but the step before ends at {3}", l.Say(c.p), s.SayPoint(start), s.SayPoint(feeder.End)))
	case wait == 0:
		c.object(Material, i, i18n.Say("{1} starts at {2}, but {3} ends at {4}", l.Say(c.p), s.SayPoint(start), feeder.Say(c.p), s.SayPoint(feeder.End)))
	default:
		c.object(Material, i, i18n.Say("{1} starts at {2}, but the wait of {3} after {4} ends at {5}",
			l.Say(c.p), s.SayPoint(start), s.SayDuration(wait), feeder.Say(c.p), s.SayPoint(feeder.End+wait)))
	}
}
