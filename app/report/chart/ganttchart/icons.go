package ganttchart

import (
	"image/color"

	"prazo/internal/app/report/chart"
)

// drawPinIcon draws a pushpin whose point is at x, y. A border in the background's colour sets it off from the bar.
func drawPinIcon(p *chart.Picture, x, y float32) {
	head := chart.Rect{Left: x - 2, Top: y - 11, Right: x + 3, Bottom: y - 6}
	collar := chart.Rect{Left: x - 4, Top: y - 6, Right: x + 5, Bottom: y - 4}
	needle := chart.Rect{Left: x, Top: y - 4, Right: x + 1, Bottom: y}
	parts := [...]chart.Rect{head, collar, needle}
	for _, part := range parts {
		p.Fill(part.Inset(-1, -1), p.Palette.Paper)
	}
	for _, part := range parts {
		p.Fill(part, p.Palette.Ink)
	}
}

// drawPlayIcon draws a triangle that points to the right, one column at a time, over a larger one in the background's colour.
func drawPlayIcon(p *chart.Picture, left, middle float32) {
	const width = 5
	for i := range width + 1 {
		x := left + float32(i)
		halfHeight := float32(width + 1 - i)
		p.Fill(chart.Rect{Left: x - 1, Top: middle - halfHeight, Right: x + 1, Bottom: middle + halfHeight}, p.Palette.Paper)
	}
	for i := range width {
		x := left + float32(i)
		halfHeight := float32(width-i) - 0.5
		p.Fill(chart.Rect{Left: x, Top: middle - halfHeight, Right: x + 1, Bottom: middle + halfHeight}, p.Palette.Ink)
	}
}

// drawGroupArrow draws a small triangle round a point. It points down for an expanded group, and right for a collapsed one.
func drawGroupArrow(p *chart.Picture, x, y float32, expanded bool) {
	y = chart.Trunc(y)
	for i := range 4 {
		offset, halfLength := float32(i-2), float32(3-i)
		if expanded {
			p.HLine(x-halfLength, x+halfLength, y+offset, p.Palette.Accent)
		} else {
			p.VLine(x+offset, y-halfLength, y+halfLength, p.Palette.Accent)
		}
	}
}

// drawRing draws a thick outline round a box, with a gap of one point between them.
func drawRing(p *chart.Picture, box chart.Rect, colour color.NRGBA) {
	p.Outline(box.Inset(-1, -1), p.Palette.Paper)
	p.Outline(box.Inset(-2, -2), colour)
	p.Outline(box.Inset(-3, -3), colour)
}

// drawTintedOutline marks a rectangle without hiding what is below it.
func drawTintedOutline(p *chart.Picture, r chart.Rect) {
	p.Fill(r, chart.Fade(p.Palette.Accent, 0.15))
	p.Outline(r, p.Palette.Accent)
}
