package heatmap

import (
	"image/color"

	"prazo/internal/app/report/capacity"
	"prazo/internal/app/report/chart"
)

// A shade is the colours of a cell: its background, and a text colour that can be read on that.
type shade struct{ background, text color.NRGBA }

// shadeThresholds are the shares of open time at which the shades of a cell with any work begin.
var shadeThresholds = [...]float64{0, 0.5, 0.8, capacity.Full}

// shadeFor returns the shade for a share of open time. The shades differ in lightness, so colour-blind readers can tell them apart.
func shadeFor(palette chart.Palette, share float64) shade {
	switch {
	case share == 0:
		return shade{background: chart.Mix(palette.Paper, palette.Separator, 0.2), text: palette.Muted}
	case share < shadeThresholds[1]:
		return shade{background: chart.Mix(palette.Paper, palette.Accent, 0.15), text: palette.Ink}
	case share < shadeThresholds[2]:
		return shade{background: chart.Mix(palette.Paper, palette.Accent, 0.31), text: palette.Ink}
	case share < shadeThresholds[3]:
		return shade{background: chart.Mix(palette.Paper, palette.Accent, 0.47), text: palette.Ink}
	}
	return shade{background: palette.Accent, text: palette.Paper}
}

// overloadShade is the shade of a cell in which more work is due than fits.
func overloadShade(palette chart.Palette) shade {
	return shade{background: palette.Alarm, text: palette.Paper}
}
