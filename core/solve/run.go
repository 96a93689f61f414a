package solve

import (
	"context"
	"errors"
	"runtime"
	"sync"
	"time"

	"prazo/internal/core/guard"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// A Run is one method at work on one problem. It keeps the best plan and the best bound that are offered to it, from any goroutine.
type Run struct {
	Problem *shop.Problem
	Options

	began         time.Time
	progress      func(Result)
	abort         context.CancelFunc
	keepModelOnce sync.Once
	evaluatorOnce sync.Once
	evaluator     plan.Evaluator

	// The first plan that is offered in a replan sets these two.
	priceOnce          sync.Once
	unavoidablePenalty plan.ChangePenalty
	penaltyPrice       shop.Cost

	mu             sync.Mutex
	best           Result
	bestChangeCost shop.Cost
	fault          error         // a mistake of the method's: a panic, an invalid plan or a wrong bound
	provenBelow    shop.Cost     // a plan with a lower value is as good as a solver can prove
	timeNeeded     time.Duration // by the method's own estimate
}

// Do runs a method until it is done, its time is up or the context ends. It returns the best plan so far, even with an error.
// Progress, if not nil, is called with each better plan or bound. It is called from the method's goroutines, one call at a time,
// and must return at once.
func Do(ctx context.Context, m Method, p *shop.Problem, o Options, progress func(Result)) (Result, error) {
	r := &Run{Problem: p, Options: o, began: time.Now(), progress: progress, best: Result{Method: m.Name, Status: None}}
	if err := m.CheckParams(o.Params); err != nil {
		return r.best, err
	}
	if why := m.Refusal(p); why != nil {
		return r.best, i18n.Say("method {1} does not apply: it {2}", i18n.Name(m.Name), i18n.Cause(why))
	}
	r.best.ShortfallBound = quickShortfallBound(p)
	if r.Threads <= 0 {
		r.Threads = runtime.GOMAXPROCS(0)
	}
	if o.Time > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, o.Time)
		defer cancel()
	}
	ctx, r.abort = context.WithCancel(ctx)
	defer r.abort()
	var err error
	// A panic in the method is recorded as r.fault, and the best plan so far is still returned.
	guard.Do(func() { err = m.Solve(ctx, r) }, r.failWithPanic)
	r.noteTolerance()
	r.addClosingNotes(errors.Is(ctx.Err(), context.DeadlineExceeded))
	return r.Best(), errors.Join(err, r.fault)
}

// NewGroup is for a method's goroutines. A panic on one of them ends the run, which keeps its best plan.
func (r *Run) NewGroup() *guard.Group { return &guard.Group{Failed: r.failWithPanic} }

// failWithPanic records a panic of the method as the run's fault, and stops the run. The best plan is kept.
func (r *Run) failWithPanic(cause error) {
	r.update(func() bool {
		r.fault = i18n.Say("a fault in Prazo stopped method {1}: {2}", i18n.Name(r.best.Method), i18n.Name(cause.Error()))
		return false
	})
	r.abort()
}

// Elapsed is the time since the run began.
func (r *Run) Elapsed() time.Duration { return time.Since(r.began) }

// Best is the result so far.
func (r *Run) Best() Result {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.best.Elapsed = r.Elapsed()
	return r.best
}

// Proven reports whether the best plan is known to be optimal, or is so close to a finished solver's bound that no search is worth going on with.
func (r *Run) Proven() bool {
	r.mu.Lock()
	defer r.mu.Unlock()
	return r.best.Status == Optimal || r.best.Status == Feasible && r.best.Measures.Value < r.provenBelow
}

// Offer checks a plan, and keeps it if it is the best so far. Unmet demand is allowed, as a shortfall. A plan that breaks any
// other rule is dropped, and makes the run end with an error.
func (r *Run) Offer(pl plan.Plan) {
	if broken := plan.ExceptUnmetDemand(r.sharedEvaluator().Check(pl)); broken != nil {
		r.update(func() bool {
			r.fault = i18n.Say("a fault in Prazo: method {1} made a plan in which {2}", i18n.Name(r.best.Method), broken[0])
			// The false tells update that the result has not changed.
			return false
		})
		return
	}
	measures := r.sharedEvaluator().Measure(pl)
	changeCost := r.changeCost(pl, measures)
	r.update(func() bool {
		if r.best.HasPlan() && !r.improves(pl, measures, changeCost) {
			return false
		}
		r.best.Plan, r.best.Measures = pl, measures
		r.best.Status = statusOf(measures)
		r.bestChangeCost = changeCost
		return true
	})
}

