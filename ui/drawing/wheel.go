package drawing

import "math"

// WheelPan is how many points a chart moves for each unit that the mouse wheel reports. It is a rule of thumb.
const WheelPan = 2

// WheelZoom returns the factor by which a chart zooms for a turn of the wheel. Equal turns give equal factors, and one notch,
// which is about 25 units, zooms by about a quarter.
func WheelZoom(scrolled float32) float32 {
	const unitsPerFactorOfE = 110
	return float32(math.Exp(float64(scrolled) / unitsPerFactorOfE))
}
