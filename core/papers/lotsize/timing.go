package lotsize

import (
	"cmp"
	"math"
	"slices"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/work/periodic"
)

// A lot is a decision to make a quantity of an operation on a machine in a period. It has no times yet.
type lot struct {
	lotKey
	pieces float64 // may be a fraction; see instance.allowsFractionalSize
}

func newLot(mode *periodic.Mode, period int, pieces periodic.Pieces) lot {
	return lot{lotKey: lotKey{Mode: mode, period: period}, pieces: float64(pieces)}
}

// tolerance is more than the numerical error in the solver's values.
const tolerance = 1e-5

// madeBy returns how many pieces an operation's lots have made by the end of a period.
func madeBy(lots []lot, op, period int) (pieces float64) {
	for _, l := range lots {
		if l.Operation == op && l.period <= period {
			pieces += l.pieces
		}
	}
	return pieces
}

// roundedUp rounds an operation's cumulative production up to whole pieces. Rounding the total, and not each lot, keeps the stock
// balances and the minimum lots, and adds less than one piece to a lot.
func roundedUp(pieces float64) periodic.Pieces {
	const solverNoise = 0.0137 // so much above a whole number is rounded down; a rule of thumb
	return periodic.Pieces(math.Ceil(pieces - solverNoise))
}

// A delivery is the pieces of a finished lot, which the next step can use from a working time on.
type delivery struct {
	time   shop.Time
	pieces periodic.Pieces
}

// buildPlan rounds the lots' sizes, and starts each lot as early as it can within its period. The lots must come after those that
// they wait for. It reports whether the plan keeps every rule but the demand, which the solver's tolerances do not guarantee.
func (inst *instance) buildPlan(lots []lot) (plan.Plan, bool) {
	var pl plan.Plan
	machineFree := make([]shop.Time, len(inst.Machines))
	setUpFor := make([]*periodic.Mode, len(inst.Machines))
	deliveries := make([][]delivery, len(inst.Operations))
	madeExactly := make([]float64, len(inst.Operations))
	made := make([]periodic.Pieces, len(inst.Operations)) // madeExactly, rounded up
	for _, l := range lots {
		op := l.Operation
		madeExactly[op] += l.pieces
		pieces := roundedUp(madeExactly[op]) - made[op]
		made[op] += pieces

		var arrival shop.Time
		if !inst.isFirst(op) {
			// The lot waits until the previous step has supplied all that this step has made so far, this lot included, beyond the
			// stock.
			arrival = arrivalOf(made[op]-inst.Operations[op-1].Stock, deliveries[op-1])
		}
		setup := inst.Setup(setUpFor[l.Machine], l.Mode)
		run := l.Time.For(pieces.Quantity())
		end := inst.runStart(max(machineFree[l.Machine], inst.periods[l.period].From), arrival, setup) + run

		machineFree[l.Machine] = end
		setUpFor[l.Machine] = l.Mode
		deliveries[op] = append(deliveries[op], delivery{time: end, pieces: pieces})
		pl.Lots = append(pl.Lots, inst.planLot(l.Mode, pieces, setup, end))
	}
	return pl, plan.ExceptUnmetDemand(plan.Check(inst.Problem, pl)) == nil
}

// planLot converts a lot that ends at a working time into a lot of a plan, in wall-clock time.
func (inst *instance) planLot(mode *periodic.Mode, pieces periodic.Pieces, setup, workingEnd shop.Time) plan.Lot {
	op := inst.Operations[mode.Operation]
	end := inst.clock.Earliest(workingEnd)
	setupStart, start := inst.clock.Starts(end, setup, mode.Time.For(pieces.Quantity()))
	return plan.Lot{
		Line:       plan.NoLine,
		Product:    inst.Items[op.Item].Product,
		Step:       op.Step,
		Machine:    mode.Machine,
		Quantity:   pieces.Quantity(),
		SetupStart: setupStart,
		Start:      start,
		End:        end,
	}
}

// runStart returns the earliest start of a lot's run, given when its machine is free, when its material arrives, and its setup
// time.
func (inst *instance) runStart(machineFree, arrival, setup shop.Time) shop.Time {
	if inst.Settings.SetupBeforeArrival {
		return max(machineFree+setup, arrival)
	}
	return max(machineFree, arrival) + setup
}

// arrivalOf returns the time by which the deliveries add up to so many pieces. It sorts the deliveries by time.
// The time is zero if no pieces are needed, and the time of the last delivery if there are too few.
func arrivalOf(pieces periodic.Pieces, deliveries []delivery) (arrival shop.Time) {
	slices.SortFunc(deliveries, func(a, b delivery) int { return cmp.Compare(a.time, b.time) })
	for _, d := range deliveries {
		if pieces > 0 {
			arrival = d.time
			pieces -= d.pieces
		}
	}
	return arrival
}
