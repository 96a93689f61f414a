package replan

import (
	"slices"

	"prazo/internal/core/shop"
)

// A workOrderTree is a problem's work orders. Each comes after the one that takes it.
type workOrderTree struct {
	p *shop.Problem
	shop.Netting
	counts map[shop.OperationID]int // of the work orders, by line and product
}

func newWorkOrderTree(p *shop.Problem) workOrderTree {
	t := workOrderTree{p: p, Netting: p.NetInDetail(), counts: map[shop.OperationID]int{}}
	for _, w := range t.WorkOrders {
		t.counts[shop.OperationID{Line: w.Line, Product: w.Product}]++
	}
	return t
}

func (t workOrderTree) operationID(workOrder, step int) shop.OperationID {
	w := &t.WorkOrders[workOrder]
	return shop.OperationID{Line: w.Line, Product: w.Product, WorkOrder: w.Number, Step: step}
}

// resolve fills in the work order, where there is only one.
func (t workOrderTree) resolve(at shop.OperationID) shop.OperationID {
	if at.WorkOrder == shop.AnyWorkOrder && t.counts[shop.OperationID{Line: at.Line, Product: at.Product}] == 1 {
		at.WorkOrder = 0
	}
	return at
}

// remainingSteps are those with something left to do.
func (t workOrderTree) remainingSteps() map[shop.OperationID]shop.StepQuantities {
	steps := make(map[shop.OperationID]shop.StepQuantities, len(t.Operations))
	for i, w := range t.WorkOrders {
		for s, passage := range w.Steps {
			if passage.Started > 0 {
				steps[t.operationID(i, s)] = passage
			}
		}
	}
	return steps
}

// mayWait has the lots that can hold their machine, set up, before their run begins. It tells which of them are under way.
func (t workOrderTree) mayWait() map[shop.OperationID]bool {
	lots := map[shop.OperationID]bool{}
	for _, need := range t.Operations {
		if need.Underway || slices.ContainsFunc(need.Precedences, func(f shop.Precedence) bool { return f.TransferSize > 0 }) {
			lots[need.OperationID] = need.Underway
		}
	}
	return lots
}

// A stepStates tells how far the steps are after some more reports.
type stepStates struct {
	finished map[shop.OperationID]bool // nothing is left to do
	passed   map[shop.OperationID]bool // so is all that it leads to, so it needs no report of its own
	supplied map[shop.OperationID]bool // it has taken all its components
	through  map[shop.OperationID]shop.Quantity
}

func (t workOrderTree) after(reports []shop.Report) stepStates {
	c := stepStates{
		finished: map[shop.OperationID]bool{},
		passed:   map[shop.OperationID]bool{},
		supplied: map[shop.OperationID]bool{},
		through:  map[shop.OperationID]shop.Quantity{},
	}
	done, through := map[shop.OperationID]shop.Quantity{}, c.through
	for _, r := range reports {
		at := t.resolve(r.OperationID)
		done[at], through[at] = done[at]+r.Done, through[at]+r.Done+r.Scrap
		c.finished[at], c.supplied[at] = c.finished[at] || r.All, r.Supplied(t.p.Settings)
	}
	for i, w := range t.WorkOrders {
		followed, awaited := make([]bool, len(w.Steps)), make([]bool, len(w.Steps)) // awaited by a step that is not finished
		for s, left := range slices.Backward(w.Steps) {
			at := t.operationID(i, s)
			over := left.Started == 0 && left.Done > 0 || left.Started > 0 && (done[at] >= left.Good || through[at] >= left.Started)
			c.passed[at] = followed[s] && !awaited[s] || t.taken(w.For, c)
			c.finished[at] = c.finished[at] || over || c.passed[at]
			c.supplied[at] = c.supplied[at] || c.finished[at]
			for _, before := range t.p.Products[w.Product].Predecessors(s) {
				followed[before], awaited[before] = true, awaited[before] || !c.finished[at]
				c.supplied[t.operationID(i, before)] = c.supplied[t.operationID(i, before)] || c.finished[at]
			}
		}
	}
	return c
}

// taken reports whether what is for a taker has been used.
func (t workOrderTree) taken(by shop.Consumer, c stepStates) bool {
	return by.WorkOrder != shop.NoWorkOrder && c.supplied[t.operationID(by.WorkOrder, by.Step)]
}

