package export

import (
	"slices"

	"prazo/internal/app/report/draw"
	"prazo/internal/app/report/overview"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
)

// The front page is a grid of narrow columns, which each block merges as it needs.
const (
	gridColumns = 24
	gridWidth   = 4.3 // characters
)

// A front is the sheet that stands alone for management, on one printed page. Each block is a method.
type front struct {
	report
	pg     *page
	widths []float64
}

func (r report) frontPage(page overview.Page) {
	f := front{report: r, widths: slices.Repeat([]float64{gridWidth}, gridColumns)}
	f.pg = r.open(layout{name: i18n.Say("Summary").String(), widths: f.widths, portrait: true, onePage: true, tab: navy})
	f.heading(i18n.Say("Production plan"))
	f.tiles(page.Service)
	if r.Status == solve.Shortfall {
		r.shortfall(f.pg, f.widths)
	}
	f.findings(page.Bottleneck, page.Change)
	f.worstOrders(page)
	chartAt := f.loadBlock(page.Load)
	f.footnotes()
	f.pg.endPrinting(gridColumns)
	f.loadChart(page.Load, chartAt)
	f.pg.close()
}

func (f front) heading(title i18n.Phrase) {
	s := f.p.Settings
	f.pg.gridRow(30, label(f.title(title)).with(titleLook).across(gridColumns))
	size := i18n.Say("Orders: {1}. Lots: {2}. Machines: {3}.", i18n.Count(len(f.p.Orders)), i18n.Count(len(f.Plan.Lots)), i18n.Count(len(f.p.Machines)))
	if f.only != nil {
		f.pg.gridRow(rowHeight, label(f.sayNarrowed()).with(captionLook).across(gridColumns))
		size = i18n.Say("Lots shown: {1} of {2}.", i18n.Count(len(f.keptLots())), i18n.Count(len(f.Plan.Lots)))
	}
	if s.Dated() {
		size = i18n.Say("The plan starts on {1}. {2}", s.SayPoint(s.Now), size)
	}
	f.pg.gridRow(rowHeight, label(size).with(remarkLook).across(gridColumns))
}

// tiles are the few figures that are read first, in one row or two.
func (f front) tiles(v overview.Service) {
	const mostInARow = 4
	figures := f.headlines(v)
	rows := (len(figures) + mostInARow - 1) / mostInARow
	for row := range slices.Chunk(figures, (len(figures)+rows-1)/rows) {
		var names, values []cell
		for _, figure := range row {
			tile := look{fill: mist, align: "center", left: edge{white, true}, ink: slate}
			names = append(names, label(figure.Name).with(tile).across(gridColumns/len(row)))
			tile.size = 15
			tile.bold = true
			tile.ink = navy
			if figure.Alarming {
				tile.ink = vermilion
			}
			values = append(values, label(figure.Value).with(tile).across(gridColumns/len(row)))
		}
		f.pg.tallRow(4)
		f.pg.gridRow(rowHeight, names...)
		f.pg.gridRow(26, values...)
	}
}

// findings stand side by side.
func (f front) findings(b overview.Bottleneck, c overview.Change) {
	const mostDelays, half = 3, gridColumns / 2
	changes := c.Say()
	for _, d := range c.Delayed[:min(len(c.Delayed), mostDelays)] {
		standing, _ := Standing(plan.FinishChange{Order: d.Order, Was: d.Was}, f.Measures)
		changes = append(changes, i18n.Say("{1}: {2}", i18n.Name(d.Name), i18n.Say("{1} · {2}", SayShift(f.p.Settings, d.By()), standing)))
	}
	f.pg.tallRow(8)
	f.pg.gridRow(24, label(sayBottleneck(b)).with(sectionLook).across(half-1), cell{}, label(i18n.Say("Since the last plan")).with(sectionLook).across(half))
	f.pg.tallRow(4)
	f.pg.gridRow(rowHeight, lined(b.Say()).across(half-1), cell{}, lined(changes).across(half))
}

