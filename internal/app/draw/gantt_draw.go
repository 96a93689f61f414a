package draw

import (
	"image/color"
	"slices"

	"prazo/internal/core/say"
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
	closed := make([][]Rect, len(f.rows))
	p.clip = f.area
	for i := first; i <= last; i++ {
		closed[i] = f.closed(i)
		for _, r := range closed[i] {
			p.fill(r, p.Palette.Closed)
		}
	}
	for _, x := range grid {
		p.down(x, f.area.Top, f.area.Top+f.contentHeight()-1, Mix(p.Palette.Rule, p.Palette.Paper, 0.25))
	}
	for i := first; i <= last; i++ {
		p.clip = f.area.columns(0, p.Width)
		f.drawName(i)
		p.clip = f.area
		f.drawBars(i, closed[i], lit)
	}
	f.drawGroups()
	p.periods(f.problem.Periods, f.scale)
	if p.clip = f.area; len(f.view.Lit) == 1 {
		f.drawPath(f.view.Lit[0])
	}
	p.clip = p.bounds()
	p.across(0, p.Width, f.area.Top-1, p.Palette.Rule)
	p.down(f.area.Left-1, 0, f.area.Bottom-1, p.Palette.Rule)
	p.writeShort(Rect{f.nameLeft, f.area.Top - axisHeight/2, f.area.Left - 44, f.area.Top}, say.That("Machine").String(), small, p.Palette.Muted)
	p.write(Rect{0, f.area.Top - axisHeight/2, f.area.Left - 8, f.area.Top}, say.That("Busy").String(), small, p.Palette.Muted, trailing)
	p.scrollbar(f.area, f.view.Scroll, f.contentHeight())
	f.drawFooter()
}

// closed is where a row's machine is shut. Shifts too fine to see are left out.
func (f Frame) closed(i int) (shut []Rect) {
	hours, lane, from := f.rows[i].hours, f.lane(i), f.From
	if f.length(4) > shop.Day {
		hours.Week = nil
	}
	until := func(t shop.Time) {
		if t > from {
			shut = append(shut, lane.columns(f.x(from), f.x(t)))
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
	p.writeShort(lane.columns(f.nameLeft, lane.Left-48), r.title, regular, p.Palette.Ink)
	p.write(lane.columns(0, lane.Left-8), Percent(r.load.Utilisation()).String(), small, p.Palette.Muted, trailing)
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

func (f Frame) drawBars(i int, closed []Rect, lit []bool) {
	p, painted := f.picture, float32(-1)
	for _, lot := range f.lotsFrom(f.rows[i], f.From) {
		b := f.bars[lot]
		if b.SetupStart > f.To {
			break
		}
		box, dimmed := f.box(b), lit != nil && !lit[b.path]
		if box.Right < painted+1 && (lit == nil || dimmed) {
			continue // bars within one point merge into the first of them
		}
		painted = box.Right
		colour, ink := f.colour(b), barInk
		if dimmed {
			colour, ink = Mix(colour, p.Palette.Paper, 0.8), p.Palette.Muted
		}
		run := box
		if box.Width() >= 3 && b.Start > b.SetupStart {
			run.Left = min(f.x(b.Start), box.Right-1)
			p.across(box.Left, run.Left-1, (box.Top+box.Bottom)/2, colour)
			p.hatch(box.columns(box.Left, min(run.Left, f.x(b.setupEnd))), Mix(colour, p.Palette.Paper, 0.75), colour)
		}
		p.fill(run, colour)
		for len(closed) > 0 && closed[0].Right <= box.Left {
			closed = closed[1:]
		}
		for k := 0; box.Width() >= 3 && k < len(closed) && closed[k].Left < box.Right; k++ {
			p.fill(closed[k].within(box), p.Palette.Pause)
		}
		if f.late[b.path] && !dimmed {
			p.fill(Rect{box.Left, box.Bottom - 2, box.Right, box.Bottom + 1}, p.Palette.Alarm)
		}
		f.drawLabel(b, run, ink)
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

// drawDueFlag takes the place of the axis labels under it, and waits at the edge when the date is out of sight.
func (f Frame) drawDueFlag(x float32, due shop.Time) {
	p, when := f.picture, ShortDue(f.problem.Settings, due)
	text := say.That("Due {1}", when).String()
	if x > f.area.Right {
		text = say.That("Due {1} »", when).String()
	} else if x < f.area.Left {
		text = say.That("« Due {1}", when).String()
	}
	width := p.Measure(text, strong) + 14
	left := max(f.area.Left, min(x-width/2, f.area.Right-width))
	flag := Rect{left, axisHeight / 2, left + width, axisHeight}
	p.clip = p.bounds()
	p.Labels = slices.DeleteFunc(p.Labels, func(l Label) bool {
		return flag.Top < l.Middle && l.Middle < flag.Bottom && l.Left < flag.Right && l.Left+p.Measure(l.Text, l.Font) > flag.Left
	})
	p.fill(flag, p.Palette.Alarm)
	p.write(flag, text, strong, p.Palette.Paper, centred)
}

func (f Frame) drawFooter() {
	p := f.picture
	p.across(0, p.Width, f.area.Bottom, p.Palette.Rule)
	footer := Rect{12, f.area.Bottom + 1, p.Width - 12, p.Height}
	keys := []key{{say.That("Setup"), p.Palette.Muted, hatched}, {say.That("Closed"), p.Palette.Closed, solid}}
	switch pooled := f.problem.SizesLots(); {
	case pooled && f.view.Colouring == ByLateness:
		keys = append(keys, key{say.That("Demand met"), blue, solid}, key{say.That("Product is short"), orange, solid})
	case pooled:
		keys = append(keys, key{say.That("Product is short"), p.Palette.Alarm, underline})
	case f.view.Colouring == ByLateness:
		keys = append(keys, key{say.That("On time"), blue, solid}, key{say.That("Late"), orange, solid}, key{say.That("No due date"), grey, solid})
	default:
		keys = append(keys, key{say.That("Late order"), p.Palette.Alarm, underline})
	}
	footer.Right = p.legend(footer, keys...)
	switch {
	case f.problem.SizesLots() && len(f.view.Lit) == 1:
		p.writeShort(footer, f.productNote(f.view.Lit[0]).String(), strong, p.Palette.Ink)
	case f.problem.SizesLots():
		p.writeShort(footer, say.That("Numbers are lot sizes · Click a bar to see its product's lots · Drag to pan · Scroll to zoom").String(), small, p.Palette.Muted)
	case len(f.view.Lit) == 1:
		s, o := f.problem.Settings, f.view.Lit[0]
		d := f.orders[o]
		p.writeShort(footer, say.That("Order {1} is finished at {2} · {3}", say.Name(f.problem.Orders[o].Name),
			ShortPoint(s, d.Finish), Punctuality(s, d.Due, d.Lateness)).String(), strong, p.Palette.Ink)
	default:
		p.writeShort(footer, say.That("Click a bar to follow its order · Drag to pan · Scroll to zoom").String(), small, p.Palette.Muted)
	}
}
