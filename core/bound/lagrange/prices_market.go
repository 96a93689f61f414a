package lagrange

import (
	"fmt"
	"slices"

	"prazo/internal/core/bound"
	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// A resource has one price at a time. It is a pool of places, or machines that keep the same hours and do the same
// tasks: they would come to the same prices anyway.
type resource struct {
	lanes  int
	clocks []*work.Clock // it is of use only while one of these runs
}

// An outfit is the resources that a way takes together.
type outfit struct {
	clock  *work.Clock
	stakes []stake
}

// A stake is so many of a resource's lanes, or a share of one.
type stake struct {
	resource int
	lanes    float64
}

// A use is an occupation in terms of outfits.
type use struct {
	outfit       int
	from, length shop.Time
}

// A market is the resources, and what each task would buy of them.
type market struct {
	resources []resource
	outfits   []outfit
	uses      [][]use // by task: its alternatives
	size      int     // how many uses there are
}

// mostUses keeps a market within a few dozen megabytes.
const mostUses = 1 << 20

// newMarket is nil if it would be too large.
func newMarket(r *bound.Relaxation) *market {
	m := &market{uses: make([][]use, len(r.Operations))}
	for _, p := range r.Pools {
		m.resources = append(m.resources, resource{lanes: max(1, len(p.Units))})
	}
	type key struct {
		machines, eighths int
		clock             *work.Clock
		holds             string
	}
	resourceOf, known := m.addMachines(r), map[key]int{}
	var uses []use
	for i := range r.Operations {
		uses = uses[:0]
		for w := range r.Operations[i].Modes {
			o := occupies(r, work.Assignment{Operation: i, Mode: w})
			k := key{machines: resourceOf[o.machine], eighths: o.eighths, clock: o.clock}
			if o.holds != nil {
				k.holds = fmt.Sprint(o.holds)
			}
			if _, seen := known[k]; !seen {
				known[k] = len(m.outfits)
				m.addOutfit(o, k.machines)
			}
			if u := (use{outfit: known[k], from: o.from, length: o.length}); !slices.Contains(uses, u) {
				uses = append(uses, u)
			}
		}
		m.uses[i], m.size = slices.Clone(uses), m.size+len(uses)
		if m.size > mostUses {
			return nil
		}
	}
	return m
}

// addMachines returns each machine's resource. Should unlike machines get one hash, the bound is only looser.
func (m *market) addMachines(r *bound.Relaxation) []int {
	const prime = 1099511628211
	hashes := make([]uint64, len(r.Machines))
	for i := range r.Operations {
		for _, mode := range r.Operations[i].Modes {
			hashes[mode.Machine] = (hashes[mode.Machine]*prime+uint64(i+1))*prime + uint64(mode.Run)
		}
	}
	type key struct {
		clock *work.Clock
		hash  uint64
	}
	resourceOf, known := make([]int, len(r.Machines)), map[key]int{}
	for machine, hash := range hashes {
		k := key{r.RunClocks[machine], hash}
		if _, seen := known[k]; !seen {
			known[k], m.resources = len(m.resources), append(m.resources, resource{clocks: []*work.Clock{k.clock}})
		}
		resourceOf[machine] = known[k]
		m.resources[known[k]].lanes++
	}
	return resourceOf
}

func (m *market) addOutfit(o occupation, machines int) {
	stakes := []stake{{machines, float64(o.eighths) / wholeMachine}}
	for _, hold := range o.holds {
		stakes = append(stakes, stake{hold.Pool, hold.Count.Pieces()})
		if pool := &m.resources[hold.Pool]; !slices.Contains(pool.clocks, o.clock) {
			pool.clocks = append(pool.clocks, o.clock)
		}
	}
	m.outfits = append(m.outfits, outfit{o.clock, stakes})
}

// capacity is the most work that a resource can serve in a span.
func (r resource) capacity(s shop.Span) float64 {
	var open shop.Time
	for _, c := range r.clocks {
		open = min(s.Length(), open+c.Worked(s.To)-c.Worked(s.From))
	}
	return float64(r.lanes) * float64(open)
}

// busiest is the clock that most work goes by.
func (m *market) busiest() (clock *work.Clock) {
	loads := map[*work.Clock]float64{}
	for _, uses := range m.uses {
		for _, u := range uses {
			c := m.outfits[u.outfit].clock
			loads[c] += float64(u.length) / float64(len(uses))
			if loads[c] > loads[clock] {
				clock = c
			}
		}
	}
	return clock
}
