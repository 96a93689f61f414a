package draw

import "prazo/internal/core/shop"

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
			for _, r := range brush.closed(f.rows[i].hours) {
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
		if p.clip = f.area; f.rows[i].kind == lineRow {
			f.drawLine(i)
		}
		brush.drawBars(&f.rows[i])
	}
	f.drawGroups()
	p.periods(f.problem.Periods, f.scale, f.area)
	f.drawOverBars()
	p.clip = p.bounds()
	p.across(0, p.Width, f.area.Top-1, p.Palette.Rule)
	p.down(f.area.Left-1, 0, f.area.Bottom-1, p.Palette.Rule)
	head := Rect{0, f.area.Top - axisHeight/2, f.area.Left - 8, f.area.Top}
	groups, rows, share := f.headings()
	p.writeShort(head.columns(12, f.nameLeft), groups.String(), small, p.Palette.Muted)
	p.writeShort(head.columns(f.nameLeft, head.Right-p.Measure(share.String(), small)-4), rows.String(), small, p.Palette.Muted)
	p.write(head, share.String(), small, p.Palette.Muted, trailing)
	p.scrollbar(f.area, f.view.Scroll, f.contentHeight())
	f.drawFooter()
}

func (f Frame) drawOverBars() {
	f.picture.clip = f.area
	f.drawNow()
	f.drawChain()
	if len(f.view.Lit) == 1 {
		f.drawPath(f.view.Lit[0])
	}
	if f.view.Picked != nil {
		f.drawPicked(*f.view.Picked)
	}
	if f.view.Drag != nil {
		f.drawGhost()
	}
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
	p, r, lane := f.picture, &f.rows[i], f.lane(i)
	if i+1 == len(f.rows) || !f.rows[i+1].continued {
		p.across(f.nameLeft, f.area.Right, lane.Bottom-1, Mix(p.Palette.Rule, p.Palette.Paper, 0.4))
	}
	if r.continued && lane.Top > f.area.Top {
		return
	}
	name := lane.columns(f.nameLeft+r.indent, lane.Left-8)
	if !f.byOrder && !f.unlimited(r) {
		p.write(name, Percent(r.load.Utilisation()).String(), small, p.Palette.Muted, trailing)
		name.Right = lane.Left - shareWidth
	}
	p.writeShort(name, r.title, regular, p.Palette.Ink)
}

func (g *Gantt) unlimited(r *row) bool {
	return r.machine != noMachine && g.problem.Machines[r.machine].Unlimited
}

// drawGroups keeps a title in sight for as long as any of its rows is.
func (f Frame) drawGroups() {
	p := f.picture
	p.clip = f.area.columns(0, f.area.Right)
	for _, g := range f.groups {
		bottom := f.lane(g.last).Bottom
		if bottom < f.area.Top || f.lane(g.first).Top > f.area.Bottom {
			continue
		}
		top := min(max(f.lane(g.first).Top, f.area.Top), bottom-f.rowHeight)
		p.writeShort(Rect{12, top, f.nameLeft - 12, top + f.rowHeight}, g.title, strong, p.Palette.Accent)
		p.across(0, f.area.Right, bottom-1, Mix(p.Palette.Rule, p.Palette.Muted, 0.25))
	}
}
