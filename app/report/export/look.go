package export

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
	ink       colour = "1F2933"
	slate     colour = "52606D"
	grey      colour = "6B7785"
	silver    colour = "D9DEE3"
	mist      colour = "EEF2F6"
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

// A translation of a date's format begins with its language's code, so that the names of days follow the text.
func asMoment() string     { return i18n.Say("ddd d mmm yyyy hh:mm").String() }
func asNearMoment() string { return i18n.Say("ddd d mmm hh:mm").String() }
func asNearDate() string   { return i18n.Say("ddd d mmm").String() }
func asDate() string       { return i18n.Say("ddd d mmm yyyy").String() }
func asDay() string        { return i18n.Say("d mmm").String() }

// A look is a cell's style. Unlike excelize's, it can be a map key.
type look struct {
	format      string
	fill, ink   colour
	size        float64
	bold, wrap  bool
	upright     bool // the text reads from bottom to top
	align       string
	top         bool // and not in the middle of its row
	flush       bool // no indent
	below, left edge
}

type edge struct {
	colour colour
	thick  bool
}

var (
	titleLook   = look{size: 16, bold: true, ink: navy}
	sectionLook = look{size: 12, bold: true, ink: navy, below: edge{navy, true}}
	remarkLook  = look{ink: slate}
	captionLook = look{ink: vermilion, bold: true, wrap: true}
	rowEdge     = edge{colour: silver}
)

func (l look) style() *excelize.Style {
	style := &excelize.Style{
		Font:      &excelize.Font{Family: "Calibri", Size: cmp.Or(l.size, 10), Bold: l.bold, Color: string(cmp.Or(l.ink, ink))},
		Alignment: &excelize.Alignment{Horizontal: l.align, Vertical: "center", WrapText: l.wrap},
		Border:    append(l.below.border("bottom"), l.left.border("left")...),
	}
	if l.format != "" {
		style.CustomNumFmt = &l.format
	}
	if l.fill != "" {
		style.Fill = l.fill.solid()
	}
	if l.top {
		style.Alignment.Vertical = "top"
	}
	if l.upright {
		style.Alignment.TextRotation = 90
	}
	if !l.flush && l.align == "left" {
		style.Alignment.Indent = 1 // keeps a number clear of the text in the next column
	}
	return style
}

func (e edge) border(side string) []excelize.Border {
	const thin, thick = 1, 5
	switch {
	case e.colour == "":
		return nil
	case e.thick:
		return []excelize.Border{{Type: side, Color: string(e.colour), Style: thick}}
	}
	return []excelize.Border{{Type: side, Color: string(e.colour), Style: thin}}
}

func (c colour) solid() excelize.Fill {
	return excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{string(c)}}
}
