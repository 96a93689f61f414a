package lagrange

import (
	"fmt"
	"slices"

	"prazo/internal/core/bound"
	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// A pricedResource is something that has one price in each bucket. It is a pool of units, or a set of machines that keep the same
// hours and do the same operations. Such machines would reach the same prices anyway.
type pricedResource struct {
	slots  int           // how many machines or units it has
	clocks []*work.Clock // it can be used only while one of these runs
}

// capacity is the most working time that the resource can supply in a span. It adds up the open time of the clocks as if
// they never ran together, but counts no more than the span's length.
func (r pricedResource) capacity(span shop.Span) float64 {
	var open shop.Time
	for _, clock := range r.clocks {
		open = min(span.Length(), open+clock.Worked(span.To)-clock.Worked(span.From))
	}
	return float64(r.slots) * float64(open)
}

// A resourceSet is the resources that some modes take together, with the clock that those modes go by.
type resourceSet struct {
	clock  *work.Clock
	shares []resourceShare
}

// A resourceShare is a number of a resource's slots, or a fraction of one.
type resourceShare struct {
	resource int
	slots    float64
}

// An alternative is one way for an operation to occupy a resource set. Its times are in the set's working time.
type alternative struct {
	resourceSet  int
	from, length shop.Time // the earliest start, and the duration
}

// A resourceModel is an instance as the capacity relaxation sees it: the resources, and each operation's ways to use them.
type resourceModel struct {
	resources        []pricedResource // the instance's pools first, at their own indexes, and then the machines
	resourceSets     []resourceSet
	alternatives     [][]alternative // by operation
	alternativeCount int             // the total number of alternatives
}

// maxAlternatives keeps a resourceModel within a few dozen megabytes.
const maxAlternatives = 1 << 20

// newResourceModel converts each mode to an alternative, and merges those that are alike. It is nil if there are too many.
func newResourceModel(r *bound.Relaxation) *resourceModel {
	m := &resourceModel{alternatives: make([][]alternative, len(r.Operations))}
	for _, pool := range r.Pools {
		m.resources = append(m.resources, pricedResource{slots: max(1, len(pool.Units))}) // updatePrices divides by the slots.
	}
	resourceOf := m.addMachines(r)
	// Modes with the same key share a resourceSet. eighths is the share of the machine, as in occupation.
	type setKey struct {
		machineResource, eighths int
		clock                    *work.Clock
		poolUses                 string // printed, because a slice cannot be part of a key
	}
	setIndexes := map[setKey]int{}
	var distinct []alternative // reused for each operation
	for op := range r.Operations {
		distinct = distinct[:0]
		for mode := range r.Operations[op].Modes {
			occupied := occupationOf(r, work.Assignment{Operation: op, Mode: mode})
			key := setKey{machineResource: resourceOf[occupied.machine], eighths: occupied.eighths, clock: occupied.clock}
			if occupied.poolUses != nil {
				key.poolUses = fmt.Sprint(occupied.poolUses)
			}
			if _, known := setIndexes[key]; !known {
				setIndexes[key] = len(m.resourceSets)
				m.addResourceSet(occupied, key.machineResource)
			}
			alt := alternative{resourceSet: setIndexes[key], from: occupied.from, length: occupied.length}
			if !slices.Contains(distinct, alt) {
				distinct = append(distinct, alt)
			}
		}
		m.alternatives[op] = slices.Clone(distinct)
		m.alternativeCount += len(distinct)
		if m.alternativeCount > maxAlternatives {
			return nil
		}
	}
	return m
}

// addMachines adds a resource for each set of identical machines, and returns the resource of each machine. Machines are
// compared by a hash of their operations and run times. If unlike machines collide, the bound is weaker but still valid.
func (m *resourceModel) addMachines(r *bound.Relaxation) (resourceOf []int) {
	const fnvPrime = 1099511628211
	hashes := make([]uint64, len(r.Machines))
	for i := range r.Operations {
		for _, mode := range r.Operations[i].Modes {
			// This is a polynomial hash. The +1 keeps operation 0 from leaving the initial zero unchanged.
			hashes[mode.Machine] = (hashes[mode.Machine]*fnvPrime+uint64(i+1))*fnvPrime + uint64(mode.Run)
		}
	}
	type machineKey struct {
		clock *work.Clock
		hash  uint64
	}
	indexes := map[machineKey]int{}
	resourceOf = make([]int, len(r.Machines))
	for machine, hash := range hashes {
		key := machineKey{clock: r.RunClocks[machine], hash: hash}
		if _, known := indexes[key]; !known {
			indexes[key] = len(m.resources)
			m.resources = append(m.resources, pricedResource{clocks: []*work.Clock{key.clock}})
		}
		resourceOf[machine] = indexes[key]
		m.resources[indexes[key]].slots++
	}
	return resourceOf
}

// addResourceSet adds the set that an occupation takes, and lets each of its pools be used while the occupation's clock runs.
func (m *resourceModel) addResourceSet(occupied occupation, machineResource int) {
	shares := []resourceShare{{resource: machineResource, slots: float64(occupied.eighths) / wholeMachine}}
	for _, use := range occupied.poolUses {
		shares = append(shares, resourceShare{resource: use.Pool, slots: use.Count.Pieces()})
		if pool := &m.resources[use.Pool]; !slices.Contains(pool.clocks, occupied.clock) {
			pool.clocks = append(pool.clocks, occupied.clock)
		}
	}
	m.resourceSets = append(m.resourceSets, resourceSet{clock: occupied.clock, shares: shares})
}

// busiestClock is the clock that the most work goes by, with each operation spread evenly over its alternatives.
// A nil clock is one that never stops, so nil is an ordinary key and an ordinary result.
func (m *resourceModel) busiestClock() (busiest *work.Clock) {
	workByClock := map[*work.Clock]float64{}
	for _, alternatives := range m.alternatives {
		for _, alt := range alternatives {
			clock := m.resourceSets[alt.resourceSet].clock
			workByClock[clock] += float64(alt.length) / float64(len(alternatives))
			if workByClock[clock] > workByClock[busiest] {
				busiest = clock
			}
		}
	}
	return busiest
}
