package parallel

import "prazo/internal/core/mip"

// rabadi is the model of Rabadi et al. (2006), (3.2)–(3.10).
func rabadi(m *model) {
	m.onePredecessor()
	m.atMostOneFirst()
	m.conserveFlow()
	m.followOnAnyMachine(m.sharedCompletions())
}

// conserveFlow is (3.5).
func (m *model) conserveFlow() {
	for i := range m.machines {
		for j := range m.realJobs {
			m.Equal(m.into(i, j).Plus(-1, m.x[i][j]...), 0)
		}
	}
}

// followOnAnyMachine is (3.6): C(k) − C(j) + 2U(1 − Σx) ≥ Σ(s + p)x.
func (m *model) followOnAnyMachine(c []mip.Var) {
	for j := range m.jobs {
		for k := range m.realJobs {
			var arcs mip.Expr
			for i := range m.machines {
				if m.x[i][j][k] != mip.Absent {
					arcs = arcs.Plus(-2*m.upper-m.arc(link{machine: i, from: j, to: k}).length, m.x[i][j][k])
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
	m.onePredecessor()
	m.atMostOneFirst()
	for i := range m.c {
		m.c[i] = m.completions(i + 1)
	}
	for _, a := range m.arcs {
		m.follows(a, m.c[a.machine])
		if a.from != dummy {
			// (3.16): a job with a successor has some other predecessor on the same machine.
			m.AtLeast(m.into(a.machine, a.from).Plus(-1, m.x[a.machine][a.to][a.from], a.Var), 0)
		}
	}
	for j := range m.realJobs {
		m.AtMost(m.onEveryMachine(m.outOf, j), 1) // (3.17)
	}
}

// avalos is the model of Avalos-Rosales et al. (2015), (3.21)–(3.32).
func avalos(m *model) {
	m.atMostOneFirst()
	m.assignments()
	m.loads()
	c := m.sharedCompletions()
	for _, a := range m.arcs {
		// The loads already bound the makespan, so (3.24) is needed only against loops, of which a shortlist has few.
		if m.only == nil || m.onLoop(a) {
			m.follows(a, c)
		}
	}
}

// sharedCompletions are one for each job, whichever machine does it.
func (m *model) sharedCompletions() []mip.Var {
	c := m.completions()
	for i := range m.c {
		m.c[i] = c
	}
	return c
}

// onLoop reports whether arcs lead from the end of this one back to its start, without the dummy.
func (m *model) onLoop(a arc) bool {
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
