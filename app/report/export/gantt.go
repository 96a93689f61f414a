package export

import (
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
)

const (
	fewestColumns = 96 // for the key
	laneHeight    = 34 // points
	tickHeight    = 14
)

// gantt draws the plan as coloured cells, with a row for each machine. A compact workbook has the crews and tools too.
func (r report) gantt() {
	machines := r.keptMachines()
	s, bands := r.scale(machines)
	bands, caption := r.firstBands(s, bands, len(machines))
	lanes, nameWidth := r.lanes(machines, s, bands), 10
	for _, l := range lanes {
		nameWidth = max(nameWidth, min(text(l.name).width()+2, 24))
	}
	columns := fewestColumns
	for _, b := range bands {
		columns = max(columns, len(b))
	}
	slotWidth := float64(s.slotsPerBand) / float64(columns) // so that short bands fill the page too
	s.slotsPerBand = columns
	widths := append([]float64{float64(nameWidth)}, slices.Repeat([]float64{slotWidth}, columns)...)
	pg := r.open(layout{name: i18n.Say("Gantt").String(), caption: caption, widths: widths, headRows: 1, headColumns: 1, tab: navy})
	r.ganttKey(pg, s)
	top := pg.height
	for _, b := range bands {
		if slices.ContainsFunc(lanes, func(l lane) bool { return l.worksIn(b) }) {
			r.drawBand(pg, top, s, b, slices.DeleteFunc(slices.Clone(lanes), func(l lane) bool { return l.held && !l.worksIn(b) }))
		}
	}
	if pg.height == top {
		pg.row(label(i18n.Say("No machine has any work here.")).across(len(widths)))
	} else if r.p.SizesLots() {
		r.productKey(pg, s)
	}
	pg.close()
}

// firstBands are those that a compact workbook has room for, with the sheet's caption. Each bar is a merged cell,
// and a spreadsheet takes minutes over the hundred thousand of a large shop's whole plan.
func (r report) firstBands(s scale, bands []band, machines int) (_ []band, caption i18n.Phrase) {
	const mostRows = 500
	most := max(1, mostRows/max(1, machines))
	caption = r.sayNarrowed()
	if !r.Compact || len(bands) <= most {
		return bands, caption
	}
	rest := i18n.Say("The chart leaves out the work from {1} on. To see that, export those dates, or fewer machines.", r.p.Settings.SayPoint(s.span(bands[most][0]).From))
	if !caption.IsZero() {
		rest = i18n.Say("{1} {2}", caption, rest)
	}
	return bands[:most], rest
}

// drawBand starts a page unless it fits on this one, and gives each page that it takes an axis. Top is the height of the rows that repeat.
func (r report) drawBand(pg *page, top float64, s scale, b band, lanes []lane) {
	axisHeight := 8.0 + rowHeight + tickHeight
	if r.p.SizesLots() {
		axisHeight += rowHeight
	}
	most := int((pg.printedHeight() - top - axisHeight) / laneHeight)
	pages := (len(lanes) + most - 1) / most
	for some := range slices.Chunk(lanes, (len(lanes)+pages-1)/pages) {
		if pg.height > top && (pages > 1 || pg.height+axisHeight+float64(len(some))*laneHeight > pg.printedHeight()) {
			pg.breakPage()
			pg.height = top
		}
		pg.tallRow(8)
		if r.p.SizesLots() {
			r.periodBand(pg, s, b)
		}
		r.axis(pg, s, b)
		for _, l := range some {
			name := text(l.name).with(look{bold: !l.held, wrap: true, below: rowEdge})
			pg.tallRow(laneHeight, append([]cell{name}, r.bars(l.marks, s, b)...)...)
		}
	}
}

// bars merges equal marks. Idle time is cut at each tick, to draw the grid.
func (r report) bars(marks []mark, s scale, b band) []cell {
	var cells []cell
	for from, to := 0, 1; from < len(b); from, to = to, to+1 {
		m := marks[b[from]]
		for to < len(b) && marks[b[to]] == m && !b.folds(to) && !r.startsPeriod(s, b, to) && (m.activity != idle || to%s.slotsPerTick != 0) {
			to++
		}
		c := cell{look: m.activity.look()}
		switch load := r.loads[m.lot].lots; {
		case m.activity != running:
		case m.others > 0:
			c = sharedBar(1+m.others, false, to-from)
		case len(load) > 1:
			c = sharedBar(len(load), slices.ContainsFunc(load, r.isLate), to-from)
		default:
			c = r.bar(r.Plan.Lots[m.lot], to-from)
		}
		if r.startsPeriod(s, b, from) {
			c.left = edge{navy, true}
		} else if b.folds(from) {
			c.left = edge{colour: navy}
		}
		cells = append(cells, c.across(to-from))
	}
	return cells
}

func (a activity) look() look {
	gap := edge{white, true}
	return [...]look{
		idle:      {below: rowEdge, left: edge{colour: mist}},
		closed:    {fill: silver, below: gap, align: "center", size: 8},
		settingUp: {fill: slate, below: gap, align: "center", size: 8, ink: white},
		running:   {fill: barColours[0], below: gap, align: "center", size: 8, left: edge{colour: white}},
	}[a]
}

// bar carries its order's name, or else its product and size.
func (r report) bar(l plan.Lot, slots int) cell {
	if l.Line == plan.NoLine {
		size := i18n.Number(l.Quantity.Pieces())
		c := label(i18n.Say("{1} × {2}", size, i18n.Name(r.p.Products[l.Product].Name))).with(running.look())
		c.fill = productColour(l.Product)
		if fitted(c, slots).text == "" {
			c.text = size.String()
		}
		return fitted(c, slots)
	}
	order := r.p.Lines[l.Line].Order
	c := text(r.p.Orders[order].Name).with(running.look())
	c.fill = barColours[order%len(barColours)]
	if r.Measures.Orders[order].Lateness > 0 {
		c = markedLate(c)
	}
	return fitted(c, slots)
}

// sharedBar is that of several lots: a load, or what an unlimited machine has at once.
func sharedBar(lots int, late bool, slots int) cell {
	c := label(i18n.Say("{1} {1|lot|lots}", i18n.Count(lots))).with(running.look())
	c.fill = lilac
	if late {
		c = markedLate(c)
	}
	if c.width() >= slots {
		c.text = i18n.Count(lots).String()
	}
	return fitted(c, slots)
}

func (r report) isLate(lot int) bool {
	line := r.Plan.Lots[lot].Line
	return line != plan.NoLine && r.Measures.Orders[r.p.Lines[line].Order].Lateness > 0
}

// fitted keeps a bar's text where that fits, lying or standing.
func fitted(c cell, slots int) cell {
	const standingLetters = 8
	switch {
	case c.width() < slots:
	case c.width() <= standingLetters && slots >= 2:
		c.upright, c.size = true, 7
	case c.width() < 2*slots && slots > standingLetters:
		c.wrap = true
	default:
		c.text = ""
	}
	return c
}

func markedLate(c cell) cell {
	c.bold, c.below = true, edge{vermilion, true}
	return c
}
