package printing

import (
	"prazo/internal/app/report/chart"
	"prazo/internal/core/i18n"
)

// A Block is a part of a page with a fixed place. What Fill adds to the document stays within the block:
// a table or a paragraph is cut off where the room ends.
type Block struct {
	Share float32 // of the width, from 0 to 1
	Fill  func()
}

// Blocks fills some blocks side by side. They reach from the present position down to heightBelow above the foot of the area,
// which is where the next content then goes. Blocks can be nested.
func (d *Document) Blocks(heightBelow float32, blocks ...Block) {
	const spacing = 24
	outer, wasInBlock := d.area, d.inBlock
	top, bottom := d.y, outer.Bottom-heightBelow
	sharedWidth := outer.Width() - spacing*float32(len(blocks)-1)
	left := outer.Left
	d.inBlock = true
	for _, block := range blocks {
		right := left + block.Share*sharedWidth
		d.area = chart.Rect{Left: left, Top: top, Right: right, Bottom: bottom}
		d.y = top
		block.Fill()
		left = right + spacing
	}
	d.area, d.inBlock = outer, wasInBlock
	d.y = bottom
}

// HeadingHeight is the height that a Heading takes.
const HeadingHeight = 21

// Heading adds the name of a part of a page, above a rule. The remark, which may be zero, goes at the right if there is room for it.
// Unlike Section, it adds no bookmark and never starts a page. Its numbers are offsets in points below the heading's top.
func (d *Document) Heading(name, remark i18n.Phrase) {
	nameText := shorten(name.String(), emphasisFont, d.area.Width())
	d.drawText(d.area.Left, d.y+6, nameText, emphasisFont, palette.Accent)
	remarkWidth := measure(remark.String(), smallFont)
	if !remark.IsZero() && measure(nameText, emphasisFont)+gap+remarkWidth <= d.area.Width() {
		d.drawText(d.area.Right-remarkWidth, d.y+7, remark.String(), smallFont, palette.Muted)
	}
	d.drawRule(d.y + 16)
	d.y += HeadingHeight
}

// LargeName adds one line with a name in large type, followed by a short explanation such as "machine".
func (d *Document) LargeName(name i18n.Value, explanation i18n.Phrase) {
	const height, spacing = 22, 8
	text := shortenMiddle(name.String(), sectionFont, d.area.Width()-measure(explanation.String(), bodyFont)-spacing)
	d.drawText(d.area.Left, d.y+8, text, sectionFont, palette.Ink)
	// The smaller text is centred lower, so that both have the same baseline.
	d.drawText(d.area.Left+measure(text, sectionFont)+spacing, d.y+9.6, explanation.String(), bodyFont, palette.Muted)
	d.y += height
}

// Skip leaves some height empty.
func (d *Document) Skip(height float32) { d.y += height }
