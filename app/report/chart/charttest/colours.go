package charttest

import (
	"image/color"
	"math"
	"testing"
)

// A matrix is a linear map from one colour space to another.
type matrix [3][3]float64

// times multiplies a column vector by the matrix.
func (m matrix) times(v [3]float64) (product [3]float64) {
	for i, row := range m {
		product[i] = row[0]*v[0] + row[1]*v[1] + row[2]*v[2]
	}
	return product
}

// visions map linear RGB to what is seen. The deficiencies are those of Machado, Oliveira and Fernandes (2009), at full severity.
var visions = map[string]matrix{
	"normal sight": {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}},
	"protanopia":   {{0.152286, 1.052583, -0.204868}, {0.114503, 0.786281, 0.099216}, {-0.003882, -0.048116, 1.051998}},
	"deuteranopia": {{0.367322, 0.860646, -0.227968}, {0.280085, 0.672501, 0.047413}, {-0.011820, 0.042940, 0.968881}},
	"tritanopia":   {{1.255528, -0.076749, -0.178779}, {-0.078411, 0.930809, 0.147602}, {0.004733, 0.691367, 0.303900}},
}

// perceivedXYZ returns how an sRGB colour looks with some kind of vision, in CIE XYZ relative to white.
// It undoes the gamma of sRGB, applies the vision's matrix, and converts to XYZ. The numbers are those of the sRGB standard.
func perceivedXYZ(c color.NRGBA, vision matrix) [3]float64 {
	var v [3]float64
	for i, channel := range []uint8{c.R, c.G, c.B} {
		v[i] = float64(channel) / 255
		if v[i] <= 0.04045 {
			v[i] /= 12.92
		} else {
			v[i] = math.Pow((v[i]+0.055)/1.055, 2.4)
		}
	}
	v = vision.times(v)
	for i := range v {
		v[i] = max(0, min(1, v[i]))
	}
	return matrix{{0.4339, 0.3762, 0.1899}, {0.2126, 0.7152, 0.0722}, {0.0177, 0.1095, 0.8728}}.times(v)
}

// lab converts CIE XYZ, relative to white, to CIELAB. The numbers are those of the CIE's definition.
func lab(xyz [3]float64) (l, a, b float64) {
	for i, v := range xyz {
		xyz[i] = math.Cbrt(v)
		if v < 0.008856 {
			xyz[i] = 7.787*v + 16.0/116
		}
	}
	return 116*xyz[1] - 16, 500 * (xyz[0] - xyz[1]), 200 * (xyz[1] - xyz[2])
}

// WantApart fails the test if, with any kind of vision, two of the colours are less than least apart in CIELAB.
// A distance of 2.3 can just be noticed. what names the colours in the message.
func WantApart(t *testing.T, what string, least float64, colours ...color.NRGBA) {
	t.Helper()
	for name, vision := range visions {
		for i, one := range colours {
			for _, other := range colours[:i] {
				l1, a1, b1 := lab(perceivedXYZ(one, vision))
				l2, a2, b2 := lab(perceivedXYZ(other, vision))
				if d := math.Hypot(l1-l2, math.Hypot(a1-a2, b1-b2)); d < least {
					t.Errorf("%s, with %s: %x and %x are %.1f apart, want %g", what, name, one, other, d, least)
				}
			}
		}
	}
}

// WantContrast fails the test if, with any kind of vision, ink has a contrast ratio below least on one of the backgrounds.
// WCAG 2 defines the ratio as that of the luminances (Y) with 0.05 added to each, and asks 4.5 of text and 3 of lines.
func WantContrast(t *testing.T, what string, least float64, ink color.NRGBA, backgrounds ...color.NRGBA) {
	t.Helper()
	for name, vision := range visions {
		for _, background := range backgrounds {
			a, b := perceivedXYZ(ink, vision)[1]+0.05, perceivedXYZ(background, vision)[1]+0.05
			if ratio := max(a/b, b/a); ratio < least {
				t.Errorf("%s, with %s: %x on %x has %.2f, want %g", what, name, ink, background, ratio, least)
			}
		}
	}
}
