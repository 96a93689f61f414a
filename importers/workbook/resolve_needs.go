package workbook

import (
	"cmp"
	"slices"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// A stray is a lot whose line or work order the file does not give.
type stray struct {
	lot, order            int
	hasLine, hasWorkOrder bool
}

// A matcher finds the need that each stray meets.
type matcher struct {
	p      *shop.Problem
	needs  []shop.Operation
	takers [][]int // by need: those that it feeds
	open   map[orderStep][]int
	given  []plan.Lot
	strays []stray
	known  []int // by need: the lot that says that it is its own, or unknown
}

type orderStep struct{ order, product, step int }

// findNeeds gives each stray a line and a work order of its order. Where several would do, it follows the lots forward in time,
// which heeds releases and arrivals. For an order in which that breaks a rule it also tries backward, which heeds what each is for.
func findNeeds(p *shop.Problem, lots []plan.Lot, strays []stray) {
	m := newMatcher(p, lots, strays)
	forward := m.match(false)
	copy(lots, forward)
	if !slices.ContainsFunc(strays, func(s stray) bool { return len(m.candidates(s)) > 1 }) {
		return
	}
	broken := brokenByOrder(p, forward)
	if len(broken) == 0 {
		return
	}
	backward := m.match(true)
	brokenBackward := brokenByOrder(p, backward)
	for _, s := range strays {
		if brokenBackward[s.order] < broken[s.order] {
			lots[s.lot] = backward[s.lot]
		}
	}
}

func brokenByOrder(p *shop.Problem, lots []plan.Lot) map[int]int {
	broken := map[int]int{}
	for _, v := range plan.CheckWithin(p, plan.Plan{Lots: lots}, Slack(p)) {
		if v.Lot != plan.NoLot && lots[v.Lot].Line != unknown {
			broken[p.Lines[lots[v.Lot].Line].Order]++
		}
	}
	return broken
}

func newMatcher(p *shop.Problem, lots []plan.Lot, strays []stray) *matcher {
	m := &matcher{p: p, needs: p.Operations(), open: map[orderStep][]int{}, given: slices.Clone(lots), strays: strays}
	m.takers, m.known = make([][]int, len(m.needs)), slices.Repeat([]int{unknown}, len(m.needs))
	named, isStray := map[shop.OperationID]int{}, make([]bool, len(lots))
	for _, s := range strays {
		isStray[s.lot] = true
	}
	for i, l := range lots {
		if !isStray[i] {
			named[l.OperationID()] = i
		}
	}
	for i, n := range m.needs {
		if lot, ok := named[n.OperationID]; ok {
			m.known[i] = lot
		}
		key := orderStep{order: p.Lines[n.Line].Order, product: n.Product, step: n.Step}
		m.open[key] = append(m.open[key], i)
		for _, feed := range n.Precedences {
			m.takers[feed.From] = append(m.takers[feed.From], i)
		}
	}
	return m
}

func (m *matcher) candidates(s stray) []int {
	return m.open[orderStep{order: s.order, product: m.given[s.lot].Product, step: m.given[s.lot].Step}]
}

// match takes the strays in the order of time. Each gets the free need of its quantity that suits the lots matched so far.
func (m *matcher) match(backward bool) []plan.Lot {
	lots, lotOf := slices.Clone(m.given), slices.Clone(m.known)
	slices.SortStableFunc(m.strays, func(a, b stray) int {
		x, y := &lots[a.lot], &lots[b.lot]
		if backward {
			return cmp.Or(cmp.Compare(y.End, x.End), cmp.Compare(y.Start, x.Start), y.Step-x.Step)
		}
		return cmp.Or(cmp.Compare(x.Start, y.Start), cmp.Compare(x.End, y.End), x.Step-y.Step)
	})
	for _, s := range m.strays {
		lot, best := &lots[s.lot], unknown
		var least [5]int64
		for _, i := range m.candidates(s) {
			n := &m.needs[i]
			if s.hasLine && n.Line != lot.Line || s.hasWorkOrder && n.WorkOrder != lot.WorkOrder {
				continue
			}
			turn := [2]int64{int64(m.p.Lines[n.Line].Due), int64(i)}
			if backward {
				turn = [2]int64{-turn[0], -turn[1]}
			}
			misfit := [5]int64{unless(lotOf[i] == unknown), int64(max(n.Quantity-lot.Quantity, lot.Quantity-n.Quantity)),
				int64(m.tooEarly(lot, i, lotOf, backward)), turn[0], turn[1]}
			if best == unknown || slices.Compare(misfit[:], least[:]) < 0 {
				best, least = i, misfit
			}
		}
		if best != unknown {
			lot.Line = m.needs[best].Line
			lot.WorkOrder = m.needs[best].WorkOrder
			lotOf[best] = s.lot
		} else if !s.hasLine { // so that the checker can say that the line needs no such lot
			lot.Line = slices.IndexFunc(m.p.Lines, func(l shop.Line) bool { return l.Order == s.order && l.Product == lot.Product })
		}
	}
	return lots
}

// tooEarly is by how much a lot, if it met a need, would start before its input or end after its output is wanted.
// It is Never if the lots on the side that has been matched are not all there.
func (m *matcher) tooEarly(lot *plan.Lot, need int, lotOf []int, backward bool) shop.Time {
	n := &m.needs[need]
	by := max(0, m.p.Lines[n.Line].Release-lot.SetupStart, n.MaterialReady-m.intake(lot))
	for _, feed := range n.Precedences {
		if from := lotOf[feed.From]; from != unknown {
			by = max(by, m.overlap(&m.given[from], lot, feed))
		} else if !backward {
			return shop.Never
		}
	}
	for _, taker := range m.takers[need] {
		if to, feeds := lotOf[taker], m.needs[taker].Precedences; to != unknown {
			by = max(by, m.overlap(lot, &m.given[to], feeds[slices.IndexFunc(feeds, func(f shop.Precedence) bool { return f.From == need })]))
		} else if backward {
			return shop.Never
		}
	}
	return max(0, by-Slack(m.p))
}

// intake is when a lot needs its material.
func (m *matcher) intake(lot *plan.Lot) shop.Time {
	if m.p.Settings.SetupBeforeArrival {
		return lot.Start
	}
	return lot.SetupStart
}

// overlap is above zero if one lot cannot have fed another. With batches it asks only that the second trails the first.
func (m *matcher) overlap(from, to *plan.Lot, feed shop.Precedence) shop.Time {
	if feed.TransferSize == 0 {
		return from.End + feed.Lag - m.intake(to)
	}
	return feed.Lag + max(from.Start-m.intake(to), from.End-to.End)
}
