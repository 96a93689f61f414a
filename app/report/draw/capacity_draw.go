package draw

import (
	"image/color"

	"prazo/internal/app/report/capacity"
	"prazo/internal/core/i18n"
)

// Draw fills the picture.
func (f HeatFrame) Draw() {
	f.begin()
	if len(f.lines) == 0 || len(f.sheet.Columns) == 0 {
		f.write(f.bounds(), f.sayEmpty().String(), regular, f.Palette.Muted, centred)
		return
	}
	first := int(f.view.Left / f.cellWidth)
	last := min(len(f.sheet.Columns), int((f.view.Left+f.grid.Width())/f.cellWidth)+1)
	f.head(first, last)
	for i := int(f.view.Top / f.rowHeight); i < len(f.lines) && float32(i)*f.rowHeight < f.view.Top+f.grid.Height(); i++ {
		f.clip = f.grid.columns(0, f.grid.Left)
		f.name(f.lines[i], f.box(HeatSpot{i, NameColumn}))
		f.clip = f.grid
		for k := first; k < last; k++ {
			f.cell(f.box(HeatSpot{i, k}).inset(1, 1), f.lines[i].StandIn(k, f.view.Measure).Cells[k])
		}
	}
	f.clip = f.grid
	if f.view.Focused {
		if f.view.Cursor.Column == NameColumn {
			f.clip.Left = 0
		}
		cursor := f.box(f.view.Cursor)
		f.outline(cursor, f.Palette.Ink)
		f.outline(cursor.inset(1, 1), f.Palette.Ink)
		f.outline(cursor.inset(2, 2), f.Palette.Paper)
	}
	f.clip = f.bounds()
	f.scrollbars()
	f.key(Rect{Left: 12, Top: f.Height - 24, Right: f.grid.Right, Bottom: f.Height})
}

// head has the columns' names, below their months or days.
func (f HeatFrame) head(first, last int) {
	corner := Rect{Left: 12, Top: 2, Right: f.grid.Left - 8, Bottom: 22}
	f.writeShort(corner, f.sayMeasure().String(), heading, f.Palette.Ink)
	f.writeShort(Rect{Left: corner.Left, Top: 20, Right: corner.Right, Bottom: heatHead - 2}, f.sayShown().String(), small, f.Palette.Muted)
	f.clip = Rect{Left: f.grid.Left, Top: 0, Right: f.grid.Right, Bottom: heatHead}
	for k := first; k < last; k++ {
		box := f.box(HeatSpot{0, k})
		name := f.Measure.Shorten(f.columnName(k).String(), small, box.Width()-2)
		if box.Left >= f.grid.Left-1 && box.Right <= f.grid.Right+1 {
			f.write(Rect{Left: box.Left, Top: 20, Right: box.Right, Bottom: heatHead - 2}, name, small, f.Palette.Muted, centred)
		}
		if above := f.columnHeading(k); k == first || above != f.columnHeading(k-1) {
			next := k + 1
			for next < last && f.columnHeading(next) == above {
				next++
			}
			if k > first {
				f.down(box.Left, 4, heatHead-2, f.Palette.Rule)
			}
			f.write(Rect{Left: max(box.Left, f.grid.Left) + 5, Top: 2, Right: f.box(HeatSpot{0, next}).Left, Bottom: 22}, above, strong, f.Palette.Ink, leading)
		}
	}
}

func (f HeatFrame) name(l heatLine, box Rect) {
	left, font := float32(28), regular
	switch {
	case l.Members != nil:
		font = Font{Size: regular.Size, Bold: true}
		f.fill(box.inset(0, 1), f.Palette.Desk)
		if !f.Still {
			f.foldSign(16, box.middle(), l.open)
		}
	case l.member:
		left += heatIndent
	}
	room := box.columns(left, f.verdicts-6)
	f.write(room, f.Measure.Abridge(f.title(l.Row), font, room.Width()), font, f.Palette.Ink, leading)
	verdict, overloaded := f.sheet.Verdict(f.problem.Settings, l.Row, f.view.Measure)
	if overloaded {
		f.writeShort(box.columns(f.verdicts, box.Right), verdict.String(), strong, f.Palette.Alarm)
	} else {
		f.writeShort(box.columns(f.verdicts, box.Right), verdict.String(), small, f.Palette.Muted)
	}
}

