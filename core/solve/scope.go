package solve

import (
	"prazo/internal/core/shop"
	"prazo/internal/core/solve/require"
)

// A Scope is the problems that a method can honour. The zero Scope has only plain shops.
type Scope struct {
	Shape     shop.Shape
	Features  shop.Features     // those that the method supports
	Condition require.Condition // anything else that it needs, or nil
}

// AnyProblem is the scope of a procedure that runs on behalf of a method whose own scope has been checked.
var AnyProblem = Scope{Features: shop.AllFeatures}

// And narrows the scope by more conditions.
func (s Scope) And(conditions ...require.Condition) Scope {
	if s.Condition != nil {
		conditions = append([]require.Condition{s.Condition}, conditions...)
	}
	s.Condition = require.All(conditions...)
	return s
}

// Refusal says why a problem is outside the scope, in words that follow "it". It is nil for a problem inside.
func (s Scope) Refusal(p *shop.Problem) error {
	if why := p.ShapeMismatch(s.Shape); why != nil {
		return why
	}
	if why := p.Features().Unsupported(s.Features); why != nil {
		return why
	}
	if s.Condition != nil {
		return s.Condition(p)
	}
	return nil
}
