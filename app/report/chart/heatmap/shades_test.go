package heatmap

import (
	"testing"

	"prazo/internal/app/report/chart"
	"prazo/internal/app/report/chart/charttest"
)

func TestColourBlindReadersTellTheShadesApart(t *testing.T) {
	for theme, p := range map[string]chart.Palette{"light": chart.Light, "dark": chart.Dark} {
		shades := []shade{shadeFor(p, 0)}
		for _, from := range shadeThresholds {
			shades = append(shades, shadeFor(p, from+0.01))
		}
		for i, s := range shades[1:] {
			charttest.WantContrast(t, theme+": the heat map in grey", 1.15, s.background, shades[i].background)
			charttest.WantApart(t, theme+": the heat map", 7, s.background, shades[i].background)
			charttest.WantApart(t, theme+": an overload", 30, s.background, overloadShade(p).background)
		}
		for _, s := range append(shades, overloadShade(p)) {
			charttest.WantContrast(t, theme+": a cell's number", 4.5, s.text, s.background)
		}
	}
}
