package excel

import (
	"cmp"

	"github.com/xuri/excelize/v2"

	"prazo/internal/core/i18n"
)

// A colour is RRGGBB.
type colour string

const (
	navy      colour = "1F3A5F"
	white     colour = "FFFFFF"
	charcoal  colour = "1F2933"
	slate     colour = "52606D"
	grey      colour = "6B7785"
	silver    colour = "D9DEE3"
	paleGrey  colour = "EEF2F6"
	blue      colour = "0072B2"
	orange    colour = "E69F00"
	vermilion colour = "A63603"
	lilac     colour = "CDBDE8"
	peach     colour = "FDE3D0"
)

// barColours is Paul Tol's light scheme: colour-blind people can tell them apart, and dark text reads on each.
var barColours = [...]colour{"77AADD", "EE8866", "EEDD88", "FFAABB", "99DDFF", "44BB99", "BBCC33", "AAAA00"}

// Excel's number formats.
const (
	asText    = "@"
	asWhole   = "#,##0"
	asDecimal = "#,##0.00"
	asExact   = "#,##0.0#####"
	asPercent = "0%"

	asFinePercent = "0.0%"
)

// These are the formats of dates. A translation of a date's format begins with its language's code, so that the names of days follow the text.
func dateTimeFormat() string      { return i18n.Say("ddd d mmm yyyy hh:mm").String() }
func shortDateTimeFormat() string { return i18n.Say("ddd d mmm hh:mm").String() }
func shortDateFormat() string     { return i18n.Say("ddd d mmm").String() }
func dateFormat() string          { return i18n.Say("ddd d mmm yyyy").String() }
func dayFormat() string           { return i18n.Say("d mmm").String() }

// A style is how a cell looks. Unlike an excelize.Style, it can be a map key.
type style struct {
	format                   string
	fill, fontColour         colour  // empty for the default
	size                     float64 // of the font, in points; 0 for the default
	bold, wrap               bool
	rotated                  bool   // the text reads from bottom to top
	align                    string // "left", "center", "right", or empty for Excel's choice
	alignTop                 bool   // the text is at the top of its row, and not in the middle
	noIndent                 bool   // text on the left is otherwise indented
	bottomBorder, leftBorder border
}

const defaultFontSize = 10 // points

func thickBorder(c colour) border { return border{colour: c, thick: true} }

// A border is one side of a cell. It is not drawn if it has no colour.
type border struct {
	colour colour
	thick  bool
}

var (
	titleStyle   = style{size: 16, bold: true, fontColour: navy}
	sectionStyle = style{size: 12, bold: true, fontColour: navy, bottomBorder: thickBorder(navy)}
	remarkStyle  = style{fontColour: slate}
	captionStyle = style{fontColour: vermilion, bold: true, wrap: true}
	rowBorder    = border{colour: silver}
)

// toExcelize converts the style for excelize.
func (s style) toExcelize() *excelize.Style {
	native := &excelize.Style{
		Font:      &excelize.Font{Family: "Calibri", Size: cmp.Or(s.size, defaultFontSize), Bold: s.bold, Color: string(cmp.Or(s.fontColour, charcoal))},
		Alignment: &excelize.Alignment{Horizontal: s.align, Vertical: "center", WrapText: s.wrap},
		Border:    append(s.bottomBorder.toExcelize("bottom"), s.leftBorder.toExcelize("left")...),
	}
	if s.format != "" {
		native.CustomNumFmt = &s.format
	}
	if s.fill != "" {
		native.Fill = s.fill.solid()
	}
	if s.alignTop {
		native.Alignment.Vertical = "top"
	}
	if s.rotated {
		native.Alignment.TextRotation = 90
	}
	if !s.noIndent && s.align == "left" {
		native.Alignment.Indent = 1 // keeps a number clear of the text in the next column
	}
	return native
}

// toExcelize returns the border for one side of a cell, such as "left". It is nil if the border is not drawn.
func (b border) toExcelize(side string) []excelize.Border {
	const thin, thick = 1, 5 // excelize's codes
	switch {
	case b.colour == "":
		return nil
	case b.thick:
		return []excelize.Border{{Type: side, Color: string(b.colour), Style: thick}}
	}
	return []excelize.Border{{Type: side, Color: string(b.colour), Style: thin}}
}

// solid is the fill of one plain colour.
func (c colour) solid() excelize.Fill {
	return excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{string(c)}}
}
