package fonts

import (
	"cmp"
	"slices"
	"unicode"

	"github.com/go-text/typesetting/di"
	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/shaping"
	"golang.org/x/image/math/fixed"
)

// A Line is shaped text. Its positions are in shares of the font's size, from the left end of the baseline.
type Line struct {
	Glyphs []Glyph
	Width  float32
}

// A Glyph is an outline at its place on a line.
type Glyph struct {
	*Outline
	At Point
}

// Shape lays a text out on one line. It joins, stacks and orders the letters as their scripts require. A space has no contours,
// and a letter that no font has gets glyph 0. Both take up their width, but add no Glyph to the line.
func (fs *FontSet) Shape(text string) (line Line) {
	letters := []rune(text)
	if len(letters) == 0 {
		return line
	}
	fs.mutex.Lock()
	defer fs.mutex.Unlock()
	size := fixed.I(1000) // large, so that the shaper's fixed-point lengths are precise
	share := func(length fixed.Int26_6) float32 { return float32(length) / float32(size) }
	runs := fs.segmenter.Split(shaping.Input{Text: letters, RunEnd: len(letters), Size: size}, faceResolver{fs})
	for _, run := range visualOrder(runs) {
		for _, glyph := range fs.shaper.Shape(run).Glyphs {
			outline := fs.outlineOf(glyphID{face: run.Face, id: glyph.GlyphID})
			if glyph.GlyphID != 0 && outline.Contours != nil {
				at := Point{X: line.Width + share(glyph.XOffset), Y: share(glyph.YOffset)}
				line.Glyphs = append(line.Glyphs, Glyph{Outline: outline, At: at})
			}
			line.Width += share(glyph.XAdvance)
		}
	}
	return line
}

// A faceResolver tells the segmenter which font to use for each letter.
type faceResolver struct{ fonts *FontSet }

// ResolveFace must always return a font, so it gives the built-in one for a letter that no font has.
func (r faceResolver) ResolveFace(letter rune) *font.Face {
	return cmp.Or(r.fonts.faceFor(letter), r.fonts.builtIn)
}

// visualOrder reorders runs of text, in place, from the order in which they are read to the order in which they stand
// from left to right. It is a simple form of the Unicode bidirectional algorithm. A line whose first letter is
// right-to-left is reversed as a whole. In any other line, each right-to-left stretch is reversed, with the numbers in it.
func visualOrder(runs []shaping.Input) []shaping.Input {
	if first := slices.IndexFunc(runs, hasLetters); first >= 0 && isRightToLeft(runs[first]) {
		reverseStretch(runs)
		return runs
	}
	for from := 0; from < len(runs); {
		if !isRightToLeft(runs[from]) {
			from++
			continue
		}
		to := from + 1
		for to < len(runs) && (isRightToLeft(runs[to]) || !hasLetters(runs[to])) {
			to++
		}
		reverseStretch(runs[from:to])
		from = to
	}
	return runs
}

// reverseStretch reverses the runs of a right-to-left stretch. Left-to-right runs that follow each other in it must keep their order,
// so after reversing all the runs it reverses each such series again.
func reverseStretch(runs []shaping.Input) {
	slices.Reverse(runs)
	for from := 0; from < len(runs); {
		to := from
		for to < len(runs) && !isRightToLeft(runs[to]) {
			to++
		}
		slices.Reverse(runs[from:to])
		from = to + 1
	}
}

func isRightToLeft(run shaping.Input) bool { return run.Direction.Progression() == di.TowardTopLeft }

// hasLetters reports whether a run has more than digits, spaces and punctuation.
func hasLetters(run shaping.Input) bool {
	return slices.ContainsFunc(run.Text[run.RunStart:run.RunEnd], unicode.IsLetter)
}
