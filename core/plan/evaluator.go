package plan

import (
	"sync"

	"prazo/internal/core/shop"
)

// An Evaluator checks and measures many plans of one problem, which it nets only once. Any number of goroutines may use it.
type Evaluator struct {
	p          *shop.Problem
	onlyChains bool
	net        func() shop.Netting
}

// NewEvaluator is for a problem that will not change.
func NewEvaluator(p *shop.Problem) Evaluator {
	return Evaluator{p: p, onlyChains: hasOnlyChains(p), net: sync.OnceValue(p.Net)}
}

// WithPins is the evaluator for the same problem with other pins. Those must be of lots that have not started, which leaves the netting as it is.
func (e Evaluator) WithPins(p *shop.Problem) Evaluator {
	return Evaluator{p: p, onlyChains: e.onlyChains, net: e.net}
}
