package randomshop

import (
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// drawReleases leaves a backlog at the start, as a running shop has.
func (m *maker) drawReleases() {
	for _, lines := range m.LinesByOrder() {
		release := rounded(m.horizon, max(0, m.between(-0.15, 0.85)), shop.Hour) / shop.Day * shop.Day
		for _, l := range lines {
			m.Lines[l].Release = release
		}
	}
}

// drawDueDates gives each order time for its own work, and no thought to the other orders.
func (m *maker) drawDueDates() {
	for _, lines := range m.LinesByOrder() {
		var lead shop.Time
		for _, l := range lines {
			lead = max(lead, m.leadTime(m.Lines[l]))
		}
		due := max(lead, rounded(m.horizon, m.between(0.1, 1), shop.Hour))
		if m.options.On(releases) {
			due = m.Lines[lines[0]].Release + rounded(lead, m.between(1, 2), shop.Hour) + rounded(m.horizon, m.between(0, 0.15), shop.Hour)
		}
		for _, l := range lines {
			m.Lines[l].Due = (due/shop.Hour + 1) * shop.Hour
		}
	}
}

// leadTime is about how long the line takes in an empty shop, closed hours included.
func (m *maker) leadTime(l shop.Line) (total shop.Time) {
	for _, step := range m.Products[l.Product].Steps {
		var e effort
		e.add(&step, l.Quantity)
		g := m.groups[m.groupOf(&step)]
		total += rounded(e.run+e.setup, float64(len(g.machines))/g.capacity, shop.Minute)
	}
	return total
}

// plantDueDates rounds up to the minute, which every kind of file can hold.
func (m *maker) plantDueDates(tight plan.Plan) {
	finish := make([]shop.Time, len(m.Orders))
	for _, l := range tight.Lots {
		order := m.Lines[l.Line].Order
		finish[order] = max(finish[order], l.End)
	}
	for i, l := range m.Lines {
		m.Lines[i].Due = (finish[l.Order] + shop.Minute - 1) / shop.Minute * shop.Minute
	}
}