func sayBottleneck(b overview.Bottleneck) i18n.Phrase {
	if b.Name == "" {
		return i18n.Say("Bottleneck")
	}
	return i18n.Say("{1}: {2}", i18n.Say("Bottleneck"), i18n.Name(b.Name))
}

// lined gives each sentence a line of one cell.
func lined(sentences []i18n.Phrase) cell {
	c := cell{look: look{top: true}}
	for k, sentence := range sentences {
		if k > 0 {
			c.text += "\n"
		}
		c.text += sentence.String()
	}
	return c
}

func (f front) section(title i18n.Phrase) {
	f.pg.tallRow(8)
	f.pg.tallRow(24, label(title).with(sectionLook).across(gridColumns))
}

func (f front) remark(words i18n.Phrase) {
	f.pg.gridRow(14, label(words).with(look{ink: slate, size: 9}).across(gridColumns))
}

func (f front) worstOrders(page overview.Page) {
	const most = 8
	worst := page.Late[:min(most, len(page.Late))]
	if len(worst) < len(page.Late) {
		f.section(i18n.Say("The {1} worst orders", i18n.Count(len(worst))))
	} else {
		f.section(i18n.Say("Late orders"))
	}
	if len(worst) == 0 {
		f.pg.gridRow(rowHeight, label(page.Service.Say()).with(look{}).across(gridColumns))
		return
	}
	spans := []int{4, 5, 4, 4, 7}
	if slices.ContainsFunc(worst, func(o overview.LateOrder) bool { return o.Customer != "" }) {
		spans = []int{7, 4, 4, 3, 6}
	}
	f.pg.head(spanned(heads(i18n.Say("Order"), i18n.Say("Products"), i18n.Say("Due"), i18n.Say("Late by"), i18n.Say("Main reason")), spans)...)
	for _, o := range worst {
		order := text(o.Name)
		due := text("")
		by := f.punctuality(o.Delivery)
		if o.Unmade == 0 && o.Lateness > 0 {
			by.text = draw.Length(f.p.Settings, o.Lateness).String()
		}
		if o.Customer != "" {
			order = label(i18n.Say("{1} · {2}", i18n.Name(o.Name), i18n.Name(o.Customer)))
		}
		if o.Due != shop.Never {
			due = label(draw.ShortDue(f.p.Settings, o.Due))
		}
		row := spanned([]cell{order, label(o.Products), due, by, label(o.Reason)}, spans)
		for k := range row {
			row[k].below = rowEdge
		}
		f.pg.gridRow(rowHeight, row...)
	}
	if rest := len(page.Late) - len(worst); rest > 0 {
		f.remark(i18n.Say("And {1} more: see Deliveries.", i18n.Count(rest)))
	}
}

func (f front) footnotes() {
	f.pg.tallRow(8)
	f.remark(i18n.Say("Objective: {1}. {2}", f.p.Settings.Objective.Label(), f.verdict()))
	if len(f.p.Materials) > 0 {
		f.remark(SayPurchases(f.p, f.purchases))
	}
	for _, note := range f.Notes {
		f.remark(i18n.Say("Note: {1}", note))
	}
	f.remark(i18n.Say("The grey tabs hold all the data and the whole plan, so that Prazo can open this workbook again."))
}

func spanned(cells []cell, spans []int) []cell {
	for k := range cells {
		cells[k].span = spans[k]
	}
	return cells
}

// gridRow is at least so tall, and wraps its text. Excel does not fit a row to merged cells by itself.
func (pg *page) gridRow(height float64, cells ...cell) {
	for k := range cells {
		if c := &cells[k]; !c.numeric {
			c.wrap, height = true, max(height, c.heightIn(float64(max(1, c.span))*gridWidth))
		}
	}
	pg.tallRow(height, cells...)
}
