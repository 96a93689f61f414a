package onemachine

import (
	"cmp"
	"math"
	"slices"
)

const (
	// populationSize is the number of members. A larger population stays diverse for longer, and converges more slowly.
	populationSize = 14

	// The population is emptied after it has rejected more than maxRejections children in a row.
	maxRejections = 10 * populationSize

	// Two sequences are alike if at most one job in alikeDivisor has a different successor in them.
	alikeDivisor = 6
)

// A member is a stored sequence, with job 0 at both ends, and its cost.
type member struct {
	jobs []int32
	cost float64
}

// set copies a sequence into the member's own memory.
func (m *member) set(jobs []int32, cost float64) {
	m.jobs = append(m.jobs[:0], jobs...)
	m.cost = cost
}

// A population is a set of local optima that differ from each other.
type population struct {
	members    []member // the best first
	rejections int      // how many children in a row have not been taken in
}

// offer lets a child replace the best member that is like it, if the child is better. If no member is like it, the child
// takes a free place, or else competes with the worst member. A population that has long taken in no child starts afresh. A child
// is the best sequence that a searcher has reached from one crossover.
func (p *population) offer(child *member) {
	maxDistance := (len(child.jobs) - 1) / alikeDivisor
	// rival is the index of the member that the child must beat. The members are sorted, so the first that is like the child is
	// the best such member, and the last is the worst of all.
	rival := slices.IndexFunc(p.members, func(m member) bool { return distance(m.jobs, child.jobs) <= maxDistance })
	if rival < 0 {
		if len(p.members) < populationSize {
			p.members = append(p.members, member{cost: math.Inf(1)}) // an empty place, which any child beats
		}
		rival = len(p.members) - 1
	}
	p.rejections++
	if child.cost < p.members[rival].cost {
		p.members[rival].set(child.jobs, child.cost)
		slices.SortFunc(p.members, func(a, b member) int { return cmp.Compare(a.cost, b.cost) })
		p.rejections = 0
	} else if p.rejections > maxRejections {
		p.members = p.members[:0]
		p.rejections = 0
	}
}

// distance counts the jobs whose successor differs between two sequences.
func distance(a, b []int32) (count int) {
	var successorInA [maxJobs + 1]int32
	for pos := range len(a) - 1 {
		successorInA[a[pos]] = a[pos+1]
	}
	for pos := range len(b) - 1 {
		if successorInA[b[pos]] != b[pos+1] {
			count++
		}
	}
	return count
}
