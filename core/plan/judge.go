package plan

import (
	"sync"

	"prazo/internal/core/shop"
)

// A Judge checks and measures many plans of one problem, which it nets only once. Any number of goroutines may use it.
type Judge struct {
	p      *shop.Problem
	chains bool
	net    func() shop.Netting
}

// NewJudge is for a problem that will not change.
func NewJudge(p *shop.Problem) Judge { return Judge{p, inChains(p), sync.OnceValue(p.Net)} }

// Repinned is the judge of the same problem with other pins for lots that have not started, which leave its netting as it is.
func (j Judge) Repinned(p *shop.Problem) Judge { return Judge{p, j.chains, j.net} }
