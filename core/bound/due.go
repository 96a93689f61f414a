package bound

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"prazo/internal/core/shop"
)

// A orderWork is an order's work in a pool, and when that must be done for the order to be on time.
type orderWork struct {
	work, due shop.Time
}

// workByOrder are sorted by due date. They come with the least weight among their orders.
func (r *Relaxation) workByOrder(group resourceGroup) (orders []orderWork, weight float64) {
	byOrder := map[int]orderWork{}
	weight = math.Inf(1)
	for _, i := range group.ops {
		op := &r.Operations[i]
		if w := r.Orders[op.Order].Weight; op.Due != shop.Never && w > 0 {
			c, seen := byOrder[op.Order]
			if due := r.Deadline(i); !seen || due > c.due {
				c.due = due
			}
			c.work += group.leastTime(i)
			byOrder[op.Order], weight = c, min(weight, w)
		}
	}
	if len(byOrder) == 0 {
		return nil, 0
	}
	return slices.SortedFunc(maps.Values(byOrder), func(a, b orderWork) int {
		return cmp.Or(cmp.Compare(a.due, b.due), cmp.Compare(a.work, b.work))
	}), weight
}

// tardinessBound pairs, in each pool, the earliest that k orders can be done with the k-th due date.
func (r *Relaxation) tardinessBound() float64 {
	var bound float64
	for o, order := range r.ByOrder {
		bound += r.Orders[o].Weight * float64(max(0, r.Lateness(order)))
	}
	effort := maxGroupEffort
	for _, p := range r.resourceGroups() {
		orders, weight := r.workByOrder(p)
		effort -= len(orders) * len(p.clocks)
		if effort < 0 {
			break
		}
		works := make([]shop.Time, len(orders))
		for k, c := range orders {
			works[k] = c.work
		}
		slices.Sort(works)
		var work shop.Time
		var total float64
		for k, c := range orders {
			work += works[k]
			if work > p.capacity(c.due) {
				total += weight * float64(max(0, p.finish(work)-c.due))
			}
		}
		bound = max(bound, total)
	}
	return bound
}

// lateOrdersBound drops, in each pool, the largest order whenever the work due exceeds the capacity (Moore 1968).
func (r *Relaxation) lateOrdersBound() float64 {
	var bound float64
	for o, order := range r.ByOrder {
		if r.Lateness(order) > 0 {
			bound += r.Orders[o].Weight
		}
	}
	for _, p := range r.resourceGroups() {
		orders, weight := r.workByOrder(p)
		var kept []shop.Time // rising
		var work shop.Time
		for _, c := range orders {
			at, _ := slices.BinarySearch(kept, c.work)
			kept, work = slices.Insert(kept, at, c.work), work+c.work
			if work > p.capacity(c.due) {
				work, kept = work-kept[len(kept)-1], kept[:len(kept)-1]
			}
		}
		bound = max(bound, weight*float64(len(orders)-len(kept)))
	}
	return bound
}
