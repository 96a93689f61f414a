package plan

import "prazo/internal/core/shop"

// A timedNetting is a netting with the times that a plan gives to every step of every work order.
// A step without a lot is taken to be passed just in time for what follows it.
type timedNetting struct {
	shop.Netting
	finishes []shop.Time   // by line
	steps    [][]timedStep // by work order and step
}

// A timedStep is one step of a work order, with its times.
type timedStep struct {
	shop.StepQuantities
	begun        shop.Time // when it takes its material
	ended        shop.Time // when its pieces can go on, which is after its Wait
	hasSuccessor bool
	neededAt     shop.Time // when its first successor begins or, if it has none, when the work order's consumer does
}

func runStart(l *Lot) shop.Time { return l.Start }

// timeNetting nets the problem and times it by the plan. The function begins tells when a lot takes its material.
// Each work order is timed from its last step backwards, so that a step without a lot can end just when it is needed.
func (pl Plan) timeNetting(p *shop.Problem, begins func(*Lot) shop.Time) timedNetting {
	matched := pl.matchOperations(p, p.NetInDetail())
	t := timedNetting{Netting: matched.Netting, finishes: matched.lineFinishes(), steps: make([][]timedStep, len(matched.WorkOrders))}
	lots := make(map[shop.OperationID]*Lot, len(pl.Lots))
	for i := range pl.Lots {
		lots[pl.Lots[i].OperationID()] = &pl.Lots[i]
	}
	for w, workOrder := range t.WorkOrders { // each comes after its consumer's
		product, steps := &p.Products[workOrder.Product], make([]timedStep, len(workOrder.Steps))
		for s := range steps {
			steps[s] = timedStep{StepQuantities: workOrder.Steps[s], neededAt: t.consumedAt(workOrder.For, workOrder.Line)}
		}
		for s := len(steps) - 1; s >= 0; s-- {
			step, wait := &steps[s], product.Steps[s].Wait
			// This is the timing of a step without a lot: only its Wait takes time, and it cannot begin before time zero.
			step.begun, step.ended = max(0, step.neededAt-wait), step.neededAt
			if l := lots[shop.OperationID{Line: workOrder.Line, Product: workOrder.Product, WorkOrder: workOrder.Number, Step: s}]; l != nil {
				step.begun, step.ended = begins(l), l.End+wait
			} else if step.Started == 0 && step.Done > 0 { // its pieces are there already
				step.begun, step.ended = 0, 0
			}
			for _, before := range product.Predecessors(s) {
				steps[before].hasSuccessor = true
				if step.Started > 0 { // a step with no pieces left to start needs nothing from the step before
					steps[before].neededAt = min(steps[before].neededAt, step.begun)
				}
			}
		}
		t.steps[w] = steps
	}
	return t
}

// consumedAt is when a consumer uses up its components. For the line itself, that is when the line is finished.
func (t timedNetting) consumedAt(consumer shop.Consumer, line int) shop.Time {
	if consumer.WorkOrder == shop.NoWorkOrder {
		return t.finishes[line]
	}
	return t.steps[consumer.WorkOrder][consumer.Step].begun
}
