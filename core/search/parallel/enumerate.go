package parallel

import (
	"math/bits"
	"slices"

	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
)

// mostEnumerated jobs have 1.6 million ways to be split in two, for each machine.
const mostEnumerated = 13

// enumerate finds the optimum by dynamic programming over the sets of jobs.
func (p *model) enumerate(run *solve.Run) {
	sets := 1 << len(p.Operations)
	loads := make([][]ticks, len(p.Machines))
	takes := make([][]int, len(p.Machines))
	makespans := slices.Repeat([]ticks{endless}, sets) // of each set, on the machines so far
	makespans[0] = 0
	for m := range p.Machines {
		loads[m], takes[m] = p.loadsOfSets(m), make([]int, sets)
		for set := sets - 1; set > 0; set-- {
			for own := set; own > 0; own = (own - 1) & set {
				if makespan := max(loads[m][own], makespans[set&^own]); makespan < makespans[set] {
					makespans[set], takes[m][set] = makespan, own
				}
			}
		}
	}
	a := &allocation{jobs: make([][]int32, len(p.Machines)), loads: make([]ticks, len(p.Machines))}
	for m, rest := len(p.Machines)-1, sets-1; m >= 0; m-- {
		for own := takes[m][rest]; own > 0; own &= own - 1 {
			a.jobs[m] = append(a.jobs[m], int32(1+bits.TrailingZeros(uint(own))))
		}
		a.loads[m], rest = loads[m][takes[m][rest]], rest&^takes[m][rest]
	}
	run.RaiseBound(p.Settings.Cost(shop.Time(makespans[sets-1]) * p.tick))
	if sequence, ok := p.sequence(a, 1000*usualEffort); ok {
		run.Offer(p.ScheduleSequence(sequence).Plan())
	}
}

// loadsOfSets is a machine's least load for each set of jobs (Held & Karp 1962).
func (p *model) loadsOfSets(machine int) []ticks {
	n, arcs := len(p.Operations), p.arcs[machine]
	loads := slices.Repeat([]ticks{endless}, 1<<n)
	ending := slices.Repeat([]ticks{endless}, n<<n)
	loads[0] = 0
	for set := 1; set < 1<<n; set++ {
		for last := range n {
			before, least := set&^(1<<last), endless
			if before == set {
				continue
			} else if before == 0 {
				least = arcs[last+1]
			}
			for rest := before; rest > 0; rest &= rest - 1 {
				j := bits.TrailingZeros(uint(rest))
				least = min(least, ending[before*n+j]+arcs[(j+1)*p.width+last+1])
			}
			ending[set*n+last], loads[set] = least, min(loads[set], least)
		}
	}
	return loads
}
