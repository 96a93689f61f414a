package chart

import (
	"image/color"
	"slices"
	"strings"
)

// A Font is a size in points and a weight.
type Font struct {
	Size float32
	Bold bool
}

// The fonts that charts use.
var (
	TinyFont    = Font{Size: 10}
	SmallFont   = Font{Size: 11}
	StrongFont  = Font{Size: 11, Bold: true}
	RegularFont = Font{Size: 12}
	HeadingFont = Font{Size: 13, Bold: true}
)

// A Label is one line of text. It starts at Left, and is centred vertically on Middle.
type Label struct {
	Text         string
	Left, Middle float32
	Font         Font
	Colour       color.NRGBA
}

// A TextMeasurer returns the width of a text in points. The window and the PDF have different fonts, so each supplies its own.
type TextMeasurer func(text string, font Font) float32

// Shorten cuts the end off a text that is wider than width, and adds an ellipsis. If not even one letter fits, it returns "".
func (measure TextMeasurer) Shorten(text string, font Font, width float32) string {
	if measure(text, font) <= width {
		return text
	}
	width -= measure("…", font)
	for i, letter := range text {
		width -= measure(string(letter), font)
		if width < 0 {
			if i == 0 {
				return ""
			}
			return strings.TrimSpace(text[:i]) + "…"
		}
	}
	return text // only if the letters, measured one by one, are narrower than the whole text
}

// ShortenMiddle cuts the middle out of a name that is wider than width. Similar names often differ only at their ends,
// and on paper there is no tooltip to show the whole name. The last few letters always stay, even if they alone are too wide.
func (measure TextMeasurer) ShortenMiddle(name string, font Font, width float32) string {
	const keptAtEnd = 8 // letters
	letters := []rune(name)
	if len(letters) <= keptAtEnd || measure(name, font) <= width {
		return name
	}
	end := string(letters[len(letters)-keptAtEnd:])
	return measure.Shorten(name, font, width-measure(end, font)) + end
}

// An Alignment places a label in its rectangle. Its value is the share of the spare width that goes before the label.
type Alignment float32

// The alignments.
const (
	AlignLeft   Alignment = 0
	AlignCentre Alignment = 0.5
	AlignRight  Alignment = 1
)

// Write adds a label, centred vertically in r, and reports whether it did.
// It adds nothing unless the whole text fits in the part of r that lies within the clip.
func (p *Picture) Write(r Rect, text string, font Font, colour color.NRGBA, align Alignment) (written bool) {
	middle := r.MiddleY()
	r = r.Intersect(p.Clip)
	if text == "" || middle-font.Size/2 < r.Top || middle+font.Size/2 > r.Bottom {
		return false
	}
	spare := r.Width() - p.Measure(text, font)
	fits := spare >= 0
	if fits {
		p.Labels = append(p.Labels, Label{Text: text, Left: r.Left + spare*float32(align), Middle: middle, Font: font, Colour: colour})
	}
	return fits
}

// WriteShortened adds a label at the left of r, and cuts off its end if it is too wide.
func (p *Picture) WriteShortened(r Rect, text string, font Font, colour color.NRGBA) {
	p.Write(r, p.Measure.Shorten(text, font, r.Width()), font, colour, AlignLeft)
}

// WriteAxisValue writes the label of a value on a vertical axis. The text is centred on y, and ends at the x coordinate right.
func (p *Picture) WriteAxisValue(right, y float32, text string) {
	p.Write(Rect{Top: y - 8, Right: right, Bottom: y + 8}, text, SmallFont, p.Palette.Muted, AlignRight)
}

// EraseLabels removes the labels that reach into r. Labels lie on top of all boxes, so a new box cannot hide them.
func (p *Picture) EraseLabels(r Rect) {
	p.Labels = slices.DeleteFunc(p.Labels, func(l Label) bool {
		overlapsVertically := r.Top < l.Middle+l.Font.Size/2 && l.Middle-l.Font.Size/2 < r.Bottom
		return overlapsVertically && l.Left < r.Right && l.Left+p.Measure(l.Text, l.Font) > r.Left
	})
}
