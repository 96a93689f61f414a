package lotsize

import "prazo/internal/core/mip"

// glsp is GLSP-FJS: a machine does one operation in each subperiod. Here x is the machine's
// state, and w and a need no index for the operation.
type glsp struct {
	*model
	y map[*candidate]mip.Var
}

func newGLSP(inst *instance, subperiods int) *model {
	m := glsp{newModel(inst, subperiods, subproblem{}), map[*candidate]mip.Var{}}
	m.addSetupStates()
	m.addLotSizing()
	m.limitCapacity()
	m.limitSetupsPerPeriod()
	m.requireMinLot()
	for period := range m.periods {
		m.requireStepPrecedence(period, m.addSubperiodTimes(period))
	}
	m.encode = m.encodeStart
	return m.model
}

// addSetupStates is (3.7) to (3.9). A machine is in no state only until its first setup.
func (m glsp) addSetupStates() {
	for machine, initial := range m.initial {
		before := initial
		for bucket, candidates := range m.byMachine {
			var now []mip.Var
			for _, c := range candidates[machine] {
				y := m.Binary("y", c.Operation, machine, bucket)
				m.AtLeast(mip.Sum(y, before[c.modeIndex]).Plus(-1, c.x), 0)
				m.y[c], c.setups, c.setupTime, now = y, mip.Sum(y), mip.Expr{}.Plus(m.inTimeUnits(c.Setup), y), append(now, c.x)
			}
			m.AtMost(mip.Sum(now...), 1)
			if m.printed && now != nil {
				m.AtLeast(mip.Sum(now...), 1)
			}
			m.AtLeast(mip.Sum(now...).Plus(-1, before...), 0)
			before = now
		}
	}
}

// addSubperiodTimes is (3.12) to (3.15). It gives each cell's w.
func (m glsp) addSubperiodTimes(period int) map[*candidate]mip.Var {
	starts := map[*candidate]mip.Var{}
	for machine := range m.modesOn {
		before := mip.Absent
		for bucket := period * m.bucketsPerPeriod; bucket < (period+1)*m.bucketsPerPeriod; bucket++ {
			w := m.Real(0, m.capacity(period), "w", machine, bucket)
			a := m.Real(0, m.capacity(period), "a", machine, bucket)
			m.AtLeast(mip.Sum(w).Plus(-1, before), 0)
			m.Equal(sumOver(m.byMachine[bucket][machine], m.busyTime).Plus(1, w).Plus(-1, a), 0)
			for _, c := range m.byMachine[bucket][machine] {
				starts[c], c.end = w, a
			}
			before = a
		}
	}
	return starts
}

// requireStepPrecedence is (3.16): a lot starts after the step before has ended in all earlier subperiods.
func (m glsp) requireStepPrecedence(period int, starts map[*candidate]mip.Var) {
	bigM := m.capacity(period)
	for op := range m.Operations {
		if m.isLast(op) {
			continue
		}
		before := mip.Absent
		for bucket := period * m.bucketsPerPeriod; bucket+1 < (period+1)*m.bucketsPerPeriod; bucket++ {
			done := m.Real(0, bigM, "done", op, bucket)
			m.AtLeast(mip.Sum(done).Plus(-1, before), 0)
			m.requireEndBy(m.byOperation[bucket][op], done)
			m.requireStartAfter(m.byOperation[bucket+1][op+1], starts, done)
			before = done
		}
	}
}

// requireEndBy has the cells that are chosen end by a time.
func (m *model) requireEndBy(candidates []*candidate, time mip.Var) {
	for _, c := range candidates {
		bigM := m.capacity(c.period)
		m.AtMost(mip.Sum(c.end).Plus(-1, time).Plus(bigM, c.x), bigM)
	}
}

// requireStartAfter has the cells that are chosen take their material no earlier than a time.
func (m *model) requireStartAfter(candidates []*candidate, starts map[*candidate]mip.Var, time mip.Var) {
	for _, c := range candidates {
		bigM := m.capacity(c.period)
		m.AtMost(plus(mip.Sum(time).Plus(-1, starts[c]).Plus(bigM, c.x), -1, m.timeBeforeMaterial(c)), bigM)
	}
}

// encodeStart puts each lot in the first subperiod after its machine's and its item's lot before. It is nil if they run out.
func (m glsp) encodeStart(lots []lot) mip.Values {
	buckets := make([]int, len(lots))
	machineFree := make([]int, len(m.modesOn))
	itemFree := make([]int, len(m.Items))
	for i, l := range lots {
		item := m.Operations[l.Operation].Item
		buckets[i] = max(l.period*m.bucketsPerPeriod, machineFree[l.Machine], itemFree[item])
		if buckets[i]/m.bucketsPerPeriod != l.period {
			return nil
		}
		machineFree[l.Machine], itemFree[item] = buckets[i]+1, buckets[i]+1
	}
	x, machineBuckets := m.encodeLots(lots, func(i int) int { return buckets[i] })
	for _, period := range machineBuckets {
		if period.after == noMode {
			continue
		}
		c := m.byMachine[period.bucket][period.machine][period.after]
		x.Set(c.x, 1)
		if period.after != period.before {
			x.Set(m.y[c], 1)
		}
	}
	return x
}
