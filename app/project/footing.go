package project

import "prazo/internal/core/shop"

// A footing is how far people may have come to rely on a plan.
type footing uint8

const (
	draft  footing = iota // just as a run left it
	edited                // carried over a change of the tables, or read from a file
	inUse                 // Now has moved under it, or work has been reported
)

// footingWith is that of the plan once it has been made to fit a problem.
func (p Project) footingWith(next *shop.Problem) footing {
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
	return max(p.footing, edited)
}

// InUse reports whether the floor is taken to be working to the plan.
func (p Project) InUse() bool { return p.footing == inUse }

// Held reports whether Plan is to heed the workbook's Stability. It need not for a plan that nobody has acted on,
// except just after an edit, which must not reshuffle the shop.
func (p Project) Held() bool {
	sameAim := p.Board == nil || p.Board.Problem.Settings.Objective == p.Objective
	return p.InUse() || p.footing == edited && sameAim
}
