package bound

import (
	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// A Relaxation is an instance without its capacity constraints: each line has the shop to itself. It holds the heads, ends and
// tails of the precedence graph, which no plan can undercut. Every bound starts from it.
type Relaxation struct {
	*work.Instance
	Heads []shop.Time // By operation: the earliest start of its setup.
	Ends  []shop.Time // By operation: its earliest end.
	Tails []shop.Time // By operation: the least time from its end to the finish of its line.

	leastChangeover func(*work.Mode) shop.Time // into a mode; nil if setups are left out
	opsPerStep      []int                      // by StepID: the number of operations
	arrivals        []shop.Time                // by operation, as Arrival returns them
	needs           *needsCache                // nil unless the instance has factory rules
}

// Relax computes the heads, ends and tails of an instance.
func Relax(inst *work.Instance) *Relaxation { return relax(inst, inst.LeastChangeovers()) }

// WithoutSetups is Relax as if no setup took any time.
func WithoutSetups(inst *work.Instance) *Relaxation { return relax(inst, nil) }

// relax builds a Relaxation. With a nil leastChangeover, it leaves all setups out.
func relax(inst *work.Instance, leastChangeover func(*work.Mode) shop.Time) *Relaxation {
	r := &Relaxation{Instance: inst, leastChangeover: leastChangeover}
	for _, product := range inst.Products {
		r.opsPerStep = append(r.opsPerStep, make([]int, len(product.Steps))...)
	}
	for i := range inst.Operations {
		r.opsPerStep[inst.Operations[i].StepID]++
	}
	if inst.HasFactoryRules {
		r.needs = newNeedsCache(inst)
	}
	r.forwardPass()
	r.backwardPass()
	return r
}

// forwardPass sets the arrivals, heads and ends. The operations are in topological order.
func (r *Relaxation) forwardPass() {
	r.arrivals = make([]shop.Time, len(r.Operations))
	r.Heads = make([]shop.Time, len(r.Operations))
	r.Ends = make([]shop.Time, len(r.Operations))
	for i := range r.Operations {
		op := &r.Operations[i]
		// The discarded result is the predecessor that arrives last.
		inputs, _ := r.InputArrival(i)
		r.arrivals[i] = max(op.Release, op.MaterialReady, inputs)
		r.Heads[i] = r.arrivals[i]
		if r.Settings.SetupBeforeArrival {
			// The setup need not wait for the material or the pieces.
			r.Heads[i] = op.Release
		}
		r.Ends[i] = shop.Never
		for mode := range op.Modes {
			r.Ends[i] = min(r.Ends[i], r.earliestEnd(work.Assignment{Operation: i, Mode: mode}))
		}
	}
}

// backwardPass sets the tails, going through the operations in reverse topological order.
func (r *Relaxation) backwardPass() {
	r.Tails = make([]shop.Time, len(r.Operations))
	for i := len(r.Operations) - 1; i >= 0; i-- {
		op := &r.Operations[i]
		r.Tails[i] = max(r.Tails[i], op.Tail)
		for _, precedence := range op.Precedences {
			if run, waitsForEnd := r.RunAfterPredecessor(op, precedence); waitsForEnd {
				r.Tails[precedence.From] = max(r.Tails[precedence.From], precedence.Lag+run+r.Tails[i])
			}
		}
	}
}

// Arrival is the earliest that an operation is released, and has its material and the first transfers that it needs.
func (r *Relaxation) Arrival(op int) shop.Time { return r.arrivals[op] }

// UnavoidableSetup is the setup time that an assignment has in every sequence. It is zero if the operation could follow
// another of the same step, or be the first on a machine that starts set up.
func (r *Relaxation) UnavoidableSetup(assignment work.Assignment) shop.Time {
	switch mode := r.Mode(assignment); {
	case r.leastChangeover == nil: // This relaxation leaves setups out.
		return 0
	case r.Machines[mode.Machine].Unlimited: // Every operation there has its own setup, with no changeover.
		return mode.Setup
	case r.opsPerStep[r.Operations[assignment.Operation].StepID] > 1 || r.mayStartSetUp(mode.Machine):
		return 0
	}
	return r.leastSetup(assignment)
}

// mayStartSetUp reports whether the first operation on a machine might need no setup.
func (r *Relaxation) mayStartSetUp(machine int) bool {
	return r.Settings.StartSetUp || r.Machines[machine].InitialSetup.Known
}

// leastSetup is the shortest setup of an assignment that does need one: after another step, or first on a machine that is not
// set up for it. It must not be called on a relaxation that leaves setups out.
//
// leastChangeover gives shop.Never if no other step can come to the machine.
func (r *Relaxation) leastSetup(assignment work.Assignment) shop.Time {
	mode := r.Mode(assignment)
	changeover := r.leastChangeover(mode)
	if !r.mayStartSetUp(mode.Machine) {
		// Coming first on the machine takes a setup too, which may be the shorter one.
		return min(mode.Setup+changeover, r.Setup(work.MachineStart, assignment))
	}
	if r.Machines[mode.Machine].InitialSetup.Known {
		// The initial setup may be for a step that no operation has. leastChangeover ignores such steps, so no changeover is counted.
		return mode.Setup
	}
	if changeover == shop.Never { // No other step can come to this machine.
		return mode.Setup
	}
	return mode.Setup + changeover
}
