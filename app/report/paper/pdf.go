package paper

import (
	"image/color"
	"io"

	"codeberg.org/go-pdf/fpdf"
	"golang.org/x/image/font/gofont/gobold"
	"golang.org/x/image/font/gofont/goregular"

	"prazo/internal/app/report/draw"
	"prazo/internal/app/report/lettering"
	"prazo/internal/core/i18n"
)

// The page is A4 on its side, in points.
const (
	pageWidth, pageHeight = 842, 595
	left, right           = 36, pageWidth - 36
	top, bottom           = 34, pageHeight - 42
	width                 = right - left
)

const family = "go"

var palette = draw.Light

// A Document is a PDF that is filled from the top down. It starts pages as it needs them.
type Document struct {
	pdf     *fpdf.Fpdf
	lacking Lacking
	paths   map[*lettering.Outline]string
	y       float32
	section i18n.Phrase // the heading that a new page repeats
	banner  i18n.Phrase
	area    draw.Rect // of the page, or of the block, that is being filled
	boxed   bool      // it is a block

	footnoted int // the last page that is
}

// NewDocument has no page yet. The banner, unless it is zero, heads every page.
func NewDocument(title, banner i18n.Phrase, lacking Lacking) *Document {
	pdf := fpdf.New("L", "pt", "A4", "")
	pdf.SetAutoPageBreak(false, 0)
	pdf.AddUTF8FontFromBytes(family, "", goregular.TTF)
	pdf.AddUTF8FontFromBytes(family, "B", gobold.TTF)
	pdf.SetTitle(basic(title.String()), true)
	pdf.SetCreator("Prazo", true)
	return &Document{pdf: pdf, lacking: lacking, paths: map[*lettering.Outline]string{}, banner: banner}
}

// Write ends the document, with a footer and a number on each page.
func (d *Document) Write(w io.Writer, footer i18n.Value) error {
	pages := d.pdf.PageCount()
	for page := 1; page <= pages; page++ {
		d.pdf.SetPage(page)
		number := i18n.Say("Page {1} of {2}", i18n.Count(page), i18n.Count(pages)).String()
		d.rule(bottom+10, palette.Rule)
		d.text(left, bottom+21, shorten(footer.String(), small, width-120), small, palette.Muted)
		d.text(right-Measure(number, small), bottom+21, number, small, palette.Muted)
	}
	return d.pdf.Output(w)
}

// NewPage leaves the rest of this page empty.
func (d *Document) NewPage() {
	d.pdf.AddPage()
	d.area = draw.Rect{Left: left, Top: top, Right: right, Bottom: bottom}
	if !d.banner.IsZero() {
		d.drawBanner()
	}
	d.y = d.area.Top
}

func (d *Document) drawBanner() {
	const from, mostLines = top - 14, 4
	font := Cell{Strong: true}.font()
	lines := wrap(d.banner.String(), font, width-2*padX, mostLines)
	end := from + float32(len(lines))*cellLine + 2*padY
	d.fill(draw.Rect{Left: left, Top: from, Right: right, Bottom: end}, draw.Mix(palette.Paper, palette.Alarm, 0.12))
	for i, line := range lines {
		d.text(left+padX, from+padY+(float32(i)+0.5)*cellLine, line, font, palette.Ink)
	}
	d.area.Top = end + gap/2
}

func (d *Document) fits(height float32) bool { return d.y+height <= d.area.Bottom+0.01 }

// need goes on with the section on a new page, unless there is room on this one.
func (d *Document) need(height float32) (turned bool) {
	if d.fits(height) || d.boxed {
		return false
	}
	d.NewPage()
	if !d.section.IsZero() {
		d.headline(i18n.Say("{1} (continued)", d.section))
	}
	return true
}

func shorten(text string, f draw.Font, width float32) string {
	return draw.Ruler(Measure).Shorten(text, f, width)
}

func (d *Document) fill(r draw.Rect, c color.NRGBA) {
	if c.A < 255 {
		d.pdf.SetAlpha(float64(c.A)/255, "Normal")
		defer d.pdf.SetAlpha(1, "Normal")
	}
	d.pdf.SetFillColor(int(c.R), int(c.G), int(c.B))
	d.pdf.Rect(float64(r.Left), float64(r.Top), float64(r.Width()), float64(r.Height()), "F")
}

func (d *Document) rule(y float32, c color.NRGBA) {
	d.fill(draw.Rect{Left: d.area.Left, Top: y - 0.6, Right: d.area.Right, Bottom: y}, c)
}

func (d *Document) hatch(r draw.Rect, c color.NRGBA) {
	const diagonal = 0.707
	x := float64(r.Left)
	y := float64(r.Top)
	w := float64(r.Width())
	h := float64(r.Height())
	d.pdf.SetDrawColor(int(c.R), int(c.G), int(c.B))
	d.pdf.SetLineWidth(stripeWidth * reduction * diagonal)
	d.pdf.ClipRect(x, y, w, h, false)
	for along := 0.0; along < w+h; along += stripePitch * reduction {
		d.pdf.Line(x+along+1, y-1, x+along-h-1, y+h+1)
	}
	d.pdf.ClipEnd()
}

func (d *Document) text(x, middle float32, text string, f draw.Font, c color.NRGBA) {
	style := ""
	if f.Bold {
		style = "B"
	}
	d.pdf.SetFont(family, style, float64(f.Size))
	d.pdf.SetTextColor(int(c.R), int(c.G), int(c.B))
	y := baseline(draw.Label{Middle: middle, Font: f})
	if o, ok := d.lacking.outline(text, f); ok {
		d.outlines(x, y, o, text, c)
	} else {
		d.pdf.Text(float64(x), float64(y), oneLine(text))
	}
}
