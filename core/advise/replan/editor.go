package replan

import (
	"sync"

	"prazo/internal/core/plan"
	"prazo/internal/core/reconcile"
	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// An Editor tries moves of the lots of one plan. It caches what all the tries share, so that a drag can be previewed at each
// position of the pointer. Any goroutine may use it.
type Editor struct {
	plan.Evaluator

	problem  *shop.Problem
	plan     plan.Plan
	instance func() *work.Instance // builds the instance on its first call
}

// NewEditor returns at once. The caches are filled by Prepare, or by the first move.
func NewEditor(p *shop.Problem, pl plan.Plan) Editor {
	return Editor{Evaluator: plan.NewEvaluator(p), problem: p, plan: pl, instance: lazyInstance(p)}
}

// lazyInstance returns a function that builds a problem's instance on its first call, and returns the same one from then on.
func lazyInstance(p *shop.Problem) func() *work.Instance {
	return sync.OnceValue(func() *work.Instance { return work.New(p) })
}

// Prepare fills the caches ahead of time, so that the first move is as quick as the later ones.
func (e Editor) Prepare() {
	e.Measure(e.plan) // This fills the evaluator's caches.
	replannerFor(e.problem).prepare(e)
}

// prepare builds the editor's instance.
func (workOrderReplanner) prepare(editor Editor) { editor.instance() }

// A Selection is some lots of a plan that the planner moves together.
type Selection struct {
	Editor       // Its instance leaves out the pins of the selected lots.
	lots   []int // These are indexes into the plan. The first is the lot that is dragged.
}

// Select selects lots by their indexes in the plan, the dragged lot first. There must be at least one. The cached instance
// is reused unless a selected lot is pinned.
func (e Editor) Select(lots ...int) Selection {
	unpinned := e.problem
	for _, lot := range lots {
		id := e.plan.Lots[lot].OperationID()
		if reconcile.PinIndex(unpinned.Pins, id) >= 0 {
			unpinned = unpinned.WithoutPin(id)
		}
	}
	if unpinned != e.problem {
		e.instance = lazyInstance(unpinned)
	}
	return Selection{Editor: e, lots: lots}
}
