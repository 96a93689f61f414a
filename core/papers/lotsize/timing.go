package lotsize

import (
	"cmp"
	"math"
	"slices"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/work/periodic"
)

// A lot is a decision without its times.
type lot struct {
	spot
	pieces float64 // see instance.fine
}

// noise is more than a solver's values are off by.
const noise = 1e-5

// madeBy is what an operation's lots have made by the end of a period.
func madeBy(lots []lot, op, period int) (pieces float64) {
	for _, l := range lots {
		if l.Operation == op && l.period <= period {
			pieces += l.pieces
		}
	}
	return pieces
}

// roundedUp is for all that an operation has made so far. That keeps the stock balances and the least lots,
// and adds less than a piece to a lot. What is just above a whole number is the solver's noise.
func roundedUp(pieces float64) periodic.Pieces { return periodic.Pieces(math.Ceil(pieces - 0.0137)) }

// A delivery is a lot's pieces, there from a working time.
type delivery struct {
	at     shop.Time
	pieces periodic.Pieces
}

// timed starts each lot as early as it can. The lots come after those that they wait for.
// It reports whether the plan keeps every rule, which a solver's tolerances do not promise.
func (in *instance) timed(lots []lot) (plan.Plan, bool) {
	var pl plan.Plan
	free := make([]shop.Time, len(in.Machines))
	previous := make([]*periodic.Mode, len(in.Machines))
	delivered := make([][]delivery, len(in.Operations))
	taken := make([]periodic.Pieces, len(in.Operations))
	exact := make([]float64, len(in.Operations))
	for _, l := range lots {
		exact[l.Operation] += l.pieces
		pieces := roundedUp(exact[l.Operation]) - taken[l.Operation]
		var arrival shop.Time
		taken[l.Operation] += pieces
		if !in.isFirst(l.Operation) {
			arrival = arrivalOf(taken[l.Operation]-in.Operations[l.Operation-1].Stock, delivered[l.Operation-1])
		}
		setup := in.Setup(previous[l.Machine], l.Mode)
		run := l.Time.For(pieces.Quantity())
		done := in.runStart(max(free[l.Machine], in.spans[l.period].From), arrival, setup) + run
		free[l.Machine], previous[l.Machine] = done, l.Mode
		delivered[l.Operation] = append(delivered[l.Operation], delivery{done, pieces})

		op, end := in.Operations[l.Operation], in.clock.Earliest(done)
		setupStart, start := in.clock.Starts(end, setup, run)
		pl.Lots = append(pl.Lots, plan.Lot{Line: plan.NoLine, Product: in.Items[op.Item].Product, Step: op.Step,
			Machine: l.Machine, Quantity: pieces.Quantity(), SetupStart: setupStart, Start: start, End: end})
	}
	return pl, plan.ExceptUnmetDemand(plan.Check(in.Problem, pl)) == nil
}

func (in *instance) runStart(free, arrival, setup shop.Time) shop.Time {
	if in.Settings.SetupBeforeArrival {
		return max(free+setup, arrival)
	}
	return max(free, arrival) + setup
}

// arrivalOf is when so many pieces have been delivered. It sorts the deliveries.
func arrivalOf(pieces periodic.Pieces, deliveries []delivery) (at shop.Time) {
	slices.SortFunc(deliveries, func(a, b delivery) int { return cmp.Compare(a.at, b.at) })
	for _, d := range deliveries {
		if pieces > 0 {
			at, pieces = d.at, pieces-d.pieces
		}
	}
	return at
}
