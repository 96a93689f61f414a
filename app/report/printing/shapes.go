package printing

import (
	"image/color"

	"prazo/internal/app/report/chart"
)

// fill paints a rectangle on the page. The colour may be translucent.
func (d *Document) fill(r chart.Rect, colour color.NRGBA) {
	if colour.A < 255 {
		d.pdf.SetAlpha(float64(colour.A)/255, "Normal")
		defer d.pdf.SetAlpha(1, "Normal")
	}
	d.pdf.SetFillColor(int(colour.R), int(colour.G), int(colour.B))
	d.pdf.Rect(float64(r.Left), float64(r.Top), float64(r.Width()), float64(r.Height()), "F")
}

// drawRule draws a thin line across the area, just above y.
func (d *Document) drawRule(y float32) {
	const thickness = 0.6
	d.fill(d.area.WithY(y-thickness, y), palette.Separator)
}

// hatch draws the diagonal stripes of a chart's hatched box. Each line runs down to the left, and a little past the box,
// which clips it.
func (d *Document) hatch(r chart.Rect, colour color.NRGBA) {
	const sin45 = 0.707 // turns a stripe's horizontal width into its thickness
	x, y := float64(r.Left), float64(r.Top)
	width, height := float64(r.Width()), float64(r.Height())
	d.pdf.SetDrawColor(int(colour.R), int(colour.G), int(colour.B))
	d.pdf.SetLineWidth(chart.StripeWidth * pictureScale * sin45)
	d.pdf.ClipRect(x, y, width, height, false)
	for offset := 0.0; offset < width+height; offset += chart.StripePitch * pictureScale {
		d.pdf.Line(x+offset+1, y-1, x+offset-height-1, y+height+1)
	}
	d.pdf.ClipEnd()
}

// drawTickBox draws an empty square for ticking by hand. Its top left corner is at x, y.
func (d *Document) drawTickBox(x, y float32) {
	d.pdf.SetDrawColor(int(palette.Muted.R), int(palette.Muted.G), int(palette.Muted.B))
	d.pdf.SetLineWidth(0.7)
	d.pdf.Rect(float64(x), float64(y), tickBoxSize, tickBoxSize, "D")
}

// drawText writes one line that begins at x and is centred vertically on middle.
// A text that the built-in font cannot show is drawn as outlines.
func (d *Document) drawText(x, middle float32, text string, f chart.Font, colour color.NRGBA) {
	style := ""
	if f.Bold {
		style = "B"
	}
	d.pdf.SetFont(fontFamily, style, float64(f.Size))
	d.pdf.SetTextColor(int(colour.R), int(colour.G), int(colour.B))
	y := baseline(middle, f)
	if needsOutlines(text) {
		d.drawOutlines(x, y, outlineText(text, f, d.missing), text, colour)
	} else {
		d.pdf.Text(float64(x), float64(y), oneLine(text))
	}
}
