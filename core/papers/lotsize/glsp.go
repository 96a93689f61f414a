package lotsize

import "prazo/internal/core/mip"

// glsp is the model GLSP-FJS of Souza (2022), (3.1)–(3.21). Each period is divided into subperiods, and a machine does at most
// one operation in each. Here x says that the machine is set up for the operation, and the times w and a need no index for the
// operation.
type glsp struct {
	*model
	y map[*candidate]mip.Var // 1 if the machine is changed over to the operation in this subperiod
}

// newGLSP builds GLSP-FJS with the given number of subperiods in each period.
func newGLSP(inst *instance, subperiods int) *model {
	m := glsp{model: newModel(inst, subperiods, subproblem{}), y: map[*candidate]mip.Var{}}
	m.addSetupStates()
	m.addLotSizing()
	m.limitCapacity()
	m.limitSetupsPerPeriod()
	m.requireMinLot()
	for period := range m.periods {
		starts := m.addSubperiodTimes(period)
		m.requireStepPrecedence(period, starts)
	}
	m.encode = m.encodeStart
	return m.model
}

// addSetupStates adds (3.7)–(3.9), for each machine and subperiod s:
//
//	y(s) ≥ x(s) − x(s−1), for each operation
//	Σ x(s−1) ≤ Σ x(s) ≤ 1
//
// A machine may thus be set up for nothing until its first setup. As printed, (3.7) requires Σ x(s) = 1.
func (m glsp) addSetupStates() {
	for machine, initial := range m.initial {
		previous := initial // x(s−1), by mode
		for bucket, candidates := range m.byMachine {
			var current []mip.Var
			for _, c := range candidates[machine] {
				y := m.Binary("y", c.Operation, machine, bucket)
				m.AtLeast(mip.Sum(y, previous[c.modeIndex]).Plus(-1, c.x), 0)
				m.y[c] = y
				c.setups = mip.Sum(y)
				c.setupTime = mip.Expr{}.Plus(m.inTimeUnits(c.Setup), y)
				current = append(current, c.x)
			}
			m.AtMost(mip.Sum(current...), 1)
			if m.asPrinted && current != nil {
				m.AtLeast(mip.Sum(current...), 1)
			}
			// A machine that has been set up stays set up for something.
			m.AtLeast(mip.Sum(current...).Plus(-1, previous...), 0)
			previous = current
		}
	}
}

// addSubperiodTimes adds (3.12)–(3.15) for one period, and returns each candidate's start w. For each machine and subperiod s:
//
//	w(s) ≥ a(s−1)
//	a(s) = w(s) + setup time + run time
func (m glsp) addSubperiodTimes(period int) map[*candidate]mip.Var {
	starts := map[*candidate]mip.Var{}
	for machine := range m.modesOn {
		previousEnd := mip.Absent
		for bucket := period * m.bucketsPerPeriod; bucket < (period+1)*m.bucketsPerPeriod; bucket++ {
			start := m.Real(0, m.capacity(period), "w", machine, bucket)
			end := m.Real(0, m.capacity(period), "a", machine, bucket)
			m.AtLeast(mip.Sum(start).Plus(-1, previousEnd), 0)
			m.Equal(sumOver(m.byMachine[bucket][machine], m.busyTime).Plus(1, start).Plus(-1, end), 0)
			for _, c := range m.byMachine[bucket][machine] {
				starts[c] = start
				c.end = end
			}
			previousEnd = end
		}
	}
	return starts
}

// requireStepPrecedence adds (3.16) for one period: a lot starts after all lots of the previous step in earlier subperiods have
// ended. The variable done(s) is the latest end of the step up to subperiod s, which avoids a row for each pair of subperiods.
//
// starts has each candidate's w, from addSubperiodTimes. The period's last subperiod needs no done, since no lot follows it.
func (m glsp) requireStepPrecedence(period int, starts map[*candidate]mip.Var) {
	length := m.capacity(period)
	for op := range m.Operations {
		if m.isLast(op) {
			continue
		}
		previousDone := mip.Absent
		for bucket := period * m.bucketsPerPeriod; bucket+1 < (period+1)*m.bucketsPerPeriod; bucket++ {
			done := m.Real(0, length, "done", op, bucket)
			m.AtLeast(mip.Sum(done).Plus(-1, previousDone), 0)
			m.requireEndBy(m.byOperation[bucket][op], done)
			m.requireStartAfter(m.byOperation[bucket+1][op+1], starts, done)
			previousDone = done
		}
	}
}

// encodeStart returns a warm start for the solver: the values of encodeLots, with the setup states x and the setups y.
// The lots must be sorted by start time. Each lot gets the first subperiod after the previous lots of its machine and of its item.
// The result is nil if a period has too few subperiods.
func (m glsp) encodeStart(lots []lot) mip.Values {
	buckets := make([]int, len(lots))
	// By machine and by item, these two hold the first subperiod after its latest lot, counted over the whole horizon.
	machineFree := make([]int, len(m.modesOn))
	itemFree := make([]int, len(m.Items))
	for i, l := range lots {
		item := m.Operations[l.Operation].Item
		buckets[i] = max(l.period*m.bucketsPerPeriod, machineFree[l.Machine], itemFree[item])
		if buckets[i]/m.bucketsPerPeriod != l.period {
			return nil
		}
		machineFree[l.Machine] = buckets[i] + 1
		itemFree[item] = buckets[i] + 1
	}
	values, machineBuckets := m.encodeLots(lots, func(i int) int { return buckets[i] })
	for _, bucket := range machineBuckets {
		if bucket.after == noMode {
			continue
		}
		// In this model x is the setup state, so it is 1 even in a subperiod in which the machine makes nothing.
		c := m.byMachine[bucket.index][bucket.machine][bucket.after]
		values.Set(c.x, 1)
		if bucket.after != bucket.before {
			values.Set(m.y[c], 1)
		}
	}
	return values
}
