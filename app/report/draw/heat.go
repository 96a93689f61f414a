package draw

import (
	"image/color"

	"prazo/internal/app/report/capacity"
)

// A Shade is a ground, and the ink that can be read on it.
type Shade struct{ Ground, Ink color.NRGBA }

// heatSteps are the shares of open time from which each shade holds.
var heatSteps = [...]float64{0, 0.5, 0.8, capacity.Full}

// Heat is the shade for a share of open time. The shades differ in lightness, and so need no sight of colour.
func (p Palette) Heat(share float64) Shade {
	switch {
	case share == 0:
		return Shade{Mix(p.Paper, p.Rule, 0.2), p.Muted}
	case share < heatSteps[1]:
		return Shade{Mix(p.Paper, p.Accent, 0.15), p.Ink}
	case share < heatSteps[2]:
		return Shade{Mix(p.Paper, p.Accent, 0.31), p.Ink}
	case share < heatSteps[3]:
		return Shade{Mix(p.Paper, p.Accent, 0.47), p.Ink}
	}
	return Shade{p.Accent, p.Paper}
}

// Overload is the shade for more than fits.
func (p Palette) Overload() Shade { return Shade{p.Alarm, p.Paper} }
