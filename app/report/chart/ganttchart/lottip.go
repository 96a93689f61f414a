package ganttchart

import (
	"slices"

	"prazo/internal/app/report/chart"
	"prazo/internal/app/report/chart/wording"
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/core/shop/spoken"
)

// lotTip describes a lot: what it makes, where and when, and the order or the period that it is for.
// b must be the lot's bar on its machine, because the bar of a reservation has other times.
func (g *Gantt) lotTip(b *bar) chart.Tip {
	p := g.problem
	quantity := chart.Tip{g.sayQuantity(b)}
	details := slices.Concat(
		chart.Tip{wording.StepAndMachine(p, b.Lot)},
		g.componentsTip(b),
		g.reservationsTip(b),
		g.timesTip(b),
		g.handOverTip(b),
		g.batchTip(b),
	)
	// A lot without an order is a pooled lot of a plan with periods. It is for the period in which it ends.
	if !b.hasOrder() {
		period := p.Periods[p.PeriodEnding(b.End)]
		return slices.Concat(quantity, details, chart.Tip{i18n.Say("Period: {1}", i18n.Name(period.Name))})
	}
	return slices.Concat(g.orderTip(b), quantity, g.workOrderTip(b), details, g.dueTip(b), g.statusTip(b))
}

// sayQuantity gives a lot's size and product, as in "30 × Shaft".
func (g *Gantt) sayQuantity(b *bar) i18n.Phrase {
	return i18n.Say("{1} × {2}", i18n.Number(b.Quantity.Pieces()), i18n.Name(g.problem.Products[b.Product].Name))
}

// orderTip names a lot's order and its customer. The lot must have an order.
func (g *Gantt) orderTip(b *bar) chart.Tip {
	order := &g.problem.Orders[g.problem.Lines[b.Line].Order]
	if order.Customer == "" {
		return chart.Tip{i18n.Say("Order {1}", i18n.Name(order.Name))}
	}
	return chart.Tip{i18n.Say("Order {1} for {2}", i18n.Name(order.Name), i18n.Name(order.Customer))}
}

// dueTip gives the due date of a lot's order, if it has one, and says whether the order meets it. The lot must have an order.
func (g *Gantt) dueTip(b *bar) chart.Tip {
	s := g.problem.Settings
	delivery := g.paths[b.path].delivery
	if !delivery.HasDue() {
		return nil
	}
	return chart.Tip{i18n.Say("Due {1} · {2}", wording.ShortDue(s, delivery.Due), wording.Punctuality(s, delivery.Due, delivery.Lateness))}
}

// workOrderTip says whether an order's lot makes a component and, if its line has several work orders, which one it belongs to.
func (g *Gantt) workOrderTip(b *bar) (tip chart.Tip) {
	if ordered := g.problem.Lines[b.Line].Product; b.Product != ordered {
		tip = append(tip, i18n.Say("A component of {1}", i18n.Name(g.problem.Products[ordered].Name)))
	}
	lastWorkOrder := 0
	for _, lot := range g.paths[b.path].lots {
		if other := &g.bars[lot]; other.Line == b.Line && other.Product == b.Product {
			lastWorkOrder = max(lastWorkOrder, other.WorkOrder)
		}
	}
	if lastWorkOrder > 0 { // work orders are numbered from 0, so there are several
		tip = append(tip, i18n.Say("Work order {1} of {2}", i18n.Count(b.WorkOrder+1), i18n.Count(lastWorkOrder+1)))
	}
	return tip
}

// componentsTip names the first few components that a lot uses, and counts the rest.
func (g *Gantt) componentsTip(b *bar) chart.Tip {
	const maxNamed = 3
	components := g.step(b).Components
	if len(components) == 0 {
		return nil
	}
	var named i18n.List
	for _, component := range components[:min(len(components), maxNamed)] {
		pieces := component.Quantity.Times(b.Quantity).Pieces()
		named = append(named, i18n.Say("{1} × {2}", i18n.Number(pieces), i18n.Name(g.problem.ItemName(component.Item))))
	}
	if others := len(components) - len(named); others > 0 {
		return chart.Tip{i18n.Say("Uses {1} and {2} more", named, i18n.Count(others))}
	}
	return chart.Tip{i18n.Say("Uses {1}", named)}
}