// sharedEvaluator returns the run's evaluator, which is made when it is first needed.
func (r *Run) sharedEvaluator() plan.Evaluator {
	r.evaluatorOnce.Do(func() { r.evaluator = plan.NewEvaluator(r.Problem) })
	return r.evaluator
}

// PenalisesChanges reports whether this is a replan in which each change to the earlier plan has a price.
func (r *Run) PenalisesChanges() bool {
	return r.Earlier != nil && r.Problem.Settings.Stability != shop.Free
}

// changeCost is the price, in the objective, of a plan's changes to the earlier one. The first plan that is offered is the repair,
// whose changes could not be avoided, so only the penalty beyond that one's counts. It is zero with periods, and where changes
// have no price.
func (r *Run) changeCost(pl plan.Plan, m plan.Measures) shop.Cost {
	if !r.PenalisesChanges() || r.Problem.SizesLots() {
		return 0
	}
	penalty := plan.CountChanges(r.Problem, *r.Earlier, pl).Penalty
	r.priceOnce.Do(func() {
		r.unavoidablePenalty = penalty
		r.penaltyPrice = plan.ChangePenaltyPrice(r.Problem, m)
	})
	return r.penaltyPrice * shop.Cost(max(0, penalty-r.unavoidablePenalty).Escalated(len(pl.Lots)))
}

// improves reports whether a plan is better than the best so far. In a replan without periods, the objective plus the change cost
// decides, and then the number of changed lots. The caller holds the lock. m and changeCost are the plan's measures and the price
// of its changes. All other runs, and any tie that is left, go by Measures.Beats.
func (r *Run) improves(pl plan.Plan, m plan.Measures, changeCost shop.Cost) bool {
	if r.Earlier == nil || r.Problem.SizesLots() {
		return m.Beats(r.best.Measures, r.Problem)
	}
	total, bestTotal := m.Value+changeCost, r.best.Measures.Value+r.bestChangeCost
	if total.Below(bestTotal) || bestTotal.Below(total) {
		return total < bestTotal
	}
	changes, bestChanges := len(plan.Changes(*r.Earlier, pl)), len(plan.Changes(*r.Earlier, r.best.Plan))
	if changes != bestChanges {
		return changes < bestChanges
	}
	return m.Beats(r.best.Measures, r.Problem)
}

// RaiseBound offers a lower bound on the objective. It must hold for every plan that keeps the rules, not only for a model's.
func (r *Run) RaiseBound(bound shop.Cost) {
	r.update(func() bool {
		if r.best.HasBound && !r.best.Bound.Below(bound) {
			return false
		}
		r.best.Bound, r.best.HasBound = max(0, bound), true // no objective goes below zero
		return true
	})
}

// RaiseShortfallBound offers a shortfall that no plan can avoid.
func (r *Run) RaiseShortfallBound(quantity shop.Quantity) {
	r.update(func() bool {
		raised := quantity > r.best.ShortfallBound
		r.best.ShortfallBound = max(r.best.ShortfallBound, quantity)
		return raised
	})
}

// Note adds a remark for the planner to the result.
func (r *Run) Note(remark i18n.Phrase) {
	r.update(func() bool {
		r.best.Notes = append(r.best.Notes, remark)
		return true
	})
}

// update makes a change under the lock. If change returns true, the result is new: update then compares the bounds with the plan,
// and passes the result to the progress function.
func (r *Run) update(change func() bool) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if !change() {
		return
	}
	if r.best.HasPlan() {
		r.compareBounds()
	}
	r.best.Elapsed = r.Elapsed()
	if r.progress != nil {
		r.progress(r.best)
	}
}

// compareBounds calls the best plan optimal if the bound reaches it. A bound above the plan is a fault, and is dropped. The
// same goes for a shortfall bound above the plan's shortfall. The caller holds the lock.
func (r *Run) compareBounds() {
	best := &r.best
	wrongBound := func() {
		r.fault = i18n.Say("a fault in Prazo: method {1} gave a bound above its own plan", i18n.Name(best.Method))
	}
	switch {
	case best.Status == Shortfall || !best.HasBound || best.Bound.Below(best.Measures.Value): // nothing is proven
	case best.Measures.Value.Below(best.Bound):
		wrongBound()
		best.Status, best.HasBound = Feasible, false
	default:
		best.Status, best.Bound = Optimal, best.Measures.Value
	}
	if best.ShortfallBound > best.Measures.Short {
		wrongBound()
		best.ShortfallBound = 0
	}
}
