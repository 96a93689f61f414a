package export

import (
	"cmp"
	"io"
	"slices"

	"prazo/internal/app/report/draw"
	"prazo/internal/app/report/paper"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// A printout is a PDF about one plan.
type printout struct {
	*paper.Document
	outcome
}

// Heights, in a picture's points.
const (
	rowHeightOnPaper = 26
	roomForRows      = 7 * rowHeightOnPaper // keeps a table's heading from standing alone at the foot of a page
)

func (r outcome) managementReport(w io.Writer) error {
	title := r.title(i18n.Say("Production plan"))
	d := printout{paper.NewDocument(title, r.lacking), r}
	d.Title(title, r.extent())
	d.Figures(d.figures()...)
	if short := r.Shortfall(r.p); short != nil {
		short[0] = i18n.Say("Demand is short by {1} in all.", i18n.Number(r.Measures.Short.Pieces())) // a table has the details
		d.Warning(short...)
	}
	d.Paragraph(append([]i18n.Phrase{i18n.Say("Objective: {1}. {2}", r.p.Settings.Objective.Aim(), r.verdict())}, r.Notes...)...)
	d.Warning(d.mainBottleneck()...)
	d.gantt()
	if r.p.SizesLots() {
		d.shortages()
		d.production()
	}
	d.revision()
	d.lateOrders()
	d.purchasing()
	d.capacity()
	d.stock()
	return d.Write(w, title)
}

func (d printout) figures() (figures []paper.Figure) {
	s, m := d.p.Settings, d.Measures
	add := func(name i18n.Phrase, value i18n.Value, alarming bool) {
		figures = append(figures, paper.Figure{Name: name, Value: value, Alarming: alarming})
	}
	if d.p.SizesLots() {
		add(i18n.Say("Demand met on time"), i18n.Say("{1} %", i18n.Number(100*draw.DemandMet(d.p, m))), m.Short > 0)
	} else if d.p.HasDueDates() {
		add(i18n.Say("Orders on time"), i18n.Say("{1} of {2}", i18n.Count(len(m.Orders)-m.Late), i18n.Count(len(m.Orders))), m.Late > 0)
		add(i18n.Say("Total lateness"), draw.Length(s, m.Tardiness), m.Late > 0)
	}
	add(d.ends(), draw.ShortPoint(s, m.Makespan), false)
	if s.Objective == shop.TotalCost {
		add(i18n.Say("Total cost"), i18n.Decimal{Value: float64(m.Value), Places: 2}, false)
	}
	add(i18n.Say("Run time"), draw.Work(s, m.Run), false)
	add(i18n.Say("Setup time"), draw.Work(s, m.Setup), false)
	add(i18n.Say("Setups"), i18n.Count(d.setupCount()), false)
	add(i18n.Say("Utilisation"), draw.Percent(plan.Utilisation(d.p, d.Plan)), false)
	return figures
}

func (d printout) gantt() {
	g, colouring := d.ganttChart()
	height := g.LeastHeight(d.Rest(), colouring)
	if !d.HasRoom(height) {
		d.busiest()
	}
	d.Section(i18n.Say("Gantt chart"), height)
	for page := range g.Print(d.Rest(), colouring) {
		d.Picture(page)
	}
}

// busiest takes the Gantt's place on the first page when that needs a page of its own.
func (d printout) busiest() {
	const mostRows = 12
	type worker struct {
		name, group string
		plan.Load
	}
	var all []worker
	whole := []shop.Span{d.Plan.Ahead(d.p)}
	for m, loads := range plan.Loads(d.p, d.Plan, whole) {
		if machine := d.p.Machines[m]; !machine.Unlimited {
			all = append(all, worker{machine.Name, machine.Group, loads[0]})
		}
	}
	title, name := i18n.Say("The busiest machines"), i18n.Say("Machine")
	if len(d.p.Crews) > 0 {
		title, name = i18n.Say("The busiest machines and crews"), i18n.Say("Machine or crew")
		for _, r := range plan.ResourceLoads(d.p, d.Plan, whole)[:len(d.p.Crews)] {
			all = append(all, worker{d.p.ResourceName(r.Resource), i18n.Say("Crews").String(), r.Loads[0]})
		}
	}
	slices.SortStableFunc(all, func(a, b worker) int { return cmp.Compare(b.Utilisation(), a.Utilisation()) })
	column := func(head i18n.Phrase, of func(plan.Load) i18n.Phrase) paper.Column {
		return paper.Column{Head: head, Kind: paper.Numbers, Cell: func(row int) paper.Cell { return words(of(all[row].Load)) }}
	}
	s := d.p.Settings
	d.Section(title, roomForRows)
	d.Table(min(len(all), mostRows),
		strong(wordColumn(name, func(row int) string { return all[row].name })),
		wordColumn(i18n.Say("Group"), func(row int) string { return all[row].group }),
		column(i18n.Say("Run"), func(l plan.Load) i18n.Phrase { return draw.Work(s, l.Run) }),
		column(i18n.Say("Setup"), func(l plan.Load) i18n.Phrase { return draw.Work(s, l.Setup) }),
		column(i18n.Say("Idle"), func(l plan.Load) i18n.Phrase { return draw.Work(s, l.Idle()) }),
		strong(column(i18n.Say("Utilisation"), func(l plan.Load) i18n.Phrase { return draw.Percent(l.Utilisation()) })))
}

func (d printout) capacity() {
	c := draw.NewCapacity(d.p, d.Plan)
	d.Section(i18n.Say("Capacity"), c.LeastHeight())
	for page := range c.Print(d.Rest()) {
		d.Picture(page)
	}
}

func words(v i18n.Value) paper.Cell { return paper.Cell{Text: v.String()} }

func wordColumn(head i18n.Phrase, of func(row int) string) paper.Column {
	return paper.Column{Head: head, Cell: func(row int) paper.Cell { return paper.Cell{Text: of(row)} }}
}

func quantityColumn(head i18n.Value, of func(row int) shop.Quantity) paper.Column {
	return paper.Column{Head: head, Kind: paper.Numbers, Cell: func(row int) paper.Cell { return words(i18n.Number(of(row).Pieces())) }}
}

func strong(c paper.Column) paper.Column {
	plain := c.Cell
	c.Cell = func(row int) paper.Cell { return paper.Cell{Text: plain(row).Text, Strong: true} }
	return c
}
