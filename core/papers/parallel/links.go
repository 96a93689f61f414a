package parallel

import "prazo/internal/core/shop"

// A arc is one job right after another on a machine.
type arc struct{ machine, from, to int }

func (a arc) isLast() bool { return a.to == dummy }

// arcLength is s(i,j,k) + p(i,k).
func (inst *instance) arcLength(a arc) shop.Time {
	return inst.setup(a.machine, a.from, a.to) + inst.runTime(a.machine, a.to)
}

// allowedArcs are those that may be in a plan no longer than upper.
func (inst *instance) allowedArcs(upper shop.Time) (arcs []arc) {
	if inst.candidateArcs != nil {
		return inst.candidateArcs
	}
	for i := range inst.machines {
		var jobs []int
		for j := range inst.jobs {
			if inst.canRun(i, j) && inst.runTime(i, j) <= upper {
				jobs = append(jobs, j)
			}
		}
		for _, j := range jobs {
			left := upper - inst.runTime(i, j)
			for _, k := range jobs {
				if a := (arc{machine: i, from: j, to: k}); j != k && inst.arcLength(a) <= left {
					arcs = append(arcs, a)
				}
			}
		}
	}
	return arcs
}

// withDummyArcs lets each job of the links also be its machine's first or last, and drops repeats.
func withDummyArcs(arcs []arc) (all []arc) {
	seen := map[arc]bool{}
	for _, a := range arcs {
		i := a.machine
		for _, a := range []arc{a, {i, dummy, a.from}, {i, a.from, dummy}, {i, dummy, a.to}, {i, a.to, dummy}} {
			if a.from != a.to && !seen[a] {
				all, seen[a] = append(all, a), true
			}
		}
	}
	return all
}

// arcs lead to each job from the one before it.
func (s sequences) arcs() (arcs []arc) {
	for i, sequence := range s {
		previous := dummy
		for _, j := range sequence {
			arcs, previous = append(arcs, arc{machine: i, from: previous, to: j}), j
		}
	}
	return arcs
}
