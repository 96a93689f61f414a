package paper

import (
	"image/color"
	"strings"

	"prazo/internal/app/report/draw"
	"prazo/internal/core/i18n"
)

var (
	small    = draw.Font{Size: 8}
	body     = draw.Font{Size: 9.5}
	headline = draw.Font{Size: 14, Bold: true}
	title    = draw.Font{Size: 20, Bold: true}
)

const (
	gap            = 12 // between blocks
	headlineHeight = 26
	// reduction takes the screen's sizes to those of print.
	reduction = 0.7
)

// Title starts a page.
func (d *Document) Title(name, subtitle i18n.Value) {
	d.NewPage()
	d.fill(draw.Rect{Left: left, Top: d.y, Right: left + 4, Bottom: d.y + 36}, palette.Accent)
	d.text(left+14, d.y+10, shorten(name.String(), title, width-14), title, palette.Ink)
	d.text(left+14, d.y+30, shorten(subtitle.String(), body, width-14), body, palette.Muted)
	d.y += 36 + gap
	d.pdf.Bookmark(basic(name.String()), 0, top)
}

// HasRoom reports whether this page can still take a heading and a picture of some height.
func (d *Document) HasRoom(height float32) bool { return d.fits(headlineHeight + height*reduction) }

// Section puts a heading and a bookmark on a page that has room below it for a picture of some height.
func (d *Document) Section(name i18n.Phrase, height float32) {
	d.section = name
	if d.y > d.area.Top && !d.HasRoom(height) {
		d.NewPage()
	}
	y := d.y
	d.headline(name)
	d.pdf.Bookmark(basic(name.String()), 0, float64(y))
}

func (d *Document) headline(name i18n.Phrase) {
	d.text(left, d.y+11, shorten(name.String(), headline, width), headline, palette.Accent)
	d.y += headlineHeight
}

// Paragraph gives each sentence its own lines.
func (d *Document) Paragraph(sentences ...i18n.Phrase) { d.prose(body, palette.Ink, sentences) }

// Lead is a Paragraph that is read first.
func (d *Document) Lead(sentences ...i18n.Phrase) {
	d.prose(draw.Font{Size: 11, Bold: true}, palette.Ink, sentences)
}

// Remark is a Paragraph in small print.
func (d *Document) Remark(sentences ...i18n.Phrase) { d.prose(small, palette.Muted, sentences) }

// Warning is a Paragraph in the colour of lateness.
func (d *Document) Warning(sentences ...i18n.Phrase) { d.prose(body, palette.Alarm, sentences) }

func (d *Document) prose(font draw.Font, c color.NRGBA, sentences []i18n.Phrase) {
	const mostLines = 20
	lineHeight := font.Size + 4
	for _, sentence := range sentences {
		most := mostLines
		if d.boxed {
			most = int((d.area.Bottom - d.y + 0.01) / lineHeight)
			if most < 1 {
				return
			}
		}
		for _, line := range wrap(sentence.String(), font, d.area.Width(), most) {
			d.need(lineHeight)
			d.text(d.area.Left, d.y+lineHeight/2-2, line, font, c)
			d.y += lineHeight
		}
	}
	if len(sentences) > 0 {
		d.y += gap / 2
	}
}

// A Figure is a large value under its name.
type Figure struct {
	Name     i18n.Phrase
	Value    i18n.Value
	Alarming bool
}

// Figures puts tiles side by side, each as wide as its words need.
func (d *Document) Figures(figures ...Figure) {
	const height, padding, between = 44, 10, 8
	large := draw.Font{Size: 16, Bold: true}
	widths := make([]float32, len(figures))
	for i, f := range figures {
		widths[i] = max(Measure(f.Name.String(), small), Measure(f.Value.String(), large)) + 2*padding
	}
	stretch := (width - between*float32(len(figures)-1)) / sum(widths)
	large.Size *= min(1, stretch)
	d.need(height)
	x := float32(left)
	for i, f := range figures {
		tile := draw.Rect{Left: x, Top: d.y, Right: x + widths[i]*stretch, Bottom: d.y + height}
		ink := palette.Ink
		if f.Alarming {
			ink = palette.Alarm
		}
		d.fill(tile, palette.Desk)
		d.text(x+padding, d.y+12, shorten(f.Name.String(), small, tile.Width()-padding), small, palette.Muted)
		d.text(x+padding, d.y+29, f.Value.String(), large, ink)
		x = tile.Right + between
	}
	d.y += height + gap
}

// Rest is a blank picture that would fill the rest of the page, or of the block.
func (d *Document) Rest() *draw.Picture {
	return Blank(d.area.Width()/reduction, (d.area.Bottom-d.y)/reduction)
}

// RestBelowHeading is Rest, less the room for a Heading.
func (d *Document) RestBelowHeading() *draw.Picture {
	return Blank(d.area.Width()/reduction, (d.area.Bottom-d.y-HeadingHeight)/reduction)
}

// BlankPage is a blank picture that would fill a page below its heading.
func (d *Document) BlankPage() *draw.Picture {
	return Blank(width/reduction, (bottom-d.area.Top-headlineHeight)/reduction)
}

// Footnote goes just above the footer, where a full page still has room for one line. A page keeps its first.
func (d *Document) Footnote(sentences ...i18n.Phrase) {
	if len(sentences) == 0 || d.footnoted == d.pdf.PageNo() {
		return
	}
	var said []string
	for _, sentence := range sentences {
		said = append(said, sentence.String())
	}
	d.footnoted = d.pdf.PageNo()
	d.text(left, bottom+4.5, shorten(strings.Join(said, " "), small, width), small, palette.Ink)
}

// Picture copies a picture as wide as Rest, as shapes and text.
func (d *Document) Picture(p *draw.Picture) {
	d.need(p.Height * reduction)
	left := d.area.Left
	for _, b := range p.Boxes {
		r := draw.Rect{Left: left + b.Left*reduction, Top: d.y + b.Top*reduction, Right: left + b.Right*reduction, Bottom: d.y + b.Bottom*reduction}
		if b.Hatched {
			d.hatch(r, b.Colour)
		} else {
			d.fill(r, b.Colour)
		}
	}
	for _, l := range p.Labels {
		l.Font.Size *= reduction
		d.text(left+l.Left*reduction, d.y+l.Middle*reduction, l.Text, l.Font, l.Colour)
	}
	d.y += p.Height*reduction + gap
}

func sum(values []float32) (total float32) {
	for _, v := range values {
		total += v
	}
	return total
}
