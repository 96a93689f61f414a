package shop

import (
	"cmp"
	"slices"
)

// A reportPool hands the reported pieces out to the work orders, as netting makes them.
type reportPool map[OperationID]*reportSum

// A reportSum is the sum of some reports.
type reportSum struct {
	done, scrap    Quantity
	allCount       int
	at             Time
	scrappedAt     Time    // of the first with more scrap than the yield allows for, or zero
	onMachine      *Report // the latest that names a machine
	partlyUnderway bool    // one of those says no more than that
	hasStartTime   bool    // one says when it started, even if it has left its machine since
}

func newReportPool(p *Problem) reportPool {
	reports := p.Reports()
	if len(reports) == 0 {
		return nil
	}
	l := reportPool{}
	for i := range reports {
		r := &reports[i]
		if r.Line == NoOrder {
			continue
		}
		t := l.sumFor(r.OperationID)
		t.done = min(maxQuantity, t.done+r.Done)
		t.scrap = min(maxQuantity, t.scrap+r.Scrap)
		if r.All {
			t.allCount++
		}
		if r.Scrap > 0 && r.Done+r.Scrap > piecesToStart(r.Done, p.Products[r.Product].Steps[r.Step].Yield) {
			t.scrappedAt = min(cmp.Or(t.scrappedAt, Never), max(1, r.At))
		}
		if r.Started == Never {
			t.at = max(t.at, r.At)
		} else {
			t.hasStartTime = true
		}
		if r.Machine != NoMachine {
			t.takeMachine(&reportSum{onMachine: r, partlyUnderway: r.Started == Never})
		}
	}
	return l
}

func (l reportPool) sumFor(at OperationID) *reportSum {
	if l[at] == nil {
		l[at] = &reportSum{}
	}
	return l[at]
}

func (t *reportSum) takeMachine(from *reportSum) {
	t.partlyUnderway = t.partlyUnderway || from.partlyUnderway
	if from.onMachine != nil && (t.onMachine == nil || from.onMachine.At >= t.onMachine.At) {
		t.onMachine = from.onMachine
	}
	from.onMachine, from.partlyUnderway = nil, false
}

func anyWorkOrder(at OperationID) OperationID {
	at.WorkOrder = AnyWorkOrder
	return at
}

// finishedPieces is how many pieces of an item are known to be through its last step, before any work order has had them.
func (l reportPool) finishedPieces(at OperationID, own bool) (done Quantity) {
	for _, t := range [...]*reportSum{l[anyWorkOrder(at)], l[at]} {
		if t != nil && t.allCount > 0 {
			return maxQuantity
		} else if t != nil {
			done += t.done
		}
		if !own {
			break
		}
	}
	return done
}

// take gives a step of a work order its own reports, and from those for any work order as many pieces as it was to deliver,
// or as are known to have gone on. A step that is made again is not covered by the first report of all.
func (l reportPool) take(at OperationID, good, started, passedOn Quantity, again bool) (got reportSum) {
	ownReports, pool := l[at], l[anyWorkOrder(at)]
	if ownReports != nil {
		got, *ownReports = *ownReports, reportSum{}
	}
	if pool == nil {
		pool = &reportSum{}
	}
	scrap := min(pool.scrap, max(0, started-got.scrap))
	if pool.allCount+got.allCount == 0 && got.done+pool.done > max(good, passedOn) { // it has all its pieces, so more scrap is a later one's
		scrap = min(scrap, max(0, started-good-got.scrap))
	}
	got.scrap, pool.scrap = got.scrap+scrap, pool.scrap-scrap
	if scrap > 0 {
		got.scrappedAt = cmp.Or(got.scrappedAt, pool.scrappedAt)
	}
	if got.allCount > 0 || pool.allCount > 1 || pool.allCount == 1 && !again {
		got.done = max(got.done, min(good, started-got.scrap))
		got.at = max(got.at, pool.at)
		if pool.onMachine != nil && pool.onMachine.All { // that report does not say that the scrap is being made again there
			pool.onMachine, pool.partlyUnderway = nil, false
		}
		return got
	}
	wanted := max(good, passedOn)
	if got.done > wanted { // the others may use what is too many here
		pool = l.sumFor(anyWorkOrder(at))
		pool.done, pool.at, got.done = pool.done+got.done-wanted, max(pool.at, got.at), wanted
	}
	done := min(pool.done, wanted-got.done)
	got.done, pool.done = got.done+done, pool.done-done
	if done+scrap > 0 {
		got.at = max(got.at, pool.at)
	}
	if pool.done+pool.scrap == 0 && (done+scrap > 0 || max(got.done, passedOn) < good) {
		got.takeMachine(pool)
	}
	return got
}

// surplus is the pieces that no work order has had.
func (l reportPool) surplus() (left []Report) {
	for at, t := range l {
		if t.done > 0 && t.allCount == 0 {
			left = append(left, Report{OperationID: at, Done: t.done, Machine: NoMachine, At: t.at, Started: Never})
		}
	}
	slices.SortFunc(left, func(a, b Report) int {
		return cmp.Or(a.Line-b.Line, a.Product-b.Product, a.WorkOrder-b.WorkOrder, a.Step-b.Step)
	})
	return left
}
