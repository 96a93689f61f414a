package days_test

import (
	"slices"
	"strconv"

	"prazo/internal/app/project/edit"
	"prazo/internal/core/advise/replan"
	"prazo/internal/core/shop"
)

// A hand is where a lot that has all its components is under way.
type hand struct {
	job
	machine string
}

// work enters some pieces of a lot in the books.
func (g *game) work(l lot, good, scrap int) {
	had := min(good+scrap, g.inHand[hand{l.job, l.machine}])
	g.inHand[hand{l.job, l.machine}] -= had
	g.issue(l.job, good+scrap-had)
	g.begun[hand{l.job, l.machine}] = true
	g.good[l.job] += good
	g.through[l.job] += good + scrap
}

// followPlan works the lots that start before a time. One that has not ended by then has taken all its components,
// unless it has only held its machine since yesterday.
func (g *game) followPlan(lots []lot, until shop.Time) {
	for _, l := range lots {
		switch good := g.products[l.product].goodOf(l.step, l.pieces); {
		case l.End <= until:
			g.work(l, good, l.pieces-good)
		case l.SetupStart < until && (l.Start < until || l.SetupStart > g.now):
			g.issue(l.job, l.pieces-g.inHand[hand{l.job, l.machine}])
			g.inHand[hand{l.job, l.machine}] = l.pieces
			g.begun[hand{l.job, l.machine}] = true
		}
	}
}

// part is some of a lot's pieces, at most so many, with the scrap that its yield allows for.
func (g *game) part(l lot, most int) (good, scrap int) {
	p := g.products[l.product]
	all := p.goodOf(l.step, l.pieces)
	for good = min(all, most); good > 0; good-- {
		if scrap = l.pieces - good - p.startFor(l.step, all-good); good+scrap <= most {
			return good, scrap
		}
	}
	return 0, 0
}

// spoil turns one or two good pieces into scrap.
func (g *game) spoil(l lot, good, scrap int) (int, int) {
	lost := min(good, g.Between(1, 2))
	g.spare[g.first(l.job)]++
	g.seen["scrap"]++
	return good - lost, scrap + lost
}

var twin = map[string]string{"Mill 1": "Mill 2", "Mill 2": "Mill 1", "Bench 1": "Bench 2", "Bench 2": "Bench 1"}

// haveAMishap follows the plan but for one lot, on which no other has waited. It returns the planner's word on that, or nil.
func (g *game) haveAMishap(until shop.Time) *replan.LotReport {
	lots := lotsOf(g.Doc.Board())
	candidates := slices.DeleteFunc(slices.Clone(lots), func(l lot) bool {
		return l.SetupStart >= until || slices.ContainsFunc(lots, func(other lot) bool {
			after := other.SetupStart >= l.SetupStart && other.SetupStart < until && other.OperationID() != l.OperationID()
			return (after || other.End > until && other.SetupStart < l.SetupStart) && (other.order == l.order || other.Machine == l.Machine)
		})
	})
	if len(candidates) == 0 {
		g.followPlan(lots, until)
		return nil
	}
	l := candidates[g.IntN(len(candidates))]
	g.followPlan(slices.DeleteFunc(lots, func(other lot) bool { return other.OperationID() == l.OperationID() }), until)
	w := &replan.LotReport{OperationID: l.OperationID(), Machine: l.Machine, At: until}
	good, scrap := g.part(l, l.pieces)
	switch kind := g.IntN(4); {
	case kind == 0 && !g.begun[hand{l.job, l.machine}]:
		w.State, good, scrap = replan.NotStarted, 0, 0
		g.seen["late work"]++
	case kind == 1 && l.pieces > 1:
		good, scrap = g.part(l, g.Between(1, l.pieces-1))
		w.State, w.Good, w.Scrap = replan.Running, shop.Quantity(good)*shop.Piece, shop.Quantity(scrap)*shop.Piece
		g.seen["part done"]++
	case kind == 2 && twin[l.machine] != "":
		w.Machine = slices.IndexFunc(g.Doc.Board().Problem.Machines, func(m shop.Machine) bool { return m.Name == twin[l.machine] })
		g.seen["another machine"]++
	default:
		good, scrap = g.spoil(l, good, scrap)
		w.Scrap = shop.Quantity(scrap) * shop.Piece
	}
	g.work(l, good, scrap)
	g.log("%+v: %+v", l, *w)
	return w
}

// haveABadDay works through the plan with all kinds of trouble, as far as there are pieces. It returns the rows for Progress.
func (g *game) haveABadDay(until shop.Time) (rows [][]edit.Field) {
	p, lots, stalled := g.Doc.Board().Problem, lotsOf(g.Doc.Board()), map[string]bool{}
	allotted, _, _ := g.audit(lots)
	numbered := map[string]bool{} // Prazo warns of rows that then give no number
	for _, r := range p.Progress {
		if r.WorkOrder != shop.AnyWorkOrder {
			numbered[p.Orders[p.Lines[r.Line].Order].Name] = true
		}
	}
	for _, l := range lots {
		if l.SetupStart >= until || stalled[l.machine] {
			continue
		}
		most, machine := min(l.pieces, g.workable(l.job, allotted)+g.inHand[hand{l.job, l.machine}]*oneIf(l.step == 10)), l.machine
		if g.waitsForItsOwn(l, lots) {
			most = 0
		} else if l.End > until || g.OneIn(8) {
			most = min(most, g.IntN(l.pieces))
		}
		good, scrap := g.part(l, most)
		if stalled[l.machine] = good+scrap < l.pieces; good == 0 || stalled[l.machine] && l.machine == "Oven" {
			g.seen["late work"]++
			continue
		}
		switch {
		case stalled[l.machine]:
			g.seen["part done"]++
		case g.OneIn(8):
			good, scrap = g.spoil(l, good, scrap)
		case g.OneIn(3) && twin[machine] != "":
			machine = twin[machine]
			g.seen["another machine"]++
		}
		g.work(l, good, scrap)
		g.passed[l.OperationID()] = good == g.products[l.product].goodOf(l.step, l.pieces)
		row := fields("Order", l.order, "Product", l.product, "Step", strconv.Itoa(l.step), "Done", strconv.Itoa(good), "Scrap", strconv.Itoa(scrap),
			"Machine", machine, "At", date(min(until, l.End)))
		if g.numbers || g.several[g.first(l.job)] && numbered[l.order] {
			row = append(row, fields("Work order", strconv.Itoa(l.WorkOrder+1))...)
		}
		rows = append(rows, row)
	}
	clear(g.passed)
	return rows
}

// waitsForItsOwn keeps one work order from going on with the pieces of another.
func (g *game) waitsForItsOwn(l lot, lots []lot) bool {
	return slices.ContainsFunc(lots, func(other lot) bool {
		feeds := other.product == l.product && other.WorkOrder == l.WorkOrder && other.step < l.step || g.products[l.product].uses[other.product] > 0
		return other.order == l.order && feeds && other.SetupStart <= l.SetupStart && !g.passed[other.OperationID()]
	})
}

func oneIf(holds bool) int {
	if holds {
		return 1
	}
	return 0
}
