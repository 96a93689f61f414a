package ganttchart

import (
	"image/color"

	"prazo/internal/app/report/chart"
	"prazo/internal/core/i18n"
)

// textBoxIn returns the box for a label in a part of a bar: what is in view of that part, less some padding.
func (f Frame) textBoxIn(part chart.Rect) chart.Rect {
	return part.WithX(max(part.Left, f.Area.Left)+3, min(part.Right, f.Area.Right)-2)
}

// drawLabel writes as much about a lot as fits in a part of its bar. ink is the colour of the text. A pooled lot shows its
// size. In the chart by order, the row names the order already, so the label names the machine and the step.
func (f Frame) drawLabel(b *bar, part chart.Rect, ink color.NRGBA) {
	const minWidth = 6
	textBox := f.textBoxIn(part)
	if textBox.Width() < minWidth || textBox.Height() < chart.StrongFont.Size {
		return
	}
	switch {
	case !b.hasOrder():
		f.drawSizeLabel(b, textBox, ink)
	case f.byOrder:
		f.drawTwoNames(f.problem.Machines[b.Machine].Name, f.step(b).Name, textBox, ink)
	default:
		f.drawOrderLabel(b, textBox, ink)
	}
}

// drawSizeLabel writes a pooled lot's size, and its product too if there is room. A size that does not fit is tried again
// in a very small font and without padding.
func (f Frame) drawSizeLabel(b *bar, textBox chart.Rect, ink color.NRGBA) {
	p := f.picture
	size := i18n.Number(b.Quantity.Pieces()).String()
	if p.Measure(size, chart.StrongFont) > textBox.Width() {
		p.Write(textBox.Inset(-2, 0), size, chart.Font{Size: 9}, ink, chart.AlignCentre)
		return
	}
	f.drawTwoNames(size, f.problem.Products[b.Product].Name, textBox, ink)
}

// drawOrderLabel labels an order's lot on a resource's row with the two names from labelNames. If the first name does not
// fit, it drops the second, and tries the order's short name and then a smaller font, each with a little of the bar's
// padding. It never cuts off the end of the first name, which could then be mistaken for another.
func (f Frame) drawOrderLabel(b *bar, textBox chart.Rect, ink color.NRGBA) {
	p := f.picture
	first, second := f.labelNames(b)
	if p.Measure(first, chart.StrongFont) <= textBox.Width() {
		f.drawTwoNames(first, second, textBox, ink)
		return
	}
	if order := &f.paths[b.path]; first == order.name { // only an order has a short name
		first = order.shortName
		written := p.Write(textBox.Inset(-1, 0), first, chart.StrongFont, ink, chart.AlignLeft)
		if written {
			return
		}
	}
	p.Write(textBox.Inset(-2, 0), first, chart.TinyFont, ink, chart.AlignCentre)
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
func (f Frame) drawTwoNames(first, second string, textBox chart.Rect, ink color.NRGBA) {
	const minWidthForBoth, minSecondWidth, minHeightForTwoLines, lineHeight, gap = 48, 40, 32, 14, 6
	p := f.picture
	if first == second || textBox.Width() < minWidthForBoth {
		p.Write(textBox, first, chart.StrongFont, ink, chart.AlignLeft)
		return
	}
	firstBox := textBox
	secondBox := textBox.WithX(textBox.Left+(p.Measure(first, chart.StrongFont)+gap), textBox.Right)
	if textBox.Height() >= minHeightForTwoLines {
		middle := textBox.MiddleY()
		firstBox = textBox.WithY(middle-lineHeight, middle)
		secondBox = textBox.WithY(middle, middle+lineHeight)
	}
	written := p.Write(firstBox, first, chart.StrongFont, ink, chart.AlignLeft)
	if written && secondBox.Width() >= minSecondWidth {
		p.WriteShortened(secondBox, second, chart.SmallFont, ink)
	}
}
