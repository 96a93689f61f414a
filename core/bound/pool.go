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

// A pool is some machines, and the tasks that can go to no other.
type pool struct {
	machines []int
	tasks    []int
	head     shop.Time // none of the tasks takes a machine earlier
}

// poolEffort caps the pools times the tasks, to keep the bound quick.
const poolEffort = 2_000_000

func (r *Relaxation) everything() pool {
	used := map[int]bool{}
	all := pool{head: shop.Never}
	for i, task := range r.Tasks {
		all.tasks, all.head = append(all.tasks, i), min(all.head, r.Heads[i])
		for _, w := range task.Ways {
			used[w.Machine] = true
		}
	}
	all.machines = slices.Sorted(maps.Keys(used))
	return all
}

// pools are the whole shop, and the busiest of the sets of machines that tasks choose from.
func (r *Relaxation) pools() []pool {
	if len(r.Tasks) == 0 {
		return nil
	}
	type choice struct {
		machines, tasks []int
		load            shop.Time
	}
	var choices []*choice
	known := map[string]*choice{}
	for i := range r.Tasks {
		var machines []int
		for _, w := range r.Tasks[i].Ways {
			machines = append(machines, w.Machine)
		}
		slices.Sort(machines)
		var key []byte
		for _, m := range machines {
			key = binary.AppendUvarint(key, uint64(m))
		}
		c := known[string(key)]
		if c == nil {
			c = &choice{machines: machines}
			known[string(key)], choices = c, append(choices, c)
		}
		c.tasks, c.load = append(c.tasks, i), c.load+r.Tasks[i].Shortest()/shop.Time(len(machines))
	}
	slices.SortStableFunc(choices, func(a, b *choice) int { return cmp.Compare(b.load, a.load) })

	pools := []pool{r.everything()}
	for _, outer := range choices[:min(len(choices), 1+poolEffort/len(r.Tasks))] {
		p := pool{machines: outer.machines, head: shop.Never}
		outside := func(m int) bool { _, in := slices.BinarySearch(outer.machines, m); return !in }
		for _, inner := range choices {
			if !slices.ContainsFunc(inner.machines, outside) {
				p.tasks = append(p.tasks, inner.tasks...)
			}
		}
		for _, task := range p.tasks {
			p.head = min(p.head, r.Heads[task])
		}
		pools = append(pools, p)
	}
	return pools
}

// work is the least machine time of a pool's tasks: their runs, and one setup for each kind that it has all of,
// but for the one kind that each machine may start set up for.
func (r *Relaxation) work(p pool) shop.Time {
	var total shop.Time
	extras, counts := map[int]shop.Time{}, map[int]int{} // by kind
	for _, i := range p.tasks {
		task := &r.Tasks[i]
		run := task.Shortest()
		total += run
		counts[task.Kind]++
		for w, way := range task.Ways {
			extra := way.Run - run + r.leastSetup(work.Choice{Task: i, Way: w})
			if least, seen := extras[task.Kind]; !seen || extra < least {
				extras[task.Kind] = extra
			}
		}
	}
	maps.DeleteFunc(extras, func(kind int, _ shop.Time) bool { return counts[kind] < r.ofKind[kind] })
	paid := slices.Sorted(maps.Values(extras))
	if r.Settings.StartSetUp {
		paid = paid[:max(0, len(paid)-len(p.machines))]
	}
	for _, extra := range paid {
		total += extra
	}
	return total
}

// capacity is the working time that a pool's machines have up to t.
func (r *Relaxation) capacity(p pool, t shop.Time) shop.Time {
	var total shop.Time
	for _, m := range p.machines {
		total = min(shop.Never, total+max(0, r.Clocks[m].Worked(t)-r.Clocks[m].Worked(p.head)))
	}
	return total
}

// finish is the earliest that a pool can be through with some work.
func (r *Relaxation) finish(p pool, work shop.Time) shop.Time {
	if !slices.ContainsFunc(p.machines, func(m int) bool { return r.Clocks[m] != nil }) {
		return p.head + work/shop.Time(len(p.machines))
	}
	alone := r.Clocks[p.machines[0]].Finish(p.head, 0, 0, work)
	return p.head + shop.Time(sort.Search(int(alone-p.head), func(t int) bool { return r.capacity(p, p.head+shop.Time(t)) >= work }))
}
