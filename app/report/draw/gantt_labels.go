package draw

import (
	"image/color"

	"prazo/internal/core/shop"
)

// drawLabel says as much as fits. It never cuts the first name, which could then pass for another.
func (f Frame) drawLabel(b *bar, run Rect, ink color.NRGBA) {
	p := f.picture
	room := run.columns(max(run.Left, f.area.Left)+3, min(run.Right, f.area.Right)-2)
	if room.Width() < 6 || room.Height() < strong.Size {
		return
	}
	if f.problem.SizesLots() {
		f.drawSize(b.Lot, room, ink)
		return
	}
	if f.byOrder {
		f.drawNames(f.problem.Machines[b.Machine].Name, f.problem.Products[b.Product].Steps[b.Step].Name, room, ink)
		return
	}
	order := f.problem.Orders[b.path].Name
	product := f.problem.Products[b.Product].Name
	first, second := order, product
	switch tool, holds := f.toolOf(b); {
	case b.hold != nil:
		first, second = f.problem.Machines[b.Machine].Name, order
	case f.view.Colouring == ByProduct:
		first, second = product, order
	case f.view.Colouring == ByTool && holds:
		first, second = f.problem.Tools[tool].Name, order
	}
	if p.Measure(first, strong) <= room.Width() {
		f.drawNames(first, second, room, ink)
	} else if first == order && !p.write(room.inset(-1, 0), order[f.prefix:], strong, ink, leading) {
		p.write(room.inset(-2, 0), order[f.prefix:], tiny, ink, centred)
	} else if first != order {
		p.write(room.inset(-2, 0), first, tiny, ink, centred)
	}
}

// toolOf is the tool of a bar's row, or else the first that its lot holds.
func (g *Gantt) toolOf(b *bar) (tool int, holds bool) {
	if b.hold != nil && b.hold.Resource.Kind == shop.ToolKind {
		return b.hold.Resource.Index, true
	}
	for k := 0; g.held != nil && k < len(g.held[b.lot]); k++ {
		if r := g.bars[g.held[b.lot][k]].hold.Resource; r.Kind == shop.ToolKind {
			return r.Index, true
		}
	}
	return 0, false
}

func (f Frame) drawNames(first, second string, room Rect, ink color.NRGBA) {
	p := f.picture
	switch middle := (room.Top + room.Bottom) / 2; {
	case first == second || room.Width() < 48:
		p.write(room, first, strong, ink, leading)
	case room.Height() >= 32:
		if p.write(Rect{Left: room.Left, Top: middle - 14, Right: room.Right, Bottom: middle}, first, strong, ink, leading) {
			p.writeShort(Rect{Left: room.Left, Top: middle, Right: room.Right, Bottom: middle + 14}, second, small, ink)
		}
	case p.write(room, first, strong, ink, leading):
		room.Left += p.Measure(first, strong) + 6
		if room.Width() >= 40 {
			p.writeShort(room, second, small, ink)
		}
	}
}
