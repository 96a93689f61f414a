package parallel

import "prazo/internal/core/mip"

// rabadi is the model of Rabadi et al. (2006), (3.2)–(3.10).
func rabadi(m *model) {
	m.requireOnePredecessor()
	m.limitFirstJobs()
	m.conserveFlow()
	m.orderCompletionsOnAnyMachine(m.addSharedCompletions())
}

// conserveFlow is (3.5).
func (m *model) conserveFlow() {
	for i := range m.machines {
		for j := range m.realJobs {
			m.Equal(m.into(i, j).Plus(-1, m.x[i][j]...), 0)
		}
	}
}

// orderCompletionsOnAnyMachine is (3.6): C(k) − C(j) + 2U(1 − Σx) ≥ Σ(s + p)x.
func (m *model) orderCompletionsOnAnyMachine(c []mip.Var) {
	for j := range m.jobs {
		for k := range m.realJobs {
			var arcs mip.Expr
			for i := range m.machines {
				if m.x[i][j][k] != mip.Absent {
					arcs = arcs.Plus(-2*m.upper-m.arcVar(arc{machine: i, from: j, to: k}).length, m.x[i][j][k])
				}
			}
			if arcs != nil {
				m.AtLeast(arcs.Plus(1, c[k]).Plus(-1, c[j]), -2*m.upper)
			}
		}
	}
}

// vallada is the model of Vallada & Ruiz (2011), (3.11)–(3.20).
func vallada(m *model) {
	m.requireOnePredecessor()
	m.limitFirstJobs()
	for i := range m.completions {
		m.completions[i] = m.addCompletions(i + 1)
	}
	for _, a := range m.arcs {
		m.orderCompletions(a, m.completions[a.machine])
		if a.from != dummy {
			// (3.16): a job with a successor has some other predecessor on the same machine.
			m.AtLeast(m.into(a.machine, a.from).Plus(-1, m.x[a.machine][a.to][a.from], a.Var), 0)
		}
	}
	for j := range m.realJobs {
		m.AtMost(m.sumOverMachines(m.outOf, j), 1) // (3.17)
	}
}

// avalos is the model of Avalos-Rosales et al. (2015), (3.21)–(3.32).
func avalos(m *model) {
	m.limitFirstJobs()
	m.addAssignments()
	m.limitLoads()
	c := m.addSharedCompletions()
	for _, a := range m.arcs {
		// The loads already bound the makespan, so (3.24) is needed only against loops, of which a shortlist has few.
		if m.candidateArcs == nil || m.isOnCycle(a) {
			m.orderCompletions(a, c)
		}
	}
}

// addSharedCompletions are one for each job, whichever machine does it.
func (m *model) addSharedCompletions() []mip.Var {
	c := m.addCompletions()
	for i := range m.completions {
		m.completions[i] = c
	}
	return c
}

// isOnCycle reports whether arcs lead from the end of this one back to its start, without the dummy.
func (m *model) isOnCycle(a arcVar) bool {
	reached := make([]bool, len(m.jobs))
	var reaches func(j int) bool
	reaches = func(j int) bool {
		reached[j] = true
		for k := range m.realJobs {
			if m.x[a.machine][j][k] != mip.Absent && (k == a.from || !reached[k] && reaches(k)) {
				return true
			}
		}
		return false
	}
	return a.from != dummy && reaches(a.to)
}
