package lettering

import (
	"cmp"
	"slices"
	"unicode"

	"github.com/go-text/typesetting/di"
	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/font/opentype"
	"github.com/go-text/typesetting/shaping"
	"golang.org/x/image/math/fixed"
)

// A Point is in shares of the font's size, to the right and up.
type Point struct{ X, Y float32 }

// An Outline is the closed contours of a glyph, to be filled.
type Outline struct{ Contours []Contour }

// A Contour goes from Start along cubic curves, each with two control points and its end.
type Contour struct {
	Start  Point
	Curves [][3]Point
}

// A Glyph is an outline in its place on a line.
type Glyph struct {
	*Outline
	At Point
}

// A Line is text as it is seen, from the left end of its baseline.
type Line struct {
	Glyphs []Glyph
	Width  float32
}

// Set joins, stacks and orders the letters as their scripts ask. Those that no font has are left blank.
func (c *Case) Set(text string) (line Line) {
	const em = 1000
	c.mutex.Lock()
	defer c.mutex.Unlock()
	letters := []rune(text)
	if len(letters) == 0 {
		return line
	}
	for _, run := range leftToRight(c.splitter.Split(shaping.Input{Text: letters, RunEnd: len(letters), Size: fixed.I(em)}, resolver{c})) {
		for _, g := range c.shaper.Shape(run).Glyphs {
			share := func(length fixed.Int26_6) float32 { return float32(length) / float32(fixed.I(em)) }
			if outline := c.outline(glyphID{run.Face, g.GlyphID}); g.GlyphID != 0 && outline.Contours != nil {
				line.Glyphs = append(line.Glyphs, Glyph{outline, Point{line.Width + share(g.XOffset), share(g.YOffset)}})
			}
			line.Width += share(g.XAdvance)
		}
	}
	return line
}

// A resolver always has a font, as the shaper needs.
type resolver struct{ *Case }

func (r resolver) ResolveFace(letter rune) *font.Face { return cmp.Or(r.faceOf(letter), r.builtIn) }

// leftToRight turns round each stretch that is read from the right, and all of a line that begins with one.
// A number within it keeps its own order.
func leftToRight(runs []shaping.Input) []shaping.Input {
	fromRight := func(run shaping.Input) bool { return run.Direction.Progression() == di.TowardTopLeft }
	hasLetters := func(run shaping.Input) bool {
		return slices.ContainsFunc(run.Text[run.RunStart:run.RunEnd], unicode.IsLetter)
	}
	turn := func(stretch []shaping.Input) {
		slices.Reverse(stretch)
		for from := 0; from < len(stretch); {
			to := from
			for to < len(stretch) && !fromRight(stretch[to]) {
				to++
			}
			slices.Reverse(stretch[from:to])
			from = to + 1
		}
	}
	if first := slices.IndexFunc(runs, hasLetters); first >= 0 && fromRight(runs[first]) {
		turn(runs)
		return runs
	}
	for from := 0; from < len(runs); {
		to := from
		for to < len(runs) && (fromRight(runs[to]) || to > from && !hasLetters(runs[to])) {
			to++
		}
		turn(runs[from:to])
		from = to + 1
	}
	return runs
}

type glyphID struct {
	face *font.Face
	id   font.GID
}

func (c *Case) outline(g glyphID) *Outline {
	if o := c.outlines[g]; o != nil {
		return o
	}
	o, em := &Outline{}, float32(g.face.Upem())
	var pen Point
	for _, s := range segmentsOf(g.face, g.id) {
		var p [3]Point
		for i, arg := range s.Args {
			p[i] = Point{arg.X / em, arg.Y / em}
		}
		switch s.Op {
		case opentype.SegmentOpMoveTo:
			o.Contours, pen = append(o.Contours, Contour{Start: p[0]}), p[0]
			continue
		case opentype.SegmentOpLineTo:
			p = [3]Point{pen, p[0], p[0]}
		case opentype.SegmentOpQuadTo:
			p = [3]Point{pen.towards(p[0]), p[1].towards(p[0]), p[1]}
		}
		if last := len(o.Contours) - 1; last >= 0 {
			o.Contours[last].Curves, pen = append(o.Contours[last].Curves, p), p[2]
		}
	}
	c.outlines[g] = o
	return o
}

// towards is where a cubic curve has the control point that makes it a given quadratic one.
func (p Point) towards(control Point) Point {
	return Point{p.X + (control.X-p.X)*2/3, p.Y + (control.Y-p.Y)*2/3}
}
