package export

import (
	"io"

	"prazo/internal/app/report/draw"
	"prazo/internal/app/report/overview"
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

// printout has no page yet. Each will say what the filter leaves out.
func (r outcome) printout(title i18n.Phrase) printout {
	return printout{paper.NewDocument(title, r.sayNarrowed(), r.lacking), r}
}

// managementReport opens with a page that stands alone. The others give the details, each up to a limit that it names.
func (r outcome) managementReport(w io.Writer) error {
	page := overview.Of(r.p, r.Plan, r.Measures, r.Revision, r.only)
	if r.only != nil && page.Service.Orders == 0 && r.keptLots() == nil {
		return r.nothingLeft()
	}
	title := r.title(i18n.Say("Production plan"))
	d := r.printout(title)
	d.Title(title, r.extent())
	named := d.overview(page)
	if r.hasAdvice() {
		d.advice(r.title(i18n.Say("What would help")), page)
	}
	if r.p.SizesLots() {
		d.shortages()
		d.production()
	}
	d.lateOrders(page.Late, named)
	d.revision(page.Change)
	d.gantt()
	d.capacity()
	d.purchasing()
	stocks := plan.Stocks(r.p, r.Plan)
	d.stock(stocks)
	d.componentStock(stocks)
	d.notes()
	return d.Write(w, title)
}

// notes are those of the run.
func (d printout) notes() {
	if len(d.Notes) > 0 {
		d.Section(i18n.Say("Notes"), 2*rowHeightOnPaper)
		d.Paragraph(d.Notes...)
	}
}

// andMore says what a table's limit has left out.
func (d printout) andMore(rest int) {
	if rest > 0 {
		d.Paragraph(i18n.Say("And {1} more: the Excel export has them all.", i18n.Count(rest)))
	}
}

func (d printout) capacity() {
	c := draw.NewCapacity(d.p, d.Plan).Only(d.only)
	d.Section(i18n.Say("Capacity"), c.LeastHeight())
	for page := range c.Print(d.Rest()) {
		d.Picture(page)
		if c.PrintsFolded() {
			d.Footnote(i18n.Say("Filter by a group to see the capacity of each of its machines."))
		}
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
