package export

import (
	"prazo/internal/app/report/draw"
	"prazo/internal/app/report/overview"
	"prazo/internal/app/report/paper"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// overview fills the first page, and returns how many late orders it has named. The chart takes the room that those leave.
func (d printout) overview(page overview.Page) (named int) {
	const mostWorst, footnote, between = 7, 14, 10
	named = min(mostWorst, len(page.Late))
	worst := float32(between + paper.HeadingHeight + (named+1)*paper.RowHeight + 6)
	d.Figures(d.headlines(page.Service)...)
	d.Blocks(worst+footnote,
		paper.Block{Share: 0.62, Fill: func() { d.loadBlock(page.Load) }},
		paper.Block{Share: 0.38, Fill: func() {
			d.bottleneckBlock(page.Bottleneck)
			d.changeBlock(page.Change)
			d.causesBlock(page.Causes)
		}})
	d.Skip(between)
	d.Blocks(footnote, paper.Block{Share: 1, Fill: func() { d.worstBlock(page, named) }})
	foot := i18n.Say("Objective: {1}. {2}", d.p.Settings.Objective.Label(), d.verdict())
	if len(d.Notes) > 0 {
		foot = i18n.Say("{1} See also the notes at the end.", foot)
	}
	d.Blocks(0, paper.Block{Share: 1, Fill: func() { d.Remark(foot) }})
	return named
}

// headlines are the same in the report and in the workbook.
func (r outcome) headlines(v overview.Service) (figures []paper.Figure) {
	s := r.p.Settings
	add := func(name i18n.Phrase, value i18n.Value, alarming bool) {
		figures = append(figures, paper.Figure{Name: name, Value: value, Alarming: alarming})
	}
	percent := func(share float64) i18n.Phrase { return i18n.Say("{1} %", i18n.Number(100*share)) }
	onTime := i18n.Say("{1} of {2}", i18n.Count(v.OnTime()), i18n.Count(v.Orders))
	switch {
	case r.p.SizesLots():
		add(i18n.Say("Demand met on time"), percent(v.DemandMet()), v.Short > 0)
		add(i18n.Say("Orders on time"), onTime, v.Late > 0)
	case v.Promised > 0:
		add(i18n.Say("Share on time"), percent(v.Share()), v.Late > 0)
		add(i18n.Say("Orders on time"), onTime, false)
	default:
		add(i18n.Say("Orders"), i18n.Count(v.Orders), false)
	}
	if v.Late > 0 && !r.p.SizesLots() {
		add(i18n.Say("Total lateness"), draw.Length(s, v.Total), true)
		add(i18n.Say("Worst lateness"), draw.Length(s, v.Worst), true)
	}
	if r.only != nil { // the others are of the whole plan
		add(i18n.Say("The last of them is finished"), draw.ShortPoint(s, v.Finish), false)
		return figures
	}
	add(r.ends(), draw.ShortPoint(s, r.Measures.Makespan), false)
	if s.Objective == shop.TotalCost {
		add(i18n.Say("Total cost"), i18n.Decimal{Value: float64(r.Measures.Value), Places: 2}, false)
	}
	add(i18n.Say("Setup time"), draw.Work(s, r.Measures.Setup), false)
	return figures
}

func (d printout) loadBlock(l overview.Load) {
	whose := i18n.Say("Work against open time, on all machines")
	if d.only != nil {
		whose = i18n.Say("All the work of the machines that are shown")
	}
	d.Heading(l.Title, whose)
	if len(l.Buckets) == 0 || len(l.Groups) == 0 {
		d.Paragraph(i18n.Say("No machine has any work here."))
		return
	}
	chart := d.Rest()
	draw.PrintLoad(chart, d.p.Settings, l)
	d.Picture(chart)
}

func (d printout) bottleneckBlock(b overview.Bottleneck) {
	d.Heading(i18n.Say("Bottleneck"), i18n.Phrase{})
	if b.Name != "" {
		d.Statement(i18n.Name(b.Name), b.Kind.Say())
	}
	d.Paragraph(b.Say()...)
}

func (d printout) changeBlock(c overview.Change) {
	const mostDelays = 5
	s := d.p.Settings
	d.Heading(i18n.Say("Since the last plan"), i18n.Phrase{})
	d.Paragraph(c.Say()...)
	d.Table(min(len(c.Delayed), mostDelays),
		strong(wordColumn(i18n.Say("Worst delays"), func(row int) string { return c.Delayed[row].Name })),
		wordColumn(i18n.Say("Later by"), func(row int) string { return draw.Length(s, c.Delayed[row].By()).String() }),
		paper.Column{Head: i18n.Say("Status"), Cell: func(row int) paper.Cell {
			said, alarming := Standing(plan.FinishChange{Order: c.Delayed[row].Order, Was: c.Delayed[row].Was}, d.Measures)
			return paper.Cell{Text: said.String(), Alarming: alarming}
		}})
}

// causesBlock takes the room that is left, if that is enough.
func (d printout) causesBlock(causes []overview.Cause) {
	if len(causes) == 0 || d.RowsLeft() < 2+min(2, len(causes)) {
		return
	}
	d.Heading(i18n.Say("Why orders are late"), i18n.Phrase{})
	if last := d.RowsLeft() - 1; len(causes) > last+1 {
		others := overview.Cause{Reason: i18n.Say("Other reasons")}
		for _, c := range causes[last:] {
			others.Orders += c.Orders
		}
		causes = append(causes[:last:last], others)
	}
	d.Table(len(causes),
		wordColumn(i18n.Say("Main reason"), func(row int) string { return causes[row].Reason.String() }),
		paper.Column{Head: i18n.Say("Orders"), Kind: paper.Numbers, Cell: func(row int) paper.Cell { return words(i18n.Count(causes[row].Orders)) }})
}

func (d printout) worstBlock(page overview.Page, named int) {
	if named == 0 {
		d.Heading(i18n.Say("Late orders"), i18n.Phrase{})
		d.Paragraph(page.Service.Say())
		return
	}
	title := i18n.Say("Late orders")
	if named < len(page.Late) {
		title = i18n.Say("The {1} worst orders", i18n.Count(named))
	}
	d.Heading(title, page.Service.Say())
	d.lateTable(page.Late[:named])
}
