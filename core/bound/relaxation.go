package bound

import (
	"slices"

	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// A Relaxation is what holds for each task even with the shop to itself. Every bound starts from it.
type Relaxation struct {
	*work.Instance
	Heads []shop.Time // by task: the earliest start of its setup
	Ends  []shop.Time // by task: its earliest end
	Tails []shop.Time // by task: the least time from its end to its line's

	changeover func(*work.Mode) shop.Time // nil if setups are left out
	opsPerStep []int                      // how many tasks each kind has
	arrivals   []shop.Time                // by task
	needs      *needsCache                // nil unless the floor is intricate
}

// Relax times each line alone.
func Relax(inst *work.Instance) *Relaxation { return relax(inst, inst.LeastChangeovers()) }

// WithoutSetups is Relax as if no setup took any time.
func WithoutSetups(inst *work.Instance) *Relaxation { return relax(inst, nil) }

func relax(inst *work.Instance, changeover func(*work.Mode) shop.Time) *Relaxation {
	byOperation := func() []shop.Time { return make([]shop.Time, len(inst.Operations)) }
	r := &Relaxation{Instance: inst, Heads: byOperation(), Ends: byOperation(), Tails: byOperation(), changeover: changeover, arrivals: byOperation()}
	for _, product := range inst.Products {
		r.opsPerStep = append(r.opsPerStep, make([]int, len(product.Steps))...)
	}
	for i := range inst.Operations {
		r.opsPerStep[inst.Operations[i].StepID]++
	}
	if inst.HasFactoryRules {
		r.needs = newNeedsCache(inst)
	}
	for i := range inst.Operations {
		op := &inst.Operations[i]
		fed, _ := r.InputArrival(i)
		r.arrivals[i] = max(op.Release, op.MaterialReady, fed)
		r.Heads[i] = r.arrivals[i]
		if inst.Settings.SetupBeforeArrival {
			r.Heads[i] = op.Release
		}
		r.Ends[i] = shop.Never
		for w := range op.Modes {
			r.Ends[i] = min(r.Ends[i], r.earliestEnd(work.Assignment{Operation: i, Mode: w}))
		}
	}
	for i := len(inst.Operations) - 1; i >= 0; i-- {
		op := &inst.Operations[i]
		r.Tails[i] = max(r.Tails[i], op.Tail)
		for _, precedence := range op.Precedences {
			if after, waits := r.RunAfterPredecessor(op, precedence); waits {
				r.Tails[precedence.From] = max(r.Tails[precedence.From], precedence.Lag+after+r.Tails[i])
			}
		}
	}
	return r
}

// Arrival is the earliest that a task is released and has its material, or the first batch of it.
func (r *Relaxation) Arrival(op int) shop.Time { return r.arrivals[op] }

// UnavoidableSetup is what no sequence can spare a task.
func (r *Relaxation) UnavoidableSetup(assignment work.Assignment) shop.Time {
	switch mode := r.Mode(assignment); {
	case r.changeover == nil:
		return 0
	case r.Machines[mode.Machine].Unlimited:
		return mode.Setup
	case r.opsPerStep[r.Operations[assignment.Operation].StepID] > 1 || r.mayStartSetUp(mode.Machine):
		return 0
	}
	return r.leastSetup(assignment)
}

func (r *Relaxation) mayStartSetUp(machine int) bool {
	return r.Settings.StartSetUp || r.Machines[machine].InitialSetup.Known
}

// leastSetup is for a task that follows another kind, or the start of a machine that is not set up.
func (r *Relaxation) leastSetup(assignment work.Assignment) shop.Time {
	mode := r.Mode(assignment)
	changeover := r.changeover(mode)
	if !r.mayStartSetUp(mode.Machine) {
		return min(mode.Setup+changeover, r.Setup(work.MachineStart, assignment))
	}
	if r.Machines[mode.Machine].InitialSetup.Known { // for a job that may be none of the tasks
		return mode.Setup
	}
	if changeover == shop.Never { // nothing else comes to this machine
		return mode.Setup
	}
	return mode.Setup + changeover
}

// Deadline is the latest end of a task that lets its line be on time. The line has a due date.
func (r *Relaxation) Deadline(op int) shop.Time {
	return r.Lines[r.Operations[op].Line].Due - r.Tails[op]
}

// Lateness is an order's when it has the shop to itself.
func (r *Relaxation) Lateness(order work.OrderOperations) shop.Time {
	lateness := order.StockLateness
	for _, last := range order.Final {
		lateness = max(lateness, r.Ends[last]-r.Operations[last].Due)
	}
	return lateness
}

// NonLatenessCost is the least that the objective has on top of its penalties for lateness.
func (r *Relaxation) NonLatenessCost() float64 {
	switch r.Settings.Objective {
	case shop.EarlinessTardiness:
		return r.stockedEarliness() / float64(r.Settings.TimeUnit)
	case shop.TotalCost:
		cost := func(machine int, t shop.Time) float64 { return r.Machines[machine].Cost * float64(t) }
		ops, machines := r.allOperations()
		return leastMachineCost(r, ops, machines, cost) / float64(r.Settings.TimeUnit)
	}
	return 0
}

// stockedEarliness is the cost of the orders whose due dates are all met from stock.
func (r *Relaxation) stockedEarliness() (total float64) {
	for o, order := range r.ByOrder {
		planned := slices.ContainsFunc(order.Final, func(last int) bool { return r.Operations[last].Due != shop.Never })
		if hasDue := order.StockLateness > -shop.Never/2; hasDue && !planned {
			total += r.Orders[o].EarlinessWeight * float64(max(0, -order.StockLateness))
		}
	}
	return total
}
