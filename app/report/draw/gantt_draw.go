package draw

import (
	"image/color"
	"sort"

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
	var lit []bool
	if len(f.view.Lit) > 0 {
		lit = make([]bool, len(f.paths))
		for _, o := range f.view.Lit {
			lit[o] = true
		}
	}
	first, last := f.rowAt(f.area.Top), min(len(f.rows)-1, f.rowAt(f.area.Bottom))
	closed, ahead := f.closures(), f.view.ahead()
	p.clip = f.area
	for i := first; i <= last; i++ {
		if machine, lane := f.rows[i].machine, f.lane(i); machine != noMachine {
			for _, r := range closed(machine) {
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
		if p.clip = f.area; f.rows[i].machine == noMachine {
			f.drawLine(i)
		}
		f.drawBars(i, closed, lit, ahead)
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

// closures works out closed once for each machine that is asked about.
func (f Frame) closures() func(machine int) []Rect {
	known := map[int][]Rect{}
	return func(machine int) []Rect {
		if _, ok := known[machine]; !ok {
			known[machine] = f.closed(machine)
		}
		return known[machine]
	}
}

// closed is the columns in which a machine is shut. Shifts too fine to see are left out.
func (f Frame) closed(machine int) (shut []Rect) {
	hours, from := f.hours[machine], f.From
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
	p, r, lane := f.picture, f.rows[i], f.lane(i)
	name := lane.columns(f.nameLeft, lane.Left-8)
	if !f.byOrder {
		p.write(name, Percent(r.load.Utilisation()).String(), small, p.Palette.Muted, trailing)
		name.Right = lane.Left - shareWidth
	}
	p.writeShort(name, r.title, regular, p.Palette.Ink)
	p.across(f.nameLeft, f.area.Right, lane.Bottom-1, Mix(p.Palette.Rule, p.Palette.Paper, 0.4))
}

// drawGroups keeps a title in sight for as long as any of its rows is.
func (f Frame) drawGroups() {
	p := f.picture
	p.clip = f.area.columns(0, f.area.Right)
	for _, g := range f.groups {
		bottom := f.lane(g.last).Bottom
		top := min(max(f.lane(g.first).Top, f.area.Top), bottom-f.rowHeight)
		p.writeShort(Rect{12, top, f.nameLeft - 12, top + f.rowHeight}, g.title, strong, p.Palette.Accent)
		p.across(0, f.area.Right, bottom-1, Mix(p.Palette.Rule, p.Palette.Muted, 0.25))
	}
}

// box is a bar from its setup to its end.
func (f Frame) box(b bar) Rect {
	r := f.lane(b.row).inset(0, float32(int(f.rowHeight/7))).columns(f.x(b.SetupStart), f.x(b.End))
	r.Bottom--
	if r.Width() > 4 {
		r.Right-- // a gap tells neighbours of one colour apart
	}
	r.Right = max(r.Right, r.Left+1)
	return r
}

func (f Frame) drawBars(i int, closed func(machine int) []Rect, lit []bool, ahead map[int]bool) {
	p, painted := f.picture, float32(-1)
	for _, lot := range f.lotsFrom(f.rows[i], f.From) {
		b := f.bars[lot]
		if b.SetupStart > f.To {
			break
		}
		box, dimmed := f.box(b), lit != nil && !lit[b.path] && !ahead[lot]
		if lit == nil && f.view.MovedOnly && f.anyMoved {
			dimmed = b.change == nil
		}
		if box.Right < painted+1 && (lit == nil || dimmed) && !b.pinned {
			continue // bars within one point merge into the first of them
		}
		painted = box.Right
		colour, ink := f.colour(b), barInk
		if dimmed {
			colour, ink = Mix(colour, p.Palette.Paper, 0.8), p.Palette.Muted
		} else if ahead[lot] && !lit[b.path] {
			colour = grey
		}
		run := box
		if box.Width() >= 3 && b.Start > b.SetupStart {
			run.Left = min(f.x(b.Start), box.Right-1)
			p.across(box.Left, run.Left-1, (box.Top+box.Bottom)/2, colour)
			p.hatch(box.columns(box.Left, min(run.Left, f.x(b.setupEnd))), Mix(colour, p.Palette.Paper, 0.75), colour)
		}
		p.fill(run, colour)
		if box.Width() >= 3 {
			f.drawPauses(box, closed(b.Machine))
		}
		if f.late[b.path] && !dimmed {
			p.fill(Rect{box.Left, box.Bottom - 2, box.Right, box.Bottom + 1}, p.Palette.Alarm)
		}
		if f.drawMarks(b, box, dimmed); b.pinned {
			run.Left = max(run.Left, box.Left+7)
		}
		f.drawLabel(b, run, ink)
	}
}

func (f Frame) drawPauses(box Rect, closed []Rect) {
	for k := sort.Search(len(closed), func(k int) bool { return closed[k].Right > box.Left }); k < len(closed) && closed[k].Left < box.Right; k++ {
		f.picture.fill(closed[k].within(box), f.picture.Palette.Pause)
	}
}

func (f Frame) colour(b bar) color.NRGBA {
	switch {
	case f.view.Colouring == ByOrder:
		return series[b.path%len(series)]
	case f.view.Colouring == ByProduct:
		return productColour(b.Product)
	case f.late[b.path]:
		return orange
	case f.problem.SizesLots() || f.orders[b.path].HasDue():
		return blue
	}
	return grey
}

// drawLabel says as much as fits. It never cuts the first name, which could then pass for another.
func (f Frame) drawLabel(b bar, run Rect, ink color.NRGBA) {
	p := f.picture
	room := run.columns(max(run.Left, f.area.Left)+3, min(run.Right, f.area.Right)-2)
	if room.Width() < 6 {
		return
	}
	if f.problem.SizesLots() {
		f.drawSize(b.Lot, room, ink)
		return
	}
	if f.byOrder {
		f.drawNames(f.problem.Machines[b.Machine].Name, f.problem.Products[b.Product].Steps[b.Step].Operation, room, ink)
		return
	}
	first, second := f.problem.Orders[b.path].Name, f.problem.Products[b.Product].Name
	if f.view.Colouring == ByProduct {
		first, second = second, first
	}
	if f.view.Colouring != ByProduct && p.Measure(first, strong) > room.Width() {
		p.write(room.inset(-1, 0), first[f.prefix:], strong, ink, leading)
		return
	}
	f.drawNames(first, second, room, ink)
}

func (f Frame) drawNames(first, second string, room Rect, ink color.NRGBA) {
	p := f.picture
	switch middle := (room.Top + room.Bottom) / 2; {
	case first == second || room.Width() < 48:
		p.write(room, first, strong, ink, leading)
	case room.Height() >= 32:
		if p.write(Rect{room.Left, middle - 14, room.Right, middle}, first, strong, ink, leading) {
			p.writeShort(Rect{room.Left, middle, room.Right, middle + 14}, second, small, ink)
		}
	case p.write(room, first, strong, ink, leading):
		if room.Left += p.Measure(first, strong) + 6; room.Width() >= 40 {
			p.writeShort(room, second, small, ink)
		}
	}
}

// drawPath joins an order's steps, and marks its due date. Pooled lots are only outlined.
func (f Frame) drawPath(order int) {
	p, path := f.picture, f.paths[order]
	for k, lot := range path {
		box := f.box(f.bars[lot])
		p.outline(box.inset(-1, -1), p.Palette.Ink)
		if k > 0 && !f.problem.SizesLots() && f.bars[path[k-1]].Line == f.bars[lot].Line {
			from, y := f.box(f.bars[path[k-1]]), (box.Top+box.Bottom)/2
			p.down(from.Right, (from.Top+from.Bottom)/2, y, p.Palette.Ink)
			p.across(from.Right, max(from.Right, box.Left-1), y, p.Palette.Ink)
		}
	}
	if f.problem.SizesLots() {
		return
	}
	if d := f.orders[order]; d.HasDue() {
		x := f.x(d.Due)
		for y := f.area.Top; y < f.area.Bottom; y += 9 {
			p.fill(Rect{x - 1, y, x + 1, y + 6}, p.Palette.Alarm)
		}
		f.drawDueFlag(x, d.Due)
	}
}
