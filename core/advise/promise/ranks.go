package promise

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"sort"

	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// Stock goes to the line that is due first, so the new order's own due date decides what there is to make, for it and for others.
// A rank is a stretch of due dates that all share the stock out alike. Ranks are given by where each begins.
type dueIntervals []shop.Time

// dueIntervals begin at Now, and at the due date of each line with which the new order competes for stock.
func (q *question) dueIntervals() dueIntervals {
	now, old := q.p.Settings.Now, len(q.p.Lines)
	first, last := q.problemWithOrder(now).NetInDetail(), q.problemWithOrder(shop.Never).NetInDetail()
	begins, wanted := map[shop.Time]bool{now: true}, map[shop.Item]bool{}
	competes := func(line int) {
		if line < old && q.p.Lines[line].HasDue() {
			begins[max(now, q.p.Lines[line].Due)] = true
		}
	}
	had := map[shop.OperationID]*shop.Operation{}
	for i := range last.Operations {
		had[last.Operations[i].OperationID] = &last.Operations[i]
	}
	for _, need := range first.Operations { // half-made stock shows only here
		if was := had[need.OperationID]; was == nil || was.Quantity != need.Quantity || was.MaterialReady != need.MaterialReady {
			competes(need.Line)
		}
	}
	type taking struct {
		shop.Item
		at       shop.Time
		purchase bool
	}
	taken := map[taking]shop.Quantity{}
	for sign, draws := range map[shop.Quantity][]shop.Allocation{1: first.Allocations, -1: last.Allocations} {
		for _, d := range draws {
			if d.Line >= old {
				taken[taking{Item: d.Item, at: d.At, purchase: d.Purchase}] += sign * d.Quantity
			}
		}
	}
	for t, more := range taken {
		wanted[t.Item] = wanted[t.Item] || more != 0
	}
	for _, d := range last.Allocations {
		if wanted[d.Item] && !d.Purchase {
			competes(d.Line)
		}
	}
	return slices.Sorted(maps.Keys(begins))
}

func (r dueIntervals) indexOf(due shop.Time) int {
	return sort.Search(len(r)-1, func(k int) bool { return r[k+1] > due })
}

// lastDue is the latest due date of a rank.
func (r dueIntervals) lastDue(interval int) shop.Time {
	if interval+1 == len(r) {
		return shop.Never
	}
	return r[interval+1] - 1
}

// Up to smallShopLots lots there is time to search every rank in full.
const smallShopLots = 100

// earliestWithWorkOrders begins with the last rank, in which the order takes nothing from anyone, and then tries those before it:
// in a large shop only the first in which it could be made at all. The rest of the time goes to the rank in which
// the order now ends, since it will be due then.
func (q *question) earliestWithWorkOrders(ctx context.Context, known *Offer) (best *Offer, err error) {
	const mostProbes, rounds, probeShare = 8, 2, 0.1
	all, from := q.dueIntervals(), q.present
	best = known
	if best != nil {
		from = best.Plan
	}
	search := func(interval int, share float64) {
		found, why := q.insertOrder(ctx, share, from, all[interval], all.lastDue(interval), false)
		err = cmp.Or(err, why)
		if why == nil && found.Delays == nil && (best == nil || found.Finish <= best.Finish) {
			found = q.withEarliestDue(found, all[interval], all.lastDue(interval))
			if found != nil {
				best, from = found, found.Plan
			}
		}
	}
	last := len(all) - 1
	switch {
	case last == 0:
		search(0, 1)
	case len(q.present.Lots) <= smallShopLots && last < mostProbes:
		for interval := last; interval == last || interval >= 0 && ctx.Err() == nil; interval-- {
			search(interval, 1/float64(interval+1))
		}
	default:
		if best == nil {
			search(last, probeShare)
		}
		if first := all.indexOf(q.finishAlone(work.New(q.problemWithOrder(all[0])))); first < last && ctx.Err() == nil {
			search(first, probeShare)
		}
		for left := rounds; left > 0 && best != nil && ctx.Err() == nil; left-- {
			search(all.indexOf(best.Finish), 1/float64(left))
		}
	}
	if best == nil {
		best = q.withEarliestDue(q.appendAfterPlan(), all[last], shop.Never)
	}
	if best != nil {
		return best, nil
	}
	return nil, err
}

// withEarliestDue gives an offer the first due date that it meets, within its rank if no earlier one will do. It is nil if none does.
func (q *question) withEarliestDue(o *Offer, first, last shop.Time) *Offer {
	if o == nil {
		return nil
	}
	due := q.roundUpDue(o.Finish)
	for _, due := range []shop.Time{due, min(max(due, first), last)} {
		if other := q.withDueDate(o, due); other != o {
			return other
		}
	}
	return nil
}
