package solve

import "prazo/internal/core/shop"

// A Generator makes random instances of one shape.
type Generator struct {
	Name   string // the SHAPE of prazo-cli generate
	Params []Param

	// Generate reads Seed and Params. It numbers orders, products and families as they first
	// appear, which is how a workbook reads back.
	Generate func(Options) (*shop.Problem, error)
}

// CheckParams says what is wrong with settings for the generator, or is nil.
func (g Generator) CheckParams(settings []Setting) error {
	return checkParams(g.Name, g.Params, settings)
}
