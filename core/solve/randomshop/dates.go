package randomshop

import (
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// drawReleases leaves a backlog at the start, as a running shop has.
func (m *generator) drawReleases() {
	for _, lines := range m.LinesByOrder() {
		release := scaleAndRound(m.horizon, max(0, m.uniform(-0.15, 0.85)), shop.Hour) / shop.Day * shop.Day
		for _, l := range lines {
			m.Lines[l].Release = release
		}
	}
}

// drawDueDates gives each order time for its own work, and no thought to the other orders.
func (m *generator) drawDueDates() {
	for _, lines := range m.LinesByOrder() {
		var lead shop.Time
		for _, l := range lines {
			lead = max(lead, m.leadTime(m.Lines[l]))
		}
		due := max(lead, scaleAndRound(m.horizon, m.uniform(0.1, 1), shop.Hour))
		if m.options.On(releases) {
			due = m.Lines[lines[0]].Release + scaleAndRound(lead, m.uniform(1, 2), shop.Hour) + scaleAndRound(m.horizon, m.uniform(0, 0.15), shop.Hour)
		}
		for _, l := range lines {
			m.Lines[l].Due = (due/shop.Hour + 1) * shop.Hour
		}
	}
}

// leadTime is about how long the line takes in an empty shop, closed hours included.
func (m *generator) leadTime(line shop.Line) (total shop.Time) {
	for _, step := range m.Products[line.Product].Steps {
		var load workload
		load.add(&step, line.Quantity)
		g := m.groups[m.groupOf(&step)]
		total += scaleAndRound(load.run+load.setup, float64(len(g.machines))/g.capacity, shop.Minute)
	}
	return total
}

// plantDueDates rounds up to the minute, which every kind of file can hold.
func (m *generator) plantDueDates(plantedPlan plan.Plan) {
	finish := make([]shop.Time, len(m.Orders))
	for _, l := range plantedPlan.Lots {
		order := m.Lines[l.Line].Order
		finish[order] = max(finish[order], l.End)
	}
	for i, l := range m.Lines {
		m.Lines[i].Due = (finish[l.Order] + shop.Minute - 1) / shop.Minute * shop.Minute
	}
}
