package export

import (
	"cmp"
	"io"
	"slices"

	"prazo/internal/app/draw"
	"prazo/internal/app/paper"
	"prazo/internal/core/plan"
	"prazo/internal/core/say"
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
	title := r.title(say.That("Production plan"))
	d := printout{paper.NewDocument(title), r}
	d.Title(title, r.extent())
	d.Figures(d.figures()...)
	if short := r.Shortfall(r.p); short != nil {
		short[0] = say.That("Demand is short by {1} in all.", say.Number(r.Measures.Short.Pieces())) // a table has the details
		d.Warning(short...)
	}
	d.Paragraph(append([]say.Phrase{say.That("Objective: {1}. {2}", r.p.Settings.Objective.Aim(), r.verdict())}, r.Notes...)...)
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
	add := func(name say.Phrase, value say.Value, alarming bool) {
		figures = append(figures, paper.Figure{Name: name, Value: value, Alarming: alarming})
	}
	if d.p.SizesLots() {
		add(say.That("Demand met on time"), say.That("{1} %", say.Number(100*draw.DemandMet(d.p, m))), m.Short > 0)
	} else if d.p.HasDueDates() {
		add(say.That("Orders on time"), say.That("{1} of {2}", say.Count(len(m.Orders)-m.Late), say.Count(len(m.Orders))), m.Late > 0)
		add(say.That("Total lateness"), draw.Length(s, m.Tardiness), m.Late > 0)
	}
	add(say.That("Last lot ends"), draw.ShortPoint(s, m.Makespan), false)
	add(say.That("Run time"), draw.Length(s, m.Run), false)
	add(say.That("Setup time"), draw.Length(s, m.Setup), false)
	add(say.That("Setups"), say.Count(draw.SetupCount(d.setups)), false)
	add(say.That("Utilisation"), draw.Percent(plan.Utilisation(d.p, d.Plan)), false)
	return figures
}

func (d printout) gantt() {
	g, colouring := d.ganttChart()
	height := g.LeastHeight(d.Rest(), colouring)
	if !d.HasRoom(height) {
		d.busiest()
	}
	d.Section(say.That("Gantt chart"), height)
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
	column := func(head say.Phrase, of func(plan.Load) say.Phrase) paper.Column {
		return paper.Column{Head: head, Kind: paper.Numbers, Cell: func(row int) paper.Cell { return words(of(loads[machines[row]][0])) }}
	}
	s := d.p.Settings
	d.Section(say.That("The busiest machines"), roomForRows)
	d.Table(min(len(machines), mostMachines),
		strong(wordColumn(say.That("Machine"), func(row int) string { return d.p.Machines[machines[row]].Name })),
		wordColumn(say.That("Group"), func(row int) string { return d.p.Machines[machines[row]].Group }),
		column(say.That("Run"), func(l plan.Load) say.Phrase { return draw.Length(s, l.Run) }),
		column(say.That("Setup"), func(l plan.Load) say.Phrase { return draw.Length(s, l.Setup) }),
		column(say.That("Idle"), func(l plan.Load) say.Phrase { return draw.Length(s, l.Idle()) }),
		strong(column(say.That("Utilisation"), func(l plan.Load) say.Phrase { return draw.Percent(l.Utilisation()) })))
}

func (d printout) capacity() {
	c := draw.NewCapacity(d.p, d.Plan)
	d.Section(say.That("Capacity"), c.LeastHeight())
	for page := range c.Print(d.Rest()) {
		d.Picture(page)
	}
}

func words(v say.Value) paper.Cell { return paper.Cell{Text: v.String()} }

func wordColumn(head say.Phrase, of func(row int) string) paper.Column {
	return paper.Column{Head: head, Cell: func(row int) paper.Cell { return paper.Cell{Text: of(row)} }}
}

func quantityColumn(head say.Value, of func(row int) shop.Quantity) paper.Column {
	return paper.Column{Head: head, Kind: paper.Numbers, Cell: func(row int) paper.Cell { return words(say.Number(of(row).Pieces())) }}
}

func strong(c paper.Column) paper.Column {
	plain := c.Cell
	c.Cell = func(row int) paper.Cell { return paper.Cell{Text: plain(row).Text, Strong: true} }
	return c
}
