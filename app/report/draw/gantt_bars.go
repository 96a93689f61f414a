package draw

import (
	"image/color"
	"slices"

	"prazo/internal/core/shop"
)

// A brush paints the bars of one frame, and keeps what it works out for them.
type brush struct {
	Frame
	lit    []bool       // by path; nil if none is
	moving []bool       // by lot; nil unless a drag's outlook is on show
	ahead  map[int]bool // the lots that the chain waits for
	shuts  map[int][]Rect
	pauses []Rect
}

func (f Frame) brush() *brush {
	br := &brush{Frame: f, moving: f.moving(), ahead: f.view.ahead(), shuts: map[int][]Rect{}}
	if len(f.view.Lit) > 0 {
		br.lit = make([]bool, len(f.paths))
		for _, o := range f.view.Lit {
			br.lit[o] = true
		}
	}
	return br
}

// shutOf takes an index into the Gantt's hours.
func (br *brush) shutOf(hours int) []Rect {
	shut, known := br.shuts[hours]
	if !known {
		shut = br.shut(br.hours[hours])
		br.shuts[hours] = shut
	}
	return shut
}

// box is a bar from its setup to its end.
func (f Frame) box(b *bar) Rect {
	r := f.lane(b.row).columns(f.x(b.SetupStart), f.x(b.End))
	if b.band.of == 0 {
		r = r.inset(0, float32(int((f.rowHeight-4)/7)))
	} else {
		height := float32(int((f.rowHeight - 2) / float32(b.band.of)))
		r.Top += 1 + height*float32(b.band.index)
		r.Bottom = r.Top + height
	}
	if r.Height() > 3 {
		r.Bottom--
	}
	if r.Width() > 4 {
		r.Right-- // a gap tells neighbours of one colour apart
	}
	r.Right = max(r.Right, r.Left+1)
	return r
}

func (br *brush) dimmed(b *bar) bool {
	dim := func(lot int) bool {
		if br.moving != nil {
			return !br.moving[lot] || b.hold != nil
		}
		if own := &br.bars[lot]; br.lit != nil {
			return !br.lit[own.path] && !br.ahead[lot]
		}
		return br.view.MovedOnly && br.anyMoved && br.bars[lot].change == nil
	}
	if load := br.loads[b.lot]; load != nil && b.hold != nil && b.hold.Resource.Kind != shop.ToolKind {
		return !slices.ContainsFunc(load.lots, func(lot int) bool { return !dim(lot) }) // its people are there for all its lots
	}
	return dim(b.lot)
}

// paint is the colour of a bar, and of the words on it.
func (br *brush) paint(b *bar) (colour, ink color.NRGBA) {
	switch palette := &br.picture.Palette; {
	case br.dimmed(b):
		return Mix(br.colour(b), palette.Paper, 0.8), palette.Muted
	case br.ahead[b.lot] && br.lit != nil && !br.lit[b.path]:
		return grey, barInk
	}
	return br.colour(b), barInk
}

func (br *brush) drawBars(r *row) {
	var painted [8]float32 // by band
	for b := range br.barsIn(r, br.Span) {
		if br.moving != nil && br.moving[b.lot] && b.hold == nil { // it is drawn where it would go
			continue
		}
		if load := br.drawnLoad(b); load != nil {
			if load.lots[0] == b.lot {
				br.drawLoad(load)
			}
			continue
		}
		box, until := br.box(b), &painted[int(b.band.index)%len(painted)]
		if box.Right < *until+1 && !b.pinned && !b.begun && (br.lit == nil || br.dimmed(b)) {
			continue // bars within one point merge into the first of them
		}
		*until = box.Right
		br.drawBar(b, box)
	}
}

func (br *brush) drawBar(b *bar, box Rect) {
	const shortName = 30
	colour, ink := br.paint(b)
	run := br.drawSetup(b, box, colour)
	br.picture.fill(run, colour)
	if run.Width() < shortName && b.setupEnd >= b.Start { // a name over the hatching is better than none
		run = box
	}
	br.drawLines(b, box, br.dimmed(b))
	if b.pinned || b.begun {
		run.Left = max(run.Left, box.Left+7)
	}
	run = br.drawPauses(b, box, run, colour)
	br.drawSigns(b, box)
	br.drawLabel(b, run, ink)
}

// drawSetup hatches it, draws a line for any wait after it, and returns what is left for the run.
func (br *brush) drawSetup(b *bar, box Rect, colour color.NRGBA) (run Rect) {
	p, run := br.picture, box
	if box.Width() >= 3 && b.Start > b.SetupStart {
		run.Left = min(br.x(b.Start), box.Right-1)
		if b.Start == b.End {
			run.Left = box.Right
		}
		p.across(box.Left, run.Left-1, (box.Top+box.Bottom)/2, colour)
		ground := Light.Paper // pale on either theme, to carry dark words
		if br.dimmed(b) {
			ground = p.Palette.Paper
		}
		p.hatch(box.columns(box.Left, min(run.Left, br.x(b.setupEnd))), Mix(colour, ground, 0.65), colour)
	}
	return run
}

func (f Frame) colour(b *bar) color.NRGBA {
	switch {
	case f.view.Colouring == ByOrder:
		return series[b.path%len(series)]
	case f.view.Colouring == ByProduct:
		return productColour(b.Product)
	case f.view.Colouring == ByTool:
		if tool, holds := f.toolOf(b); holds {
			return productColour(tool)
		}
		return grey
	case f.late[b.path]:
		return orange
	case f.problem.SizesLots() || f.orders[b.path].HasDue():
		return blue
	}
	return grey
}
