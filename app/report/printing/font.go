package printing

import (
	"strings"
	"sync"
	"unicode"

	"golang.org/x/image/font"
	"golang.org/x/image/font/gofont/gobold"
	"golang.org/x/image/font/gofont/goregular"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
	"golang.org/x/text/unicode/norm"

	"prazo/internal/app/report/chart"
)

// A typeface is one weight of the built-in font.
type typeface struct {
	*sfnt.Font
	widths map[rune]float32 // of the letters that the font has, as shares of its size
}

// The two weights are parsed when they are first needed.
var (
	regularFace = sync.OnceValue(func() typeface { return parseTypeface(goregular.TTF) })
	boldFace    = sync.OnceValue(func() typeface { return parseTypeface(gobold.TTF) })
)

// parseTypeface reads a built-in font, and measures its letters.
func parseTypeface(ttf []byte) typeface {
	const endOfLetters = 0x2700 // the font's alphabets, punctuation and currency signs all lie below this code point
	parsed, err := sfnt.Parse(ttf)
	if err != nil {
		panic(err) // the font is part of the program
	}
	face := typeface{Font: parsed, widths: map[rune]float32{}}
	em := fixed.I(int(parsed.UnitsPerEm())) // at this size, the advances come in the font's own units
	var buffer sfnt.Buffer
	for letter := ' '; letter < endOfLetters; letter++ {
		// Glyph 0 means that the font lacks the letter. The errors are ignored, since only a damaged font gives any.
		if glyph, _ := parsed.GlyphIndex(&buffer, letter); glyph != 0 {
			advance, _ := parsed.GlyphAdvance(&buffer, glyph, em, font.HintingNone)
			face.widths[letter] = float32(advance) / float32(em)
		}
	}
	return face
}

// typefaceOf returns the built-in font in the weight of f.
func typefaceOf(f chart.Font) typeface {
	if f.Bold {
		return boldFace()
	}
	return regularFace()
}

// measure returns the width of a text in points. A letter that no font has counts as a square,
// because the viewer of an SVG file may draw it so in a font of its own.
func measure(text string, f chart.Font) float32 {
	builtInWidths := typefaceOf(f).widths
	var total float32
	for _, letter := range oneLine(text) {
		width, found := builtInWidths[letter]
		if !found {
			width, found = fontSetOf(f).Width(letter)
		}
		if !found {
			width = 1
		}
		total += width
	}
	return total * f.Size
}

// oneLine prepares a text for drawing. It composes accents with their letters, and turns line breaks and control characters into spaces.
func oneLine(text string) string {
	return strings.Map(func(letter rune) rune {
		if unicode.IsControl(letter) || unicode.IsSpace(letter) {
			return ' '
		}
		return letter
	}, norm.NFC.String(text))
}

// placeholder is printed for a letter that cannot be drawn.
const placeholder = '□'

// builtInOnly replaces each letter that the built-in font lacks with a placeholder.
func builtInOnly(text string) string {
	widths := regularFace().widths
	return strings.Map(func(letter rune) rune {
		if _, has := widths[letter]; !has {
			return placeholder
		}
		return letter
	}, oneLine(text))
}

// baseline returns the y coordinate of the baseline at which a font's capitals are centred on middle.
func baseline(middle float32, f chart.Font) float32 {
	const halfCapHeight = 0.36 // as a share of the font's size
	return middle + halfCapHeight*f.Size
}

// NewPicture returns an empty picture of some size, with the colours and the font of printed output.
func NewPicture(width, height float32) *chart.Picture {
	return &chart.Picture{Width: width, Height: height, Palette: chart.Light, Measure: measure, ForPrint: true}
}
