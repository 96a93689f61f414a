package plan

import (
	"cmp"
	"slices"

	"prazo/internal/core/shop"
)

// A Revision is how a plan differs from the one before it. It is stored with the plan, whereas the earlier plan is not.
type Revision struct {
	HasEarlier    bool     // there was a plan before it
	Changes       []Change // by start
	Counts        ChangeCounts
	FinishChanges []FinishChange // the most delayed first; none with periods, where lots belong to no order
}

// A FinishChange is an order that finishes at another time than it did in the earlier plan.
type FinishChange struct {
	Order int
	Was   shop.Time
}

// Revise compares the plan after, whose measures are m, with the earlier plan before. A lot of before may be on
// shop.NoMachine.
func Revise(p *shop.Problem, before, after Plan, m Measures) Revision {
	r := Revision{HasEarlier: true, Changes: Changes(before, after), Counts: CountChanges(p, before, after)}
	if !p.SizesLots() {
		oldEnds, newEnds := before.orderEnds(p), after.orderEnds(p)
		for o, d := range m.Orders {
			// An order that finishes after its lots in both plans waits for stock, so its earlier finish cannot be told from the
			// lots.
			waitsForStock := d.Finish > max(newEnds[o], oldEnds[o])
			if oldEnds[o] != shop.Never && newEnds[o] != shop.Never && oldEnds[o] != d.Finish && !waitsForStock {
				r.FinishChanges = append(r.FinishChanges, FinishChange{o, oldEnds[o]})
			}
		}
	}
	r.Sort(after, m)
	return r
}

// Sort orders the changes by start and the finish changes by delay, for the plan with these measures.
func (r Revision) Sort(pl Plan, m Measures) {
	slices.SortStableFunc(r.Changes, func(a, b Change) int { return cmp.Compare(pl.Lots[a.Lot].SetupStart, pl.Lots[b.Lot].SetupStart) })
	slices.SortFunc(r.FinishChanges, func(a, b FinishChange) int { return cmp.Or(cmp.Compare(b.Delay(m), a.Delay(m)), a.Order-b.Order) })
}

// Delay is how much later the order now finishes. It is negative if the order finishes earlier.
func (c FinishChange) Delay(m Measures) shop.Time { return m.Orders[c.Order].Finish - c.Was }

// WasLate reports whether the earlier finish would be late by today's due date.
func (c FinishChange) WasLate(m Measures) bool { return m.Orders[c.Order].Lateness-c.Delay(m) > 0 }

// orderEnds is when each order's lots, and the Waits after them, are over. It is Never for an order that has no lots.
// It does without netting, since the plan may be for an earlier state of the problem.
func (pl Plan) orderEnds(p *shop.Problem) []shop.Time {
	ends := slices.Repeat([]shop.Time{shop.Never}, len(p.Orders))
	for _, l := range pl.Lots {
		o, end := p.Lines[l.Line].Order, l.End
		// A lot of the line's own product is followed by its Wait, and by those of the skipped steps directly after it.
		if steps := p.Products[l.Product].Steps; l.Product == p.Lines[l.Line].Product {
			end += steps[l.Step].Wait
			for s := l.Step + 1; s < len(steps) && steps[s].Skipped() && slices.Contains(p.Products[l.Product].Predecessors(s), s-1); s++ {
				end += steps[s].Wait
			}
		}
		if ends[o] == shop.Never || end > ends[o] {
			ends[o] = end
		}
	}
	return ends
}
