package values

import (
	"math"
	"strconv"
	"strings"

	"prazo/internal/core/shop"
)

// A Fraction is the duration Time/Parts. It need not be a whole number of microseconds, as 1/110 of an hour is not. If such
// a duration were rounded up, work that exactly fills a shift would spill over into the next.
type Fraction struct {
	shop.Time
	Parts int64
}

// RoundedDown is the duration in whole microseconds.
func (f Fraction) RoundedDown() shop.Time { return f.Time / shop.Time(f.Parts) }

// FractionOf returns the duration of n units. If n looks like a fraction whose digits were cut short, as 0.0166666667 does,
// the result is that exact fraction. Otherwise it is rounded down to whole microseconds. It is never a whole microsecond longer
// than what was written.
func FractionOf(n float64, unit shop.Time) Fraction {
	written := n * float64(unit) // in microseconds
	numerator, denominator, isFraction := SimplestFraction(n)
	total := float64(numerator) * float64(unit) // as a float, since it may overflow a shop.Time
	// The fraction must fit in a shop.Time, and be less than one microsecond longer than what was written.
	isUsable := isFraction && total <= float64(shop.Horizon) && total/float64(denominator) < written+1
	if !isUsable {
		nearest, roundedDown := shop.TimeOf(n, unit), shop.Time(written*(1+FloatTolerance))
		return Exactly(min(nearest, roundedDown)) // in a very long time, the tolerance alone is several microseconds
	}
	t := shop.Time(numerator) * unit
	if t%shop.Time(denominator) == 0 {
		return Exactly(t / shop.Time(denominator))
	}
	return Fraction{Time: t, Parts: denominator}
}

// Exactly is the Fraction for a whole number of microseconds.
func Exactly(t shop.Time) Fraction { return Fraction{Time: t, Parts: 1} }

// FloatTolerance is the relative error that a few float operations can cause. A result that falls short of a whole
// number by less still counts as that number when it is rounded down.
const FloatTolerance = 1e-14

// These limits keep an ordinary decimal from being taken for a fraction by chance. They are rules of thumb.
const (
	MinFractionDigits = 7 // a number with fewer significant digits is taken as it is
	spareDigits       = 2 // the fraction must have this many digits fewer than the number
	maxDenominator    = 100_000
)

// SimplestFraction finds, by continued fractions, the simplest fraction that agrees with n in all of its digits, of which it
// looks at 15. n must not be negative. It returns false if n has fewer than MinFractionDigits, or if the fraction is not much
// shorter to write than n.
func SimplestFraction(n float64) (numerator, denominator int64, ok bool) {
	// Count the significant digits: 0.0125 is formatted as 1.25000000000000e-02, and has three. The exponent is not needed.
	mantissa, _, _ := strings.Cut(strconv.FormatFloat(n, 'e', 14, 64), "e")
	digits := len(strings.TrimRight(mantissa, "0")) - 1 // without the decimal point
	if digits < MinFractionDigits {
		return 0, 0, false
	}
	lastDigit := math.Pow(10, math.Floor(math.Log10(n))+1-float64(digits)) // the place value of n's last digit
	// p/q is the current convergent, and pBefore/qBefore the one before it.
	p, q := math.Floor(n), 1.0
	pBefore, qBefore := 1.0, 0.0
	remainder := n - p
	// The product p*q has about as many digits as p and q together, so it measures how long the fraction is to write.
	for q <= maxDenominator && p*q <= math.Pow10(digits-spareDigits) {
		if math.Abs(p/q-n) <= lastDigit/2 {
			return int64(p), int64(q), true
		}
		// A remainder of zero gives an infinite term, which ends the loop.
		term := math.Floor(1 / remainder)
		p, pBefore = term*p+pBefore, p
		q, qBefore = term*q+qBefore, q
		remainder = 1/remainder - term
	}
	return 0, 0, false
}
