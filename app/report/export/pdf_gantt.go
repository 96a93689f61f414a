package export

import (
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
	c, page, pages := d.printedGantt(), d.BlankPage(), 4
	if len(c.lots) == 0 {
		return
	}
	if c.hasDates() {
		pages = 40
	}
	leaves, cut := c.leaves(page, float32(pages)*page.Height)
	for i, l := range leaves {
		height := l.LeastHeight(page, c.colouring)
		if d.Section(l.title, height); i == 0 {
			d.Remark(cut...)
		}
		d.pictures(l.Print(d.Rest(), c.colouring), pages+2, i18n.Say("The other rows are left out. Filter by a product, an order or a group to see them."))
	}
}

// leaves has the first stretch whatever its height, and then those that fit. It says if any are left out.
func (c printedGantt) leaves(page *draw.Picture, room float32) (leaves []leaf, cut []i18n.Phrase) {
	s, stretches := c.p.Settings, c.stretches(page)
	if stretches == nil {
		return []leaf{{c.all(), i18n.Say("Gantt chart")}}, nil
	}
	for i, stretch := range stretches {
		g := c.of(stretch)
		if room -= g.LeastHeight(page, c.colouring); room < 0 && i > 0 {
			return leaves, []i18n.Phrase{c.sayCut(stretches[i-1].To)}
		}
		leaves = append(leaves, leaf{g, i18n.Say("Gantt chart: {1}", filter.SaySpan(s, stretch))})
	}
	return leaves, nil
}