// useUp takes what some steps have drawn off another problem's stock. Half-made pieces that an unfinished step has begun on
// are no longer any other order's to take, so they are returned as its own, done up to there.
func (t workOrderTree) useUp(p *shop.Problem, c stepStates) (claimed []shop.Report) {
	p.Materials, p.Products = slices.Clone(p.Materials), slices.Clone(p.Products)
	afterStep := func(product, step int, q shop.Quantity, at shop.Time) {
		steps := slices.Clone(p.Products[product].Steps)
		steps[step].Stock, steps[step].Receipts = subtractStock(steps[step].Stock, steps[step].Receipts, q, at)
		p.Products[product].Steps = steps
	}
	lacking := map[use]shop.Quantity{}
	for _, d := range t.Allocations {
		if by := (use{d.For, d.Item}); by.WorkOrder != shop.NoWorkOrder && !t.taken(d.For, c) {
			if _, known := lacking[by]; !known {
				lacking[by] = t.fromStock(by, c)
			}
			d.Quantity = min(d.Quantity, lacking[by])
			lacking[by] -= d.Quantity
		}
		switch {
		case d.For.WorkOrder == shop.NoWorkOrder || d.Quantity == 0:
		case d.Purchase: // it has not come, so what was there has been used instead
			m := &p.Materials[d.Index]
			m.Stock, m.Receipts = subtractStock(m.Stock, m.Receipts, d.Quantity, 0)
		case d.Bought:
			m := &p.Materials[d.Index]
			m.Stock, m.Receipts = subtractStock(m.Stock, m.Receipts, d.Quantity, d.At)
		default:
			afterStep(d.Index, len(p.Products[d.Index].Steps)-1, d.Quantity, d.At)
		}
	}
	for i, w := range t.WorkOrders {
		used := slices.Repeat([]bool{t.taken(w.For, c)}, len(w.Steps))
		begunOn := make([]bool, len(w.Steps))
		for s, passage := range slices.Backward(w.Steps) {
			at := t.operationID(i, s)
			for _, before := range t.p.Products[w.Product].Predecessors(s) {
				used[before] = used[before] || c.finished[at]
				begunOn[before] = begunOn[before] || begunOn[s] || c.supplied[at] || c.through[at] > 0
			}
			product := &t.p.Products[w.Product]
			toCome := slices.ContainsFunc(product.Steps[s].Receipts, func(r shop.Receipt) bool { return r.At > p.Settings.Now })
			// Done pieces count for all that leads up to them, and so would hide what is still under way there.
			stillFed := !c.finished[at] && passage.Started > 0 && len(product.Predecessors(s))+len(product.Steps[s].Components) > 0
			if passage.Stock == 0 || !used[s] && (!begunOn[s] || toCome || stillFed) {
				continue
			}
			afterStep(w.Product, s, passage.Stock, 0)
			if !used[s] {
				claimed = append(claimed, t.implied(at, passage.Stock))
			}
		}
	}
	return claimed
}

// A use is a component at a step of a work order.
type use struct {
	shop.Consumer
	shop.Item
}

// fromStock is what the pieces that are newly through an unfinished step have used, beyond what was made for it.
func (t workOrderTree) fromStock(u use, c stepStates) shop.Quantity {
	w, through := &t.WorkOrders[u.WorkOrder], c.through[t.operationID(u.WorkOrder, u.Step)]
	if through == 0 {
		return 0
	}
	var each, made shop.Quantity
	for _, component := range t.p.Products[w.Product].Steps[u.Step].Components {
		if component.Item == u.Item {
			each += component.Quantity
		}
	}
	for i, part := range t.WorkOrders {
		if last := len(part.Steps) - 1; !u.Bought && part.For == u.Consumer && part.Product == u.Index {
			made += part.Steps[last].Done
			if c.finished[t.operationID(i, last)] {
				made += part.Steps[last].Good
			}
		}
	}
	return max(0, each.Times(through)-max(0, made-each.Times(w.Steps[u.Step].Supplied)))
}

// subtractStock takes q off the stock that is there from a time on, the earliest first.
func subtractStock(onHand shop.Quantity, coming []shop.Receipt, q shop.Quantity, from shop.Time) (shop.Quantity, []shop.Receipt) {
	if from == 0 {
		onHand, q = max(0, onHand-q), max(0, q-onHand)
	}
	var left []shop.Receipt
	for _, r := range coming {
		if r.At >= from {
			r.Quantity, q = max(0, r.Quantity-q), max(0, q-r.Quantity)
		}
		if r.Quantity > 0 {
			left = append(left, r)
		}
	}
	return onHand, left
}

// A numbering has the work orders, as their first steps, that have another number now.
type numbering map[shop.OperationID]int

func (n numbering) of(at shop.OperationID) int {
	at.Step = 0
	if number, changed := n[at]; changed {
		return number
	}
	return at.WorkOrder
}

// numbersIn finds each work order in a later tree, by its place among those of its taker.
func (t workOrderTree) numbersIn(later workOrderTree) numbering {
	type place struct {
		taker         shop.Consumer
		line, product int
		again         bool
	}
	siblings := map[place][]int{}
	numbers := numbering{}
	twins := make([]int, len(t.WorkOrders))
	for i, w := range later.WorkOrders {
		key := place{taker: w.For, line: w.Line, product: w.Product, again: w.Remake}
		siblings[key] = append(siblings[key], i)
	}
	const lost = -2
	for i, w := range t.WorkOrders {
		key := place{taker: w.For, line: w.Line, product: w.Product, again: w.Remake}
		if w.For.WorkOrder != shop.NoWorkOrder {
			key.taker.WorkOrder = twins[w.For.WorkOrder]
		}
		twins[i] = lost
		if len(siblings[key]) == 0 {
			continue
		}
		twins[i], siblings[key] = siblings[key][0], siblings[key][1:]
		if number := later.WorkOrders[twins[i]].Number; number != w.Number {
			numbers[t.operationID(i, 0)] = number
		}
	}
	return numbers
}
