package draw

import (
	"image/color"
	"math"
	"testing"
)

type matrix [3][3]float64

func (m matrix) times(v [3]float64) (product [3]float64) {
	for i, row := range m {
		product[i] = row[0]*v[0] + row[1]*v[1] + row[2]*v[2]
	}
	return product
}

// eyes map linear RGB to what is seen. The deficiencies are those of Machado, Oliveira and Fernandes (2009), at full severity.
var eyes = map[string]matrix{
	"normal sight": {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}},
	"protanopia":   {{0.152286, 1.052583, -0.204868}, {0.114503, 0.786281, 0.099216}, {-0.003882, -0.048116, 1.051998}},
	"deuteranopia": {{0.367322, 0.860646, -0.227968}, {0.280085, 0.672501, 0.047413}, {-0.011820, 0.042940, 0.968881}},
	"tritanopia":   {{1.255528, -0.076749, -0.178779}, {-0.078411, 0.930809, 0.147602}, {0.004733, 0.691367, 0.303900}},
}

// seen is in CIE XYZ, relative to white.
func seen(c color.NRGBA, eye matrix) [3]float64 {
	var v [3]float64
	for i, channel := range []uint8{c.R, c.G, c.B} {
		if v[i] = float64(channel) / 255; v[i] <= 0.04045 {
			v[i] /= 12.92
		} else {
			v[i] = math.Pow((v[i]+0.055)/1.055, 2.4)
		}
	}
	v = eye.times(v)
	for i := range v {
		v[i] = max(0, min(1, v[i]))
	}
	return matrix{{0.4339, 0.3762, 0.1899}, {0.2126, 0.7152, 0.0722}, {0.0177, 0.1095, 0.8728}}.times(v)
}

func lab(xyz [3]float64) (l, a, b float64) {
	for i, v := range xyz {
		if xyz[i] = math.Cbrt(v); v < 0.008856 {
			xyz[i] = 7.787*v + 16.0/116
		}
	}
	return 116*xyz[1] - 16, 500 * (xyz[0] - xyz[1]), 200 * (xyz[1] - xyz[2])
}

// wantApart goes by the distance in CIELAB, where 2.3 can just be noticed.
func wantApart(t *testing.T, what string, least float64, colours ...color.NRGBA) {
	t.Helper()
	for name, eye := range eyes {
		for i, one := range colours {
			for _, other := range colours[:i] {
				l1, a1, b1 := lab(seen(one, eye))
				l2, a2, b2 := lab(seen(other, eye))
				if d := math.Hypot(l1-l2, math.Hypot(a1-a2, b1-b2)); d < least {
					t.Errorf("%s, with %s: %x and %x are %.1f apart, want %g", what, name, one, other, d, least)
				}
			}
		}
	}
}

// wantContrast goes by the ratio of WCAG 2, which asks 4.5 of text and 3 of lines.
func wantContrast(t *testing.T, what string, least float64, ink color.NRGBA, grounds ...color.NRGBA) {
	t.Helper()
	for name, eye := range eyes {
		for _, ground := range grounds {
			a, b := seen(ink, eye)[1]+0.05, seen(ground, eye)[1]+0.05
			if ratio := max(a/b, b/a); ratio < least {
				t.Errorf("%s, with %s: %x on %x has %.2f, want %g", what, name, ink, ground, ratio, least)
			}
		}
	}
}

func TestTheSimulationConfusesRedAndGreen(t *testing.T) {
	_, red, _ := lab(seen(rgb(0xCC4444), eyes["deuteranopia"]))
	_, green, _ := lab(seen(rgb(0x449944), eyes["deuteranopia"]))
	if math.Abs(red-green) > 5 {
		t.Errorf("on the axis from green to red they are at %.1f and %.1f", red, green)
	}
}

func TestColourBlindReadersTellTheBarsAndCurvesApart(t *testing.T) {
	wantApart(t, "series", 17, series[:]...)
	wantApart(t, "series and what has no colour", 12, append(series[:], grey)...)
	wantApart(t, "late and on time", 40, orange, blue)
	wantApart(t, "curves", 17, curveColours[:]...)
	wantContrast(t, "a bar's label", 4.5, barInk, grey)
	for i := range 2 * len(series) {
		wantContrast(t, "a bar's label", 4.5, barInk, productColour(i))
	}
	for _, curve := range curveColours {
		wantContrast(t, "a curve", 2.5, curve, Light.Paper, Dark.Paper)
	}
}

func TestColourBlindReadersReadBothThemes(t *testing.T) {
	for theme, p := range map[string]Palette{"light": Light, "dark": Dark} {
		wantApart(t, theme+": good and bad", 40, p.Accent, p.Alarm)
		for _, ink := range []color.NRGBA{p.Ink, p.Muted, p.Accent, p.Alarm} {
			wantContrast(t, theme+": text", 4.5, ink, p.Paper, p.Desk)
		}
		shades := []Shade{p.Heat(0)}
		for _, from := range heatSteps {
			shades = append(shades, p.Heat(from+0.01))
		}
		for i, shade := range shades[1:] {
			wantContrast(t, theme+": the heat map in grey", 1.15, shade.Ground, shades[i].Ground)
			wantApart(t, theme+": the heat map", 7, shade.Ground, shades[i].Ground)
			wantApart(t, theme+": an overload", 30, shade.Ground, p.Overload().Ground)
		}
		for _, shade := range append(shades, p.Overload()) {
			wantContrast(t, theme+": a cell's number", 4.5, shade.Ink, shade.Ground)
		}
	}
}
