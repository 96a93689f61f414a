package replan

import (
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// Repair makes an earlier plan fit a problem, in a few passes: its sequence is retimed, and the lots that it lacks are put in.
// The earlier lots are the problem's by their line and step, but nothing else about them need hold any more.
// The error tells the planner of a pin that cannot be kept.
func Repair(p *shop.Problem, earlier plan.Plan) (plan.Plan, error) {
	if p.SizesLots() {
		return repairPeriods(p, earlier)
	}
	s := work.New(p).Repaired(earlier)
	if s.Conflicts != nil {
		return plan.Plan{}, s.Conflicts[0].Say(s.Instance)
	}
	return s.Plan(), nil
}
