package chart

import (
	"image/color"

	"prazo/internal/core/i18n"
)

// A Picture is a list of boxes, in the order in which they are painted, with labels on top of them all.
type Picture struct {
	Width, Height float32
	Palette       Palette
	Measure       TextMeasurer
	ForPrint      bool // the picture is for paper, so it has no scroll bars or hints about the mouse
	Boxes         []Box
	Labels        []Label

	// Clip limits what is drawn next. Boxes are cut to it, and labels that do not fit in it are left out.
	Clip Rect
}

// A Box is a filled rectangle. Lines are thin boxes.
type Box struct {
	Rect
	Colour  color.NRGBA
	Hatched bool // only diagonal stripes are painted, and what is below shows between them
}

// A Tip is the text of a tooltip: a title, and then further lines. It is nil where there is nothing to describe.
type Tip []i18n.Phrase

// Clear starts a new drawing on an empty background. It reuses the memory of the last drawing.
func (p *Picture) Clear() {
	p.Boxes = p.Boxes[:0]
	p.Labels = p.Labels[:0]
	p.Clip = p.Bounds()
	p.Fill(p.Clip, p.Palette.Paper)
}

// Bounds is the rectangle of the whole picture.
func (p *Picture) Bounds() Rect { return Rect{Right: p.Width, Bottom: p.Height} }

// addClipped adds the part of a box that lies within the clip, if there is any.
func (p *Picture) addClipped(b Box) {
	b.Rect = b.Intersect(p.Clip)
	if b.Width() > 0 && b.Height() > 0 {
		p.Boxes = append(p.Boxes, b)
	}
}

// Fill paints a rectangle in one colour.
func (p *Picture) Fill(r Rect, colour color.NRGBA) { p.addClipped(Box{Rect: r, Colour: colour}) }

// Hatch paints a rectangle with diagonal stripes on a background.
func (p *Picture) Hatch(r Rect, background, stripes color.NRGBA) {
	p.Fill(r, background)
	p.addClipped(Box{Rect: r, Colour: stripes, Hatched: true})
}

// HLine draws a horizontal line one point thick. It includes both ends, which may be given in either order.
func (p *Picture) HLine(left, right, y float32, colour color.NRGBA) {
	p.Fill(Rect{Left: min(left, right), Top: y, Right: max(left, right) + 1, Bottom: y + 1}, colour)
}

// VLine draws a vertical line one point thick. It includes both ends, which may be given in either order.
func (p *Picture) VLine(x, top, bottom float32, colour color.NRGBA) {
	p.Fill(Rect{Left: x, Top: min(top, bottom), Right: x + 1, Bottom: max(top, bottom) + 1}, colour)
}

// DottedLine draws a horizontal line of dots. It visits only the dots within the clip, so a very long line costs no more.
func (p *Picture) DottedLine(left, right, y float32, colour color.NRGBA) {
	const dotWidth, pitch = 2, 4
	for x := max(left, p.Clip.Left); x < min(right, p.Clip.Right); x += pitch {
		p.Fill(Rect{Left: x, Top: y - 1, Right: min(x+dotWidth, right), Bottom: y + 1}, colour)
	}
}

// Outline draws a line one point thick along the inside of a rectangle's edges.
func (p *Picture) Outline(r Rect, colour color.NRGBA) {
	p.HLine(r.Left, r.Right-1, r.Top, colour)
	p.HLine(r.Left, r.Right-1, r.Bottom-1, colour)
	p.VLine(r.Left, r.Top, r.Bottom-1, colour)
	p.VLine(r.Right-1, r.Top, r.Bottom-1, colour)
}

// ScrollbarWidth is the strip at the right that a chart keeps for its scroll bar.
const ScrollbarWidth = 14

// MinThumbLength keeps the thumb of a scroll bar visible however long the content is.
const MinThumbLength = 12

// DrawScrollbar draws the thumb of the vertical scroll bar beside a viewport, if the content is taller than the viewport.
// scroll is the height of the content that is hidden above the viewport.
func (p *Picture) DrawScrollbar(viewport Rect, scroll, contentHeight float32) {
	if p.ForPrint || contentHeight <= viewport.Height()+1 {
		return
	}
	visibleShare := viewport.Height() / contentHeight
	top := viewport.Top + scroll*visibleShare
	length := max(MinThumbLength, viewport.Height()*visibleShare)
	p.Fill(Rect{Left: p.Width - 10, Top: top, Right: p.Width - 4, Bottom: top + length}, p.Palette.Thumb())
}
