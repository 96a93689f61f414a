package ganttchart

import (
	"image/color"

	"prazo/internal/app/report/chart"
	"prazo/internal/core/i18n"
)

// textRoom returns the piece of a part of a bar that is in view, less the padding round a label.
func (f Frame) textRoom(part chart.Rect) chart.Rect {
	return part.WithX(max(part.Left, f.Area.Left)+3, min(part.Right, f.Area.Right)-2)
}

// drawLabel writes as much about a lot as fits in a part of its bar.
func (f Frame) drawLabel(b *bar, part chart.Rect, ink color.NRGBA) {
	const minWidth = 6
	room := f.textRoom(part)
	if room.Width() < minWidth || room.Height() < chart.StrongFont.Size {
		return
	}
	switch {
	case !b.hasOrder():
		f.drawSizeLabel(b, room, ink)
	case f.byOrder:
		f.drawTwoNames(f.problem.Machines[b.Machine].Name, f.step(b).Name, room, ink)
	default:
		f.drawOrderLabel(b, room, ink)
	}
}

// drawSizeLabel writes a pooled lot's size, and its product too if there is room.
func (f Frame) drawSizeLabel(b *bar, room chart.Rect, ink color.NRGBA) {
	p := f.picture
	size := i18n.Number(b.Quantity.Pieces()).String()
	if p.Measure(size, chart.StrongFont) > room.Width() {
		p.Write(room.Inset(-2, 0), size, chart.Font{Size: 9}, ink, chart.AlignCentre)
		return
	}
	f.drawTwoNames(size, f.problem.Products[b.Product].Name, room, ink)
}

// drawOrderLabel labels the lot of an order on a resource's row. If the first name does not fit, it tries the order's short name
// and a smaller font. It never cuts off the end of the first name, which could then be mistaken for another.
func (f Frame) drawOrderLabel(b *bar, room chart.Rect, ink color.NRGBA) {
	p := f.picture
	first, second := f.labelNames(b)
	if p.Measure(first, chart.StrongFont) <= room.Width() {
		f.drawTwoNames(first, second, room, ink)
		return
	}
	if order := &f.paths[b.path]; first == order.name {
		first = order.shortName
		written := p.Write(room.Inset(-1, 0), first, chart.StrongFont, ink, chart.AlignLeft)
		if written {
			return
		}
	}
	p.Write(room.Inset(-2, 0), first, chart.TinyFont, ink, chart.AlignCentre)
}

// labelNames returns the two names for the bar of an order's lot. The first names what the bar's colour stands for,
// except on the row of a person or a tool, where it is the machine.
func (f Frame) labelNames(b *bar) (first, second string) {
	order := f.paths[b.path].name
	product := f.problem.Products[b.Product].Name
	switch {
	case b.reservation != nil:
		return f.problem.Machines[b.Machine].Name, order
	case f.view.Colouring == ByProduct:
		return product, order
	case f.view.Colouring == ByTool:
		if tool, found := f.toolOf(b); found {
			return f.problem.Tools[tool].Name, order
		}
	}
	return order, product
}

// drawTwoNames writes the first name in bold, if all of it fits. If there is room, the second name follows, below it or beside it.
func (f Frame) drawTwoNames(first, second string, room chart.Rect, ink color.NRGBA) {
	const minWidthForBoth, minSecondWidth, minHeightForTwoLines, lineHeight, gap = 48, 40, 32, 14, 6
	p := f.picture
	if first == second || room.Width() < minWidthForBoth {
		p.Write(room, first, chart.StrongFont, ink, chart.AlignLeft)
		return
	}
	firstRoom := room
	secondRoom := room.WithX(room.Left+(p.Measure(first, chart.StrongFont)+gap), room.Right)
	if room.Height() >= minHeightForTwoLines {
		middle := room.MiddleY()
		firstRoom = room.WithY(middle-lineHeight, middle)
		secondRoom = room.WithY(middle, middle+lineHeight)
	}
	written := p.Write(firstRoom, first, chart.StrongFont, ink, chart.AlignLeft)
	if written && secondRoom.Width() >= minSecondWidth {
		p.WriteShortened(secondRoom, second, chart.SmallFont, ink)
	}
}
