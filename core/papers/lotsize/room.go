package lotsize

import "prazo/internal/core/mip"

// preferEarly leaves room in the later periods. Its prices differ a little, which spares the simplex many ties.
func (m *fjs) preferEarly() {
	const price = 0.01
	for i, c := range m.all() {
		m.crowding = m.crowding.Plus(price*m.units(c.Time)*(float64(c.period)+float64(i*7%11)/30), c.q)
	}
}

// roomyTime is a time within a period. In a roomy scope the period's last quarter has a small price. Without it
// a round fills periods to the brim, and the lots that are still relaxed then find no sequence.
func (m *fjs) roomyTime(t int, letter string, index int) mip.Expr {
	if !m.roomy {
		return mip.Sum(m.Real(0, m.capacity(t), letter, index, t))
	}
	const share, price = 0.75, 0.05
	over := m.Real(0, (1-share)*m.capacity(t), letter+"Over", index, t)
	m.crowding = m.crowding.Plus(price, over)
	return mip.Sum(m.Real(0, share*m.capacity(t), letter, index, t), over)
}