// reservationsTip has a line for each person and tool that serves a lot, with its share and its phase unless it serves throughout.
func (g *Gantt) reservationsTip(b *bar) (tip chart.Tip) {
	for _, i := range g.reservationBarsServing(b.lot) {
		r := g.bars[i].reservation
		name := i18n.Name(g.problem.ResourceName(r.Resource))
		line := i18n.Say("Tool: {1}", name)
		if r.Resource.Kind != shop.ToolKind {
			line = i18n.Say("Crew: {1}, person {2}", name, i18n.Count(r.Unit+1))
		}
		if r.Share < shop.Piece { // shop.Piece stands for the whole unit
			line = i18n.Say("{1} ({2})", line, wording.Percent(r.Share.Pieces()))
		}
		switch r.During {
		case shop.DuringSetup:
			line = i18n.Say("{1}, for the setup", line)
		case shop.DuringRun:
			line = i18n.Say("{1}, for the run", line)
		}
		tip = append(tip, line)
	}
	return tip
}

// timesTip gives a lot's setup, any open time for which it then waits on the machine, and its run.
func (g *Gantt) timesTip(b *bar) (tip chart.Tip) {
	s := g.problem.Settings
	if b.setup > 0 {
		tip = append(tip, i18n.Say("Setup: {1}, from {2}", spoken.WorkingTime(s, b.setup), wording.ShortTime(s, b.SetupStart)))
	}
	wait := shop.Span{From: b.setupEnd, To: b.Start}
	if g.hours[b.Machine].OpenTime(wait) > 0 {
		tip = append(tip, i18n.Say("Holds the machine for {1} before its run", spoken.Elapsed(s, wait.Length())))
	}
	run := spoken.WorkingTime(s, g.runTime(b))
	return append(tip, i18n.Say("Run: {1}, from {2} to {3}", run, wording.ShortTime(s, b.Start), wording.ShortTime(s, b.End)))
}

// handOverTip says how a lot's pieces go on to the next step: the step's yield, transfer size and wait, as far as it has them.
func (g *Gantt) handOverTip(b *bar) (tip chart.Tip) {
	s := g.problem.Settings
	step := g.step(b)
	if step.Yield > 0 && step.Yield < shop.Piece { // 0 is no yield given, and shop.Piece is 100 %
		tip = append(tip, i18n.Say("Yield: {1} %", i18n.Number(100*step.Yield.Pieces())))
	}
	if step.Transfer > 0 && step.Transfer < b.Quantity {
		tip = append(tip, i18n.Say("Pieces go on in batches of {1}", i18n.Number(step.Transfer.Pieces())))
	}
	if step.Wait > 0 {
		tip = append(tip, i18n.Say("Then waits {1}, until {2}", spoken.Elapsed(s, step.Wait), wording.ShortTime(s, b.End+step.Wait)))
	}
	return tip
}

// batchTip says how full a lot's batch is. It also lists some of the batch's lots, always including this one, which it marks.
// It is nil for a lot that is in no batch.
func (g *Gantt) batchTip(b *bar) chart.Tip {
	const maxListed = 6
	batch := g.batches[b.lot]
	if batch == nil {
		return nil
	}
	percent := wording.Percent(g.fullness(batch))
	if batch.repeats > 1 {
		return chart.Tip{i18n.Say("{1} loads one after another, {2} full", i18n.Count(batch.repeats), percent)}
	}
	capacity := i18n.Number(g.problem.Machines[b.Machine].Capacity.Pieces())
	tip := chart.Tip{i18n.Say("Load: {1} of {2}, {3} full", i18n.Number(batch.size.Pieces()), capacity, percent)}
	if len(batch.lots) == 1 {
		return tip
	}
	// List the first lots of the batch or, if this lot is not among those, the lots that end with this one.
	first := max(0, slices.Index(batch.lots, b.lot)+1-maxListed)
	listed := batch.lots[first:min(len(batch.lots), first+maxListed)]
	for _, lot := range listed {
		marker := "    "
		if lot == b.lot {
			marker = " »  "
		}
		member := &g.bars[lot]
		tip = append(tip, i18n.Say("{1} · {2}", i18n.Name(marker+g.paths[member.path].name), g.sayQuantity(member)))
	}
	if others := len(batch.lots) - len(listed); others > 0 {
		tip = append(tip, i18n.Say("And {1} more", i18n.Count(others)))
	}
	return tip
}

// statusTip says whether a lot has started, is pinned or has moved.
func (g *Gantt) statusTip(b *bar) (tip chart.Tip) {
	if b.underWay {
		tip = append(tip, i18n.Say("Under way, so it stays"))
	} else if b.SetupStart < g.problem.Settings.Now {
		tip = append(tip, i18n.Say("Started before now, so it stays"))
	}
	if b.pinned {
		tip = append(tip, i18n.Say("Pinned"))
	}
	if b.change != nil {
		tip = append(tip, wording.HowMoved(g.problem, b.Lot, *b.change))
	}
	return tip
}
