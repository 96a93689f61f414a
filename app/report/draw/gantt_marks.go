package draw

import (
	"image/color"
	"slices"

	"prazo/internal/core/advise/whylate"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// Pinned reports whether each of some lots has yet to start, and has a pin that could be taken away.
func (g *Gantt) Pinned(lots ...int) bool {
	return !slices.ContainsFunc(lots, func(lot int) bool { return !g.bars[lot].pinned })
}

// Started reports whether a lot is under way, or began before Now.
func (g *Gantt) Started(lot int) bool {
	return g.bars[lot].begun || g.bars[lot].SetupStart < g.problem.Settings.Now
}

// UnderWay reports whether a lot has been begun.
func (g *Gantt) UnderWay(lot int) bool { return g.bars[lot].begun }

func (g *Gantt) markPins(pl plan.Plan) {
	pins := g.problem.PinsByOperation()
	lotPins := pl.Pinned(g.problem)
	now := g.problem.Settings.Now
	for i, b := range g.bars {
		pin, has := pins[b.OperationID()]
		has = has || lotPins[i] != plan.NoPin
		if pin.FromProgress || b.SetupStart < now && now < b.End {
			g.bars[i].begun, g.anyBegun = true, true
		} else if has && (pin.Timed() || pin.Done == 0) && b.SetupStart >= now {
			g.bars[i].pinned, g.anyPinned = true, true
		}
	}
}

// Mark sets apart the lots that differ from an earlier plan. It comes before the Gantt is shown.
func (g *Gantt) Mark(changes []plan.Change) {
	g.anyMoved = len(changes) > 0
	for i, c := range changes {
		g.bars[c.Lot].change = &changes[i]
	}
}

// HowMoved words the change that has made a lot what it is.
func HowMoved(p *shop.Problem, l plan.Lot, c plan.Change) i18n.Phrase {
	s := p.Settings
	machine := i18n.Name(p.Machines[l.Machine].Name)
	later := l.End - c.Was.End
	var from i18n.Value = i18n.Say("a machine that is gone")
	if c.Was.Machine != shop.NoMachine {
		from = i18n.Name(p.Machines[c.Was.Machine].Name)
	}
	switch stays := c.Was.Machine == l.Machine; {
	case c.New:
		return i18n.Say("New, on {1} from {2}", machine, ShortPoint(s, l.SetupStart))
	case p.SizesLots() && c.Was.Quantity != l.Quantity:
		return i18n.Say("Was {1} pieces, on {2} from {3}", i18n.Number(c.Was.Quantity.Pieces()), from, ShortPoint(s, c.Was.SetupStart))
	case stays && later > 0:
		return i18n.Say("Ends {1} later, on {2}", Length(s, later), machine)
	case stays:
		return i18n.Say("Ends {1} earlier, on {2}", Length(s, -later), machine)
	case later > 0:
		return i18n.Say("From {1} to {2}; ends {3} later", from, machine, Length(s, later))
	case later < 0:
		return i18n.Say("From {1} to {2}; ends {3} earlier", from, machine, Length(s, -later))
	}
	return i18n.Say("From {1} to {2}", from, machine)
}

// marksTip says what a bar's marks stand for.
func (g *Gantt) marksTip(b *bar) (tip Tip) {
	if b.begun {
		tip = append(tip, i18n.Say("Under way, so it stays"))
	} else if b.SetupStart < g.problem.Settings.Now {
		tip = append(tip, i18n.Say("Started before now, so it stays"))
	}
	if b.pinned {
		tip = append(tip, i18n.Say("Pinned"))
	}
	if b.change != nil {
		tip = append(tip, HowMoved(g.problem, b.Lot, *b.change))
	}
	return tip
}

// pushpin stands on the point x, y.
func (p *Picture) pushpin(x, y float32) {
	for _, layer := range []struct {
		grow   float32
		colour color.NRGBA
	}{{-1, p.Palette.Paper}, {0, p.Palette.Ink}} {
		for _, part := range []Rect{{x - 2, y - 11, x + 3, y - 6}, {x - 4, y - 6, x + 5, y - 4}, {x, y - 4, x + 1, y}} {
			p.fill(part.inset(layer.grow, layer.grow), layer.colour)
		}
	}
}

// playSign is a triangle that points to the right, from x.
func (p *Picture) playSign(x, middle float32) {
	const width = 5
	for i := range width + 1 {
		half := float32(width + 1 - i)
		p.fill(Rect{Left: x + float32(i) - 1, Top: middle - half, Right: x + float32(i) + 1, Bottom: middle + half}, p.Palette.Paper)
	}
	for i := range width {
		half := float32(width-i) - 0.5
		p.fill(Rect{Left: x + float32(i), Top: middle - half, Right: x + float32(i) + 1, Bottom: middle + half}, p.Palette.Ink)
	}
}

// drawLines are those of a late order below a bar, and of a lot that has moved above it.
func (f Frame) drawLines(b *bar, box Rect, dimmed bool) {
	p := f.picture
	if f.late[b.path] && !dimmed && b.hold == nil {
		p.fill(Rect{
			Left:   box.Left,
			Top:    box.Bottom - min(2, float32(int(box.Height()/5))),
			Right:  box.Right,
			Bottom: box.Bottom + 1,
		}, p.Palette.Alarm)
	}
	if b.change != nil && !dimmed {
		line := Rect{Left: box.Left, Top: box.Top - 3, Right: box.Right, Bottom: box.Top - 1}
		if b.band.of > 0 || f.rowHeight < 21 { // there is no room above it
			line.Top, line.Bottom = box.Top-1, box.Top+1
		}
		p.fill(line, p.Palette.Accent)
	}
}

func (f Frame) drawSigns(b *bar, box Rect) {
	p := f.picture
	if b.begun && box.Height() >= 12 {
		p.playSign(float32(int(box.Left+2)), float32(int(box.Top+box.Bottom)/2))
	}
	if b.pinned {
		p.pushpin(float32(int(min(box.Left+4, (box.Left+box.Right)/2))), box.Top+8)
	}
}

// drawNow veils the past, and rules its end.
func (f Frame) drawNow() []flag {
	p, now := f.picture, f.problem.Settings.Now
	if now == 0 {
		return nil
	}
	x := f.x(now)
	p.fill(f.area.columns(f.area.Left, x), fade(p.Palette.Paper, 0.35))
	p.fill(f.area.columns(x-1, x+1), p.Palette.Ink)
	if !f.OverTime(x) {
		return nil
	}
	return []flag{{x, i18n.Say("Now"), p.Palette.Ink}}
}

func (f Frame) ring(lot int, colour color.NRGBA) {
	if f.Shows(lot) {
		f.picture.frame(f.box(&f.bars[lot]), colour)
	}
}

// drawPicked rings the lot that keys and menus act on, and shows where it was before it moved.
func (f Frame) drawPicked(lot int) {
	p, b := f.picture, f.bars[lot]
	f.ring(lot, p.Palette.Ink)
	if c := b.change; c != nil && !c.New && c.Was.Machine != shop.NoMachine {
		b.Lot = c.Was
		if !f.byOrder && b.Machine != f.bars[lot].Machine {
			b.row, b.band = f.rowOf(b.Machine), band{}
		}
		p.fill(f.box(&b), fade(p.Palette.Accent, 0.15))
		p.outline(f.box(&b), p.Palette.Accent)
	}
}

// Waiting reports whether a link is time in which the order is not worked on.
func Waiting(link whylate.Link) bool { return link.Cause != whylate.Setup && link.Cause != whylate.Run }

// ahead is the lots that the chain waits for.
func (v *View) ahead() map[int]bool {
	lots := map[int]bool{}
	for _, link := range v.Chain {
		for _, lot := range link.Behind {
			lots[lot] = true
		}
	}
	return lots
}

// drawChain stripes each wait, at the foot of the row that it waits for.
func (f Frame) drawChain() {
	p := f.picture
	for _, link := range f.view.Chain {
		if link.Lot == plan.NoLot {
			continue
		}
		lane, colour := f.lane(f.bars[link.Lot].row), p.Palette.Muted
		if link.Behind != nil {
			colour = p.Palette.Alarm
		}
		for _, s := range link.Spans {
			if Waiting(link) {
				p.hatch(Rect{Left: f.x(s.From), Top: lane.Bottom - 7, Right: f.x(s.To), Bottom: lane.Bottom - 1}, colour, Mix(colour, p.Palette.Paper, 0.6))
			}
		}
	}
}

// markKeys explain the marks that are on show.
func (f Frame) markKeys() (keys []key) {
	palette := f.picture.Palette
	if f.view.Chain != nil {
		keys = append(keys, key{meaning: i18n.Say("Waits for other orders"), colour: palette.Alarm, swatch: hatched})
	}
	if f.byOrder && !f.problem.SizesLots() {
		keys = append(keys, key{meaning: i18n.Say("Due"), colour: palette.Ink, swatch: upright})
	}
	keys = append(keys, f.linkKeys()...)
	if f.loads != nil && !f.byOrder {
		keys = append(keys, key{meaning: i18n.Say("Load").Sense("oven"), colour: palette.Muted, swatch: vessel})
	}
	if f.anyBegun {
		keys = append(keys, key{meaning: i18n.Say("Under way"), colour: palette.Ink, swatch: play})
	}
	if f.anyPinned {
		keys = append(keys, key{meaning: i18n.Say("Pinned"), colour: palette.Ink, swatch: pin})
	}
	if f.anyMoved {
		keys = append(keys, key{meaning: i18n.Say("Moved"), colour: palette.Accent, swatch: overline})
	}
	return keys
}
