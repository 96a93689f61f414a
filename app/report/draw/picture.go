// Package draw lays the Gantt and the charts out as boxes and labels. It knows no window,
// so a Picture can go to the screen or to a file, and can be tested.
package draw

import (
	"image/color"
	"strings"

	"prazo/internal/core/i18n"
)

// A Rect is in points, from the top left corner.
type Rect struct{ Left, Top, Right, Bottom float32 }

// Width is negative for a reversed Rect.
func (r Rect) Width() float32 { return r.Right - r.Left }

// Height is negative for a reversed Rect.
func (r Rect) Height() float32 { return r.Bottom - r.Top }

// Has reports whether a point lies in r.
func (r Rect) Has(x, y float32) bool { return r.Left <= x && x < r.Right && r.Top <= y && y < r.Bottom }

func (r Rect) middle() float32 { return (r.Top + r.Bottom) / 2 }

func (r Rect) within(o Rect) Rect {
	return Rect{
		Left:   max(r.Left, o.Left),
		Top:    max(r.Top, o.Top),
		Right:  min(r.Right, o.Right),
		Bottom: min(r.Bottom, o.Bottom),
	}
}

func (r Rect) inset(x, y float32) Rect {
	return Rect{Left: r.Left + x, Top: r.Top + y, Right: r.Right - x, Bottom: r.Bottom - y}
}

func (r Rect) columns(left, right float32) Rect {
	return Rect{Left: left, Top: r.Top, Right: right, Bottom: r.Bottom}
}

// A Box is a filled rectangle, or diagonal stripes over what is below. Lines are thin boxes.
type Box struct {
	Rect
	Colour  color.NRGBA
	Hatched bool
}

// A Font is a size in points and a weight.
type Font struct {
	Size float32
	Bold bool
}

var (
	tiny    = Font{Size: 10}
	small   = Font{Size: 11}
	strong  = Font{Size: 11, Bold: true}
	regular = Font{Size: 12}
	heading = Font{Size: 13, Bold: true}
)

// A Label is one line of text that starts at Left, and is centred on Middle.
type Label struct {
	Text         string
	Left, Middle float32
	Font         Font
	Colour       color.NRGBA
}

// A Ruler measures the width of text.
type Ruler func(text string, font Font) float32

// Shorten cuts text down to a width, and marks the cut.
func (measure Ruler) Shorten(text string, font Font, width float32) string {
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
	return text
}

// A Picture is boxes in the order of painting, with labels on top. All lie within its size.
type Picture struct {
	Width, Height float32
	Palette       Palette
	Measure       Ruler
	Still         bool // for paper, where nothing can be scrolled or clicked
	Boxes         []Box
	Labels        []Label

	clip Rect
}

// begin empties the picture, keeping its memory.
func (p *Picture) begin() {
	p.Boxes, p.Labels, p.clip = p.Boxes[:0], p.Labels[:0], p.bounds()
	p.fill(p.clip, p.Palette.Paper)
}

func (p *Picture) bounds() Rect { return Rect{Left: 0, Top: 0, Right: p.Width, Bottom: p.Height} }

func (p *Picture) add(b Box) {
	b.Rect = b.within(p.clip)
	if b.Width() > 0 && b.Height() > 0 {
		p.Boxes = append(p.Boxes, b)
	}
}

func (p *Picture) fill(r Rect, c color.NRGBA) { p.add(Box{Rect: r, Colour: c, Hatched: false}) }

func (p *Picture) hatch(r Rect, ground, stripes color.NRGBA) {
	p.fill(r, ground)
	p.add(Box{Rect: r, Colour: stripes, Hatched: true})
}

func (p *Picture) across(left, right, y float32, c color.NRGBA) {
	p.fill(Rect{Left: min(left, right), Top: y, Right: max(left, right) + 1, Bottom: y + 1}, c)
}

func (p *Picture) down(x, top, bottom float32, c color.NRGBA) {
	p.fill(Rect{Left: x, Top: min(top, bottom), Right: x + 1, Bottom: max(top, bottom) + 1}, c)
}

// dots is a dotted line across, of which only the part in sight is worked out.
func (p *Picture) dots(left, right, y float32, c color.NRGBA) {
	for x := max(left, p.clip.Left); x < min(right, p.clip.Right); x += 4 {
		p.fill(Rect{Left: x, Top: y - 1, Right: min(x+2, right), Bottom: y + 1}, c)
	}
}

func (p *Picture) outline(r Rect, c color.NRGBA) {
	p.across(r.Left, r.Right-1, r.Top, c)
	p.across(r.Left, r.Right-1, r.Bottom-1, c)
	p.down(r.Left, r.Top, r.Bottom-1, c)
	p.down(r.Right-1, r.Top, r.Bottom-1, c)
}

