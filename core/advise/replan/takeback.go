package replan

import (
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// onward is a step, and all that its pieces go on to.
func (t tree) onward(from shop.LineStep) map[shop.LineStep]bool {
	reached := map[shop.LineStep]bool{from: true}
	for i, w := range slices.Backward(t.WorkOrders) {
		for s := range w.Steps {
			isReached := func(before int) bool { return reached[t.at(i, before)] }
			if slices.ContainsFunc(t.p.Products[w.Product].Follows(s), isReached) {
				reached[t.at(i, s)] = true
			}
			if reached[t.at(i, s)] && w.For.WorkOrder != shop.TheLine {
				reached[t.at(w.For.WorkOrder, w.For.Step)] = true
			}
		}
	}
	return reached
}

// takeBack forgets that anything was done at a step, or beyond it. What led up to it stays done, and the materials go back
// into stock. The plan gains the lots that are needed again, on no machine and ahead of the others.
func takeBack(p *shop.Problem, pl plan.Plan, step shop.LineStep) (*shop.Problem, plan.Plan, error) {
	t, next := newTree(p), new(*p)
	undone, said := t.onward(step), map[shop.LineStep]shop.Quantity{}
	next.Progress, next.Materials, next.Machines = nil, slices.Clone(p.Materials), slices.Clone(p.Machines)
	for _, r := range p.Progress { // nor was its machine set up for it
		job := shop.Job{Product: r.Product, Step: r.Step, Known: true}
		if r.Machine != shop.NoMachine && undone[t.named(r.LineStep)] && p.Machines[r.Machine].SetFor == job {
			next.Machines[r.Machine].SetFor = shop.Job{}
		}
	}
	for _, r := range p.Progress {
		at := t.named(r.LineStep)
		if at == (shop.LineStep{Line: step.Line, Product: step.Product, WorkOrder: shop.AnyWorkOrder, Step: step.Step}) {
			return nil, pl, i18n.Say("this step is reported for several work orders together; correct its rows in the Progress table")
		}
		forgotten := r.Assumed && r.Line == shop.NoOrder && r.Machine != shop.NoMachine && !next.Machines[r.Machine].SetFor.Known
		if said[at] += r.Done; !undone[at] && !forgotten {
			next.Progress = append(next.Progress, r)
		}
	}
	planned := map[shop.LineStep]bool{}
	for _, l := range pl.Lots {
		planned[l.LineStep()] = true
	}
	pl.Lots = slices.Clone(pl.Lots)
	for i, w := range t.WorkOrders {
		for s, passage := range w.Steps {
			at := t.at(i, s)
			if !undone[at] {
				if passage.Done > said[at] && t.feeds(i, s, undone) { // only a report that is gone told of these pieces
					next.Progress = append(next.Progress, t.implied(at, passage.Done-said[at]))
				}
				continue
			}
			for _, c := range p.Products[w.Product].Steps[s].Components {
				if c.Bought {
					next.Materials[c.Index].Stock += c.Quantity.Times(passage.Supplied)
				}
			}
			if now := p.Settings.Now; !planned[at] && !p.Products[w.Product].Steps[s].Skipped() {
				pl.Lots = append(pl.Lots, plan.Lot{Line: at.Line, Product: at.Product, WorkOrder: at.WorkOrder, Step: s,
					Machine: shop.NoMachine, SetupStart: now, Start: now, End: now})
			}
		}
	}
	return next, pl, nil
}

// feeds reports whether a step hands its pieces straight to one of some others.
func (t tree) feeds(workOrder, step int, others map[shop.LineStep]bool) bool {
	w, followed := &t.WorkOrders[workOrder], false
	for s := range w.Steps {
		if slices.Contains(t.p.Products[w.Product].Follows(s), step) {
			if followed = true; others[t.at(workOrder, s)] {
				return true
			}
		}
	}
	return !followed && w.For.WorkOrder != shop.TheLine && others[t.at(w.For.WorkOrder, w.For.Step)]
}

// implied names no work order where there is only one, so that its pieces are taken before any stock.
func (t tree) implied(at shop.LineStep, done shop.Quantity) shop.Report {
	if t.counts[shop.LineStep{Line: at.Line, Product: at.Product}] == 1 {
		at.WorkOrder = shop.AnyWorkOrder
	}
	return shop.Report{LineStep: at, Done: done, Machine: shop.NoMachine, Started: shop.Never, Assumed: true}
}
