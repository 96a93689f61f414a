package export

import (
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
)

func (r report) ganttKey(pg *page, s scale) {
	sample := func(name i18n.Phrase, a activity) cell { return label(name).with(a.look()).across(12) }
	slot := r.p.Settings
	if slot.Dated() {
		slot.TimeUnit = shop.Hour
		if s.slot < shop.Hour {
			slot.TimeUnit = shop.Minute
		}
	}
	colours := i18n.Say("A colour for each order.")
	late := markedLate(sample(i18n.Say("Late order"), running))
	if r.p.SizesLots() {
		colours, late = i18n.Say("A colour for each product."), cell{span: late.span}
	}
	if slices.ContainsFunc(r.p.Machines, func(m shop.Machine) bool { return m.Unlimited || m.Capacity > 0 }) {
		colours = i18n.Say("{1} Lilac counts lots that run together.", colours)
	}
	note := label(i18n.Say("{2} A column is {1}; shorter work may be hidden. Schedule has the exact times.", slot.SayDuration(s.slot), colours))
	if r.Compact && len(r.p.Calendars) > 0 {
		note.text += " " + i18n.Say("Hours in which all are closed are left out.").String()
	}
	note.size = 8
	note.ink = slate
	note.wrap = true
	pg.tallRow(max(24, note.heightIn(pg.width*float64(s.slotsPerBand-60)/float64(s.slotsPerBand))), label(i18n.Say("Gantt")).with(titleLook), sample(i18n.Say("Run"), running), cell{},
		late, cell{}, sample(i18n.Say("Setup"), settingUp), cell{},
		sample(i18n.Say("Closed"), closed), note.across(s.slotsPerBand-51))
}

// axis heads a band with its ticks, under their days or years when times are dates.
func (r report) axis(pg *page, s scale, b band) {
	settings := r.p.Settings
	tickLook := look{size: 8, fill: mist, align: "left", flush: true, left: edge{colour: slate}}
	groupLook := look{fill: navy, ink: white, bold: true, align: "left", left: edge{colour: white}}
	tickLook.format, groupLook.format = "hh:mm", asDate()
	groupBy := "2006-01-02"
	if s.tick() >= shop.Day {
		tickLook.format, groupLook.format, groupBy = asDay(), "yyyy", "2006"
	} else if s.slotsPerTick < 6 {
		tickLook.format = "hh"
	}
	groups := []cell{{look: groupLook}}
	ticks := []cell{{look: look{fill: mist}}}
	group := ""
	for k := 0; k < len(b); k += s.slotsPerTick {
		at := s.span(b[k]).From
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
		for k := range groups {
			groups[k] = shortened(groups[k])
		}
		pg.row(groups...)
	} else {
		ticks[0].text = r.inUnits(i18n.Say("Time")).String()
	}
	pg.tallRow(tickHeight, ticks...)
}

// shortened keeps the heading of a short day from showing as ###.
func shortened(heading cell) cell {
	if heading.format == asDate() && heading.span < 18 {
		heading.format = asDay()
	}
	if heading.span < 10 {
		heading.size, heading.flush = 8, true
	}
	if heading.format == asDay() && heading.span < 6 {
		heading.format = "d"
	}
	return heading
}
