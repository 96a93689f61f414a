package printing

import (
	"io"
	"strings"
	"unicode/utf16"

	"codeberg.org/go-pdf/fpdf"
	"golang.org/x/image/font/gofont/gobold"
	"golang.org/x/image/font/gofont/goregular"

	"prazo/internal/app/report/chart"
	"prazo/internal/app/report/fonts"
	"prazo/internal/core/i18n"
)

// The page is A4 in landscape. The content lies within its margins, and the footer below the content.
const (
	pageWidth, pageHeight = 842, 595

	contentLeft, contentRight = 36, pageWidth - 36
	contentTop, contentBottom = 34, pageHeight - 42
	contentWidth              = contentRight - contentLeft
)

// roundingError is allowed for when a height is compared with the room that is left.
const roundingError = 0.01

// fontFamily is the name under which the built-in font is registered with fpdf.
const fontFamily = "go"

var palette = chart.Light

// A Document is a PDF that is filled from the top down. It starts new pages as it needs them.
type Document struct {
	pdf        *fpdf.Fpdf
	missing    MissingLetters
	glyphPaths map[*fonts.Outline]string // the PDF path of each glyph that has been drawn as an outline
	banner     i18n.Phrase               // heads every page, unless it is empty
	section    i18n.Phrase               // the heading that a new page repeats

	area    chart.Rect // the part of the page, or the block, that is being filled
	y       float32    // where the next content goes
	inBlock bool       // area is a block, so content that does not fit is cut off and starts no new page

	lastFootnotePage int // the number of the last page that has a footnote, from 1; zero if none has
}

// NewDocument returns a document with no pages yet. The banner, unless it is empty, heads every page.
// Letters that no font has are added to missing.
func NewDocument(title, banner i18n.Phrase, missing MissingLetters) *Document {
	pdf := fpdf.New("L", "pt", "A4", "") // landscape, in points
	pdf.SetAutoPageBreak(false, 0)       // the Document breaks its own pages
	pdf.AddUTF8FontFromBytes(fontFamily, "", goregular.TTF)
	pdf.AddUTF8FontFromBytes(fontFamily, "B", gobold.TTF)
	const isUTF8 = true
	pdf.SetTitle(metadataText(title.String()), isUTF8)
	pdf.SetCreator("Prazo", isUTF8)
	return &Document{pdf: pdf, missing: missing, glyphPaths: map[*fonts.Outline]string{}, banner: banner}
}

// metadataText prepares a title or a bookmark, which a viewer shows in its own fonts.
// fpdf cannot encode letters outside Unicode's Basic Multilingual Plane, so those become placeholders.
func metadataText(text string) string {
	return strings.Map(func(letter rune) rune {
		if utf16.RuneLen(letter) != 1 {
			return placeholder
		}
		return letter
	}, oneLine(text))
}

// Write adds a footer and a page number to every page, and writes the finished PDF. fpdf keeps its first error, which is returned here.
func (d *Document) Write(w io.Writer, footer i18n.Value) error {
	const ruleY, textY, numberWidth = contentBottom + 10, contentBottom + 21, 120
	pages := d.pdf.PageCount()
	for page := 1; page <= pages; page++ {
		d.pdf.SetPage(page)
		number := i18n.Say("Page {1} of {2}", i18n.Count(page), i18n.Count(pages)).String()
		d.drawRule(ruleY)
		d.drawText(contentLeft, textY, shorten(footer.String(), smallFont, contentWidth-numberWidth), smallFont, palette.Muted)
		d.drawText(contentRight-measure(number, smallFont), textY, number, smallFont, palette.Muted)
	}
	return d.pdf.Output(w)
}

// NewPage starts a page, and leaves the rest of the present one empty.
func (d *Document) NewPage() {
	d.pdf.AddPage()
	d.area = chart.Rect{Left: contentLeft, Top: contentTop, Right: contentRight, Bottom: contentBottom}
	if !d.banner.IsZero() {
		d.drawBanner()
	}
	d.y = d.area.Top
}

// drawBanner draws the banner in a tinted box at the top of the page, and moves the top of the area below it.
func (d *Document) drawBanner() {
	const top, maxLines = contentTop - 14, 4
	font := Cell{Strong: true}.font() // the banner is set like a table's heading
	lines := wrap(d.banner.String(), font, contentWidth-2*cellPadX, maxLines)
	bottom := top + float32(len(lines))*cellLineHeight + 2*cellPadY
	d.fill(d.area.WithY(top, bottom), chart.Mix(palette.Paper, palette.Alarm, 0.12))
	for i, line := range lines {
		d.drawText(contentLeft+cellPadX, top+cellPadY+(float32(i)+0.5)*cellLineHeight, line, font, palette.Ink)
	}
	d.area.Top = bottom + gap/2
}

// fits reports whether something of some height still fits in the area.
func (d *Document) fits(height float32) bool { return d.y+height <= d.area.Bottom+roundingError }

// breakPageIfNeeded continues the section on a new page if something of some height does not fit on this one, and reports whether it did.
// Within a block it never does.
func (d *Document) breakPageIfNeeded(height float32) (startedPage bool) {
	if d.fits(height) || d.inBlock {
		return false
	}
	d.NewPage()
	if !d.section.IsZero() {
		d.addSectionHeading(i18n.Say("{1} (continued)", d.section))
	}
	return true
}
