package charttest

import (
	"image/color"
	"math"
	"testing"
)

func TestTheSimulationConfusesRedAndGreen(t *testing.T) {
	_, red, _ := lab(perceivedXYZ(color.NRGBA{R: 0xCC, G: 0x44, B: 0x44}, visions["deuteranopia"]))
	_, green, _ := lab(perceivedXYZ(color.NRGBA{R: 0x44, G: 0x99, B: 0x44}, visions["deuteranopia"]))
	if math.Abs(red-green) > 5 {
		t.Errorf("on the axis from green to red they are at %.1f and %.1f", red, green)
	}
}
