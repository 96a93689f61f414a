package parallel

import "prazo/internal/core/shop"

// An arc says that the job to directly follows the job from on a machine.
type arc struct{ machine, from, to int }

// isLast reports whether the arc ends a machine's sequence, by leading to the dummy job.
func (a arc) isLast() bool { return a.to == dummy }

// arcLength returns the time that an arc adds to its machine's load: s(i,j,k) + p(i,k).
func (inst *instance) arcLength(a arc) shop.Time {
	return inst.setup(a.machine, a.from, a.to) + inst.runTime(a.machine, a.to)
}

// allowedArcs returns the candidate arcs, if the instance has any. Otherwise it returns all arcs whose two jobs and setup take no
// longer than upper, since no other arc is in a plan with that makespan. The arcs from and to the dummy job are among them.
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
			timeLeft := upper - inst.runTime(i, j)
			for _, k := range jobs {
				a := arc{machine: i, from: j, to: k}
				if j != k && inst.arcLength(a) <= timeLeft {
					arcs = append(arcs, a)
				}
			}
		}
	}
	return arcs
}

// withDummyArcs adds the arcs that let each job of the given arcs be the first or the last on that machine. It drops duplicates.
func withDummyArcs(arcs []arc) (all []arc) {
	seen := map[arc]bool{}
	add := func(machine, from, to int) {
		a := arc{machine: machine, from: from, to: to}
		if from != to && !seen[a] {
			seen[a] = true
			all = append(all, a)
		}
	}
	for _, a := range arcs {
		add(a.machine, a.from, a.to)
		for _, j := range [...]int{a.from, a.to} {
			add(a.machine, dummy, j)
			add(a.machine, j, dummy)
		}
	}
	return all
}

// arcs returns the arc into each job of the sequences. It leaves out the arcs back to the dummy job.
func (s sequences) arcs() (arcs []arc) {
	for i, sequence := range s {
		previous := dummy
		for _, j := range sequence {
			arcs = append(arcs, arc{machine: i, from: previous, to: j})
			previous = j
		}
	}
	return arcs
}
