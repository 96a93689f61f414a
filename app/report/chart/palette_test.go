package chart_test

import (
	"image/color"
	"testing"

	"prazo/internal/app/report/chart"
	"prazo/internal/app/report/chart/charttest"
)

func TestColourBlindReadersTellTheBarsAndCurvesApart(t *testing.T) {
	charttest.WantApart(t, "series", 17, chart.BarColours[:]...)
	charttest.WantApart(t, "series and what has no colour", 12, append(chart.BarColours[:], chart.Grey)...)
	charttest.WantApart(t, "late and on time", 40, chart.Orange, chart.Blue)
	charttest.WantApart(t, "curves", 17, chart.CurveColours[:]...)
	charttest.WantContrast(t, "a bar's label", 4.5, chart.BarInk, chart.Grey)
	for i := range chart.ItemColourCount {
		charttest.WantContrast(t, "a bar's label", 4.5, chart.BarInk, chart.ItemColour(i))
	}
	for _, curve := range chart.CurveColours {
		charttest.WantContrast(t, "a curve", 2.5, curve, chart.Light.Paper, chart.Dark.Paper)
	}
}

func TestColourBlindReadersReadBothThemes(t *testing.T) {
	for theme, p := range map[string]chart.Palette{"light": chart.Light, "dark": chart.Dark} {
		charttest.WantApart(t, theme+": good and bad", 40, p.Accent, p.Alarm)
		for _, ink := range []color.NRGBA{p.Ink, p.Muted, p.Accent, p.Alarm} {
			charttest.WantContrast(t, theme+": text", 4.5, ink, p.Paper, p.Backdrop)
		}
	}
}
