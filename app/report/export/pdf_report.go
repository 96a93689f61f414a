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
	d := printout{paper.NewDocument(title), r}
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
	d.lateOrders()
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
	add(i18n.Say("Last lot ends"), draw.ShortPoint(s, m.Makespan), false)
	add(i18n.Say("Run time"), draw.Length(s, m.Run), false)
	add(i18n.Say("Setup time"), draw.Length(s, m.Setup), false)
	add(i18n.Say("Setups"), i18n.Count(draw.SetupCount(d.setups)), false)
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
	const mostMachines = 12
	loads := plan.Loads(d.p, d.Plan, []shop.Span{{To: d.Plan.Horizon(d.p)}})
	machines := make([]int, len(loads))
	for m := range machines {
		machines[m] = m
	}
	slices.SortStableFunc(machines, func(a, b int) int { return cmp.Compare(loads[b][0].Utilisation(), loads[a][0].Utilisation()) })
	column := func(head i18n.Phrase, of func(plan.Load) i18n.Phrase) paper.Column {
		return paper.Column{Head: head, Kind: paper.Numbers, Cell: func(row int) paper.Cell { return words(of(loads[machines[row]][0])) }}
	}
	s := d.p.Settings
	d.Section(i18n.Say("The busiest machines"), roomForRows)
	d.Table(min(len(machines), mostMachines),
		strong(wordColumn(i18n.Say("Machine"), func(row int) string { return d.p.Machines[machines[row]].Name })),
		wordColumn(i18n.Say("Group"), func(row int) string { return d.p.Machines[machines[row]].Group }),
		column(i18n.Say("Run"), func(l plan.Load) i18n.Phrase { return draw.Length(s, l.Run) }),
		column(i18n.Say("Setup"), func(l plan.Load) i18n.Phrase { return draw.Length(s, l.Setup) }),
		column(i18n.Say("Idle"), func(l plan.Load) i18n.Phrase { return draw.Length(s, l.Idle()) }),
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
