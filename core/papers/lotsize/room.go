package lotsize

import "prazo/internal/core/mip"

// penaliseLateProduction leaves room in the later periods. Its prices differ a little, which spares the simplex many ties.
func (m *fjs) penaliseLateProduction() {
	const price = 0.01
	for i, c := range m.allCandidates() {
		m.crowdingCost = m.crowdingCost.Plus(price*m.inTimeUnits(c.Time)*(float64(c.period)+float64(i*7%11)/30), c.q)
	}
}

// addPenalisedTime is a time within a period. In a roomy scope the period's last quarter has a small price. Without it
// a round fills periods to the brim, and the lots that are still relaxed then find no sequence.
func (m *fjs) addPenalisedTime(period int, letter string, index int) mip.Expr {
	if !m.penalisesCrowding {
		return mip.Sum(m.Real(0, m.capacity(period), letter, index, period))
	}
	const share, price = 0.75, 0.05
	over := m.Real(0, (1-share)*m.capacity(period), letter+"Over", index, period)
	m.crowdingCost = m.crowdingCost.Plus(price, over)
	return mip.Sum(m.Real(0, share*m.capacity(period), letter, index, period), over)
}
