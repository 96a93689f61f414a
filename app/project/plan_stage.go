package project

import "prazo/internal/core/shop"

// A planStage is how far people may have come to rely on a plan.
type planStage uint8

const (
	freshlyPlanned planStage = iota // just as a run left it
	carriedOver                     // carried over a change of the tables, or read from a file
	inUse                           // Now has moved under it, or work has been reported
)

// stageAfterRepair is that of the plan once it has been made to fit a problem.
func (p Project) stageAfterRepair(next *shop.Problem) planStage {
	var then shop.Problem
	if b := p.Shown(); b != nil {
		then = *b.Problem
		if !then.Settings.Start.Equal(next.Settings.Start) {
			return inUse
		}
	}
	if next.Settings.Now != then.Settings.Now || len(next.Reports()) != len(then.Reports()) {
		return inUse
	}
	return max(p.stage, carriedOver)
}

// InUse reports whether the floor is taken to be working to the plan.
func (p Project) InUse() bool { return p.stage == inUse }

// Held reports whether Plan is to heed the workbook's Stability. It need not for a plan that nobody has acted on,
// except just after an edit, which must not reshuffle the shop.
func (p Project) Held() bool {
	sameObjective := p.Board == nil || p.Board.Problem.Settings.Objective == p.Objective
	return p.InUse() || p.stage == carriedOver && sameObjective
}