func (f HeatFrame) foldSign(x, y float32, open bool) {
	for i := float32(0); i < 4; i++ {
		if open {
			f.fill(Rect{Left: x - 4 + i, Top: y - 2 + i, Right: x + 4 - i, Bottom: y - 1 + i}, f.Palette.Ink)
		} else {
			f.fill(Rect{Left: x - 2 + i, Top: y - 4 + i, Right: x - 1 + i, Bottom: y + 4 - i}, f.Palette.Ink)
		}
	}
}

func (f HeatFrame) cell(box Rect, c capacity.Cell) {
	if c.Open == 0 {
		f.closedCell(box)
		return
	}
	percent := i18n.Count(c.Percent(f.view.Measure))
	shade, font := f.Palette.Heat(float64(percent)/100), small
	if c.Overloaded() {
		shade, font = f.Palette.Overload(), strong
	}
	f.fill(box, shade.Ground)
	if c.Overloaded() {
		f.overloadSign(box, shade.Ink)
	}
	if box.within(f.clip).Width() < box.Width() { // a number would not be where its cell is
		return
	}
	if c.Overloaded() && f.view.Measure == capacity.Planned { // or a cell that is half full would seem marked for nothing
		both := i18n.Say("{1} % · due {2} %", percent, i18n.Count(c.Percent(capacity.Demanded)))
		if f.write(box.inset(8, 0), both.String(), font, shade.Ink, centred) {
			return
		}
	}
	const roomForSign = 52
	if box.Width() < roomForSign {
		f.write(box, percent.String(), font, shade.Ink, centred)
	} else {
		f.write(box, i18n.Say("{1} %", percent).String(), font, shade.Ink, centred)
	}
}

func (p *Picture) closedCell(box Rect) {
	p.hatch(box, p.Palette.Paper, Mix(p.Palette.Rule, p.Palette.Muted, 0.2))
}

// overloadSign cuts a corner off, which shows in grey too.
func (p *Picture) overloadSign(box Rect, c color.NRGBA) {
	const side = 7
	for i := range side {
		p.fill(Rect{
			Left:   box.Right - 1 - float32(side-i),
			Top:    box.Top + 1 + float32(i),
			Right:  box.Right - 1,
			Bottom: box.Top + 2 + float32(i),
		}, c)
	}
}

func (f HeatFrame) scrollbars() {
	width, height := f.content()
	f.scrollbar(f.grid, f.view.Top, height)
	if share := f.grid.Width() / width; share < 0.999 && !f.Still {
		left := f.grid.Left + f.view.Left*share
		f.fill(Rect{
			Left:   left,
			Top:    f.grid.Bottom + 3,
			Right:  left + max(12, f.grid.Width()*share),
			Bottom: f.grid.Bottom + 9,
		}, fade(f.Palette.Muted, 0.55))
	}
}

// key explains the shades from the left, and leaves out what there is no room for.
func (f HeatFrame) key(r Rect) {
	add := func(meaning i18n.Phrase, paint func(sample Rect)) {
		text := meaning.String()
		if f.write(r.columns(r.Left+25, r.Right), text, small, f.Palette.Muted, leading) {
			paint(Rect{Left: r.Left, Top: r.middle() - 7, Right: r.Left + 20, Bottom: r.middle() + 7})
		}
		r.Left += f.Measure(text, small) + 41
	}
	for i, from := range heatSteps {
		meaning := i18n.Say("from {1}", Percent(from))
		switch i {
		case 0:
			meaning = i18n.Say("under {1}", Percent(heatSteps[1]))
		case len(heatSteps) - 1:
			meaning = i18n.Say("full, from {1}", Percent(from))
		}
		add(meaning, func(sample Rect) { f.fill(sample, f.Palette.Heat(from+0.01).Ground) })
	}
	add(i18n.Say("closed"), f.closedCell)
	if f.sheet.HasDueDates {
		add(i18n.Say("overload: more work is due by then than fits"), func(sample Rect) {
			f.fill(sample, f.Palette.Overload().Ground)
			f.overloadSign(sample, f.Palette.Overload().Ink)
		})
	}
}
