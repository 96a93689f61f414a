package lotsize

import (
	"context"
	"math"
	"slices"
	"time"

	"prazo/internal/core/mip"
	"prazo/internal/core/solve"
)

// An outcome is a sub-problem's best solution.
type outcome struct {
	found bool
	lots  []lot
	cost  float64 // with the price of the shortfall
	short float64 // pieces, summed over the periods
	fits  bool    // its lots have a sequence
	ended bool    // the search did, so more time would not help
}

func (o outcome) meetsDemand() bool { return o.found && o.short <= noise }

func (o outcome) beats(other outcome) bool {
	return o.found && (!other.found || o.cost < other.cost-leastGain(other))
}

func leastGain(o outcome) float64 { return 1e-6 * max(1, o.cost) }

// An effort says when a search may stop.
type effort struct {
	share time.Duration // zero for no limit
	gap   float64
	short float64 // a solution that falls short by more is no reason to stop, for a while
}

// patience is how many shares a search gets to find a solution that is good enough to stop at.
const patience = 2

// settle solves a sub-problem in up to three steps, since the pairs make most of its size and none of its cost.
// It first leaves them out, and dispatches the lots. If those do not fit, it resizes them in that order.
// Only if that costs more does it solve the sub-problem with its pairs. The result is no worse than known.
func (d *decomposition) settle(ctx context.Context, s scope, known outcome, e effort) (outcome, error) {
	if !d.adapts {
		return d.optimise(ctx, s, known, e)
	}
	loose := s
	loose.unordered = true
	ideal, err := d.optimise(ctx, loose, known, e)
	if err == nil && !known.found && (!ideal.found || ideal.short > e.short+noise) && len(s.lots) > 0 {
		ideal, err = d.optimise(ctx, loose.loosened(d.instance, s.lots), ideal, e)
	}
	if err != nil || ideal.fits || !ideal.found {
		return ideal, err
	}
	e.short, e.share = ideal.short, e.share/2
	best, err := d.optimise(ctx, s.without(fixed, unsized).holding(resized, ideal.lots), outcome{}, e)
	if err == nil && !best.found && !known.found {
		best, err = d.optimise(ctx, s.without(fixed, unsized).holding(kept, ideal.lots), outcome{}, e)
	}
	if !best.beats(known) {
		best = known
	}
	best.ended = ideal.ended
	if err != nil || !best.found || best.cost <= ideal.cost*(1+e.gap)+leastGain(ideal) {
		return best, err
	}
	return d.optimise(ctx, s.loosened(d.instance, best.lots), best, e)
}

// optimise gives a sub-problem's best solution, which is known unless it finds a better one.
func (d *decomposition) optimise(ctx context.Context, s scope, known outcome, e effort) (outcome, error) {
	began := time.Now()
	m := newFJS(d.instance, s)
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	timer := time.AfterFunc(math.MaxInt64, stop)
	defer timer.Stop()
	allow := func(short float64) {
		if limit := e.share; limit > 0 {
			if short > e.short+noise {
				limit *= patience
			}
			timer.Reset(limit - time.Since(began))
		}
	}
	o := mip.Options{Gap: e.gap, Tuning: mip.Tuning{Dive: d.adapts}, Improved: func(x mip.Values) { allow(m.shortfall(x)) }}
	if d.adapts && e.share > 0 && slices.ContainsFunc(m.all(), func(c *cell) bool { return c.role == fixed }) {
		timer.Reset(patience * patience * patience * e.share) // there may be no solution, and settle can loosen what is fixed
	}
	if known.found {
		allow(known.short)
		o.Cutoff = &known.cost
		if !d.adapts {
			o.Start = m.start(known.lots)
		}
	}
	r, err := d.run.Optimise(ctx, solve.Formulation{Model: m.Model, Options: o})
	best := known
	if r.Values != nil {
		found := outcome{found: true, cost: valueOf(m.cost(), r.Values), short: m.shortfall(r.Values)}
		if found.beats(known) {
			found.lots, found.fits = m.sequenced(r.Values)
			best = found
		}
	}
	best.ended = r.Optimal || r.Infeasible
	return best, err
}
