package bound

import (
	"slices"

	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// ownMachineTime is the machine time that a way takes whatever the sequence. A lot pays for the part of a load that it fills.
func (r *Relaxation) ownMachineTime(op *work.Operation, mode *work.Mode) shop.Time {
	switch m := &r.Machines[mode.Machine]; {
	case !r.HasFactoryRules:
	case m.Unlimited:
		return mode.Setup + mode.Run
	case m.Capacity > 0:
		return mulDiv(mode.Run, min(m.Capacity, mode.Option.Room(op.Quantity)), m.Capacity)
	}
	return mode.Run
}

// allOperations is all the tasks, and how many machines they can go to.
func (r *Relaxation) allOperations() (ops []int, machines int) {
	used := make([]bool, len(r.Machines))
	for i := range r.Operations {
		ops = append(ops, i)
		for _, mode := range r.Operations[i].Modes {
			if !used[mode.Machine] {
				used[mode.Machine], machines = true, machines+1
			}
		}
	}
	return ops, machines
}

// leastMachineTime is the least that some tasks take of so many machines.
func (r *Relaxation) leastMachineTime(ops []int, machines int) shop.Time {
	return leastMachineCost(r, ops, machines, func(_ int, t shop.Time) shop.Time { return t })
}

// leastMachineCost prices the machine time of some tasks: their own, and one setup for each kind that they have all of,
// but for the one kind that each of so many machines may start set up for.
func leastMachineCost[T shop.Time | float64](r *Relaxation, ops []int, machines int, price func(machine int, t shop.Time) T) (total T) {
	type kind struct {
		ops   int
		extra T // the least that one of them takes with its setup, beyond its own
	}
	kinds := map[int]*kind{}
	for _, i := range ops {
		op := &r.Operations[i]
		var cheapest, withSetup T
		for w := range op.Modes {
			mode := &op.Modes[w]
			own := price(mode.Machine, r.ownMachineTime(op, mode))
			whole := own
			if m := &r.Machines[mode.Machine]; !m.Unlimited && m.Capacity == 0 { // several kinds may share a load's setup
				whole += price(mode.Machine, r.leastSetup(work.Assignment{Operation: i, Mode: w}))
			}
			if w == 0 {
				cheapest, withSetup = own, whole
			}
			cheapest, withSetup = min(cheapest, own), min(withSetup, whole)
		}
		k := kinds[op.StepID]
		if k == nil {
			k = &kind{extra: withSetup - cheapest}
			kinds[op.StepID] = k
		}
		total = total + cheapest
		k.ops = k.ops + 1
		k.extra = min(k.extra, withSetup-cheapest)
	}
	var paid []T
	for number, k := range kinds {
		if k.ops == r.opsPerStep[number] {
			paid = append(paid, k.extra)
		}
	}
	slices.Sort(paid)
	if r.Settings.StartSetUp || r.HasProgress() {
		paid = paid[:max(0, len(paid)-machines)]
	}
	for _, extra := range paid {
		total += extra
	}
	return total
}
