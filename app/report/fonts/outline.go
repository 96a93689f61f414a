package fonts

import (
	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/font/opentype"
)

// A Point is measured in shares of the font's size. X goes to the right, and Y goes up.
type Point struct{ X, Y float32 }

// An Outline is the shape of a glyph: closed contours that are to be filled.
type Outline struct{ Contours []Contour }

// A Contour is a closed path of cubic Bézier curves. It begins at Start, and each curve has two control points and an end point.
type Contour struct {
	Start  Point
	Curves [][3]Point
}

// A glyphID identifies a glyph among all fonts.
type glyphID struct {
	face *font.Face
	id   font.GID
}

// outlineOf returns a glyph's outline. It returns the same pointer each time, so that callers can use it as a key.
// The caller must hold the mutex.
func (fs *FontSet) outlineOf(glyph glyphID) *Outline {
	if fs.outlines[glyph] == nil {
		fs.outlines[glyph] = newOutline(segmentsOf(glyph.face, glyph.id), float32(glyph.face.Upem()))
	}
	return fs.outlines[glyph]
}

// newOutline converts a font's segments, which are lines and quadratic or cubic curves in font units, to cubic curves. A
// straight line becomes a curve whose second control point is its end point. unitsPerEm is the font's size in font units, so
// the outline's points are in shares of the font's size.
func newOutline(segments []font.Segment, unitsPerEm float32) *Outline {
	outline := &Outline{}
	var pen Point
	for _, segment := range segments {
		var points [3]Point
		for i, arg := range segment.Args {
			points[i] = Point{X: arg.X / unitsPerEm, Y: arg.Y / unitsPerEm}
		}
		curve := points // A cubic segment is already in this form, so it has no case below.
		switch segment.Op {
		case opentype.SegmentOpMoveTo:
			pen = points[0]
			outline.Contours = append(outline.Contours, Contour{Start: pen})
			continue
		case opentype.SegmentOpLineTo:
			end := points[0]
			curve = [3]Point{pen, end, end}
		case opentype.SegmentOpQuadTo:
			control, end := points[0], points[1]
			curve = [3]Point{cubicControl(pen, control), cubicControl(end, control), end}
		}
		// A segment before the first MoveTo belongs to no contour, and is dropped.
		if last := len(outline.Contours) - 1; last >= 0 {
			outline.Contours[last].Curves = append(outline.Contours[last].Curves, curve)
			pen = curve[2]
		}
	}
	return outline
}

// cubicControl returns the control point, next to one end, of the cubic curve that equals a quadratic curve.
// It lies two thirds of the way from that end to the quadratic curve's control point.
func cubicControl(end, quadraticControl Point) Point {
	return Point{X: end.X + (quadraticControl.X-end.X)*2/3, Y: end.Y + (quadraticControl.Y-end.Y)*2/3}
}
