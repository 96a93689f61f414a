package plan

import (
	"cmp"
	"slices"

	"prazo/internal/core/shop"
)

// FinishedOrders tells, by order, whether the floor has made it and left nothing to do or to wait for.
func FinishedOrders(p *shop.Problem) []bool {
	finished := make([]bool, len(p.Orders))
	if p.SizesLots() || !p.HasProgress() {
		return finished
	}
	net := p.Trace()
	for _, w := range net.WorkOrders {
		if w.For.WorkOrder == shop.TheLine && w.Steps[len(w.Steps)-1].Done > p.Lines[w.Line].Delivered {
			finished[p.Lines[w.Line].Order] = true
		}
	}
	for _, need := range net.Needs {
		finished[p.Lines[need.Line].Order] = false
	}
	for line, ready := range net.Ready {
		if ready > p.Settings.Now {
			finished[p.Lines[line].Order] = false
		}
	}
	return finished
}

// A Deed is a step of a work order through which some pieces have been.
type Deed struct {
	shop.LineStep
	shop.Passage
	Machine  int       // or shop.NoMachine, if nobody has said
	At       shop.Time // of the latest word; zero where only a later step tells of it
	Reported bool      // by the floor; otherwise it is taken to have gone to plan, or follows from a later step
}

// Deeds lists what has been done, the latest first. It needs a problem without periods.
func Deeds(p *shop.Problem) (deeds []Deed) {
	words := map[shop.LineStep][]shop.Report{}
	for _, r := range p.Reports() {
		words[r.LineStep] = append(words[r.LineStep], r)
	}
	for _, w := range p.Trace().WorkOrders {
		for s, passage := range slices.Backward(w.Steps) {
			if passage.Done+passage.Scrap == 0 || p.Products[w.Product].Steps[s].Skipped() {
				continue
			}
			d := Deed{LineStep: shop.LineStep{Line: w.Line, Product: w.Product, WorkOrder: w.Number, Step: s}, Passage: passage, Machine: shop.NoMachine}
			pooled := d.LineStep
			pooled.WorkOrder = shop.AnyWorkOrder
			for _, r := range slices.Concat(words[pooled], words[d.LineStep]) {
				if d.Reported = d.Reported || !r.Assumed; r.At >= d.At {
					d.At, d.Machine = r.At, r.Machine
				}
			}
			deeds = append(deeds, d)
		}
	}
	slices.SortStableFunc(deeds, func(a, b Deed) int { return cmp.Compare(b.At, a.At) })
	return deeds
}
