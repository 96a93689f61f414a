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
	slots  int
	clocks []*work.Clock // it is of use only while one of these runs
}

// An resourceSet is the resources that a way takes together.
type resourceSet struct {
	clock  *work.Clock
	shares []resourceShare
}

// A resourceShare is so many of a resource's lanes, or a share of one.
type resourceShare struct {
	resource int
	slots    float64
}

// A alternative is an occupation in terms of outfits.
type alternative struct {
	resourceSet  int
	from, length shop.Time
}

// A resourceModel is the resources, and what each task would buy of them.
type resourceModel struct {
	resources    []resource
	resourceSets []resourceSet
	alternatives [][]alternative // by task: its alternatives
	size         int             // how many uses there are
}

// maxAlternatives keeps a market within a few dozen megabytes.
const maxAlternatives = 1 << 20

// newResourceModel is nil if it would be too large.
func newResourceModel(r *bound.Relaxation) *resourceModel {
	m := &resourceModel{alternatives: make([][]alternative, len(r.Operations))}
	for _, p := range r.Pools {
		m.resources = append(m.resources, resource{slots: max(1, len(p.Units))})
	}
	type key struct {
		machines, eighths int
		clock             *work.Clock
		holds             string
	}
	resourceOf, known := m.addMachines(r), map[key]int{}
	var uses []alternative
	for i := range r.Operations {
		uses = uses[:0]
		for w := range r.Operations[i].Modes {
			o := occupationOf(r, work.Assignment{Operation: i, Mode: w})
			k := key{machines: resourceOf[o.machine], eighths: o.eighths, clock: o.clock}
			if o.poolUses != nil {
				k.holds = fmt.Sprint(o.poolUses)
			}
			if _, seen := known[k]; !seen {
				known[k] = len(m.resourceSets)
				m.addResourceSet(o, k.machines)
			}
			if alt := (alternative{resourceSet: known[k], from: o.from, length: o.length}); !slices.Contains(uses, alt) {
				uses = append(uses, alt)
			}
		}
		m.alternatives[i], m.size = slices.Clone(uses), m.size+len(uses)
		if m.size > maxAlternatives {
			return nil
		}
	}
	return m
}

// addMachines returns each machine's resource. Should unlike machines get one hash, the bound is only looser.
func (m *resourceModel) addMachines(r *bound.Relaxation) []int {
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
		m.resources[known[k]].slots++
	}
	return resourceOf
}

func (m *resourceModel) addResourceSet(o occupation, machines int) {
	stakes := []resourceShare{{machines, float64(o.eighths) / wholeMachine}}
	for _, hold := range o.poolUses {
		stakes = append(stakes, resourceShare{hold.Pool, hold.Count.Pieces()})
		if pool := &m.resources[hold.Pool]; !slices.Contains(pool.clocks, o.clock) {
			pool.clocks = append(pool.clocks, o.clock)
		}
	}
	m.resourceSets = append(m.resourceSets, resourceSet{o.clock, stakes})
}

// capacity is the most work that a resource can serve in a span.
func (r resource) capacity(s shop.Span) float64 {
	var open shop.Time
	for _, c := range r.clocks {
		open = min(s.Length(), open+c.Worked(s.To)-c.Worked(s.From))
	}
	return float64(r.slots) * float64(open)
}

// busiestClock is the clock that most work goes by.
func (m *resourceModel) busiestClock() (clock *work.Clock) {
	loads := map[*work.Clock]float64{}
	for _, uses := range m.alternatives {
		for _, u := range uses {
			c := m.resourceSets[u.resourceSet].clock
			loads[c] += float64(u.length) / float64(len(uses))
			if loads[c] > loads[clock] {
				clock = c
			}
		}
	}
	return clock
}
