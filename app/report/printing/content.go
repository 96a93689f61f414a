package printing

import (
	"image/color"
	"strings"

	"prazo/internal/app/report/chart"
	"prazo/internal/core/i18n"
)

var (
	smallFont    = chart.Font{Size: 8}
	bodyFont     = chart.Font{Size: 9.5}
	emphasisFont = chart.Font{Size: 11, Bold: true}
	sectionFont  = chart.Font{Size: 14, Bold: true}
	titleFont    = chart.Font{Size: 20, Bold: true}
)

const (
	gap                  = 12 // below a table, a picture or a row of figures
	sectionHeadingHeight = 26

	// pictureScale shrinks charts, which are laid out in sizes that suit a screen, to sizes that suit paper.
	pictureScale = 0.7
)

// Title starts a page with a large title, a subtitle and a bookmark.
func (d *Document) Title(title, subtitle i18n.Value) {
	const height, stripeWidth, indent = 36, 4, 14
	d.NewPage()
	d.fill(chart.Rect{Left: contentLeft, Top: d.y, Right: contentLeft + stripeWidth, Bottom: d.y + height}, palette.Accent)
	d.drawText(contentLeft+indent, d.y+10, shorten(title.String(), titleFont, contentWidth-indent), titleFont, palette.Ink)
	d.drawText(contentLeft+indent, d.y+30, shorten(subtitle.String(), bodyFont, contentWidth-indent), bodyFont, palette.Muted)
	d.y += height + gap
	d.pdf.Bookmark(metadataText(title.String()), 0, contentTop)
}

// Section adds a heading and a bookmark. It first starts a new page, unless this one is empty
// or has room below the heading for a picture of some height, which is given in the picture's own points.
func (d *Document) Section(name i18n.Phrase, pictureHeight float32) {
	d.section = name
	if d.y > d.area.Top && !d.fits(sectionHeadingHeight+pictureHeight*pictureScale) {
		d.NewPage()
	}
	top := d.y
	d.addSectionHeading(name)
	d.pdf.Bookmark(metadataText(name.String()), 0, float64(top))
}

// addSectionHeading writes a section's heading, with no bookmark, and moves down past it.
func (d *Document) addSectionHeading(name i18n.Phrase) {
	d.drawText(contentLeft, d.y+11, shorten(name.String(), sectionFont, contentWidth), sectionFont, palette.Accent)
	d.y += sectionHeadingHeight
}

// Paragraph adds body text. Each sentence begins on a new line.
func (d *Document) Paragraph(sentences ...i18n.Phrase) {
	d.addParagraph(bodyFont, palette.Ink, sentences)
}

// Lead adds a Paragraph in larger, bold type, for what should be read first.
func (d *Document) Lead(sentences ...i18n.Phrase) {
	d.addParagraph(emphasisFont, palette.Ink, sentences)
}

// Remark adds a Paragraph in small print.
func (d *Document) Remark(sentences ...i18n.Phrase) {
	d.addParagraph(smallFont, palette.Muted, sentences)
}

// Warning adds a Paragraph in the alarm colour.
func (d *Document) Warning(sentences ...i18n.Phrase) {
	d.addParagraph(bodyFont, palette.Alarm, sentences)
}

// addParagraph wraps each sentence to the width of the area. Within a block, the text ends where the room does. Elsewhere it goes on
// to new pages, and a sentence of more than maxLinesPerSentence lines is cut short.
func (d *Document) addParagraph(font chart.Font, colour color.NRGBA, sentences []i18n.Phrase) {
	const maxLinesPerSentence = 20
	lineHeight := font.Size + 4 // with 4 points between lines
	for _, sentence := range sentences {
		maxLines := maxLinesPerSentence
		if d.inBlock {
			maxLines = d.linesLeft(lineHeight)
		}
		if maxLines < 1 {
			return
		}
		for _, line := range wrap(sentence.String(), font, d.area.Width(), maxLines) {
			d.breakPageIfNeeded(lineHeight)
			// The text is centred 2 points above the middle of its line, so that the space between lines lies below it.
			d.drawText(d.area.Left, d.y+lineHeight/2-2, line, font, colour)
			d.y += lineHeight
		}
	}
	if len(sentences) > 0 {
		d.y += gap / 2
	}
}

// linesLeft is how many more lines of some height fit in the area.
func (d *Document) linesLeft(lineHeight float32) int {
	return int((d.area.Bottom - d.y + roundingError) / lineHeight)
}

// A Figure is a key number, which is printed large below its name.
type Figure struct {
	Name     i18n.Phrase
	Value    i18n.Value
	Alarming bool // the value is printed in the alarm colour
}

// Figures adds a row of tiles across the page. The tiles share the width in proportion to their texts.
// If the texts do not fit, the values are printed smaller.
func (d *Document) Figures(figures ...Figure) {
	const height, padding, spacing = 44, 10, 8
	valueFont := chart.Font{Size: 16, Bold: true}
	widths := make([]float32, len(figures))
	for i, figure := range figures {
		widths[i] = max(measure(figure.Name.String(), smallFont), measure(figure.Value.String(), valueFont)) + 2*padding
	}
	// stretch is the factor by which the tiles' widths must grow, or shrink if it is below 1, to fill the page.
	stretch := (contentWidth - spacing*float32(len(figures)-1)) / sum(widths)
	valueFont.Size *= min(1, stretch)
	d.breakPageIfNeeded(height)
	x := float32(contentLeft)
	for i, figure := range figures {
		tile := chart.Rect{Left: x, Top: d.y, Right: x + widths[i]*stretch, Bottom: d.y + height}
		ink := palette.Ink
		if figure.Alarming {
			ink = palette.Alarm
		}
		d.fill(tile, palette.Backdrop)
		// The name is centred 12 points below the tile's top, and the value 29.
		d.drawText(x+padding, d.y+12, shorten(figure.Name.String(), smallFont, tile.Width()-padding), smallFont, palette.Muted)
		d.drawText(x+padding, d.y+29, figure.Value.String(), valueFont, ink)
		x = tile.Right + spacing
	}
	d.y += height + gap
}

// Footnote writes one line just above the footer, where even a full page has room. A page takes only its first footnote.
func (d *Document) Footnote(sentences ...i18n.Phrase) {
	if len(sentences) == 0 || d.lastFootnotePage == d.pdf.PageNo() {
		return
	}
	var texts []string
	for _, sentence := range sentences {
		texts = append(texts, sentence.String())
	}
	d.lastFootnotePage = d.pdf.PageNo()
	d.drawText(contentLeft, contentBottom+4.5, shorten(strings.Join(texts, " "), smallFont, contentWidth), smallFont, palette.Ink)
}

func sum(values []float32) (total float32) {
	for _, v := range values {
		total += v
	}
	return total
}
