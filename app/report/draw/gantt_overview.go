package draw

import (
	"slices"

	"prazo/internal/app/report/filter"
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
)

const profileColumns = 240

// A profile is the work of a whole plan in even columns of folded time, and the part of it that is for late orders.
type profile struct{ all, late [profileColumns]float32 }

func (g *Gantt) findProfile() *profile {
	sc := foldedScale(g.whole(), Rect{Right: profileColumns}, g.closed())
	p := &profile{}
	for i := range g.lotCount {
		b := &g.bars[i]
		if b.row == noRow {
			continue
		}
		left, right := sc.x(b.SetupStart), sc.x(b.End)
		for column := max(0, int(left)); float32(column) < min(right, profileColumns); column++ {
			share := (min(right, float32(column+1)) - max(left, float32(column))) / (right - left)
			work := max(0, share) * float32((b.work.Setup + b.work.Run).In(shop.Hour))
			p.all[column] += work
			if g.late[b.path] {
				p.late[column] += work
			}
		}
	}
	return p
}

// An Overview is a strip with the whole plan, and a window on what a frame has in sight.
type Overview struct {
	frame   Frame
	picture *Picture
	scale   scale
}

// Overview fits the strip to a picture.
func (f Frame) Overview(p *Picture) Overview {
	return Overview{frame: f, picture: p, scale: foldedScale(f.whole(), p.bounds().inset(2, 2), f.closed())}
}

// Draw fills the picture.
func (o Overview) Draw() {
	p := o.picture
	sc := o.scale
	work := o.frame.profile()
	p.begin()
	p.fill(sc.area, p.Palette.Desk)
	most := max(1e-9, slices.Max(work.all[:]))
	width := sc.area.Width() / profileColumns
	for column := range profileColumns {
		left := sc.area.Left + float32(column)*width
		rise := func(work float32) Rect {
			return Rect{
				Left:   left,
				Top:    sc.area.Bottom - work/most*sc.area.Height(),
				Right:  left + width,
				Bottom: sc.area.Bottom,
			}
		}
		p.fill(rise(work.all[column]), Mix(p.Palette.Desk, p.Palette.Accent, 0.25))
		p.fill(rise(work.late[column]), Mix(p.Palette.Desk, p.Palette.Alarm, 0.6))
	}
	o.drawWeeks()
	if now := o.frame.problem.Settings.Now; now > 0 {
		p.down(sc.x(now), sc.area.Top, sc.area.Bottom-1, p.Palette.Ink)
	}
	left := min(max(sc.area.Left, sc.x(o.frame.From)), sc.area.Right-4)
	window := sc.area.columns(left, max(left+4, min(sc.area.Right, sc.x(o.frame.To))))
	p.outline(window.inset(-1, -1), p.Palette.Accent)
	p.outline(window.inset(-2, -2), p.Palette.Accent)
}

// drawWeeks dates as many Mondays as there is room for.
func (o Overview) drawWeeks() {
	const spacing = 56
	p := o.picture
	sc := o.scale
	s := o.frame.problem.Settings
	for x := sc.area.Left; s.Dated() && x < sc.area.Right; x += spacing {
		monday := filter.WeekOf(s, sc.time(x)+shop.Week-1).From
		x = sc.x(monday)
		if x < sc.area.Right {
			p.down(x, sc.area.Top, sc.area.Top+12, p.Palette.Muted)
			p.write(Rect{Left: x + 4, Top: sc.area.Top, Right: sc.area.Right, Bottom: sc.area.Top + 14}, i18n.Date{At: s.Date(monday), Layout: i18n.Say("2 Jan")}.String(), tiny, p.Palette.Ink, leading)
		}
	}
}

// Centre moves the window to x, and keeps its length.
func (o Overview) Centre(x float32) {
	if f := o.frame; f.Span != f.whole() {
		length := f.shown().Length()
		f.look(f.folds.shown(o.scale.time(x))-length/2, length)
	}
}
