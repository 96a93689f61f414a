package project

import "prazo/internal/core/shop"

// A planStage says how far people may have come to rely on a plan. A later stage means more reliance.
type planStage uint8

const (
	freshlyPlanned planStage = iota // The plan is just as a run left it.
	carriedOver                     // The plan was repaired after a change of the tables, or was read from a file.
	inUse                           // Now has moved on, or work has been reported.
)

// stageAfterRepair returns the stage of the plan once it has been made to fit the problem next. The plan is in use as
// soon as Start, Now or the number of progress reports changes.
func (p Project) stageAfterRepair(next *shop.Problem) planStage {
	// A plan that comes from a file has no board yet. It is compared with the zero problem, so any Now or report counts.
	var before shop.Problem
	if board := p.ShownBoard(); board != nil {
		before = *board.Problem
		if !before.Settings.Start.Equal(next.Settings.Start) {
			return inUse
		}
	}
	if next.Settings.Now != before.Settings.Now || len(next.Reports()) != len(before.Reports()) {
		return inUse
	}
	// A plan that has been repaired is at least carriedOver, and a repair never lowers the stage.
	return max(p.stage, carriedOver)
}

// InUse reports whether the shop floor is taken to be working to the plan.
func (p Project) InUse() bool { return p.stage == inUse }

// AppliesStability reports whether the next run must apply the workbook's Stability, which penalises changes to the plan. It must
// if the plan is in use. It also must after an edit, which should not reshuffle the shop, unless the planner has
// chosen another objective.
func (p Project) AppliesStability() bool {
	sameObjective := p.Board == nil || p.Board.Problem.Settings.Objective == p.Objective
	return p.InUse() || p.stage == carriedOver && sameObjective
}
