package chart

import (
	"image/color"
	"slices"

	"prazo/internal/core/i18n"
)

// A LegendEntry explains a colour or a mark with a small sample of it.
type LegendEntry struct {
	Label  i18n.Phrase
	Colour color.NRGBA
	Swatch Swatch // nil for a rectangle that is filled with the colour
}

// A Swatch draws the sample of a legend entry in the rectangle that the legend keeps for it.
type Swatch func(p *Picture, sample Rect, colour color.NRGBA)

// HatchedSwatch is the Swatch for hatched areas, such as setups.
func HatchedSwatch(p *Picture, sample Rect, colour color.NRGBA) {
	p.Hatch(sample, p.Palette.Paper, colour)
	p.Outline(sample, colour)
}

// legendEntryPadding is the width that an entry takes beside its text: the sample, and the gap to the next entry.
const legendEntryPadding = 35

// LegendWidth is the width that DrawLegend needs for some entries.
func (p *Picture) LegendWidth(entries ...LegendEntry) (width float32) {
	for _, entry := range entries {
		width += p.Measure(entry.Label.String(), SmallFont) + legendEntryPadding
	}
	return width
}

// DrawLegend draws entries in one line that ends at the right of r. It returns the x coordinate at which the line begins.
func (p *Picture) DrawLegend(r Rect, entries ...LegendEntry) (left float32) {
	middle := r.MiddleY()
	for _, entry := range slices.Backward(entries) {
		text := entry.Label.String()
		textLeft := r.Right - p.Measure(text, SmallFont) - 1
		p.Write(r.WithX(textLeft, r.Right), text, SmallFont, p.Palette.Muted, AlignLeft)
		// The sample is 14 points wide and 10 high, and ends 5 points before the text.
		sample := Rect{Left: textLeft - 19, Top: middle - 5, Right: textLeft - 5, Bottom: middle + 5}
		if entry.Swatch == nil {
			p.Fill(sample, entry.Colour)
		} else {
			entry.Swatch(p, sample, entry.Colour)
		}
		r.Right = textLeft + 1 - legendEntryPadding
	}
	return r.Right
}
