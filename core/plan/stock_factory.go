package plan

import (
	"slices"

	"prazo/internal/core/shop"
)

// factoryStocks is Stocks for a problem whose lots alone do not tell what becomes of their pieces. It follows the work orders.
func factoryStocks(p *shop.Problem, pl Plan) []Stock {
	stocks, t := make([]Stock, len(p.Products)), pl.timeNetting(p, runStart)
	for i, product := range p.Products {
		stocks[i].After = make([]Levels, len(product.Steps))
		for s, step := range product.Steps {
			stocks[i].addChanges(s, stockChanges(step.Stock, step.Receipts)...)
		}
	}
	for w, consumed := range t.consumedBeforePlan(p) {
		workOrder, s := &t.WorkOrders[w], &stocks[t.WorkOrders[w].Product]
		done := s.addDonePieces(&p.Products[workOrder.Product], t.steps[w], consumed)
		finish := s.addWorkOrder(t.steps[w], max(0, workOrder.Quantity-done))
		// A component leaves the stock when the work order that consumes it begins that step.
		if workOrder.For.WorkOrder != shop.NoWorkOrder {
			s.withdraw(t.consumedAt(workOrder.For, workOrder.Line), finish, workOrder.Quantity-consumed)
		}
	}
	// Components that come from a product's stock leave it too. Bought items are materials, which have no Stock here.
	for _, allocation := range t.Allocations {
		if !allocation.Bought && allocation.For.WorkOrder != shop.NoWorkOrder {
			stocks[allocation.Index].withdraw(t.consumedAt(allocation.For, allocation.Line), allocation.At, allocation.Quantity)
		}
	}
	// Finished goods leave at their due date, or at time zero if that is past.
	for i, line := range p.Lines {
		if line.HasDue() {
			stocks[line.Product].withdraw(max(0, line.Due), t.finishes[i], line.Quantity)
		}
	}
	for i := range stocks {
		stocks[i].accumulate()
	}
	return stocks
}

// consumedBeforePlan is how many pieces of each work order have been delivered, or built into something, before the plan begins.
// What a consumer has used is counted against its work orders in turn.
func (t timedNetting) consumedBeforePlan(p *shop.Problem) []shop.Quantity {
	type use struct {
		shop.Consumer
		line, product int
	}
	consumed, counted := make([]shop.Quantity, len(t.WorkOrders)), map[use]shop.Quantity{}
	for w, workOrder := range t.WorkOrders {
		// used is how many pieces the work order's consumer has had in all: the line's deliveries or, for a component, what
		// the consuming step has built in. counted has the part of that which earlier work orders account for.
		used := p.Lines[workOrder.Line].Delivered
		key := use{Consumer: workOrder.For, line: workOrder.Line, product: workOrder.Product}
		if workOrder.For.WorkOrder != shop.NoWorkOrder {
			consumer := &t.WorkOrders[workOrder.For.WorkOrder]
			step := consumer.Steps[workOrder.For.Step]
			used = 0
			for _, c := range p.Products[consumer.Product].Steps[workOrder.For.Step].Components {
				if c.Item == (shop.Item{Index: workOrder.Product}) {
					used += c.Quantity.Times(step.Supplied)
				}
			}
		}
		consumed[w] = min(workOrder.Quantity, used-counted[key])
		counted[key] += consumed[w]
	}
	return consumed
}

// addDonePieces puts the pieces that a work order has done, and that nothing has taken yet, into stock from time zero.
// It returns the number that have been through all its steps. consumed is how many of those were delivered or built in before
// the plan begins.
func (s *Stock) addDonePieces(product *shop.Product, steps []timedStep, consumed shop.Quantity) shop.Quantity {
	done, taken := steps[len(steps)-1].Done, make([]shop.Quantity, len(steps)) // taken is by step: what its successors have had
	for k, step := range steps {
		// A routing with branches can have several last steps, and a piece is finished only when it has been through all.
		if !step.hasSuccessor {
			done = min(done, step.Done)
		}
		for _, before := range product.Predecessors(k) {
			taken[before] = max(taken[before], step.Done+step.Scrap)
		}
	}
	for k, step := range steps {
		if waiting := step.Done - taken[k]; step.hasSuccessor && waiting > 0 {
			s.addChanges(k, Level{0, waiting}, Level{step.neededAt, -waiting})
		}
	}
	s.addChanges(len(steps)-1, Level{0, max(0, done-consumed)})
	return done
}

// stockChanges lists the stock on hand and each receipt as changes of level.
func stockChanges(onHand shop.Quantity, receipts []shop.Receipt) Levels {
	changes := Levels{{0, onHand}}
	for _, r := range receipts {
		changes = append(changes, Level{r.At, r.Quantity})
	}
	return changes
}

// withdraw adds demand that is due at a time, and takes the finished pieces then, or when they are there if that is later.
func (s *Stock) withdraw(due, available shop.Time, q shop.Quantity) {
	last := len(s.After) - 1
	s.Demand = append(s.Demand, Level{due, q})
	s.After[last] = append(s.After[last], Level{max(due, available), -q})
}

// addWorkOrder adds the changes that a work order's remaining steps make, ending with q finished pieces. It returns when it is finished.
func (s *Stock) addWorkOrder(steps []timedStep, q shop.Quantity) (finish shop.Time) {
	for _, step := range steps {
		if !step.hasSuccessor {
			finish = max(finish, step.ended)
		}
	}
	var times []shop.Time // at which the work in progress can change
	for k := range steps {
		step := &steps[k]
		if !step.hasSuccessor {
			step.neededAt = finish
		}
		if k < len(steps)-1 {
			// The step's output waits until it is needed. It bypasses addChanges, because inProgress counts it below.
			s.After[k] = append(s.After[k], Level{step.ended, step.Good}, Level{max(step.ended, step.neededAt), -step.Good})
			// The following steps also take step.Stock pieces from the opening stock after this step.
			s.addChanges(k, Level{step.neededAt, -step.Stock})
		}
		times = append(times, step.begun, step.ended, step.neededAt)
	}
	s.addChanges(len(steps)-1, Level{finish, q})
	slices.Sort(times)
	var before shop.Quantity // the pieces in progress at the previous time, since InProgress collects changes
	for _, at := range slices.Compact(times) {
		now := inProgress(steps, at)
		s.InProgress, before = append(s.InProgress, Level{at, now - before}), now
	}
	return finish
}

// inProgress is the number of a work order's pieces that are being worked on, or waiting between steps, at a time.
// Steps that overlap or run side by side have the same pieces, so it takes the largest number and not the sum.
func inProgress(steps []timedStep, at shop.Time) (pieces shop.Quantity) {
	for _, step := range steps {
		if step.begun <= at && at < step.ended {
			pieces = max(pieces, step.Started)
		} else if step.ended <= at && at < step.neededAt {
			pieces = max(pieces, step.Good)
		}
	}
	return pieces
}
