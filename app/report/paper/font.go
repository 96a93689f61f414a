// Package paper puts draw's pictures into PNG and SVG files, and sets pictures, text and tables on the pages of a PDF.
package paper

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

	"prazo/internal/app/report/draw"
)

// A typeface is one weight of the built-in font.
type typeface struct {
	*sfnt.Font
	widths map[rune]float32 // of the letters that it has, as shares of the size
}

var regular, bold = lazily(goregular.TTF), lazily(gobold.TTF)

// lastLetter is past the alphabets, punctuation and currency signs of the font.
const lastLetter = 0x2700

func lazily(ttf []byte) func() typeface {
	return sync.OnceValue(func() typeface {
		parsed, err := sfnt.Parse(ttf)
		if err != nil {
			panic(err) // the font is part of the program
		}
		face := typeface{parsed, map[rune]float32{}}
		em := fixed.I(int(parsed.UnitsPerEm()))
		var buffer sfnt.Buffer
		for letter := ' '; letter < lastLetter; letter++ {
			if glyph, _ := parsed.GlyphIndex(&buffer, letter); glyph != 0 {
				advance, _ := parsed.GlyphAdvance(&buffer, glyph, em, font.HintingNone)
				face.widths[letter] = float32(advance) / float32(em)
			}
		}
		return face
	})
}

func faceOf(f draw.Font) typeface {
	if f.Bold {
		return bold()
	}
	return regular()
}

// Measure is the width of text. A letter that no font has counts as a square, as it may be in a viewer's own font.
func Measure(text string, f draw.Font) (width float32) {
	widths := faceOf(f).widths
	for _, letter := range oneLine(text) {
		if w, has := widths[letter]; has {
			width += w
		} else if w, has := caseOf(f).Width(letter); has {
			width += w
		} else {
			width++
		}
	}
	return width * f.Size
}

// oneLine joins accents to their letters, and turns control characters into spaces.
func oneLine(text string) string {
	return strings.Map(func(letter rune) rune {
		if letter != ' ' && (unicode.IsControl(letter) || unicode.IsSpace(letter)) {
			return ' '
		}
		return letter
	}, norm.NFC.String(text))
}

const box = '□'

// printable has a box for each letter that the built-in font lacks.
func printable(text string) string {
	widths := regular().widths
	return strings.Map(func(letter rune) rune {
		if _, has := widths[letter]; !has {
			return box
		}
		return letter
	}, oneLine(text))
}

// baseline centres a label's capitals on its middle.
func baseline(l draw.Label) float32 { return l.Middle + 0.36*l.Font.Size }

// wrap breaks text at its line ends and spaces, or within a word that is too wide. The last line that is allowed is shortened.
func wrap(text string, f draw.Font, width float32, most int) (lines []string) {
	for paragraph := range strings.SplitSeq(text, "\n") {
		for rest := strings.TrimSpace(paragraph); rest != ""; {
			cut := breakAt(rest, f, width)
			lines, rest = append(lines, rest[:cut]), strings.TrimSpace(rest[cut:])
			if len(lines) > most {
				lines[most-1] = draw.Ruler(Measure).Shorten(lines[most-1]+" "+lines[most]+"…", f, width)
				return lines[:most]
			}
		}
	}
	return lines
}

// breakAt is the length of the first line, which has a letter at least.
func breakAt(text string, f draw.Font, width float32) int {
	if Measure(text, f) <= width {
		return len(text)
	}
	space := 0
	for i, letter := range text {
		if letter == ' ' {
			space = i
		}
		width -= Measure(string(letter), f)
		if width < 0 && i > 0 {
			if space > 0 {
				return space
			}
			return i
		}
	}
	return len(text)
}

// Blank is a picture of a size, to be printed.
func Blank(width, height float32) *draw.Picture {
	return &draw.Picture{Width: width, Height: height, Palette: draw.Light, Measure: Measure, Still: true}
}
