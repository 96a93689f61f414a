package plan

import (
	"sync"

	"prazo/internal/core/shop"
)

// A Evaluator checks and measures many plans of one problem, which it nets only once. Any number of goroutines may use it.
type Evaluator struct {
	p          *shop.Problem
	onlyChains bool
	net        func() shop.Netting
}

// NewEvaluator is for a problem that will not change.
func NewEvaluator(p *shop.Problem) Evaluator {
	return Evaluator{p: p, onlyChains: hasOnlyChains(p), net: sync.OnceValue(p.Net)}
}

// Repinned is the judge of the same problem with other pins for lots that have not started, which leave its netting as it is.
func (e Evaluator) Repinned(p *shop.Problem) Evaluator {
	return Evaluator{p: p, onlyChains: e.onlyChains, net: e.net}
}
