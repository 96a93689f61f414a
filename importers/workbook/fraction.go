package workbook

import (
	"math"
	"strconv"
	"strings"

	"prazo/internal/core/shop"
	"prazo/internal/importers/sheet"
)

// A fraction is a length of time that need not be a whole number of microseconds, as 1/110 of an hour is not.
// Were it rounded up, work that exactly fills a shift would spill over into the next.
type fraction struct {
	shop.Time
	parts int64
}

func (f fraction) roundedDown() shop.Time { return f.Time / shop.Time(f.parts) }

// work is a duration for which a machine is held.
func (c *column) work(row int) (shop.Time, bool) {
	f, ok := c.fraction(row)
	return f.roundedDown(), ok
}

// fraction is a duration that takes 0.016666667 for the 1/60 that it was before a spreadsheet cut it short.
func (c *column) fraction(row int) (fraction, bool) {
	t, ok := c.duration(row)
	cell := c.at(row)
	if !ok || t < 2 || cell.Kind == sheet.Text && len(cell.Text) < fewestDigits {
		return fraction{t, 1}, ok
	}
	n, unit := cell.Number, shop.Time(0)
	switch cell.Kind {
	case sheet.Duration:
		unit = shop.Day
	case sheet.Text:
		var number string
		number, unit = splitUnit(cell.Text)
		n, ok = c.parseNumber(row, number)
		if !ok {
			return fraction{t, 1}, true
		}
	}
	if unit == 0 {
		unit = c.unit()
	}
	if math.Abs(n*float64(unit)-float64(t)) >= 1 { // a time cell is read to the millisecond
		return fraction{t, 1}, true
	}
	return fractionOf(n, unit), true
}

// fractionOf is so many units, and never more than they were before they were cut short.
func fractionOf(n float64, unit shop.Time) fraction {
	exact := n * float64(unit)
	numerator, denominator, ok := simplestFraction(n)
	total := float64(numerator) * float64(unit)
	switch {
	case !ok || total > float64(shop.Horizon) || total/float64(denominator) >= exact+1:
		return fraction{min(shop.TimeOf(n, unit), shop.Time(exact*(1+1e-14))), 1}
	case shop.Time(numerator)*unit%shop.Time(denominator) == 0:
		return fraction{shop.Time(numerator) * unit / shop.Time(denominator), 1}
	}
	return fraction{shop.Time(numerator) * unit, denominator}
}

// A number of fewer digits is taken as it is. A fraction must be that much shorter than the number, lest it fit by chance.
const fewestDigits, spareDigits, maxDenominator = 7, 2, 100_000

// simplestFraction finds, by continued fractions, one that agrees with n in all the digits that n has.
func simplestFraction(n float64) (numerator, denominator int64, ok bool) {
	mantissa, _, _ := strings.Cut(strconv.FormatFloat(n, 'e', 14, 64), "e")
	digits := len(strings.TrimRight(mantissa, "0")) - 1
	if digits < fewestDigits {
		return 0, 0, false
	}
	lastDigit := math.Pow(10, math.Floor(math.Log10(n))+1-float64(digits))
	p := math.Floor(n)
	q := 1.0
	pBefore := 1.0
	qBefore := 0.0
	for rest := n - p; q <= maxDenominator && p*q <= math.Pow10(digits-spareDigits); {
		if math.Abs(p/q-n) <= lastDigit/2 {
			return int64(p), int64(q), true
		}
		whole := math.Floor(1 / rest)
		p, q, pBefore, qBefore, rest = whole*p+pBefore, whole*q+qBefore, p, q, 1/rest-whole
	}
	return 0, 0, false
}

// Slack is two millionths of the time unit, which lets a plan pass whose times have six decimals. Where a time may be
// a fraction, it adds what a lot can have gained in the first release, which took the digits as they stood, to a microsecond a piece.
func Slack(p *shop.Problem) shop.Time {
	pieces, most := make([]shop.Quantity, len(p.Products)), shop.Time(0)
	for _, l := range p.Lines {
		pieces[l.Product] = max(pieces[l.Product], l.Quantity)
		if p.SizesLots() {
			pieces[l.Product] += l.Quantity
		}
	}
	for i, product := range p.Products {
		for _, step := range product.Steps {
			for _, o := range step.Options {
				if o.Per != 0 || o.Time%(p.Settings.TimeUnit/10_000) != 0 {
					most = max(most, p.RunTime(&o, pieces[i])/2_000_000+shop.Time(pieces[i]/shop.Piece))
				}
			}
		}
	}
	return p.Settings.TimeUnit/500_000 + min(most, shop.Minute)
}
