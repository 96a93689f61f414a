package bound

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// An orderWork is the least working time that an order takes from a resource group. Unless that work is done by due,
// the order is late.
type orderWork struct {
	work, due shop.Time
}

// workByOrder adds up a group's work for each order that has a due date and a weight. It returns the orders sorted by due date,
// and the least of their weights. An order's due date here is the latest Deadline of its operations in the group.
// If there are no such orders, it returns nil and zero.
func (r *Relaxation) workByOrder(group resourceGroup) (orders []orderWork, leastWeight float64) {
	byOrder := map[int]orderWork{}
	leastWeight = math.Inf(1)
	for _, i := range group.ops {
		op := &r.Operations[i]
		weight := r.Orders[op.Order].Weight
		if op.Due == shop.Never || weight <= 0 {
			continue
		}
		// seen is needed because a deadline may be negative, and so below the zero value.
		total, seen := byOrder[op.Order]
		if deadline := r.Deadline(i); !seen || deadline > total.due {
			total.due = deadline
		}
		total.work += group.leastTime(i)
		byOrder[op.Order] = total
		leastWeight = min(leastWeight, weight)
	}
	if len(byOrder) == 0 {
		return nil, 0
	}
	return slices.SortedFunc(maps.Values(byOrder), func(a, b orderWork) int {
		return cmp.Or(cmp.Compare(a.due, b.due), cmp.Compare(a.work, b.work))
	}), leastWeight
}

// tardinessBound bounds the weighted tardiness, in microseconds. It is the larger of the tardiness with each order alone in the
// shop, and the SPT-EDD bound of each resource group:
//
//	tardiness ≥ least weight × Σ max(0, C[k] − d[k])
//
// Here C[k] is the earliest that the group can finish its k smallest orders, and d[k] is the kth earliest due date.
func (r *Relaxation) tardinessBound() float64 {
	var bound float64
	for i, order := range r.ByOrder {
		bound += r.Orders[i].Weight * float64(max(0, r.Lateness(order)))
	}
	effortLeft := maxGroupEffort
	for _, group := range r.resourceGroups() {
		orders, leastWeight := r.workByOrder(group)
		effortLeft -= len(orders) * len(group.clocks)
		if effortLeft < 0 { // The bound so far is valid without the remaining groups.
			break
		}
		smallestFirst := make([]shop.Time, len(orders))
		for k, order := range orders {
			smallestFirst[k] = order.work
		}
		slices.Sort(smallestFirst)
		var workSoFar shop.Time
		var tardiness float64
		for k, order := range orders {
			workSoFar += smallestFirst[k]
			// Otherwise the work fits before the due date, and the search in finishTime can be spared.
			if workSoFar > group.capacity(order.due) {
				tardiness += leastWeight * float64(max(0, group.finishTime(workSoFar)-order.due))
			}
		}
		bound = max(bound, tardiness)
	}
	return bound
}

// lateOrdersBound bounds the weighted number of late orders. It is the larger of the weight of the orders that are late even
// alone in the shop, and for each resource group:
//
//	late weight ≥ least weight × the fewest orders whose removal lets the rest be on time
//
// The Moore-Hodgson algorithm finds that number. It takes the orders by due date, and drops the largest so far whenever their
// work exceeds the capacity.
func (r *Relaxation) lateOrdersBound() float64 {
	var bound float64
	for i, order := range r.ByOrder {
		if r.Lateness(order) > 0 {
			bound += r.Orders[i].Weight
		}
	}
	for _, group := range r.resourceGroups() {
		orders, leastWeight := r.workByOrder(group)
		var onTime []shop.Time // the work of each order that is kept, the smallest first
		var total shop.Time
		for _, order := range orders {
			position, _ := slices.BinarySearch(onTime, order.work)
			onTime = slices.Insert(onTime, position, order.work)
			total += order.work
			if total > group.capacity(order.due) {
				largest := len(onTime) - 1
				total -= onTime[largest]
				onTime = onTime[:largest]
			}
		}
		bound = max(bound, leastWeight*float64(len(orders)-len(onTime)))
	}
	return bound
}

// Deadline is the latest end of an operation that lets its line be on time. The line must have a due date.
func (r *Relaxation) Deadline(op int) shop.Time {
	return r.Lines[r.Operations[op].Line].Due - r.Tails[op]
}

// Lateness is how late an order is if it has the shop to itself. It is negative for an order that can be early.
// Without a due date, Due is shop.Never, so an order that has none at all gets a lateness of about -shop.Never.
func (r *Relaxation) Lateness(order work.OrderOperations) shop.Time {
	lateness := order.StockLateness
	for _, op := range order.Final {
		lateness = max(lateness, r.Ends[op]-r.Operations[op].Due)
	}
	return lateness
}

// NonLatenessCost bounds the part of the objective that is not lateness: the cost of earliness, or that of the machines' time.
func (r *Relaxation) NonLatenessCost() float64 {
	switch r.Settings.Objective {
	case shop.EarlinessTardiness:
		return r.stockedEarliness() / float64(r.Settings.TimeUnit)
	case shop.TotalCost:
		cost := func(machine int, length shop.Time) float64 { return r.Machines[machine].Cost * float64(length) }
		ops, machineCount := r.operationsAndMachineCount()
		return leastMachineCost(r, ops, machineCount, cost) / float64(r.Settings.TimeUnit)
	}
	return 0
}

// stockedEarliness is the weighted earliness, in microseconds, of the orders whose due dates are all met from stock.
// No plan can change it.
func (r *Relaxation) stockedEarliness() (total float64) {
	for i, order := range r.ByOrder {
		hasDueOperation := slices.ContainsFunc(order.Final, func(op int) bool { return r.Operations[op].Due != shop.Never })
		hasDueStock := order.StockLateness > -shop.Never/2 // Without a due date, a lateness is about -Never.
		if hasDueStock && !hasDueOperation {
			total += r.Orders[i].EarlinessWeight * float64(max(0, -order.StockLateness))
		}
	}
	return total
}
