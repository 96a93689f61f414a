package replan

import (
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// Repair makes an earlier plan valid for a problem without searching: the plan's sequence is timed again, and the lots that
// it lacks are inserted. The earlier lots are matched to operations by their IDs, and nothing else about them need still
// hold. The error tells the planner of a pin that cannot be kept.
func Repair(p *shop.Problem, earlier plan.Plan) (plan.Plan, error) {
	return replannerFor(p).repair(p, earlier)
}

func (workOrderReplanner) repair(p *shop.Problem, earlier plan.Plan) (plan.Plan, error) {
	schedule := work.New(p).Repaired(earlier)
	if schedule.Conflicts != nil {
		return plan.Plan{}, schedule.Conflicts[0].Say(schedule.Instance)
	}
	return schedule.Plan(), nil
}
