package plan

import (
	"cmp"
	"slices"

	"prazo/internal/core/shop"
)

// A Source is where some pieces come from.
type Source int

// The sources.
const (
	Made Source = iota
	FromStock
	OnItsWay
	ToBuy
	Finished // made, as the floor has reported
)

// A Part is one branch of an order's tree of components: so many pieces of an item, from one source.
type Part struct {
	shop.Item
	Depth     int // zero for what the order asks for
	Quantity  shop.Quantity
	Source    Source
	WorkOrder int // which of its line's for the product, from 0
	Lot       int // the first of a work order, or NoLot

	// A time that means nothing for the part is shop.Never.
	Start, Ready, Needed shop.Time // a purchase starts when it must be ordered
}

// Parts lists what an order is made of, each part above those that go into it. It needs a problem without periods.
// order is an index into p.Orders.
func Parts(p *shop.Problem, pl Plan, order int) (parts []Part) {
	t := partsTree{
		problem:   p,
		plan:      pl,
		netting:   pl.timeNetting(p, func(l *Lot) shop.Time { return l.materialNeededAt(p) }),
		made:      map[owner][]int{},
		allocated: map[owner][]shop.Allocation{},
		lots:      map[shop.OperationID]int{},
	}
	for i, l := range pl.Lots {
		if p.Lines[l.Line].Order == order {
			t.lots[l.OperationID()] = i
		}
	}
	for i, w := range t.netting.WorkOrders {
		if key := (owner{w.Line, w.For.WorkOrder}); p.Lines[w.Line].Order == order {
			t.made[key] = append(t.made[key], i)
		}
	}
	for _, allocation := range t.netting.Allocations {
		if key := (owner{allocation.Line, allocation.For.WorkOrder}); p.Lines[allocation.Line].Order == order {
			t.allocated[key] = append(t.allocated[key], allocation)
		}
	}
	for line, l := range p.Lines {
		if l.Order == order {
			parts = append(parts, t.partsOf(owner{line, shop.NoWorkOrder}, 0)...)
		}
	}
	return parts
}

// An owner is what parts go into: a line itself, if workOrder is shop.NoWorkOrder, or one of its work orders.
type owner struct{ line, workOrder int }

// A partsTree holds what Parts needs to know of one order.
type partsTree struct {
	problem   *shop.Problem
	plan      Plan
	netting   timedNetting
	made      map[owner][]int // the work orders that go into each owner, as indexes into netting.WorkOrders
	allocated map[owner][]shop.Allocation
	lots      map[shop.OperationID]int // indexes into the plan
}

// partsOf lists the parts that go into an owner, each followed by its own parts. The sources of one item are next to each other.
// depth is the Depth of the parts that go directly into the owner.
func (t partsTree) partsOf(o owner, depth int) []Part {
	var branches [][]Part
	for _, allocation := range t.allocated[o] {
		branches = append(branches, []Part{t.allocationPart(allocation, depth)})
	}
	for _, w := range t.made[o] {
		branches = append(branches, append([]Part{t.workOrderPart(w, depth)}, t.partsOf(owner{o.line, w}, depth+1)...))
	}
	rank := func(item shop.Item) int { // what is made comes first
		if item.Bought {
			return len(t.problem.Products) + item.Index
		}
		return item.Index
	}
	slices.SortStableFunc(branches, func(a, b []Part) int { return cmp.Compare(rank(a[0].Item), rank(b[0].Item)) })
	return slices.Concat(branches...)
}

// newPart starts a Part with what all sources have in common: the time at which its consumer needs it. For the line itself,
// that is its due date.
func (t partsTree) newPart(item shop.Item, q shop.Quantity, consumer shop.Consumer, line, depth int) Part {
	part := Part{Item: item, Depth: depth, Quantity: q, Lot: NoLot, Start: shop.Never, Ready: shop.Never, Needed: t.problem.Lines[line].Due}
	if consumer.WorkOrder != shop.NoWorkOrder {
		part.Needed = t.netting.consumedAt(consumer, line)
	}
	return part
}

// allocationPart is the Part for stock or a purchase.
func (t partsTree) allocationPart(allocation shop.Allocation, depth int) Part {
	part := t.newPart(allocation.Item, allocation.Quantity, allocation.For, allocation.Line, depth)
	switch now := t.problem.Settings.Now; {
	case allocation.Purchase:
		lead := t.problem.Materials[allocation.Index].LeadTime
		part.Source, part.Start = ToBuy, max(now, part.Needed-lead)
		part.Ready = part.Start + lead
	case allocation.At > now:
		part.Source, part.Ready = OnItsWay, allocation.At
	default:
		part.Source = FromStock
	}
	return part
}

// workOrderPart is the Part for t.netting.WorkOrders[index], at a depth in the tree. It starts with the setup of its first
// lot, and is ready when its last lot and that lot's Wait are over. Without lots, both times stay shop.Never.
func (t partsTree) workOrderPart(index, depth int) Part {
	w := t.netting.WorkOrders[index]
	part := t.newPart(shop.Item{Index: w.Product}, w.Quantity, w.For, w.Line, depth)
	part.WorkOrder = w.Number
	workIsLeft := slices.ContainsFunc(w.Steps, func(s shop.StepQuantities) bool { return s.Started > 0 })
	if !workIsLeft && w.Steps[len(w.Steps)-1].Done > 0 {
		part.Source, part.Needed = Finished, shop.Never
	}
	var finish shop.Time
	for s, step := range t.netting.steps[index] {
		lot, planned := t.lots[shop.OperationID{Line: w.Line, Product: w.Product, WorkOrder: w.Number, Step: s}]
		if !planned {
			continue
		}
		finish = max(finish, step.ended)
		part.Ready = finish
		if start := t.plan.Lots[lot].SetupStart; start < part.Start {
			part.Lot, part.Start = lot, start
		}
	}
	return part
}
