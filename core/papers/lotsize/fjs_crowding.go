package lotsize

import "prazo/internal/core/mip"

// penaliseLateProduction is our own addition. It charges a little for run time in later periods, which leaves room there for the
// parts that are still relaxed.
func (m *fjs) penaliseLateProduction() {
	const pricePerPeriod = 0.01 // for a unit of run time, which costs 1 in the objective; a rule of thumb
	for i, c := range m.allCandidates() {
		// A fixed perturbation of at most a third of a period spares the simplex method many ties. The expression i*7%11 only
		// scatters neighbouring candidates over the values 0 to 10.
		perturbation := float64(i*7%11) / 30
		m.crowdingCost = m.crowdingCost.Plus(pricePerPeriod*m.inTimeUnits(c.Time)*(float64(c.period)+perturbation), c.q)
	}
}

// addPenalisedTime adds a time from zero to a period's length. If the subproblem penalises crowding, the period's last quarter
// has a small price. Without that addition of ours, a round fills periods completely, and the lots that are still relaxed then
// cannot be sequenced. The letter and the index name the variables.
func (m *fjs) addPenalisedTime(period int, letter string, index int) mip.Expr {
	if !m.penalisesCrowding {
		return mip.Sum(m.Real(0, m.capacity(period), letter, index, period))
	}
	const freeShare, price = 0.75, 0.05 // rules of thumb; a unit of machine time costs 1
	over := m.Real(0, (1-freeShare)*m.capacity(period), letter+"Over", index, period)
	m.crowdingCost = m.crowdingCost.Plus(price, over)
	return mip.Sum(m.Real(0, freeShare*m.capacity(period), letter, index, period), over)
}
