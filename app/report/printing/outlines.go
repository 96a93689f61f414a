package printing

import (
	"fmt"
	"image"
	"image/color"
	"math"
	"strings"
	"unicode/utf16"

	"golang.org/x/image/vector"

	"prazo/internal/app/report/chart"
	"prazo/internal/app/report/fonts"
)

// MissingLetters collects the letters that no font has. They are printed as boxes, and the caller can warn the user of them.
type MissingLetters map[rune]bool

// fontSetOf returns the built-in and the system's fonts in the weight of f. The first call scans the system's fonts, which is slow.
func fontSetOf(f chart.Font) *fonts.FontSet {
	if f.Bold {
		return fonts.Bold()
	}
	return fonts.Regular()
}

// needsOutlines reports whether a text has letters that the built-in font lacks.
func needsOutlines(text string) bool {
	text = oneLine(text)
	return builtInOnly(text) != text
}

// An outlinedText is a line of text as glyph outlines.
type outlinedText struct {
	glyphs         []fonts.Glyph
	xScale, yScale float32 // turn the glyphs' coordinates into points; both are the font's size unless the text is condensed
}

// outlineText shapes a text in the system's fonts, and adds the letters that none of them has to missing.
// Shaping can make a text wider than the layout has measured it, and then the text is condensed to fit.
func outlineText(text string, f chart.Font, missing MissingLetters) outlinedText {
	text = oneLine(text)
	fontSet := fontSetOf(f)
	drawable := strings.Map(func(letter rune) rune {
		if _, found := fontSet.Width(letter); !found {
			missing[letter] = true
			return placeholder
		}
		return letter
	}, text)
	line := fontSet.Shape(drawable)
	outlined := outlinedText{glyphs: line.Glyphs, xScale: f.Size, yScale: f.Size}
	if measuredWidth := measure(text, f); line.Width*f.Size > measuredWidth {
		outlined.xScale = measuredWidth / line.Width
	}
	return outlined
}

// paint rasterises the text into an image that has scale pixels to a point. The baseline begins at the pixel x, y.
func (t outlinedText) paint(img *image.RGBA, x, y, scale float32, colour color.NRGBA) {
	const maxExtent = 3 // no glyph reaches further from its origin than this many times the font's size
	var rasteriser vector.Rasterizer
	margin := int(maxExtent * t.yScale * scale)
	for _, glyph := range t.glyphs {
		originX := x + glyph.At.X*t.xScale*scale
		originY := y - glyph.At.Y*t.yScale*scale // A font's y goes up, and an image's goes down.
		area := image.Rect(int(originX)-margin, int(originY)-margin, int(originX)+margin, int(originY)+margin).Intersect(img.Rect)
		if area.Empty() {
			continue
		}
		// inArea converts a point of the glyph to pixels from the top left corner of area, which is all that the rasteriser
		// covers.
		inArea := func(p fonts.Point) (x, y float32) {
			return originX + p.X*t.xScale*scale - float32(area.Min.X), originY - p.Y*t.yScale*scale - float32(area.Min.Y)
		}
		rasteriser.Reset(area.Dx(), area.Dy())
		for _, contour := range glyph.Contours {
			rasteriser.MoveTo(inArea(contour.Start))
			for _, curve := range contour.Curves {
				x1, y1 := inArea(curve[0])
				x2, y2 := inArea(curve[1])
				endX, endY := inArea(curve[2])
				rasteriser.CubeTo(x1, y1, x2, y2, endX, endY)
			}
			rasteriser.ClosePath()
		}
		rasteriser.Draw(img, area, image.NewUniform(colour), image.Point{})
	}
}

// pathUnitsPerEm is the resolution of a glyph's path in a PDF. The path does not depend on the glyph's size or place,
// so every use of a glyph has the same bytes, which compress well.
const pathUnitsPerEm = 1000

// drawOutlines draws a text as filled shapes, with its baseline beginning at x, y. It adds the same text invisibly, so that a
// viewer can search for it and copy it. outlined is the result of outlineText for that text. x and y are in points from the
// page's top left corner.
func (d *Document) drawOutlines(x, y float32, outlined outlinedText, text string, colour color.NRGBA) {
	// These are PDF operators: q and Q save and restore the state, rg sets the colour, cm scales and moves, and f fills a path.
	var out strings.Builder
	fmt.Fprintf(&out, "q %.3f %.3f %.3f rg\n", float32(colour.R)/255, float32(colour.G)/255, float32(colour.B)/255)
	_, height := d.pdf.GetPageSize()
	yFromBottom := float32(height) - y
	for _, glyph := range outlined.glyphs {
		if d.glyphPaths[glyph.Outline] == "" {
			d.glyphPaths[glyph.Outline] = pdfPath(glyph.Outline)
		}
		fmt.Fprintf(&out, "q %.5f 0 0 %.5f %.2f %.2f cm %s f Q\n",
			outlined.xScale/pathUnitsPerEm, outlined.yScale/pathUnitsPerEm,
			x+glyph.At.X*outlined.xScale, yFromBottom+glyph.At.Y*outlined.yScale,
			d.glyphPaths[glyph.Outline])
	}
	// "3 Tr" makes text invisible. ActualText gives the real letters for the placeholders between BDC and EMC. They are in
	// UTF-16, which FEFF announces.
	out.WriteString("3 Tr /Span <</ActualText <FEFF")
	for _, unit := range utf16.Encode([]rune(oneLine(text))) {
		fmt.Fprintf(&out, "%04X", unit)
	}
	d.pdf.RawWriteStr(out.String() + ">>> BDC")
	d.pdf.Text(float64(x), float64(y), builtInOnly(text))
	d.pdf.RawWriteStr("EMC Q")
}

// pdfPath returns the PDF operators that trace an outline: m moves, l draws a straight line, and c draws a cubic curve.
// Package fonts stores a straight line as a curve whose second control point is its end point.
func pdfPath(outline *fonts.Outline) string {
	var path []byte
	inUnits := func(share float32) int { return int(math.Round(float64(share * pathUnitsPerEm))) }
	add := func(operator string, points ...fonts.Point) {
		for _, p := range points {
			path = fmt.Appendf(path, "%d %d ", inUnits(p.X), inUnits(p.Y))
		}
		path = append(path, operator...)
	}
	for _, contour := range outline.Contours {
		add("m ", contour.Start)
		for _, curve := range contour.Curves {
			if isStraight := curve[1] == curve[2]; isStraight {
				add("l ", curve[2])
			} else {
				add("c ", curve[:]...)
			}
		}
	}
	return string(path)
}
