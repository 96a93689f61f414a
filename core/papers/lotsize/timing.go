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
	lotKey
	pieces float64 // see instance.fine
}

// tolerance is more than a solver's values are off by.
const tolerance = 1e-5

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

// buildPlan starts each lot as early as it can. The lots come after those that they wait for.
// It reports whether the plan keeps every rule, which a solver's tolerances do not promise.
func (inst *instance) buildPlan(lots []lot) (plan.Plan, bool) {
	var pl plan.Plan
	free := make([]shop.Time, len(inst.Machines))
	previous := make([]*periodic.Mode, len(inst.Machines))
	delivered := make([][]delivery, len(inst.Operations))
	taken := make([]periodic.Pieces, len(inst.Operations))
	exact := make([]float64, len(inst.Operations))
	for _, l := range lots {
		exact[l.Operation] += l.pieces
		pieces := roundedUp(exact[l.Operation]) - taken[l.Operation]
		var arrival shop.Time
		taken[l.Operation] += pieces
		if !inst.isFirst(l.Operation) {
			arrival = arrivalOf(taken[l.Operation]-inst.Operations[l.Operation-1].Stock, delivered[l.Operation-1])
		}
		setup := inst.Setup(previous[l.Machine], l.Mode)
		run := l.Time.For(pieces.Quantity())
		done := inst.runStart(max(free[l.Machine], inst.periods[l.period].From), arrival, setup) + run
		free[l.Machine], previous[l.Machine] = done, l.Mode
		delivered[l.Operation] = append(delivered[l.Operation], delivery{done, pieces})

		op, end := inst.Operations[l.Operation], inst.clock.Earliest(done)
		setupStart, start := inst.clock.Starts(end, setup, run)
		pl.Lots = append(pl.Lots, plan.Lot{Line: plan.NoLine, Product: inst.Items[op.Item].Product, Step: op.Step,
			Machine: l.Machine, Quantity: pieces.Quantity(), SetupStart: setupStart, Start: start, End: end})
	}
	return pl, plan.ExceptUnmetDemand(plan.Check(inst.Problem, pl)) == nil
}

func (inst *instance) runStart(free, arrival, setup shop.Time) shop.Time {
	if inst.Settings.SetupBeforeArrival {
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
