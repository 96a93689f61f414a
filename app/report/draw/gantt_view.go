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
	ByTool
)

// A RowHeight is the least that a row gets. Rows grow where there are few.
type RowHeight int

// The heights.
const (
	Regular RowHeight = iota
	Compact
	Tall
)

// A View is how the user looks at a Gantt. It outlives the plan; its zero value shows all of any plan.
type View struct {
	Reach      Reach
	Zoom       shop.Span // empty to have the reach from Now on
	FoldClosed bool      // closed time takes next to no room
	Rows       RowHeight
	Foldable   bool // groups have arrows
	Scroll     float32
	Colouring  Colouring
	ReadOnly   bool  // bars cannot be dragged
	Lit        []int // orders, or with periods products, that stand out; one alone also shows its path and due date

	// These are about the lots of one plan.
	Picked    *int           // the lot that keys and menus act on
	Selected  []int          // sorted; if there are any, they are acted on together
	Lasso     Rect           // that is being drawn round bars
	Following bool           // only the rows of what is lit are there
	Chain     []whylate.Link // what holds the order that is lit
	Drag      *Drag
	MovedOnly bool        // while nothing is lit, the lots that have not moved are dimmed
	Notice    i18n.Phrase // why something could not be done
}

const (
	footerHeight = 26
	shareWidth   = 48 // for how busy a machine is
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
			nameLeft = max(nameLeft, 60, min(p.Measure(group.title, strong)+30, p.Width/9)) // 60 fits the heading
		}
	}
	for i := range g.rows {
		names = max(names, g.rows[i].indent+p.Measure(g.rows[i].title, regular))
	}
	if g.byOrder {
		names -= shareWidth - 8
	}
	area := Rect{
		Left:   float32(int(nameLeft + min(names, p.Width/6) + shareWidth + 4)),
		Top:    headHeight(g.problem.Periods),
		Right:  p.Width - ScrollbarWidth,
		Bottom: p.Height - footerHeight,
	}
	f := Frame{Gantt: g, scale: scale{Span: g.inSight(v), area: area}, view: v, picture: p, nameLeft: nameLeft}
	if v.FoldClosed {
		f.scale = foldedScale(f.Span, area, g.closed())
	}
	fitting := area.Height() / float32(max(1, len(g.rows)))
	f.rowHeight = float32(int(min(64, max([...]float32{Regular: 22, Compact: 16, Tall: 38}[v.Rows], fitting))))
	v.Scroll = max(0, min(v.Scroll, f.contentHeight()-area.Height()))
	return f
}

func (f Frame) contentHeight() float32 {
	return float32(len(f.rows)) * f.rowHeight
}

// lane is a row's strip of the time area.
func (f Frame) lane(i int) Rect {
	top := f.area.Top - f.view.Scroll + float32(i)*f.rowHeight
	return Rect{Left: f.area.Left, Top: top, Right: f.area.Right, Bottom: top + f.rowHeight}
}

func (f Frame) rowAt(y float32) int {
	return sort.Search(len(f.rows), func(i int) bool { return f.lane(i).Bottom > y })
}

// barsIn yields those of a row that reach into a span.
func (f Frame) barsIn(r *row, span shop.Span) iter.Seq[*bar] { return f.among(r.bars, r.longest, span) }

func (f Frame) among(bars []int, longest shop.Time, span shop.Span) iter.Seq[*bar] {
	return func(yield func(*bar) bool) {
		first := sort.Search(len(bars), func(k int) bool { return f.bars[bars[k]].SetupStart >= span.From-longest })
		for _, i := range bars[first:] {
			if b := &f.bars[i]; b.SetupStart > span.To || b.End >= span.From && !yield(b) {
				return
			}
		}
	}
}

// OverTime reports whether x is over the bars, and not over the names or the scroll bar.
func (f Frame) OverTime(x float32) bool { return f.area.Left <= x && x < f.area.Right }

// DragScrollbar moves the rows as far as the scroll bar's thumb has been dragged.
func (f Frame) DragScrollbar(dy float32) { f.view.Scroll += dy * f.contentHeight() / f.area.Height() }

// RevealPath brings an order's first lot into sight, and its row to the top.
func (f Frame) RevealPath(path int) {
	if at := slices.IndexFunc(f.paths[path], f.Shows); at >= 0 {
		f.RevealLot(f.paths[path][at])
		f.view.Scroll = float32(f.bars[f.paths[path][at]].row-1) * f.rowHeight
	}
}

// RevealLot brings a lot into sight, if it is not.
func (f Frame) RevealLot(lot int) {
	b := &f.bars[lot]
	if b.End <= f.From || b.SetupStart >= f.To {
		f.lookFrom(b.SetupStart)
	}
	f.revealRow(b.row)
}

// revealRow scrolls no further than it must.
func (f Frame) revealRow(i int) {
	lane := f.lane(i)
	f.view.Scroll += min(0, lane.Top-f.area.Top) + max(0, lane.Bottom-f.area.Bottom)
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
