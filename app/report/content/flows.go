package content

import (
	"slices"

	"prazo/internal/core/shop"
)

// PooledDemand is how a plan with periods meets its demand.
type PooledDemand struct {
	ShareMet float64 // of the pieces that are in stock when they are due, from 0 to 1
	Flows    []Flow  // only those that the filter keeps, and at which something is held, made or wanted
}

// A Flow is the inventory balance of the stock after one step of a product. Its slices are by period.
type Flow struct {
	Product, Step int
	IsLastStep    bool
	Opening       shop.Quantity
	Made          []shop.Quantity
	Taken         []shop.Quantity // by the next step, or after the last step by the demand
	Short         []shop.Quantity // demand that is not met when it is due
}

// ClosingStock is the stock at the end of each period. It is negative while demand is owed.
func (f Flow) ClosingStock() []shop.Quantity {
	closing := make([]shop.Quantity, len(f.Made))
	level := f.Opening
	for period := range closing {
		level += f.Made[period] - f.Taken[period]
		closing[period] = level
	}
	return closing
}

// HasShortfall reports whether demand is short in any period.
func (f Flow) HasShortfall() bool { return anyPositive(f.Short) }

// isIdle reports whether the step has no opening stock, makes nothing, and has no demand. Only the last step can have demand.
func (f Flow) isIdle() bool {
	hasDemand := f.IsLastStep && anyPositive(f.Taken)
	return f.Opening == 0 && !anyPositive(f.Made) && !hasDemand
}

// anyPositive reports whether any of the quantities is above zero.
func anyPositive(quantities []shop.Quantity) bool {
	return slices.ContainsFunc(quantities, func(q shop.Quantity) bool { return q > 0 })
}

// flows returns the inventory balance after every step that is not skipped, sorted by product and step. A lot adds to its own
// step's stock, and takes from the step before, in the period in which it ends. Demand takes from the last step.
// Flows that are idle, or that the filter hides, are left out.
func (r *Report) flows() []Flow {
	p := r.Problem
	byProduct := make([][]Flow, len(p.Products))
	for product := range p.Products {
		byProduct[product] = emptyFlows(p, product)
	}
	for _, lot := range r.Plan.Lots {
		flows := byProduct[lot.Product]
		// Only a skipped step has no flow. Such a step needs no lot, and any that it has counts under the first step.
		i := max(0, slices.IndexFunc(flows, func(f Flow) bool { return f.Step == lot.Step }))
		period := p.PeriodEnding(lot.End)
		flows[i].Made[period] += lot.Quantity
		if i > 0 {
			flows[i-1].Taken[period] += lot.Quantity
		}
	}
	for i, line := range p.Lines {
		if flows := byProduct[line.Product]; len(flows) > 0 {
			flows[len(flows)-1].Taken[p.PeriodEnding(p.Deadline(i))] += line.Quantity
		}
	}
	for _, shortage := range r.Measures.Shortages {
		if flows := byProduct[shortage.Product]; len(flows) > 0 {
			flows[len(flows)-1].Short[shortage.Period] = shortage.Quantity
		}
	}
	return slices.DeleteFunc(slices.Concat(byProduct...), func(f Flow) bool { return f.isIdle() || !r.Selection.KeepsProduct(f.Product) })
}

// emptyFlows has a Flow with only its opening stock for each step of a product that is not skipped.
func emptyFlows(p *shop.Problem, product int) (flows []Flow) {
	steps := p.Products[product].UnskippedSteps()
	for i, step := range steps {
		flows = append(flows, Flow{
			Product:    product,
			Step:       step,
			IsLastStep: i == len(steps)-1,
			Opening:    p.Products[product].StockAfter(step),
			Made:       make([]shop.Quantity, len(p.Periods)),
			Taken:      make([]shop.Quantity, len(p.Periods)),
			Short:      make([]shop.Quantity, len(p.Periods)),
		})
	}
	return flows
}
