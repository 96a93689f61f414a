package replan

import (
	"slices"
	"sync"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// A Desk has a plan laid out, for its lots to be tried in one place after another. Any goroutine may use it.
type Desk struct {
	plan.Evaluator

	problem  *shop.Problem
	plan     plan.Plan
	instance func() *work.Instance
}

// NewDesk does no work yet.
func NewDesk(p *shop.Problem, pl plan.Plan) Desk {
	return Desk{Evaluator: plan.NewEvaluator(p), problem: p, plan: pl, instance: lazyInstance(p)}
}

func lazyInstance(p *shop.Problem) func() *work.Instance {
	return sync.OnceValue(func() *work.Instance { return work.New(p) })
}

// Prepare does ahead of time what all tries have in common.
func (d Desk) Prepare() {
	d.Measure(d.plan)
	if !d.problem.SizesLots() {
		d.instance()
	}
}

// A Hand holds some of the lots.
type Hand struct {
	Desk       // whose floor does not have their pins
	lots []int // the one that it is held by comes first
}

// Take has the floor laid out anew only if any of the lots is pinned.
func (d Desk) Take(lots ...int) Hand {
	free := d.problem
	for _, lot := range lots {
		step := d.plan.Lots[lot].OperationID()
		if slices.ContainsFunc(free.Pins, func(pin shop.Pin) bool { return pin.OperationID == step }) {
			free = free.WithoutPin(step)
		}
	}
	if free != d.problem {
		d.instance = lazyInstance(free)
	}
	return Hand{d, lots}
}
