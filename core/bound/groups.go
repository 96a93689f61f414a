package bound

import (
	"cmp"
	"encoding/binary"
	"maps"
	"slices"
	"sort"

	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// A resourceGroup is some machines, or the units of a pool, with the operations that cannot be done without one of them.
// The bounds relax it to a single preemptive resource, on which work can be split freely. So for any plan and any time t,
//
//	the work that is finished by t ≤ capacity(t)
type resourceGroup struct {
	clocks     []*work.Clock // one for each machine or unit
	ops        []int
	leastTime  func(op int) shop.Time // the least working time that an operation takes from the group
	head       shop.Time              // none of the operations starts earlier
	isMachines bool
}

// add puts operations in the group, and lowers its head to theirs.
func (g *resourceGroup) add(r *Relaxation, ops ...int) {
	for _, op := range ops {
		g.head = min(g.head, r.Heads[op])
	}
	g.ops = append(g.ops, ops...)
}

// capacity is the working time that all the group's resources together have, from its head until a time.
// The sum is capped at shop.Never, so that it cannot overflow.
func (g resourceGroup) capacity(until shop.Time) shop.Time {
	var total shop.Time
	for _, clock := range g.clocks {
		total = min(shop.Never, total+max(0, clock.Worked(until)-clock.Worked(g.head)))
	}
	return total
}

// finishTime is the first time at which the group's capacity reaches some amount of work. Where resources close, it is found by
// bisection, up to the time that the first resource would need alone.
func (g resourceGroup) finishTime(amount shop.Time) shop.Time {
	closes := slices.ContainsFunc(g.clocks, func(clock *work.Clock) bool { return clock != nil }) // A nil clock never stops.
	if !closes {
		return g.head + amount/shop.Time(len(g.clocks))
	}
	latest := runEnd(g.clocks[0], g.head, amount)
	suffices := func(elapsed int) bool { return g.capacity(g.head+shop.Time(elapsed)) >= amount }
	return g.head + shop.Time(sort.Search(int(latest-g.head), suffices))
}

// leastWork is the least working time that all a group's operations take from it. For machines, it includes setups.
// For a pool, the sum is capped at shop.Horizon. That avoids an overflow, and can only weaken a bound.
func (r *Relaxation) leastWork(group resourceGroup) (total shop.Time) {
	if group.isMachines {
		return r.leastMachineTime(group.ops, len(group.clocks))
	}
	for _, op := range group.ops {
		total = min(shop.Horizon, total+group.leastTime(op))
	}
	return total
}

// maxGroupEffort caps the number of groups times the number of operations. Raising it may tighten the bound of a very large
// shop, which then takes longer. It is a rule of thumb.
const maxGroupEffort = 2_000_000

// resourceGroups returns the groups worth examining: all the machines together, the busiest of the sets of machines that
// operations choose from, and each pool of tools or people.
func (r *Relaxation) resourceGroups() []resourceGroup {
	sets, leastTimes := r.machineSets()
	if sets == nil { // No operation has to queue for a machine.
		return r.unitGroups()
	}
	// The group of some machines has the operations that can go to no other machine.
	groupOf := func(sortedMachines []int) resourceGroup {
		group := resourceGroup{head: shop.Never, isMachines: true, leastTime: func(op int) shop.Time { return leastTimes[op] }}
		for _, machine := range sortedMachines {
			group.clocks = append(group.clocks, r.RunClocks[machine])
		}
		isOutside := func(machine int) bool {
			_, found := slices.BinarySearch(sortedMachines, machine)
			return !found
		}
		for _, set := range sets {
			if !slices.ContainsFunc(set.machines, isOutside) {
				group.add(r, set.ops...)
			}
		}
		return group
	}
	groups := []resourceGroup{groupOf(machinesOf(sets))}
	// The sets come busiest first, and the 1 makes sure that the busiest is always examined.
	affordable := min(len(sets), 1+maxGroupEffort/len(r.Operations))
	for _, set := range sets[:affordable] {
		groups = append(groups, groupOf(set.machines))
	}
	return append(groups, r.unitGroups()...)
}

// A machineSet is some machines, with the operations that can be done on exactly those.
type machineSet struct {
	machines       []int // sorted
	ops            []int
	workPerMachine shop.Time
}

// machineSets groups the operations by their eligible machines, and returns the busiest set first. It leaves out operations
// that can go to a machine with no queue. It also returns, by operation, the least machine time that it takes.
func (r *Relaxation) machineSets() (sets []*machineSet, leastTimes []shop.Time) {
	byKey := map[string]*machineSet{}
	leastTimes = slices.Repeat([]shop.Time{shop.Never}, len(r.Operations))
	var machines []int // reused for each operation, as is key
	var key []byte
	for i := range r.Operations {
		op := &r.Operations[i]
		machines = machines[:0]
		for m := range op.Modes {
			machines = append(machines, op.Modes[m].Machine)
			leastTimes[i] = min(leastTimes[i], r.sequenceIndependentTime(op, &op.Modes[m]))
		}
		if slices.ContainsFunc(machines, func(machine int) bool { return r.Machines[machine].Unlimited }) {
			continue
		}
		slices.Sort(machines)
		machines = slices.Compact(machines)
		key = key[:0]
		for _, machine := range machines {
			key = binary.AppendUvarint(key, uint64(machine)) // A slice cannot be a map's key, so it is encoded.
		}
		set := byKey[string(key)]
		if set == nil {
			set = &machineSet{machines: slices.Clone(machines)}
			byKey[string(key)] = set
			sets = append(sets, set)
		}
		set.ops = append(set.ops, i)
		set.workPerMachine += leastTimes[i] / shop.Time(len(machines))
	}
	slices.SortStableFunc(sets, func(a, b *machineSet) int { return cmp.Compare(b.workPerMachine, a.workPerMachine) })
	return sets, leastTimes
}

// machinesOf is the sorted union of some sets' machines.
func machinesOf(sets []*machineSet) []int {
	used := map[int]bool{}
	for _, set := range sets {
		for _, machine := range set.machines {
			used[machine] = true
		}
	}
	return slices.Sorted(maps.Keys(used))
}

// unitGroups returns a group for each tool, crew and skill, with the operations that need it in every one of their modes.
// An instance without factory rules gets none.
// A pool that no operation must use, or that has no units, gives no bound and is left out.
func (r *Relaxation) unitGroups() []resourceGroup {
	if !r.HasFactoryRules {
		return nil
	}
	groups := make([]resourceGroup, len(r.Pools))
	for pool := range groups {
		groups[pool] = resourceGroup{head: shop.Never, leastTime: func(op int) shop.Time { return r.leastPoolTime(op, pool) }}
		for _, unit := range r.Pools[pool].Units {
			groups[pool].clocks = append(groups[pool].clocks, unit.Clock)
		}
	}
	for op := range r.Operations {
		for _, use := range r.PoolUses(work.Assignment{Operation: op}) { // A pool that every mode needs is among the first mode's.
			group := &groups[use.Pool]
			alreadyAdded := group.ops != nil && group.ops[len(group.ops)-1] == op // A mode may use one pool twice.
			// The least time is zero if some mode can do without the pool.
			if !alreadyAdded && group.leastTime(op) > 0 {
				group.add(r, op)
			}
		}
	}
	return slices.DeleteFunc(groups, func(group resourceGroup) bool { return group.ops == nil || group.clocks == nil })
}

// leastPoolTime is the least working time that an operation takes from a pool in any of its modes. In one mode, that is the number
// of units that the operation holds times how long it holds them.
func (r *Relaxation) leastPoolTime(op, pool int) shop.Time {
	least := shop.Never
	for mode := range r.Operations[op].Modes {
		assignment := work.Assignment{Operation: op, Mode: mode}
		var total shop.Time
		for _, use := range r.PoolUses(assignment) {
			if use.Pool != pool {
				continue
			}
			setup, run := r.UnavoidableSetup(assignment), r.Mode(assignment).Run
			duration := [...]shop.Time{shop.Throughout: setup + run, shop.DuringSetup: setup, shop.DuringRun: run}[use.During]
			// This is duration times count. The whole units and the fraction are multiplied separately, to avoid an overflow.
			wholeUnits := use.Count / shop.Piece * shop.Piece
			total = min(shop.Horizon, total+duration.For(wholeUnits)+mulDiv(duration, use.Count-wholeUnits, shop.Piece))
		}
		least = min(least, total)
	}
	return least
}
