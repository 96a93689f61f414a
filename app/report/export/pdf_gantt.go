package export

import (
	"slices"

	"prazo/internal/app/report/draw"
	"prazo/internal/app/report/filter"
	"prazo/internal/core/i18n"
)

// A leaf is a Gantt under its heading. It may take several pages.
type leaf struct {
	*draw.Gantt
	title i18n.Phrase
}

// gantt has the first stretches that fit in a few pages, or in many for who has asked for dates.
func (d printout) gantt() {
	c := d.printedGantt()
	page := d.BlankPage()
	pages := 4
	if len(c.lots) == 0 {
		return
	}
	if c.hasDates() {
		pages = 40
	}
	var limits []i18n.Phrase
	if machines := c.whole.MachinesOnly(); !d.only.NamesResources() && machines.Only(d.only).PageCount(page, c.colouring) < c.all().PageCount(page, c.colouring) {
		c.whole, limits = machines, append(limits, i18n.Say("Crews and tools are left out: filter by one to see it."))
	}
	leaves, cut := c.leaves(page, pages)
	for _, l := range leaves {
		d.Section(l.title, l.LeastHeight(page, c.colouring))
		most, told := pages+2, slices.Concat(cut, limits)
		if l.PageCount(page, c.colouring) > most { // as with a row for each of thousands of orders
			told = []i18n.Phrase{i18n.Say("The other rows are left out. Filter by a product, an order or a group to see them.")}
		}
		for picture := range l.Print(d.Rest(), c.colouring) {
			most--
			if most < 0 {
				break
			}
			d.Picture(picture)
			d.Footnote(told...)
		}
	}
}

// leaves has the first stretch whatever its height, and then those that fit. It says if any are left out.
func (c printedGantt) leaves(page *draw.Picture, pages int) (leaves []leaf, cut []i18n.Phrase) {
	stretches, room := c.stretches(page), 3*pages // in thirds, since the charts of a few rows share a page
	if stretches == nil {
		return []leaf{{c.all(), i18n.Say("Gantt chart")}}, nil
	}
	for i, stretch := range stretches {
		g := c.of(stretch)
		room -= 3 * g.PageCount(page, c.colouring)
		if g.LeastHeight(page, c.colouring) < page.Height/4 {
			room += 2
		}
		if room < 0 && i > 0 {
			return leaves, []i18n.Phrase{c.sayCut(stretches[i-1].To)}
		}
		leaves = append(leaves, leaf{g, i18n.Say("Gantt chart: {1}", filter.SaySpan(c.p.Settings, stretch))})
	}
	return leaves, nil
}
