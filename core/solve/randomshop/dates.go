package randomshop

import (
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// drawReleases releases each order at the start of a day within the horizon. About 15 % of the orders are released at time zero,
// as the backlog of a running shop.
func (g *generator) drawReleases() {
	const backlogShare = 0.15
	for _, lines := range g.LinesByOrder() {
		share := max(0, g.uniform(-backlogShare, 1-backlogShare))
		release := scaleAndRound(g.horizon, share, shop.Hour) / shop.Day * shop.Day
		for _, line := range lines {
			g.Lines[line].Release = release
		}
	}
}

// drawDueDates gives each order a due date that leaves time for its own work, without regard to the other orders. With releases,
// that is one to two lead times after the release, plus up to 15 % of the horizon. Otherwise it is anywhere in the horizon.
func (g *generator) drawDueDates() {
	for _, lines := range g.LinesByOrder() {
		var leadTime shop.Time
		for _, line := range lines {
			leadTime = max(leadTime, g.leadTime(g.Lines[line]))
		}
		due := max(leadTime, scaleAndRound(g.horizon, g.uniform(0.1, 1), shop.Hour))
		if g.options.On(releasesParam) {
			allowance := scaleAndRound(leadTime, g.uniform(1, 2), shop.Hour)
			slack := scaleAndRound(g.horizon, g.uniform(0, 0.15), shop.Hour)
			due = g.Lines[lines[0]].Release + allowance + slack
		}
		for _, line := range lines {
			g.Lines[line].Due = (due/shop.Hour + 1) * shop.Hour // the next whole hour
		}
	}
}

// leadTime estimates how long a line takes in an empty shop, including the hours for which its machines are closed.
func (g *generator) leadTime(line shop.Line) (total shop.Time) {
	for _, step := range g.Products[line.Product].Steps {
		var load workload
		load.add(&step, line.Quantity)
		group := g.groups[g.groupOf(&step)]
		elapsedPerOpenHour := float64(len(group.machines)) / group.capacity
		total += scaleAndRound(load.run+load.setup, elapsedPerOpenHour, shop.Minute)
	}
	return total
}

// plantDueDates makes each order due when the planted plan finishes it. It rounds up to the minute, which every file format can
// hold.
func (g *generator) plantDueDates(plantedPlan plan.Plan) {
	finish := make([]shop.Time, len(g.Orders))
	for _, l := range plantedPlan.Lots {
		order := g.Lines[l.Line].Order
		finish[order] = max(finish[order], l.End)
	}
	for i, l := range g.Lines {
		g.Lines[i].Due = (finish[l.Order] + shop.Minute - 1) / shop.Minute * shop.Minute
	}
}
