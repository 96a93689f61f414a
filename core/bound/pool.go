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

// A pool is some machines or places, and the tasks that can go to no other.
type pool struct {
	clocks     []*work.Clock
	tasks      []int
	least      func(op int) shop.Time // that each takes of it
	head       shop.Time              // none of the tasks takes any earlier
	ofMachines bool
}

func (p *pool) add(r *Relaxation, ops ...int) {
	for _, op := range ops {
		p.head = min(p.head, r.Heads[op])
	}
	p.tasks = append(p.tasks, ops...)
}

// poolEffort caps the pools times the tasks, to keep the bound quick.
const poolEffort = 2_000_000

// A choice is some machines, and the tasks that choose among just those.
type choice struct {
	machines, tasks []int
	load            shop.Time
}

// choices come with the busiest first, and with each task's least use of a machine. They leave out tasks that need not queue.
func (r *Relaxation) choices() (choices []*choice, works []shop.Time) {
	known := map[string]*choice{}
	works = slices.Repeat([]shop.Time{shop.Never}, len(r.Operations))
	var machines []int
	var key []byte
	for i := range r.Operations {
		op := &r.Operations[i]
		machines, key = machines[:0], key[:0]
		for w := range op.Modes {
			machines, works[i] = append(machines, op.Modes[w].Machine), min(works[i], r.ownUse(op, &op.Modes[w]))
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
			c = &choice{machines: slices.Clone(machines)}
			known[string(key)], choices = c, append(choices, c)
		}
		c.tasks, c.load = append(c.tasks, i), c.load+works[i]/shop.Time(len(machines))
	}
	slices.SortStableFunc(choices, func(a, b *choice) int { return cmp.Compare(b.load, a.load) })
	return choices, works
}

// pools are the whole shop, the busiest of the sets of machines that tasks choose from, and the tools and people.
func (r *Relaxation) pools() []pool {
	choices, works := r.choices()
	if choices == nil {
		return r.resourcePools()
	}
	of := func(machines []int) pool {
		p := pool{head: shop.Never, ofMachines: true, least: func(op int) shop.Time { return works[op] }}
		for _, m := range machines {
			p.clocks = append(p.clocks, r.RunClocks[m])
		}
		outside := func(m int) bool { _, in := slices.BinarySearch(machines, m); return !in }
		for _, inner := range choices {
			if !slices.ContainsFunc(inner.machines, outside) {
				p.add(r, inner.tasks...)
			}
		}
		return p
	}
	pools := []pool{of(machinesOf(choices))}
	for _, outer := range choices[:min(len(choices), 1+poolEffort/len(r.Operations))] {
		pools = append(pools, of(outer.machines))
	}
	return append(pools, r.resourcePools()...)
}

func machinesOf(choices []*choice) []int {
	used := map[int]bool{}
	for _, c := range choices {
		for _, m := range c.machines {
			used[m] = true
		}
	}
	return slices.Sorted(maps.Keys(used))
}

// work is the least time that all a pool's tasks take of it.
func (r *Relaxation) work(p pool) (total shop.Time) {
	if p.ofMachines {
		return r.machineTime(p.tasks, len(p.clocks))
	}
	for _, op := range p.tasks {
		total = min(shop.Horizon, total+p.least(op))
	}
	return total
}

// capacity is the working time that a pool has up to t.
func (p pool) capacity(t shop.Time) shop.Time {
	var total shop.Time
	for _, clock := range p.clocks {
		total = min(shop.Never, total+max(0, clock.Worked(t)-clock.Worked(p.head)))
	}
	return total
}

// finish is the earliest that a pool can be through with some work.
func (p pool) finish(length shop.Time) shop.Time {
	if !slices.ContainsFunc(p.clocks, func(c *work.Clock) bool { return c != nil }) {
		return p.head + length/shop.Time(len(p.clocks))
	}
	alone := p.clocks[0].Finish(p.head, 0, 0, length)
	return p.head + shop.Time(sort.Search(int(alone-p.head), func(t int) bool { return p.capacity(p.head+shop.Time(t)) >= length }))
}
