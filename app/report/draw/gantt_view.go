package draw

import (
	"iter"
	"slices"
	"sort"

	"prazo/internal/core/advise/whylate"
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
)

// A Colouring is what the colour of a bar stands for.
type Colouring int

// The colourings.
const (
	ByOrder Colouring = iota
	ByProduct
	ByLateness
)

// A View is how the user looks at a Gantt. It outlives the plan; its zero value shows all of any plan.
type View struct {
	Zoom      shop.Span // empty to follow the whole plan
	Scroll    float32
	Colouring Colouring
	ReadOnly  bool  // bars cannot be dragged
	Lit       []int // orders, or with periods products, that stand out; one alone also shows its path and due date

	// These are about the lots of one plan.
	Picked    *int           // the lot that keys and menus act on
	Chain     []whylate.Link // what holds the order that is lit
	Drag      *Drag
	MovedOnly bool        // while nothing is lit, the lots that have not moved are dimmed
	Notice    i18n.Phrase // why something could not be done
}

const (
	footerHeight = 26
	shareWidth   = 48 // for how busy a machine is
	shortestZoom = shop.Second
)

// A Frame is a Gantt as one View shows it in one Picture.
type Frame struct {
	*Gantt
	scale
	view      *View
	picture   *Picture
	rowHeight float32
	nameLeft  float32 // the groups' titles go before it
}

// Frame fits the Gantt to the picture's size. The Frame's methods change the view.
func (g *Gantt) Frame(p *Picture, v *View) Frame {
	nameLeft, names := float32(12), float32(50)
	for _, group := range g.groups {
		if group.title != "" {
			nameLeft = max(nameLeft, 60, min(p.Measure(group.title, strong)+25, p.Width/9)) // 60 fits the heading
		}
	}
	for i := range g.rows {
		names = max(names, g.rows[i].indent+p.Measure(g.rows[i].title, regular))
	}
	if g.byOrder {
		names -= shareWidth - 8
	}
	area := Rect{float32(int(nameLeft + min(names, p.Width/6) + shareWidth + 4)), headHeight(g.problem.Periods), p.Width - ScrollbarWidth, p.Height - footerHeight}
	f := Frame{Gantt: g, scale: scale{v.Zoom, area}, view: v, picture: p, nameLeft: nameLeft}
	if v.Zoom.Length() == 0 {
		f.Span = g.whole()
	}
	fitting := area.Height() / float32(max(1, len(g.rows)))
	f.rowHeight = float32(int(min(64, max(22, fitting))))
	v.Scroll = max(0, min(v.Scroll, f.contentHeight()-area.Height()))
	return f
}

// whole leaves a little room before the first lot and after the last.
func (g *Gantt) whole() shop.Span {
	if dates, given := g.dates(); given {
		return dates
	}
	end := max(g.end, g.begin+shortestZoom)
	room := (end - g.begin) / 60
	return shop.Span{From: max(0, g.begin-2*room), To: end + room}
}

func (f Frame) contentHeight() float32 {
	return float32(len(f.rows)) * f.rowHeight
}

// lane is a row's strip of the time area.
func (f Frame) lane(i int) Rect {
	top := f.area.Top - f.view.Scroll + float32(i)*f.rowHeight
	return Rect{f.area.Left, top, f.area.Right, top + f.rowHeight}
}

func (f Frame) rowAt(y float32) int {
	return sort.Search(len(f.rows), func(i int) bool { return f.lane(i).Bottom > y })
}

// barsIn yields those of a row that reach into a span.
func (f Frame) barsIn(r *row, span shop.Span) iter.Seq[*bar] {
	return func(yield func(*bar) bool) {
		first := sort.Search(len(r.bars), func(k int) bool { return f.bars[r.bars[k]].SetupStart >= span.From-r.longest })
		for _, i := range r.bars[first:] {
			if b := &f.bars[i]; b.SetupStart > span.To || b.End >= span.From && !yield(b) {
				return
			}
		}
	}
}

// OverTime reports whether x is over the bars, and not over the names or the scroll bar.
func (f Frame) OverTime(x float32) bool { return f.area.Left <= x && x < f.area.Right }

// ZoomAt magnifies by a factor, and keeps the time under x in its place.
func (f Frame) ZoomAt(x, factor float32) {
	length := max(shortestZoom, shop.Time(float64(f.Length())/float64(factor)))
	if length >= f.whole().Length() {
		f.view.Zoom = shop.Span{}
		return
	}
	share := float64((x - f.area.Left) / f.area.Width())
	f.look(f.time(x)-shop.Time(share*float64(length)), length)
}

// Pan moves the chart along with the pointer.
func (f Frame) Pan(dx, dy float32) {
	f.view.Scroll -= dy
	if f.view.Zoom.Length() > 0 {
		f.look(f.From-f.length(dx), f.Length())
	}
}

// DragScrollbar moves the rows as far as the scroll bar's thumb has been dragged.
func (f Frame) DragScrollbar(dy float32) { f.view.Scroll += dy * f.contentHeight() / f.area.Height() }

func (f Frame) look(from, length shop.Time) {
	from = max(f.whole().From, min(from, f.whole().To-length))
	f.view.Zoom = shop.Span{From: from, To: from + length}
}

// Reveal brings an order's first lot into sight, if it is not, and with rows by order as many of its rows as fit.
func (f Frame) Reveal(order int) {
	lots := f.paths[order]
	if len(lots) == 0 {
		return
	}
	if f.RevealLot(lots[0]); f.byOrder {
		own := f.groups[sort.Search(len(f.groups), func(k int) bool { return f.groups[k].last >= f.bars[lots[0]].row })]
		f.revealRows(own.first, own.last)
	}
}

// RevealLot brings a lot into sight, if it is not.
func (f Frame) RevealLot(lot int) {
	first := &f.bars[lot]
	if first.End < f.From || first.SetupStart > f.To {
		f.look(first.SetupStart-f.Length()/10, f.Length())
	}
	f.revealRows(first.row, first.row)
}

func (f Frame) revealRows(first, last int) {
	if top := f.lane(first).Top; top < f.area.Top || f.lane(last).Bottom > f.area.Bottom {
		f.view.Scroll += top - f.area.Top - f.rowHeight
	}
}

// barAt forgives a miss of two points, so that hairline bars can be picked. Of bars above each other it takes the nearest.
func (f Frame) barAt(x, y float32) (nearest *bar) {
	i := f.rowAt(y)
	if !f.area.Has(x, y) || i == len(f.rows) {
		return nil
	}
	off := func(b *bar) float32 {
		box := f.box(b)
		return max(0, box.Top-y, y-box.Bottom)
	}
	for _, slack := range []float32{0, 2} {
		for b := range f.barsIn(&f.rows[i], shop.Span{From: f.time(x - slack), To: f.time(x + slack)}) {
			if nearest == nil || off(b) < off(nearest) || off(b) == off(nearest) && b.band.of > 0 && slices.Contains(f.view.Lit, b.path) {
				nearest = b
			}
		}
		if nearest != nil {
			return f.inLoad(nearest)
		}
	}
	return nil
}

// OrderAt finds the order or pooled product whose bar is at a point.
func (f Frame) OrderAt(x, y float32) (order int, found bool) {
	if b := f.barAt(x, y); b != nil {
		return b.path, true
	}
	return 0, false
}

// ZoomMiddle is ZoomAt the middle of the chart, or its start while that is in sight.
func (f Frame) ZoomMiddle(factor float32) {
	if f.From == 0 {
		f.ZoomAt(f.area.Left, factor)
	} else {
		f.ZoomAt((f.area.Left+f.area.Right)/2, factor)
	}
}
