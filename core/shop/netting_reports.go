package shop

import (
	"cmp"
	"slices"
)

// A reportPool holds the reported pieces until netting hands them out to the work orders that it makes.
// Reports that name no work order are kept under AnyWorkOrder, and go to the line's work orders in turn.
type reportPool map[OperationID]*reportSum

// A reportSum is the reports of one operation, added up.
type reportSum struct {
	done, scrap    Quantity
	allCount       int             // how many of them say that the step is complete
	at             Time            // of the latest that has no start time
	scrappedAt     Time            // of the first that has more scrap than the yield allows for, or zero
	onMachine      *ProgressReport // the latest that names a machine
	partlyUnderway bool            // one names a machine and no start time, so the step need not have all its material yet
	hasStartTime   bool            // one says when the step started, even if it has left its machine since
}

// newReportPool adds up the problem's reports by operation, leaving out those that name no order. It is nil for a problem
// without progress.
func newReportPool(p *Problem) reportPool {
	reports := p.Reports()
	if len(reports) == 0 {
		return nil
	}
	pool := reportPool{}
	for i := range reports {
		if r := &reports[i]; r.Line != NoOrder {
			pool.sumFor(r.OperationID).add(r, p.Products[r.Product].Steps[r.Step].Yield)
		}
	}
	return pool
}

// add counts a report in the sum. yield is that of the report's step, and tells expected scrap from excess.
func (sum *reportSum) add(r *ProgressReport, yield Quantity) {
	sum.done = min(maxQuantity, sum.done+r.Done)
	sum.scrap = min(maxQuantity, sum.scrap+r.Scrap)
	if r.All {
		sum.allCount++
	}
	if r.Scrap > 0 && r.Done+r.Scrap > piecesToStart(r.Done, yield) {
		// Keep the earliest time. Zero stands for no excess scrap, so a report at time zero counts as 1.
		sum.scrappedAt = min(cmp.Or(sum.scrappedAt, Never), max(1, r.At))
	}
	if r.Started == Never { // the report has no start time
		sum.at = max(sum.at, r.At)
	} else {
		sum.hasStartTime = true
	}
	if r.Machine != NoMachine {
		sum.takeMachine(&reportSum{onMachine: r, partlyUnderway: r.Started == Never})
	}
}

// sumFor returns an operation's sum, and first adds an empty one to the pool if there is none.
func (pool reportPool) sumFor(id OperationID) *reportSum {
	if pool[id] == nil {
		pool[id] = &reportSum{}
	}
	return pool[id]
}

// takeMachine moves what another sum knows of the machine to this one. The later report of a machine wins.
func (sum *reportSum) takeMachine(from *reportSum) {
	sum.partlyUnderway = sum.partlyUnderway || from.partlyUnderway
	if from.onMachine != nil && (sum.onMachine == nil || from.onMachine.At >= sum.onMachine.At) {
		sum.onMachine = from.onMachine
	}
	from.onMachine, from.partlyUnderway = nil, false
}

// anyWorkOrder is the key of the reports of the same line, product and step that name no work order.
func anyWorkOrder(id OperationID) OperationID {
	id.WorkOrder = AnyWorkOrder
	return id
}

// finishedPieces is how many reported pieces of a product's last step are still in the pool, or maxQuantity if that step is
// reported complete. It counts the reports that name no work order and, with includeNamed, also those that name lastStep's.
// lastStep names that step in one work order.
func (pool reportPool) finishedPieces(lastStep OperationID, includeNamed bool) (done Quantity) {
	sums := [...]*reportSum{pool[anyWorkOrder(lastStep)], nil}
	if includeNamed {
		sums[1] = pool[lastStep]
	}
	for _, sum := range sums {
		if sum == nil {
			continue
		}
		if sum.allCount > 0 {
			return maxQuantity
		}
		done += sum.done
	}
	return done
}

// take removes the reports that belong to an operation from the pool, and returns their sum. The operation was to start
// `started` pieces and deliver `good` ones, and later steps are known to have had passedOn. It gets the reports that name its
// work order, and from those that name none as many pieces as it still lacks. remake says that the work order replaces scrap.
// Below, shared is the sum of the reports that name no work order.
func (pool reportPool) take(id OperationID, good, started, passedOn Quantity, remake bool) (got reportSum) {
	if named := pool[id]; named != nil {
		got, *named = *named, reportSum{}
	}
	shared := cmp.Or(pool[anyWorkOrder(id)], &reportSum{})
	wanted := max(good, passedOn)
	scrap := got.takeScrap(shared, good, started, wanted)

	// The first shared report of completion is for the original work orders. It takes a second to cover a remake.
	if got.allCount > 0 || shared.allCount > 1 || shared.allCount == 1 && !remake {
		// The step is complete, so all that it was to deliver is done, except for the pieces that scrap has taken.
		got.done = max(got.done, min(good, started-got.scrap))
		got.at = max(got.at, shared.at)
		if shared.onMachine != nil && shared.onMachine.All { // a remake must not take that machine for its own
			shared.onMachine, shared.partlyUnderway = nil, false
		}
		return got
	}

	if got.done > wanted { // the line's other work orders may use the excess
		shared = pool.sumFor(anyWorkOrder(id))
		shared.done += got.done - wanted
		shared.at = max(shared.at, got.at)
		got.done = wanted
	}
	done := min(shared.done, wanted-got.done)
	got.done += done
	shared.done -= done
	tookAny := done+scrap > 0
	if tookAny {
		got.at = max(got.at, shared.at)
	}

	// The machine is working on the work order at which the shared pieces run out.
	if shared.done+shared.scrap == 0 && (tookAny || max(got.done, passedOn) < good) {
		got.takeMachine(shared)
	}
	return got
}

// takeScrap moves an operation's part of the shared scrap, which is that of the reports that name no work order, into its own
// sum, and returns that part. The operation was to start `started` pieces and deliver `good` ones, and it takes up to `wanted`
// of the pieces that are reported done. It never gets more scrap than it was to start.
func (sum *reportSum) takeScrap(shared *reportSum, good, started, wanted Quantity) Quantity {
	scrap := min(shared.scrap, max(0, started-sum.scrap))
	if shared.allCount+sum.allCount == 0 && sum.done+shared.done > wanted {
		// The operation has all its good pieces, so scrap beyond its yield belongs to a later work order.
		scrap = min(scrap, max(0, started-good-sum.scrap))
	}
	sum.scrap += scrap
	shared.scrap -= scrap
	if scrap > 0 {
		sum.scrappedAt = cmp.Or(sum.scrappedAt, shared.scrappedAt)
	}
	return scrap
}

// surplus lists the reported pieces that no work order has taken.
func (pool reportPool) surplus() (left []ProgressReport) {
	for id, sum := range pool {
		if sum.done > 0 && sum.allCount == 0 {
			left = append(left, ProgressReport{OperationID: id, Done: sum.done, Machine: NoMachine, At: sum.at, Started: Never})
		}
	}
	slices.SortFunc(left, func(a, b ProgressReport) int {
		return cmp.Or(a.Line-b.Line, a.Product-b.Product, a.WorkOrder-b.WorkOrder, a.Step-b.Step)
	})
	return left
}
