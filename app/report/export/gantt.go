package export

import (
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

const (
	slotWidth  = 1  // characters
	laneHeight = 34 // points
)

// gantt draws the plan as coloured cells, one row for each machine.
func (r report) gantt() {
	const lanesOnAPage = 14
	s, hours := r.scale(), r.p.Hours()
	slots := s.bandsUntil(r.Measures.Makespan) * s.slotsPerBand
	lanes, nameWidth := make([][]mark, len(r.p.Machines)), 10
	for m, machine := range r.p.Machines {
		lanes[m] = r.lane(m, hours[m], s, slots)
		nameWidth = max(nameWidth, min(text(machine.Name).width()+2, 24))
	}
	widths := append([]float64{float64(nameWidth)}, slices.Repeat([]float64{slotWidth}, s.slotsPerBand)...)
	pg := r.open(layout{name: i18n.Say("Gantt").String(), widths: widths, headRows: 1, headColumns: 1, tab: navy})
	r.ganttKey(pg, s)
	onPage := 0
	for first := 0; first < slots; first += s.slotsPerBand {
		band := func(lane []mark) []mark { return lane[first : first+s.slotsPerBand] }
		if !slices.ContainsFunc(lanes, func(lane []mark) bool { return slices.ContainsFunc(band(lane), mark.isWork) }) {
			continue
		}
		if onPage += len(lanes) + 1; onPage > lanesOnAPage && pg.rows > 1 {
			pg.breakPage()
			onPage = len(lanes) + 1
		}
		pg.tallRow(8)
		if r.p.SizesLots() {
			r.periodBand(pg, s, first)
		}
		r.axis(pg, s, first)
		for m, lane := range lanes {
			name := text(r.p.Machines[m].Name).with(look{bold: true, wrap: true, below: rowEdge})
			pg.tallRow(laneHeight, append([]cell{name}, r.bars(band(lane), s, first)...)...)
		}
	}
	if r.p.SizesLots() {
		r.productKey(pg, s)
	}
	pg.close()
}

// bars merges equal marks. Idle time is cut at each tick, to draw the grid.
func (r report) bars(marks []mark, s scale, first int) []cell {
	var cells []cell
	for from, to := 0, 1; from < len(marks); from, to = to, to+1 {
		m := marks[from]
		for to < len(marks) && marks[to] == m && !r.startsPeriod(s, first+to) && (m.activity != idle || to%s.slotsPerTick != 0) {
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
		if r.startsPeriod(s, first+from) {
			c.left = edge{navy, true}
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
		if c.fill = productColour(l.Product); fitted(c, slots).text == "" {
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
	if c.fill = lilac; late {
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

func (r report) ganttKey(pg *page, s scale) {
	sample := func(name i18n.Phrase, a activity) cell { return label(name).with(a.look()).across(12) }
	slot := r.p.Settings
	if slot.Dated() {
		if slot.Unit = shop.Hour; s.slot < shop.Hour {
			slot.Unit = shop.Minute
		}
	}
	colours, late := i18n.Say("A colour for each order."), markedLate(sample(i18n.Say("Late order"), running))
	if r.p.SizesLots() {
		colours, late = i18n.Say("A colour for each product."), cell{span: late.span}
	}
	if slices.ContainsFunc(r.p.Machines, func(m shop.Machine) bool { return m.Unlimited || m.Capacity > 0 }) {
		colours = i18n.Say("{1} Lilac counts lots that run together.", colours)
	}
	note := label(i18n.Say("{2} A column is {1}; shorter work may be hidden. Schedule has the exact times.", slot.SayDuration(s.slot), colours))
	note.size, note.ink = 8, slate
	pg.tallRow(22, label(i18n.Say("Gantt")).with(titleLook), sample(i18n.Say("Run"), running), cell{},
		late, cell{}, sample(i18n.Say("Setup"), settingUp), cell{},
		sample(i18n.Say("Closed"), closed), note.across(s.slotsPerBand-51))
}

// axis heads a band with its ticks, under their days or years when times are dates.
func (r report) axis(pg *page, s scale, first int) {
	settings := r.p.Settings
	tickLook, groupLook := look{size: 8, fill: mist, align: "left", flush: true, left: edge{colour: slate}}, look{fill: navy, ink: white, bold: true, align: "left", left: edge{colour: white}}
	tickLook.format, groupLook.format = "hh:mm", asDate()
	groupBy := "2006-01-02"
	if s.slot*shop.Time(s.slotsPerTick) >= shop.Day {
		tickLook.format, groupLook.format, groupBy = asDay(), "yyyy", "2006"
	}
	groups, ticks, group := []cell{{look: groupLook}}, []cell{{look: look{fill: mist}}}, ""
	for k := first; k < first+s.slotsPerBand; k += s.slotsPerTick {
		at := s.span(k).From
		tick := r.point(at).with(tickLook)
		if !settings.Dated() {
			tick.format = "General"
		} else if name := settings.Date(at).Format(groupBy); name != group {
			group, groups = name, append(groups, tick.with(groupLook))
		}
		groups[len(groups)-1].span += s.slotsPerTick
		ticks = append(ticks, tick.across(s.slotsPerTick))
	}
	if settings.Dated() {
		pg.row(groups...)
	} else {
		ticks[0].text = r.inUnits(i18n.Say("Time")).String()
	}
	pg.tallRow(14, ticks...)
}
