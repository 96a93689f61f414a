package export

import (
	"github.com/xuri/excelize/v2"

	"prazo/internal/app/report/overview"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
)

const loadChartRows = 9

func hasLoad(l overview.Load) bool { return len(l.Buckets) > 0 && len(l.Groups) > 0 }

// loadBlock leaves room for the chart, whose place it returns, above the fullest groups.
func (f front) loadBlock(l overview.Load) (chartAt address) {
	f.section(l.Title)
	if !hasLoad(l) {
		f.remark(i18n.Say("No machine has any work here."))
		return address{}
	}
	f.pg.tallRow(4)
	chartAt = address{1, f.pg.rows + 1}
	for range loadChartRows {
		f.pg.row()
	}
	f.fullestGroups(l)
	return chartAt
}

// fullestGroups show the jam that the whole shop's mean would hide. Capacity has the buckets that do not fit.
func (f front) fullestGroups(l overview.Load) {
	const mostGroups, nameColumns = 5, 5
	buckets := min(len(l.Buckets), gridColumns-nameColumns)
	span := (gridColumns - nameColumns) / buckets
	rest, size := gridColumns-span*buckets, 9.0
	if span == 1 {
		size = 7
	}
	head := look{fill: navy, ink: white, bold: true, align: "left", size: 9}
	row := []cell{label(i18n.Say("The fullest")).with(head).across(rest)}
	head.align, head.size = "center", size
	for _, b := range l.Buckets[:buckets] {
		row = append(row, label(b.Name).with(head).across(span))
	}
	f.pg.gridRow(rowHeight, row...)
	for _, group := range l.Groups[:min(len(l.Groups), mostGroups)] {
		row = []cell{text(group.Name).with(look{align: "left", below: rowEdge}).across(rest)}
		for _, load := range group.Loads[:buckets] {
			c := utilisation(load).across(span)
			c.align, c.size, c.below, c.bold = "center", size, rowEdge, load.Utilisation() >= overview.NearlyFull
			row = append(row, c)
		}
		f.pg.gridRow(16, row...)
	}
}

// loadChart writes its figures below the printed page, and draws them on it.
func (f front) loadChart(l overview.Load, at address) {
	if !hasLoad(l) {
		return
	}
	const span = 4
	title := i18n.Say("Work against open time, on all machines")
	if f.only != nil {
		title = i18n.Say("All the work of the machines that are shown")
	}
	spans := []int{span, span, span, span, span, span}
	f.pg.row()
	f.section(i18n.Say("The chart's figures"))
	titles := heads(i18n.Say("From"), i18n.Say("Run"), i18n.Say("Setup"), i18n.Say("Idle"), i18n.Say("Open"), i18n.Say("Utilisation"))
	for k := range titles[1:] {
		titles[k+1].align = "right"
	}
	f.pg.head(spanned(titles, spans)...)
	top := f.pg.rows
	for k, load := range l.Shop {
		f.pg.record(spanned(append([]cell{label(l.Buckets[k].Name)}, f.loadCells(load)...), spans)...)
	}
	down := func(k int) [2]address { return [2]address{{1 + k*span, top + 1}, {1 + k*span, f.pg.rows}} }
	of := func(k int, c colour) series {
		return series{name: address{1 + k*span, top}, values: down(k), colour: c}
	}
	f.pg.place(chart{
		kind: excelize.ColStacked, title: f.inUnits(title), rows: loadChartRows, categories: down(0), series: []series{of(1, blue), of(2, orange), of(3, silver)},
	}, at, gridColumns*anchorWidth(gridWidth)-1)
}

func (f front) loadCells(l plan.Usage) []cell {
	return []cell{f.duration(l.Run), f.duration(l.Setup), f.duration(l.Idle()), f.duration(l.Open), utilisation(l)}
}
