package draw

import (
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// Tip describes the lot, row or downtime at a point.
func (f Frame) Tip(x, y float32) Tip {
	if b := f.barAt(x, y); b != nil {
		return f.lotTip(&f.bars[b.lot])
	}
	i := f.rowAt(y)
	if y < f.area.Top || y >= f.area.Bottom || i == len(f.rows) || f.byOrder {
		return nil
	}
	group, _ := f.GroupAt(x, y)
	switch r := &f.rows[i]; {
	case r.kind == groupRow:
		return append(f.busyTip(group, f.busy(r)), i18n.Say("Click to unfold"))
	case x >= f.area.Left:
		return f.downtimeTip(r, f.time(x))
	case f.unlimited(r):
		return Tip{plain(i18n.Name(r.title)), i18n.Say("It has no queue, and takes any number of lots at once")}
	case r.kind == placeRow && r.resource.Kind == shop.CrewKind:
		return f.busyTip(f.problem.ResourceName(r.resource)+" · "+r.title, f.busy(r))
	default:
		return f.busyTip(r.title, f.busy(r))
	}
}

func (g *Gantt) lotTip(b *bar) Tip {
	p, s := g.problem, g.problem.Settings
	tip := slices.Concat(Tip{g.pieces(b)}, g.purposeTip(b), Tip{StepOn(p, b.Lot)}, g.componentsTip(b), g.holdsTip(b), g.timesTip(b), g.handOverTip(b), g.loadTip(b))
	if p.SizesLots() {
		return append(tip, i18n.Say("Period: {1}", i18n.Name(p.Periods[p.PeriodEnding(b.End)].Name)))
	}
	order, delivery := p.Orders[b.path], g.orders[b.path]
	tip = slices.Insert(tip, 0, i18n.Say("Order {1}", i18n.Name(order.Name)))
	if order.Customer != "" {
		tip[0] = i18n.Say("Order {1} for {2}", i18n.Name(order.Name), i18n.Name(order.Customer))
	}
	if delivery.HasDue() {
		tip = append(tip, i18n.Say("Due {1} · {2}", ShortDue(s, delivery.Due), Punctuality(s, delivery.Due, delivery.Lateness)))
	}
	return append(tip, g.marksTip(b)...)
}

func (g *Gantt) pieces(b *bar) i18n.Phrase {
	return i18n.Say("{1} × {2}", i18n.Number(b.Quantity.Pieces()), i18n.Name(g.problem.Products[b.Product].Name))
}

// purposeTip says whether a lot is a component, and which of several work orders it is in.
func (g *Gantt) purposeTip(b *bar) (tip Tip) {
	if b.Line == plan.NoLine {
		return nil
	}
	if ordered := g.problem.Lines[b.Line].Product; b.Product != ordered {
		tip = append(tip, i18n.Say("A component of {1}", i18n.Name(g.problem.Products[ordered].Name)))
	}
	last := 0
	for _, lot := range g.paths[b.path] {
		if other := &g.bars[lot]; other.Line == b.Line && other.Product == b.Product {
			last = max(last, other.WorkOrder)
		}
	}
	if last > 0 {
		tip = append(tip, i18n.Say("Work order {1} of {2}", i18n.Count(b.WorkOrder+1), i18n.Count(last+1)))
	}
	return tip
}

func (g *Gantt) componentsTip(b *bar) Tip {
	const mostNamed = 3
	components := g.step(b).Components
	var used i18n.List
	for _, c := range components[:min(len(components), mostNamed)] {
		used = append(used, i18n.Say("{1} × {2}", i18n.Number(c.Quantity.Times(b.Quantity).Pieces()), i18n.Name(g.problem.ItemName(c.Item))))
	}
	if more := len(components) - len(used); more > 0 {
		return Tip{i18n.Say("Uses {1} and {2} more", used, i18n.Count(more))}
	} else if used != nil {
		return Tip{i18n.Say("Uses {1}", used)}
	}
	return nil
}

func (g *Gantt) holdsTip(b *bar) (tip Tip) {
	for _, i := range g.holdsOf(b.lot) {
		h := g.bars[i].hold
		name := i18n.Name(g.problem.ResourceName(h.Resource))
		line := i18n.Say("Tool: {1}", name)
		if h.Resource.Kind != shop.ToolKind {
			line = i18n.Say("Crew: {1}, person {2}", name, i18n.Count(h.Unit+1))
		}
		if h.Share < shop.Piece {
			line = i18n.Say("{1} ({2})", line, Percent(h.Share.Pieces()))
		}
		tip = append(tip, [...]i18n.Phrase{
			shop.Throughout: line, shop.DuringSetup: i18n.Say("{1}, for the setup", line), shop.DuringRun: i18n.Say("{1}, for the run", line),
		}[h.During])
	}
	return tip
}

func (g *Gantt) timesTip(b *bar) (tip Tip) {
	s := g.problem.Settings
	if b.setup > 0 {
		tip = append(tip, i18n.Say("Setup: {1}, from {2}", Work(s, b.setup), ShortPoint(s, b.SetupStart)))
	}
	if between := (shop.Span{From: b.setupEnd, To: b.Start}); g.hours[b.Machine].OpenTime(between) > 0 {
		tip = append(tip, i18n.Say("Holds the machine for {1} before its run", Length(s, between.Length())))
	}
	return append(tip, i18n.Say("Run: {1}, from {2} to {3}", Work(s, g.run(b)), ShortPoint(s, b.Start), ShortPoint(s, b.End)))
}

// handOverTip says how a lot's pieces go on to what follows.
func (g *Gantt) handOverTip(b *bar) (tip Tip) {
	s, step := g.problem.Settings, g.step(b)
	if step.Yield > 0 && step.Yield < shop.Piece {
		tip = append(tip, i18n.Say("Yield: {1} %", i18n.Number(100*step.Yield.Pieces())))
	}
	if step.Transfer > 0 && step.Transfer < b.Quantity {
		tip = append(tip, i18n.Say("Pieces go on in batches of {1}", i18n.Number(step.Transfer.Pieces())))
	}
	if step.Wait > 0 {
		tip = append(tip, i18n.Say("Then waits {1}, until {2}", Length(s, step.Wait), ShortPoint(s, b.End+step.Wait)))
	}
	return tip
}

// StepOn names a lot's step and machine.
func StepOn(p *shop.Problem, l plan.Lot) i18n.Phrase {
	step := p.Products[l.Product].Steps[l.Step]
	machine := i18n.Name(p.Machines[l.Machine].Name)
	if step.Name == "" {
		return i18n.Say("Step {1} on {2}", i18n.Count(step.Number), machine)
	}
	return i18n.Say("Step {1}, {2}, on {3}", i18n.Count(step.Number), i18n.Name(step.Name), machine)
}

func (g *Gantt) downtimeTip(r *row, t shop.Time) Tip {
	s := g.problem.Settings
	if g.hours[r.hours].OpenTime(shop.Span{From: t, To: t + 1}) > 0 { // overtime has won
		return nil
	}
	for _, d := range g.absences(r) {
		if d.From <= t && t < d.To {
			tip := Tip{i18n.Say("Downtime"), i18n.Say("From {1} to {2}", ShortPoint(s, d.From), ShortPoint(s, d.To))}
			if d.Reason != "" {
				tip[0] = i18n.Say("Downtime: {1}", i18n.Name(d.Reason))
			}
			return tip
		}
	}
	return nil
}

func (g *Gantt) absences(r *row) (all []shop.Absence) {
	p := g.problem
	if r.kind == placeRow && r.resource.Kind == shop.ToolKind {
		return p.Tools[r.resource.Index].Downtime
	}
	if r.kind == placeRow {
		all = slices.Clone(p.Crews[r.resource.Index].Downtime)
	}
	for _, d := range p.Downtime {
		if d.Machine == r.machine || d.Machine == shop.EveryMachine {
			all = append(all, shop.Absence{Span: d.Span, Reason: d.Reason})
		}
	}
	return all
}
