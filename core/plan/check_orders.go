package plan

import (
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
)

// checkOperations checks that the plan has exactly one lot of the right size for each operation that netting has left,
// and that each waits for its release, its material and its predecessors.
func (c *checker) checkOperations(net shop.Netting) {
	matched, needed := c.matchOperations(c.p, net), make([]bool, len(c.Lots)) // needed is by lot
	for n, i := range matched.lotOf {
		op := &matched.Operations[n]
		if i == NoLot {
			c.report(Complete, NoLot, i18n.Say("{1} is not planned", SayOperation(c.p, op.OperationID)))
			continue
		}
		needed[i] = true
		l := &c.Lots[i]
		if l.Quantity != op.Quantity {
			c.report(Complete, i, i18n.Say("{1} makes {2}, but {3} are needed",
				l.Say(c.p), i18n.Number(l.Quantity.Pieces()), i18n.Number(op.Quantity.Pieces())))
		}
		start := l.Start // a lot that is under way has been released, and is set up without its material
		if !op.Underway {
			c.checkRelease(i)
			start = l.materialNeededAt(c.p)
		}
		c.checkMaterialReady(i, start, op.MaterialReady)
		for _, precedence := range op.Precedences {
			switch from := matched.lotOf[precedence.From]; {
			case from == NoLot: // reported as not planned
			// The predecessor hands on its whole lot at once.
			case precedence.TransferSize == 0:
				c.checkPrecedence(i, from, start, precedence.Lag)
			default:
				c.checkTransfers(i, from, start, precedence)
			}
		}
	}
	c.checkNoSurplusLots(needed)
}

// checkNoSurplusLots reports each lot that no operation needs, with the likeliest reason. needed tells, by lot, whether an
// operation was matched with it.
func (c *checker) checkNoSurplusLots(needed []bool) {
	var planned map[shop.OperationID]bool // the operations that have a lot; made at the first surplus lot, as most plans have none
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
			c.report(Complete, i, i18n.Say("{1} is planned more than once", l.Say(c.p)))
		// The lot is for a further work order or for a component, which netting may not have made at all.
		case l.WorkOrder != 0 || l.Product != c.p.Lines[l.Line].Product:
			c.report(Complete, i, i18n.Say("{1} needs no lot: the line has no such work order, or nothing is left to do at that step", l.Say(c.p)))
		default:
			c.report(Complete, i, i18n.Say("{1} needs no lot: stock covers it, it is done, or the step takes no time", l.Say(c.p)))
		}
	}
}

func (c *checker) checkRelease(i int) {
	l, s := &c.Lots[i], &c.p.Settings
	if release := c.p.Lines[l.Line].Release; c.clearlyBefore(l.SetupStart, release) {
		c.report(Released, i, i18n.Say("{1} starts at {2}, before its release at {3}", l.Say(c.p), s.SayPoint(l.SetupStart), s.SayPoint(release)))
	}
}

// checkMaterialReady checks that lot i, which needs its stock and purchases at start, does not need them before they are ready.
func (c *checker) checkMaterialReady(i int, start, ready shop.Time) {
	l, s := &c.Lots[i], &c.p.Settings
	if c.clearlyBefore(start, ready) {
		c.report(Material, i, i18n.Say("{1} starts at {2}, but what it uses is not there until {3}",
			l.Say(c.p), s.SayPoint(start), s.SayPoint(ready)))
	}
}

// checkPrecedence checks that lot i, which needs its material at start, waits for the end of lot from and the wait after that.
// Both i and from are indexes into the plan. The last three cases report the same violation, and differ only in the wording
// that suits the problem.
func (c *checker) checkPrecedence(i, from int, start, wait shop.Time) {
	l := &c.Lots[i]
	predecessor := &c.Lots[from]
	s := &c.p.Settings
	switch {
	case !c.clearlyBefore(start, predecessor.End+wait): // the rule is kept
	case c.onlyChains:
		c.report(Material, i, i18n.Say("{1} starts at {2}, but the step before ends at {3}", l.Say(c.p), s.SayPoint(start), s.SayPoint(predecessor.End)))
	case wait == 0:
		c.report(Material, i, i18n.Say("{1} starts at {2}, but {3} ends at {4}", l.Say(c.p), s.SayPoint(start), predecessor.Say(c.p), s.SayPoint(predecessor.End)))
	default:
		c.report(Material, i, i18n.Say("{1} starts at {2}, but the wait of {3} after {4} ends at {5}",
			l.Say(c.p), s.SayPoint(start), s.SayDuration(wait), predecessor.Say(c.p), s.SayPoint(predecessor.End+wait)))
	}
}
