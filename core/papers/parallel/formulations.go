package parallel

import "prazo/internal/core/mip"

// rabadi adds the constraints of the model of Rabadi et al. (2006), which are (3.2)–(3.10) in Figueiroa (2021).
func rabadi(m *model) {
	m.requireOnePredecessor()
	m.limitFirstJobs()
	m.conserveFlow()
	completions := m.addSharedCompletions()
	m.linkCompletionsOnAnyMachine(completions)
}

// conserveFlow adds (3.5): on each machine, Σ x into a job = Σ x out of it.
func (m *model) conserveFlow() {
	for i := range m.machines {
		for j := range m.realJobs {
			m.Equal(m.arcsInto(i, j).Plus(-1, m.x[i][j]...), 0)
		}
	}
}

// linkCompletionsOnAnyMachine adds (3.6) for each ordered pair of jobs j and k, with the sums over the machines:
//
//	C(k) − C(j) + 2U (1 − Σ x) ≥ Σ (s + p) x
//
// C is completions, by job. s + p is the arc's length, and U is m.upper. 2U is a big M that switches the row off unless k
// directly follows j on some machine.
func (m *model) linkCompletionsOnAnyMachine(completions []mip.Var) {
	for j := range m.jobs {
		for k := range m.realJobs {
			var arcs mip.Expr
			for i := range m.machines {
				if m.x[i][j][k] != mip.Absent {
					arcs = arcs.Plus(-2*m.upper-m.arcVar(arc{machine: i, from: j, to: k}).length, m.x[i][j][k])
				}
			}
			if arcs != nil {
				m.AtLeast(arcs.Plus(1, completions[k]).Plus(-1, completions[j]), -2*m.upper)
			}
		}
	}
}

// vallada adds the constraints of the model of Vallada & Ruiz (2011), which are (3.11)–(3.20) in Figueiroa (2021). Each machine
// has its own completion times.
func vallada(m *model) {
	m.requireOnePredecessor()
	m.limitFirstJobs()
	for i := range m.completions {
		m.completions[i] = m.addCompletions(i + 1) // the variables' names count machines from 1
	}
	for _, a := range m.arcs {
		m.linkCompletions(a, m.completions[a.machine])
		if a.from != dummy {
			// (3.16): a job with a successor has some other predecessor on the same machine. The row is: arcs into a.from,
			// less the one from a.to, are at least a's own x.
			m.AtLeast(m.arcsInto(a.machine, a.from).Plus(-1, m.x[a.machine][a.to][a.from], a.Var), 0)
		}
	}
	for j := range m.realJobs {
		m.AtMost(m.sumOverMachines(m.arcsOutOf, j), 1) // (3.17): a job has at most one successor
	}
}

// avalos adds the constraints of the model of Avalos-Rosales et al. (2015), which are (3.21)–(3.32) in Figueiroa (2021).
func avalos(m *model) {
	m.limitFirstJobs()
	m.addMachineChoices()
	m.limitLoads()
	completions := m.addSharedCompletions()
	for _, a := range m.arcs {
		// The loads already bound the makespan, so (3.24) only rules out subtours. With candidate arcs, few lie on a cycle,
		// so the row is added only for those that do.
		if m.candidateArcs == nil || m.isOnCycle(a) {
			m.linkCompletions(a, completions)
		}
	}
}

// addSharedCompletions adds one completion time for each job, which all machines share.
func (m *model) addSharedCompletions() []mip.Var {
	completions := m.addCompletions()
	for i := range m.completions {
		m.completions[i] = completions
	}
	return completions
}

// isOnCycle reports whether the model's arcs on a's machine lead from a's second job back to its first, without passing the dummy
// job. It searches depth first.
func (m *model) isOnCycle(a arcVar) bool {
	visited := make([]bool, len(m.jobs))
	var leadsBack func(j int) bool
	leadsBack = func(j int) bool {
		visited[j] = true
		for k := range m.realJobs {
			if m.x[a.machine][j][k] == mip.Absent {
				continue
			}
			if k == a.from || !visited[k] && leadsBack(k) {
				return true
			}
		}
		return false
	}
	return a.from != dummy && leadsBack(a.to)
}