// An alignment is the share of the spare width that goes before a label.
type alignment float32

const (
	leading  alignment = 0
	centred  alignment = 0.5
	trailing alignment = 1
)

// write puts text in r, if all of it can be seen there.
func (p *Picture) write(r Rect, text string, font Font, c color.NRGBA, align alignment) bool {
	middle := (r.Top + r.Bottom) / 2
	r = r.within(p.clip)
	if text == "" || middle-font.Size/2 < r.Top || middle+font.Size/2 > r.Bottom {
		return false
	}
	spare := r.Width() - p.Measure(text, font)
	if spare >= 0 {
		p.Labels = append(p.Labels, Label{Text: text, Left: r.Left + spare*float32(align), Middle: middle, Font: font, Colour: c})
	}
	return spare >= 0
}

func (p *Picture) writeShort(r Rect, text string, font Font, c color.NRGBA) {
	p.write(r, p.Measure.Shorten(text, font, r.Width()), font, c, leading)
}

// A key explains a colour.
type key struct {
	meaning i18n.Phrase
	colour  color.NRGBA
	swatch  swatch
}

type swatch int

const (
	solid swatch = iota
	hatched
	underline
	lateBar // as such a bar is, so that it differs in black and white too
	overline
	upright
	pin
	play
	vessel
	dotted
	double
)

// keyRoom is what a key takes beside its words.
const keyRoom = 35

func (p *Picture) legendWidth(keys []key) (width float32) {
	for _, k := range keys {
		width += p.Measure(k.meaning.String(), small) + keyRoom
	}
	return width
}

// legend lines keys up against the right of r, and returns where they begin.
func (p *Picture) legend(r Rect, keys ...key) float32 {
	middle := (r.Top + r.Bottom) / 2
	for i := len(keys) - 1; i >= 0; i-- {
		k, text := keys[i], keys[i].meaning.String()
		left := r.Right - p.Measure(text, small) - 1
		p.write(r.columns(left, r.Right), text, small, p.Palette.Muted, leading)
		switch sample := (Rect{Left: left - 19, Top: middle - 5, Right: left - 5, Bottom: middle + 5}); k.swatch {
		case solid:
			p.fill(sample, k.colour)
		case hatched:
			p.hatch(sample, p.Palette.Paper, k.colour)
			p.outline(sample, k.colour)
		case underline:
			p.fill(sample, grey)
			p.fill(Rect{Left: sample.Left, Top: sample.Bottom - 3, Right: sample.Right, Bottom: sample.Bottom}, k.colour)
		case lateBar:
			p.fill(sample, k.colour)
			p.fill(Rect{Left: sample.Left, Top: sample.Bottom - 3, Right: sample.Right, Bottom: sample.Bottom}, p.Palette.Alarm)
		case overline:
			p.fill(Rect{Left: sample.Left, Top: sample.Top + 2, Right: sample.Right, Bottom: sample.Bottom}, grey)
			p.fill(Rect{Left: sample.Left, Top: sample.Top - 1, Right: sample.Right, Bottom: sample.Top + 1}, k.colour)
		case upright:
			p.fill(sample.columns(sample.Right-4, sample.Right-2), k.colour)
		case vessel:
			p.fill(Rect{Left: sample.Left, Top: middle - 1, Right: sample.Right, Bottom: sample.Bottom}, grey)
			p.outline(sample, k.colour)
		case dotted:
			p.dots(sample.Left, sample.Right, middle, k.colour)
		case double:
			p.down(sample.Right-5, sample.Top, sample.Bottom, k.colour)
			p.down(sample.Right-3, sample.Top, sample.Bottom, k.colour)
		case play:
			p.playSign(sample.Right-7, middle)
		case pin:
			p.pushpin(float32(int(sample.Right-5)), sample.Bottom+1)
		}
		r.Right = left + 1 - keyRoom
	}
	return r.Right
}

// ScrollbarWidth is the strip at the right that a chart keeps for its scroll bar.
const ScrollbarWidth = 14

func (p *Picture) scrollbar(body Rect, scroll, content float32) {
	if content > body.Height()+1 && !p.Still {
		share := body.Height() / content
		top := body.Top + scroll*share
		p.fill(Rect{Left: p.Width - 10, Top: top, Right: p.Width - 4, Bottom: top + max(12, body.Height()*share)}, fade(p.Palette.Muted, 0.55))
	}
}

// A Tip is the details of what is under the pointer: a title, then lines. It is nil over nothing.
type Tip []i18n.Phrase
