// Package lettering sets the scripts that the built-in font lacks in the system's fonts, as outlines.
package lettering

import (
	"bytes"
	"io"
	"log"
	"sync"
	"unicode"

	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/fontscan"
	"github.com/go-text/typesetting/harfbuzz"
	"github.com/go-text/typesetting/shaping"
	"golang.org/x/image/font/gofont/gobold"
	"golang.org/x/image/font/gofont/goregular"
)

// A Case is the fonts of one weight: the built-in one, and then the others. Any goroutine may use it.
type Case struct {
	mutex    sync.Mutex
	builtIn  *font.Face
	others   *fontscan.FontMap
	faces    map[rune]*font.Face // nil for a letter that no font has
	outlines map[glyphID]*Outline
	splitter shaping.Segmenter
	shaper   shaping.HarfbuzzShaper
}

// The system's cases. Its fonts are looked through only when one is first needed.
var (
	Regular = sync.OnceValue(func() *Case { return newCase(goregular.TTF, font.WeightNormal, systemFonts()) })
	Bold    = sync.OnceValue(func() *Case { return newCase(gobold.TTF, font.WeightBold, systemFonts()) })
)

func systemFonts() *fontscan.FontMap {
	fonts := fontscan.NewFontMap(log.New(io.Discard, "", 0))
	_ = fonts.UseSystemFonts("") // without them, the letters are said to be lacking
	return fonts
}

func newCase(ttf []byte, weight font.Weight, others *fontscan.FontMap) *Case {
	builtIn, err := font.ParseTTF(bytes.NewReader(ttf))
	if err != nil {
		panic(err) // the font is part of the program
	}
	others.SetQuery(fontscan.Query{Families: []string{fontscan.SansSerif}, Aspect: font.Aspect{Style: font.StyleNormal, Weight: weight}})
	return &Case{builtIn: builtIn, others: others, faces: map[rune]*font.Face{}, outlines: map[glyphID]*Outline{}}
}

// Width is that of a letter by itself, as a share of the size. It reports false if no font has the letter.
func (c *Case) Width(letter rune) (float32, bool) {
	if isUnseen(letter) {
		return 0, true
	}
	c.mutex.Lock()
	defer c.mutex.Unlock()
	face := c.faceOf(letter)
	if face == nil {
		return 0, false
	}
	glyph, _ := face.NominalGlyph(letter)
	return face.HorizontalAdvance(glyph) / float32(face.Upem()), true
}

// isUnseen is true of joiners, marks of direction and the like, which need no glyph.
func isUnseen(letter rune) bool { return harfbuzz.IsDefaultIgnorable(letter) }

func (c *Case) faceOf(letter rune) *font.Face {
	face, known := c.faces[letter]
	if known {
		return face
	}
	face = c.builtIn
	if !draws(face, letter) {
		// For a letter that no font has, the map gives any font, and a Mac has one of placeholders.
		face = c.others.ResolveFace(letter)
		if face == nil || !draws(face, letter) {
			face = nil
		} else if family, _ := c.others.FontMetadata(face.Font); family == "lastresort" || family == ".lastresort" {
			face = nil
		}
	}
	c.faces[letter] = face
	return face
}

// draws is false of a letter that is only a bitmap, as most emoji are.
func draws(face *font.Face, letter rune) bool {
	glyph, has := face.NominalGlyph(letter)
	return has && glyph != 0 && (unicode.IsSpace(letter) || len(segmentsOf(face, glyph)) > 0)
}

func segmentsOf(face *font.Face, glyph font.GID) []font.Segment {
	switch data := face.GlyphData(glyph).(type) {
	case font.GlyphOutline:
		return data.Segments
	case font.GlyphSVG:
		return data.Outline.Segments
	case font.GlyphBitmap:
		if data.Outline != nil {
			return data.Outline.Segments
		}
	}
	return nil
}
