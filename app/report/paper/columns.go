package paper

import (
	"prazo/internal/app/report/draw"
	"prazo/internal/core/i18n"
)

// A Block is a part of a page with a place of its own. What Fill adds to the document stays within it:
// a table or a paragraph ends where the room does.
type Block struct {
	Share float32 // of the width
	Fill  func()
}

// Blocks sets them side by side, down to some height above the foot of the page.
func (d *Document) Blocks(spared float32, blocks ...Block) {
	const between = 24
	outer, wasBoxed := d.area, d.boxed
	room := outer.Width() - between*float32(len(blocks)-1)
	d.area = draw.Rect{Right: outer.Left - between, Top: d.y, Bottom: outer.Bottom - spared}
	d.boxed = true
	for _, b := range blocks {
		d.area.Left, d.y = d.area.Right+between, d.area.Top
		d.area.Right = d.area.Left + b.Share*room
		b.Fill()
	}
	d.area, d.boxed, d.y = outer, wasBoxed, d.area.Bottom
}

// HeadingHeight is what a Heading takes.
const HeadingHeight = 21

// Heading names a part of a page, with a remark at its right if there is room.
func (d *Document) Heading(name, remark i18n.Phrase) {
	font := draw.Font{Size: 11, Bold: true}
	text := shorten(name.String(), font, d.area.Width())
	d.text(d.area.Left, d.y+6, text, font, palette.Accent)
	if said := remark.String(); Measure(text, font)+gap+Measure(said, small) <= d.area.Width() && !remark.IsZero() {
		d.text(d.area.Right-Measure(said, small), d.y+7, said, small, palette.Muted)
	}
	d.rule(d.y+16, palette.Rule)
	d.y += HeadingHeight
}

// Statement is one large line, with a word of explanation after it.
func (d *Document) Statement(what i18n.Value, kind i18n.Phrase) {
	const height = 22
	text := draw.Ruler(Measure).Abridge(what.String(), headline, d.area.Width()-Measure(kind.String(), body)-8)
	d.text(d.area.Left, d.y+8, text, headline, palette.Ink)
	d.text(d.area.Left+Measure(text, headline)+8, d.y+9.6, kind.String(), body, palette.Muted)
	d.y += height
}

// Skip leaves some room empty.
func (d *Document) Skip(height float32) { d.y += height }
