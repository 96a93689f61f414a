package draw

import (
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
)

// Draw fills the picture with what is in sight, and no more.
func (f Frame) Draw() {
	p := f.picture
	p.begin()
	if f.area.Width() < 1 || f.area.Height() < 1 {
		return
	}
	grid := p.timeAxis(f.problem.Settings, f.scale)
	first, last := f.rowAt(f.area.Top), min(len(f.rows)-1, f.rowAt(f.area.Bottom))
	brush := f.brush()
	p.clip = f.area
	for i := first; i <= last; i++ {
		if lane := f.lane(i); f.rows[i].kind != lineRow {
			for _, r := range brush.shutOf(f.rows[i].hours) {
				p.fill(lane.columns(r.Left, r.Right), p.Palette.Closed)
			}
		}
		f.lightAllowed(i)
	}
	for _, x := range grid {
		p.down(x, f.area.Top, f.area.Top+f.contentHeight()-1, Mix(p.Palette.Rule, p.Palette.Paper, 0.25))
	}
	for i := first; i <= last; i++ {
		p.clip = f.area.columns(0, p.Width)
		f.drawName(i)
		p.clip = f.area
		if f.rows[i].kind == lineRow {
			f.drawLine(i)
		} else if f.rows[i].kind == groupRow {
			brush.drawSummary(i)
		}
		brush.drawBars(&f.rows[i])
	}
	if brush.moving != nil {
		brush.drawOutlook(f.view.Drag)
	}
	f.drawGroups()
	p.periods(f.problem.Periods, f.scale, f.area)
	f.drawOverBars()
	if len(f.rows) == 0 {
		p.write(f.area, i18n.Say("No lot meets the filter").String(), heading, p.Palette.Muted, centred)
	}
	p.clip = p.bounds()
	p.across(0, p.Width, f.area.Top-1, p.Palette.Rule)
	p.down(f.area.Left-1, 0, f.area.Bottom-1, p.Palette.Rule)
	head := Rect{Left: 0, Top: f.area.Top - axisHeight/2, Right: f.area.Left - 8, Bottom: f.area.Top}
	groups, rows, share := f.headings()
	p.writeShort(head.columns(12, f.nameLeft), groups.String(), small, p.Palette.Muted)
	p.writeShort(head.columns(f.nameLeft, head.Right-p.Measure(share.String(), small)-4), rows.String(), small, p.Palette.Muted)
	p.write(head, share.String(), small, p.Palette.Muted, trailing)
	p.scrollbar(f.area, f.view.Scroll, f.contentHeight())
	f.drawFooter()
}

func (f Frame) drawOverBars() {
	p, v := f.picture, f.view
	p.clip = f.area
	flags := f.drawNow()
	f.drawChain()
	if len(v.Lit) == 1 && v.Drag == nil {
		flags = append(flags, f.drawPath(v.Lit[0])...)
	}
	for _, lot := range v.Selected {
		f.ring(lot, p.Palette.Accent)
	}
	if v.Picked != nil {
		f.drawPicked(*v.Picked)
	}
	if v.Drag != nil {
		flags = append(flags, f.drawDrag())
	}
	if v.Lasso.Width() > 0 {
		p.fill(v.Lasso, fade(p.Palette.Accent, 0.15))
		p.outline(v.Lasso, p.Palette.Accent)
	}
	f.drawFlags(flags)
	p.clip = f.area
}

// shut is the columns in which some hours are closed. Shifts too fine to see are left out.
func (f Frame) shut(hours shop.Hours) (shut []Rect) {
	from := f.From
	if f.length(4) > shop.Day {
		hours.Week = nil
	}
	until := func(t shop.Time) {
		if t > from {
			shut = append(shut, f.area.columns(f.x(from), f.x(t)))
		}
	}
	for open := range hours.Open(f.Span) {
		until(open.From)
		from = open.To
	}
	until(f.To)
	return shut
}

func (f Frame) drawName(i int) {
	p := f.picture
	r := &f.rows[i]
	lane := f.lane(i)
	if i+1 == len(f.rows) || !f.rows[i+1].continued {
		p.across(f.nameLeft, f.area.Right, lane.Bottom-1, Mix(p.Palette.Rule, p.Palette.Paper, 0.4))
	}
	if r.continued && lane.Top > f.area.Top {
		return
	}
	name := lane.columns(f.nameLeft+r.indent, lane.Left-8)
	if !f.byOrder && !f.unlimited(r) {
		if load := f.busy(r); load.Open > 0 {
			p.write(name, Percent(load.Utilisation()).String(), small, p.Palette.Muted, trailing)
		}
		name.Right = lane.Left - shareWidth
	}
	p.writeShort(name, r.title, regular, p.Palette.Ink)
}

func (g *Gantt) unlimited(r *row) bool {
	return r.machine != noMachine && g.problem.Machines[r.machine].Unlimited
}
