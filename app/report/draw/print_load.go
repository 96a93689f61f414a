package draw

import (
	"image/color"
	"strings"

	"prazo/internal/app/report/capacity"
	"prazo/internal/app/report/overview"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// A loadChart has a column for each bucket: the shop's work against its open time, and below that a cell for each group.
type loadChart struct {
	*Picture
	overview.Load
	settings    shop.Settings
	left, pitch float32
}

const loadLine = 19

// PrintLoad fills the picture, with as many of the fullest groups as leave half of it to the columns.
func PrintLoad(p *Picture, s shop.Settings, l overview.Load) {
	p.begin()
	if len(l.Groups) == 1 { // it would repeat the columns
		l.Groups = nil
	}
	all := len(l.Groups)
	l.Groups = l.Groups[:min(all, max(0, int(p.Height*0.52/loadLine)-1))]
	caption := i18n.Say("The fullest {1} of {2}", i18n.Count(len(l.Groups)), i18n.Count(all)).String()
	names := max(56, p.Measure(caption, small))
	for _, g := range l.Groups {
		names = max(names, min(p.Width/4, p.Measure(g.Name, regular)))
	}
	c := loadChart{
		Picture:  p,
		Load:     l,
		settings: s,
		left:     names + 10,
		pitch:    (p.Width - names - 10) / float32(max(1, len(l.Buckets))),
	}
	groups := p.Height - float32(len(l.Groups))*loadLine
	if len(l.Groups) < all {
		p.write(Rect{Left: 0, Top: groups - loadLine, Right: c.left, Bottom: groups}, caption, small, p.Palette.Muted, leading)
	}
	keys := []key{{i18n.Say("Run"), p.Palette.Accent, solid}, {i18n.Say("Setup"), p.Palette.Accent, hatched}, {i18n.Say("Open time"), p.Palette.Rule, solid}}
	if len(l.Groups) > 0 {
		keys = append(keys, key{meaning: i18n.Say("Nearly full"), colour: p.nearlyFull(), swatch: solid}, key{meaning: i18n.Say("Full"), colour: p.Palette.Alarm, swatch: solid})
	}
	p.legend(Rect{Left: 0, Top: 0, Right: p.Width, Bottom: 16}, keys...)
	c.drawColumns(Rect{Left: c.left, Top: 36, Right: p.Width, Bottom: groups - loadLine - 3})
	c.drawDates(groups - loadLine - 2)
	for i, g := range l.Groups {
		c.drawGroup(g, groups+float32(i)*loadLine)
	}
}

func (p *Picture) nearlyFull() color.NRGBA { return Mix(p.Palette.Paper, p.Palette.Alarm, 0.5) }

func (c loadChart) cell(k int, top, bottom float32) Rect {
	return Rect{
		Left:   c.left + float32(k)*c.pitch,
		Top:    top,
		Right:  c.left + float32(k+1)*c.pitch,
		Bottom: bottom,
	}
}

func (c loadChart) drawColumns(area Rect) {
	const widest = 64
	most, unit := shop.Time(1), c.settings.TimeUnit
	if c.settings.Dated() {
		unit = shop.Hour
	}
	for _, load := range c.Shop {
		most = max(most, load.Open)
	}
	y := func(t shop.Time) float32 { return area.Bottom - area.Height()*float32(t)/float32(most) }
	step := max(1, shop.TimeOf(roundUp(most.In(unit)/float64(min(6, max(1, area.Height()/26)))), unit))
	for t := step; t <= most; t += step {
		c.across(area.Left, area.Right, y(t), Mix(c.Palette.Rule, c.Palette.Paper, 0.4))
		c.write(Rect{Left: 0, Top: y(t) - 8, Right: area.Left - 6, Bottom: y(t) + 8}, Work(c.settings, t).String(), small, c.Palette.Muted, trailing)
	}
	for k, load := range c.Shop {
		whole := c.cell(k, y(load.Open), area.Bottom)
		column := whole.inset(max(c.pitch/7, (c.pitch-widest)/2), 0)
		c.fill(column, c.Palette.Rule)
		c.hatch(Rect{Left: column.Left, Top: y(load.Run + load.Setup), Right: column.Right, Bottom: y(load.Run)}, Mix(c.Palette.Accent, c.Palette.Paper, 0.7), c.Palette.Accent)
		c.fill(Rect{Left: column.Left, Top: y(load.Run), Right: column.Right, Bottom: column.Bottom}, c.Palette.Accent)
		if load.Open > 0 {
			c.writeShare(c.cell(k, whole.Top-16, whole.Top), load, strong, c.Palette.Ink)
		}
	}
	c.across(area.Left, area.Right, area.Bottom, c.Palette.Muted)
}

// drawDates leaves out as many names as it must to keep them apart.
func (c loadChart) drawDates(top float32) {
	var widest float32
	for _, b := range c.Buckets {
		widest = max(widest, min(c.Width/5, c.Measure(b.Name.String(), small)+3))
	}
	every := 1 + int(widest/c.pitch)
	for k := 0; k < len(c.Buckets); k += every {
		room := c.cell(k, top, top+loadLine).inset(-c.pitch*float32(every-1)/2, 0)
		c.write(room, c.Measure.Abridge(c.Buckets[k].Name.String(), small, room.Width()), small, c.Palette.Ink, centred)
	}
}

// drawGroup makes what is full dark, which shows in black and white too.
func (c loadChart) drawGroup(g overview.Row, top float32) {
	c.write(Rect{Left: 0, Top: top, Right: c.left, Bottom: top + loadLine}, c.Measure.Abridge(g.Name, regular, c.left-8), regular, c.Palette.Ink, leading)
	for k, load := range g.Loads {
		switch cell, share := c.cell(k, top, top+loadLine).inset(1, 1), load.Utilisation(); {
		case load.Open == 0:
			c.write(cell, "–", small, c.Palette.Muted, centred)
		case share >= capacity.Full:
			c.fill(cell, c.Palette.Alarm)
			c.writeShare(cell, load, strong, c.Palette.Paper)
		case share >= overview.NearlyFull:
			c.fill(cell, c.nearlyFull())
			c.writeShare(cell, load, strong, c.Palette.Ink)
		default:
			c.fill(cell, Mix(c.Palette.Paper, c.Palette.Accent, 0.04+0.28*float32(share)))
			c.writeShare(cell, load, small, c.Palette.Ink)
		}
	}
}

// writeShare drops the per cent sign from all cells if the longest has no room for it.
func (c loadChart) writeShare(r Rect, load plan.Usage, font Font, ink color.NRGBA) {
	text := Percent(load.Utilisation()).String()
	if c.Measure(Percent(1).String(), strong) > c.pitch-3 {
		text = strings.TrimRight(text, "% \u00a0")
	}
	c.write(r, text, font, ink, centred)
}
