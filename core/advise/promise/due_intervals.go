package promise

import (
	"maps"
	"slices"
	"sort"

	"prazo/internal/core/shop"
)

// dueIntervals divides time into intervals, and holds the start of each in order. Stock goes to the line that is due first, so
// the new order's due date decides what has to be made. All the due dates in one interval share out the stock alike.
type dueIntervals []shop.Time

// indexOf finds the interval that contains a due date. The first interval also takes any earlier date, and the last has no end.
func (d dueIntervals) indexOf(due shop.Time) int {
	return sort.Search(len(d)-1, func(i int) bool { return d[i+1] > due })
}

// lastDue is the latest due date in an interval. For the last interval it is shop.Never.
func (d dueIntervals) lastDue(interval int) shop.Time {
	if interval+1 == len(d) {
		return shop.Never
	}
	return d[interval+1] - 1
}

// dueIntervals start at Now, and at the due date of each existing line with which the new order competes for stock.
func (q *question) dueIntervals() dueIntervals {
	now := q.p.Settings.Now
	starts := map[shop.Time]bool{now: true}
	for _, line := range q.competingLines() {
		isExisting := line < len(q.p.Lines) // The new order's lines come after the existing ones.
		if isExisting && q.p.Lines[line].HasDue() {
			starts[max(now, q.p.Lines[line].Due)] = true
		}
	}
	return slices.Sorted(maps.Keys(starts))
}

// competingLines lists the lines whose stock may depend on the new order's due date. It compares the netting in which the new
// order is served first with the netting in which it is served last. The list may have repeats, and lines of the new order itself.
//
// Serving the new order first can only take stock from an existing line, and never gives it any. So an existing line has the
// most to make in servedFirst and the most stock in servedLast, and each loop need only go through that one netting.
func (q *question) competingLines() (lines []int) {
	servedFirst := q.problemWithOrder(q.p.Settings.Now).NetInDetail()
	servedLast := q.problemWithOrder(shop.Never).NetInDetail()

	// Allocations cover only materials and finished products. A line may also lose pieces that are stocked between two steps of
	// a routing, and that shows only in its operations: one is added, grows, or has to wait for a later receipt.
	opsIfLast := map[shop.OperationID]*shop.Operation{}
	for i := range servedLast.Operations {
		opsIfLast[servedLast.Operations[i].OperationID] = &servedLast.Operations[i]
	}
	for _, ifFirst := range servedFirst.Operations {
		ifLast := opsIfLast[ifFirst.OperationID]
		if ifLast == nil || ifLast.Quantity != ifFirst.Quantity || ifLast.MaterialReady != ifFirst.MaterialReady {
			lines = append(lines, ifFirst.Line)
		}
	}

	// Any line that has stock of a contested item could lose it. A purchase cannot be lost, since more can always be bought.
	contested := q.itemsAllocatedDifferently(servedFirst, servedLast)
	for _, allocation := range servedLast.Allocations {
		if contested[allocation.Item] && !allocation.Purchase {
			lines = append(lines, allocation.Line)
		}
	}
	return lines
}

// itemsAllocatedDifferently returns the items that the new order gets in other amounts, or from other supplies, in two nettings.
func (q *question) itemsAllocatedDifferently(a, b shop.Netting) map[shop.Item]bool {
	type supply struct {
		shop.Item
		at       shop.Time
		purchase bool
	}
	// differences has, for each supply, what the new order gets of it in a less what it gets in b. The new order's lines come
	// after the existing ones.
	differences := map[supply]shop.Quantity{}
	add := func(netting shop.Netting, sign shop.Quantity) {
		for _, allocation := range netting.Allocations {
			if isForNewOrder := allocation.Line >= len(q.p.Lines); isForNewOrder {
				differences[supply{Item: allocation.Item, at: allocation.At, purchase: allocation.Purchase}] += sign * allocation.Quantity
			}
		}
	}
	add(a, 1)
	add(b, -1)
	items := map[shop.Item]bool{}
	for source, difference := range differences {
		if difference != 0 {
			items[source.Item] = true
		}
	}
	return items
}
