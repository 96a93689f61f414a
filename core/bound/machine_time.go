package bound

import (
	"slices"

	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// sequenceIndependentTime is the machine time that a mode takes in any sequence. In a batch, an operation is charged for the fraction of
// the capacity that it fills. On a machine with no queue, it always has its own setup.
func (r *Relaxation) sequenceIndependentTime(op *work.Operation, mode *work.Mode) shop.Time {
	switch machine := &r.Machines[mode.Machine]; {
	case !r.HasFactoryRules: // Every machine is an ordinary one.
	case machine.Unlimited:
		return mode.Setup + mode.Run
	case machine.Capacity > 0:
		return mulDiv(mode.Run, min(machine.Capacity, mode.Option.CapacityUsed(op.Quantity)), machine.Capacity)
	}
	return mode.Run
}

// operationsAndMachineCount lists every operation, and counts the machines that any of them can go to.
func (r *Relaxation) operationsAndMachineCount() (ops []int, machines int) {
	used := make([]bool, len(r.Machines))
	for i := range r.Operations {
		ops = append(ops, i)
		for _, mode := range r.Operations[i].Modes {
			if !used[mode.Machine] {
				used[mode.Machine] = true
				machines++
			}
		}
	}
	return ops, machines
}

// leastMachineTime bounds the total setup and run time of some operations, which share a number of machines.
func (r *Relaxation) leastMachineTime(ops []int, machineCount int) shop.Time {
	return leastMachineCost(r, ops, machineCount, func(_ int, length shop.Time) shop.Time { return length })
}

// leastMachineCost bounds the cost of the machine time of some operations, by ignoring their sequence:
//
//	cost ≥ Σ over operations of the cheapest mode + Σ over steps of the least extra cost of one setup
//
// A step is charged a setup only if all its operations are among the given ones, since another of its operations could otherwise
// pay for the setup. If machines may start set up, by the setting or through progress, the dearest setups are waived, one for
// each of the machineCount machines that the operations can use.
// The function cost gives the cost of a length of time on a machine.
func leastMachineCost[T shop.Time | float64](r *Relaxation, ops []int, machineCount int, cost func(machine int, length shop.Time) T) (total T) {
	type stepTotal struct {
		ops        int
		setupExtra T
	}
	steps := map[int]*stepTotal{} // by StepID
	for _, i := range ops {
		withoutSetup, withSetup := cheapestModes(r, i, cost)
		total += withoutSetup
		id := r.Operations[i].StepID
		step := steps[id]
		if step == nil {
			step = &stepTotal{setupExtra: withSetup - withoutSetup}
			steps[id] = step
		}
		step.ops++
		step.setupExtra = min(step.setupExtra, withSetup-withoutSetup)
	}
	var setups []T
	for id, step := range steps {
		if step.ops == r.opsPerStep[id] {
			setups = append(setups, step.setupExtra)
		}
	}
	slices.Sort(setups)
	if r.Settings.StartSetUp || r.HasProgress() {
		setups = setups[:max(0, len(setups)-machineCount)]
	}
	for _, setup := range setups {
		total += setup
	}
	return total
}

// cheapestModes returns the least cost of an operation over its modes, without a setup and with one.
// No setup is charged in a batch, where several steps may share it. On a machine with no queue, both costs include the setup.
//
// The function cost gives the cost of a length of time on a machine.
func cheapestModes[T shop.Time | float64](r *Relaxation, opIndex int, cost func(machine int, length shop.Time) T) (withoutSetup, withSetup T) {
	op := &r.Operations[opIndex]
	for m := range op.Modes {
		mode := &op.Modes[m]
		costWithoutSetup := cost(mode.Machine, r.sequenceIndependentTime(op, mode))
		costWithSetup := costWithoutSetup
		if machine := &r.Machines[mode.Machine]; !machine.Unlimited && machine.Capacity == 0 {
			costWithSetup += cost(mode.Machine, r.leastSetup(work.Assignment{Operation: opIndex, Mode: m}))
		}
		if m == 0 || costWithoutSetup < withoutSetup {
			withoutSetup = costWithoutSetup
		}
		if m == 0 || costWithSetup < withSetup {
			withSetup = costWithSetup
		}
	}
	return withoutSetup, withSetup
}
