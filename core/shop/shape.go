package shop

import (
	"slices"

	"prazo/internal/core/i18n"
)

// A Shape is a textbook kind of shop. A problem may have several: one machine is all of them.
type Shape int

// The shapes. After AnyShape, the narrowest comes first.
const (
	AnyShape Shape = iota // every problem has it
	OrderScheduling
	ParallelMachines
	FlowShop
	HybridFlowShop
	JobShop // every problem without periods
	LotSizing
)

// Name is the shape in a planner's words.
func (s Shape) Name() i18n.Phrase {
	return [...]i18n.Phrase{
		OrderScheduling:  i18n.Say("Order scheduling"),
		ParallelMachines: i18n.Say("Parallel machines"),
		FlowShop:         i18n.Say("Flow shop"),
		HybridFlowShop:   i18n.Say("Hybrid flow shop"),
		JobShop:          i18n.Say("Job shop"),
		LotSizing:        i18n.Say("Lot sizing"),
	}[s]
}

// Shape is the narrowest shape that the problem has.
func (p *Problem) Shape() Shape {
	s := OrderScheduling
	for p.ShapeMismatch(s) != nil { // it ends, since every problem has JobShop or LotSizing
		s++
	}
	return s
}

// ShapeMismatch says why the problem does not have a shape, in words that follow "it". It is nil if the problem has the shape.
func (p *Problem) ShapeMismatch(s Shape) error {
	var oneStep, oneOptionPerStep = true, true
	for _, l := range p.Lines {
		steps := p.Products[l.Product].Steps
		oneStep = oneStep && len(steps) == 1
		oneOptionPerStep = oneOptionPerStep && !slices.ContainsFunc(steps, func(s Step) bool { return len(s.Options) > 1 })
	}
	switch {
	case s == AnyShape:
		return nil
	case s == LotSizing && !p.SizesLots():
		return i18n.Say("needs a Periods table")
	case s != LotSizing && p.SizesLots():
		return i18n.Say("cannot size lots over periods")
	// These two shapes ask for nothing more than the test of periods above.
	case s == JobShop || s == LotSizing:
		return nil
	case p.HasFactoryRules():
		return p.Features().Unsupported(TextbookFeatures)
	case s != OrderScheduling && len(p.Lines) != len(p.Orders):
		return i18n.Say("needs one line in each order")
	case (s == OrderScheduling || s == ParallelMachines) && !oneStep:
		return i18n.Say("needs products that are made in one step")
	case (s == OrderScheduling || s == FlowShop) && !oneOptionPerStep:
		return i18n.Say("needs one machine for each step")
	case (s == FlowShop || s == HybridFlowShop) && !p.hasStages():
		return i18n.Say("needs one series of stages for all products, each with its own machines")
	case s == FlowShop && !p.hasOneRoute():
		return i18n.Say("needs one route for all products")
	case s == FlowShop && !p.Settings.SameSequence:
		return i18n.Say("needs the setting Same sequence = yes")
	}
	return nil
}

// hasStages reports whether all ordered products have the same number of steps, and no machine serves two different step positions.
func (p *Problem) hasStages() bool {
	stage := make([]int, len(p.Machines)) // by machine: the position of its steps, from 1, or zero if it has none yet
	for _, l := range p.Lines {
		steps := p.Products[l.Product].Steps
		if len(steps) != len(p.Products[p.Lines[0].Product].Steps) {
			return false
		}
		for s, step := range steps {
			for _, o := range step.Options {
				if stage[o.Machine] != 0 && stage[o.Machine] != s+1 {
					return false
				}
				stage[o.Machine] = s + 1
			}
		}
	}
	return true
}

// hasOneRoute reports whether all ordered products visit the same machines in the same order. Each step must have one option.
func (p *Problem) hasOneRoute() bool {
	sameMachine := func(a, b Step) bool { return a.Options[0].Machine == b.Options[0].Machine }
	return !slices.ContainsFunc(p.Lines, func(l Line) bool {
		return !slices.EqualFunc(p.Products[l.Product].Steps, p.Products[p.Lines[0].Product].Steps, sameMachine)
	})
}
