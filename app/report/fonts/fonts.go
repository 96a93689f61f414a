// Package fonts turns text into glyph outlines, for the scripts that Prazo's built-in font lacks, such as Chinese and Arabic.
// It finds a system font for each letter, and shapes the text with HarfBuzz.
package fonts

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

// A FontSet is the fonts of one weight: the built-in font, and the system's fonts as fallbacks.
// It is safe for use by several goroutines.
type FontSet struct {
	mutex     sync.Mutex
	builtIn   *font.Face
	fallbacks *fontscan.FontMap
	faces     map[rune]*font.Face // the font that was chosen for each letter so far; nil for a letter that no font has
	outlines  map[glyphID]*Outline
	segmenter shaping.Segmenter
	shaper    shaping.HarfbuzzShaper
}

// Regular and Bold return the font sets of the two weights. The system's fonts are scanned only at the first call.
var (
	Regular = sync.OnceValue(func() *FontSet { return newFontSet(goregular.TTF, font.WeightNormal, systemFonts()) })
	Bold    = sync.OnceValue(func() *FontSet { return newFontSet(gobold.TTF, font.WeightBold, systemFonts()) })
)

// systemFonts returns an index of the computer's fonts, which logs nothing and is cached in the library's default folder.
func systemFonts() *fontscan.FontMap {
	fonts := fontscan.NewFontMap(log.New(io.Discard, "", 0))
	_ = fonts.UseSystemFonts("") // if this fails, Width reports the letters as missing, and the user is told of those
	return fonts
}

// newFontSet returns a set with the built-in font ttf. Among the fallbacks it prefers sans-serif fonts of the same weight.
func newFontSet(ttf []byte, weight font.Weight, fallbacks *fontscan.FontMap) *FontSet {
	builtIn, err := font.ParseTTF(bytes.NewReader(ttf))
	if err != nil {
		panic(err) // the font is part of the program
	}
	fallbacks.SetQuery(fontscan.Query{Families: []string{fontscan.SansSerif}, Aspect: font.Aspect{Style: font.StyleNormal, Weight: weight}})
	return &FontSet{builtIn: builtIn, fallbacks: fallbacks, faces: map[rune]*font.Face{}, outlines: map[glyphID]*Outline{}}
}

// Width returns the width of a letter that stands alone, as a share of the font's size. found is false if no font has the letter.
func (fs *FontSet) Width(letter rune) (width float32, found bool) {
	if harfbuzz.IsDefaultIgnorable(letter) { // joiners, marks of direction and the like need no glyph
		return 0, true
	}
	fs.mutex.Lock()
	defer fs.mutex.Unlock()
	face := fs.faceFor(letter)
	if face == nil {
		return 0, false
	}
	glyph, _ := face.NominalGlyph(letter)
	return face.HorizontalAdvance(glyph) / float32(face.Upem()), true
}

// faceFor returns the font that draws a letter, or nil if none can. The caller must hold the mutex.
func (fs *FontSet) faceFor(letter rune) *font.Face {
	face, known := fs.faces[letter]
	if !known {
		face = fs.findFace(letter)
		fs.faces[letter] = face
	}
	return face
}

// findFace looks for a letter in the built-in font, and then in the system's fonts. It returns nil if none has the letter.
func (fs *FontSet) findFace(letter rune) *font.Face {
	if canDraw(fs.builtIn, letter) {
		return fs.builtIn
	}
	face := fs.fallbacks.ResolveFace(letter) // this returns some font even if none has the letter
	if face == nil || !canDraw(face, letter) {
		return nil
	}
	if family, _ := fs.fallbacks.FontMetadata(face.Font); family == "lastresort" || family == ".lastresort" {
		return nil // this font of macOS has only a placeholder for every letter
	}
	return face
}

// canDraw reports whether a font has an outline for a letter, or the letter is a space in it. Glyph 0 is a font's sign for a
// missing letter. A bitmap, as most emoji are, is of no use.
func canDraw(face *font.Face, letter rune) bool {
	glyph, has := face.NominalGlyph(letter)
	return has && glyph != 0 && (unicode.IsSpace(letter) || len(segmentsOf(face, glyph)) > 0)
}

// segmentsOf returns the outline of a glyph in whichever format the font stores it, or nil if it has none.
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
