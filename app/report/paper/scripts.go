package paper

import (
	"fmt"
	"image"
	"image/color"
	"math"
	"strings"
	"unicode/utf16"

	"golang.org/x/image/vector"

	"prazo/internal/app/report/draw"
	"prazo/internal/app/report/lettering"
)

// Lacking collects the letters that no font has, and that are printed as boxes.
type Lacking map[rune]bool

func caseOf(f draw.Font) *lettering.Case {
	if f.Bold {
		return lettering.Bold()
	}
	return lettering.Regular()
}

// An outlined text has letters that the built-in font lacks.
type outlined struct {
	glyphs     []lettering.Glyph
	wide, tall float32 // its size; it is narrowed if it would pass its measure
}

// outline reports false for a text that the built-in font can show.
func (lacking Lacking) outline(text string, f draw.Font) (outlined, bool) {
	text = oneLine(text)
	if printable(text) == text {
		return outlined{}, false
	}
	line := caseOf(f).Set(strings.Map(func(letter rune) rune {
		if _, has := caseOf(f).Width(letter); !has {
			lacking[letter], letter = true, box
		}
		return letter
	}, text))
	o := outlined{glyphs: line.Glyphs, wide: f.Size, tall: f.Size}
	if room := Measure(text, f); line.Width*f.Size > room {
		o.wide = room / line.Width
	}
	return o, true
}

// paint takes where the baseline starts, in pixels.
func (o outlined) paint(img *image.RGBA, x, y, scale float32, c color.NRGBA) {
	const reach = 3 // no glyph goes further from its origin, in shares of the size
	var pen vector.Rasterizer
	margin := int(reach * o.tall * scale)
	for _, g := range o.glyphs {
		gx, gy := x+g.At.X*o.wide*scale, y-g.At.Y*o.tall*scale
		area := image.Rect(int(gx)-margin, int(gy)-margin, int(gx)+margin, int(gy)+margin).Intersect(img.Rect)
		if area.Empty() {
			continue
		}
		at := func(p lettering.Point) (float32, float32) {
			return gx + p.X*o.wide*scale - float32(area.Min.X), gy - p.Y*o.tall*scale - float32(area.Min.Y)
		}
		pen.Reset(area.Dx(), area.Dy())
		for _, contour := range g.Contours {
			pen.MoveTo(at(contour.Start))
			for _, curve := range contour.Curves {
				ax, ay := at(curve[0])
				bx, by := at(curve[1])
				ex, ey := at(curve[2])
				pen.CubeTo(ax, ay, bx, by, ex, ey)
			}
			pen.ClosePath()
		}
		pen.Draw(img, area, image.NewUniform(c), image.Point{})
	}
}

// unitsPerSize are those of a glyph's path in a PDF. Each use of it is then the same bytes, which compress to little.
const unitsPerSize = 1000

// outlines draws a text as shapes, over an unseen one by which a viewer can find and copy it.
func (d *Document) outlines(x, y float32, o outlined, text string, c color.NRGBA) {
	var out strings.Builder
	fmt.Fprintf(&out, "q %.3f %.3f %.3f rg\n", float32(c.R)/255, float32(c.G)/255, float32(c.B)/255)
	for _, g := range o.glyphs {
		if d.paths[g.Outline] == "" {
			d.paths[g.Outline] = pathOf(g.Outline)
		}
		fmt.Fprintf(&out, "q %.5f 0 0 %.5f %.2f %.2f cm %s f Q\n",
			o.wide/unitsPerSize, o.tall/unitsPerSize, x+g.At.X*o.wide, d.height()-y+g.At.Y*o.tall, d.paths[g.Outline])
	}
	out.WriteString("3 Tr /Span <</ActualText <FEFF")
	for _, unit := range utf16.Encode([]rune(oneLine(text))) {
		fmt.Fprintf(&out, "%04X", unit)
	}
	d.pdf.RawWriteStr(out.String() + ">>> BDC")
	d.pdf.Text(float64(x), float64(y), printable(text))
	d.pdf.RawWriteStr("EMC Q")
}

func (d *Document) height() float32 {
	_, height := d.pdf.GetPageSize()
	return float32(height)
}

func pathOf(o *lettering.Outline) string {
	var path []byte
	add := func(operator string, points ...lettering.Point) {
		for _, p := range points {
			path = fmt.Appendf(path, "%d %d ", int(math.Round(float64(p.X*unitsPerSize))), int(math.Round(float64(p.Y*unitsPerSize))))
		}
		path = append(path, operator...)
	}
	for _, contour := range o.Contours {
		add("m ", contour.Start)
		for _, curve := range contour.Curves {
			if curve[1] == curve[2] {
				add("l ", curve[2])
			} else {
				add("c ", curve[:]...)
			}
		}
	}
	return string(path)
}

// basic keeps a title or a bookmark, which a viewer shows in its own fonts, to the letters that fpdf can encode.
func basic(text string) string {
	return strings.Map(func(letter rune) rune {
		if utf16.RuneLen(letter) != 1 {
			return box
		}
		return letter
	}, oneLine(text))
}
