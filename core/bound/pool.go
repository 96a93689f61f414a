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

// A resourceGroup is some machines or places, and the tasks that can go to no other.
type resourceGroup struct {
	clocks     []*work.Clock
	ops        []int
	leastTime  func(op int) shop.Time // that each takes of it
	head       shop.Time              // none of the tasks takes any earlier
	ofMachines bool
}

func (group *resourceGroup) add(r *Relaxation, ops ...int) {
	for _, op := range ops {
		group.head = min(group.head, r.Heads[op])
	}
	group.ops = append(group.ops, ops...)
}

// maxGroupEffort caps the pools times the tasks, to keep the bound quick.
const maxGroupEffort = 2_000_000

// A machineSet is some machines, and the tasks that choose among just those.
type machineSet struct {
	machines, ops []int
	load          shop.Time
}

// machineSets come with the busiest first, and with each task's least use of a machine. They leave out tasks that need not queue.
func (r *Relaxation) machineSets() (choices []*machineSet, works []shop.Time) {
	known := map[string]*machineSet{}
	works = slices.Repeat([]shop.Time{shop.Never}, len(r.Operations))
	var machines []int
	var key []byte
	for i := range r.Operations {
		op := &r.Operations[i]
		machines, key = machines[:0], key[:0]
		for w := range op.Modes {
			machines, works[i] = append(machines, op.Modes[w].Machine), min(works[i], r.ownMachineTime(op, &op.Modes[w]))
		}
		if slices.ContainsFunc(machines, func(m int) bool { return r.Machines[m].Unlimited }) {
			continue
		}
		slices.Sort(machines)
		machines = slices.Compact(machines)
		for _, m := range machines {
			key = binary.AppendUvarint(key, uint64(m))
		}
		c := known[string(key)]
		if c == nil {
			c = &machineSet{machines: slices.Clone(machines)}
			known[string(key)], choices = c, append(choices, c)
		}
		c.ops, c.load = append(c.ops, i), c.load+works[i]/shop.Time(len(machines))
	}
	slices.SortStableFunc(choices, func(a, b *machineSet) int { return cmp.Compare(b.load, a.load) })
	return choices, works
}

// resourceGroups are the whole shop, the busiest of the sets of machines that tasks choose from, and the tools and people.
func (r *Relaxation) resourceGroups() []resourceGroup {
	choices, works := r.machineSets()
	if choices == nil {
		return r.unitGroups()
	}
	of := func(machines []int) resourceGroup {
		p := resourceGroup{head: shop.Never, ofMachines: true, leastTime: func(op int) shop.Time { return works[op] }}
		for _, m := range machines {
			p.clocks = append(p.clocks, r.RunClocks[m])
		}
		outside := func(m int) bool { _, in := slices.BinarySearch(machines, m); return !in }
		for _, inner := range choices {
			if !slices.ContainsFunc(inner.machines, outside) {
				p.add(r, inner.ops...)
			}
		}
		return p
	}
	pools := []resourceGroup{of(machinesOf(choices))}
	for _, outer := range choices[:min(len(choices), 1+maxGroupEffort/len(r.Operations))] {
		pools = append(pools, of(outer.machines))
	}
	return append(pools, r.unitGroups()...)
}

func machinesOf(choices []*machineSet) []int {
	used := map[int]bool{}
	for _, c := range choices {
		for _, m := range c.machines {
			used[m] = true
		}
	}
	return slices.Sorted(maps.Keys(used))
}

// leastWork is the least time that all a pool's tasks take of it.
func (r *Relaxation) leastWork(group resourceGroup) (total shop.Time) {
	if group.ofMachines {
		return r.leastMachineTime(group.ops, len(group.clocks))
	}
	for _, op := range group.ops {
		total = min(shop.Horizon, total+group.leastTime(op))
	}
	return total
}

// capacity is the working time that a pool has up to t.
func (group resourceGroup) capacity(t shop.Time) shop.Time {
	var total shop.Time
	for _, clock := range group.clocks {
		total = min(shop.Never, total+max(0, clock.Worked(t)-clock.Worked(group.head)))
	}
	return total
}

// finish is the earliest that a pool can be through with some work.
func (group resourceGroup) finish(length shop.Time) shop.Time {
	if !slices.ContainsFunc(group.clocks, func(c *work.Clock) bool { return c != nil }) {
		return group.head + length/shop.Time(len(group.clocks))
	}
	alone := group.clocks[0].Finish(group.head, 0, 0, length)
	return group.head + shop.Time(sort.Search(int(alone-group.head), func(t int) bool { return group.capacity(group.head+shop.Time(t)) >= length }))
}
