package replan

import (
	"sync"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// A Hand holds lots of a plan, to try them in one place after another. Any goroutine may use it.
type Hand struct {
	problem *shop.Problem
	plan    plan.Plan
	lots    []int              // the one that it is held by comes first
	floor   func() *work.Floor // without their pins
	judge   plan.Judge
}

// Take does no work yet.
func Take(p *shop.Problem, pl plan.Plan, lots ...int) Hand {
	return Hand{p, pl, lots, sync.OnceValue(func() *work.Floor {
		free := p
		for _, lot := range lots {
			free = free.WithoutPin(pl.Lots[lot].LineStep())
		}
		return work.New(free)
	}), plan.NewJudge(p)}
}

// Prepare does ahead of time what all tries have in common.
func (h Hand) Prepare() {
	if !h.problem.SizesLots() {
		h.floor()
	}
}
