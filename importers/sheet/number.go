package sheet

import (
	"math"
	"strconv"
	"strings"
)

// A DecimalMark is the character between the whole part of a number and its fraction.
type DecimalMark byte

// The decimal marks.
const (
	Point DecimalMark = '.'
	Comma DecimalMark = ','
)

// normalizeSigns turns the special spaces and apostrophes that group thousands into plain spaces, and the minus sign into
// a hyphen.
var normalizeSigns = strings.NewReplacer("\u00a0", " ", "\u202f", " ", "\u2009", " ", "'", " ", "’", " ", "−", "-")

// ParseNumber reads a finite decimal number with the given decimal mark. Thousands may be grouped by the other mark or by
// spaces, as in 1.234,5, and 50% is 0.5. Any other text gives 0 and false.
func ParseNumber(text string, mark DecimalMark) (float64, bool) {
	whole, fraction, hasFraction := strings.Cut(text, string(mark))
	if isDigits(whole) && (!hasFraction || isDigits(fraction)) { // the fast path, for most numbers
		return parseFloat(whole + "." + fraction)
	}
	// Only one percent sign is allowed, so this recurses at most once.
	if number, isPercent := strings.CutSuffix(text, "%"); isPercent && !strings.Contains(number, "%") {
		n, ok := ParseNumber(strings.TrimSpace(number), mark)
		return n / 100, ok
	}
	whole, fraction, hasFraction = strings.Cut(normalizeSigns.Replace(text), string(mark))
	number, ok := removeGrouping(whole, mark)
	if !ok {
		return 0, false
	}
	if hasFraction {
		number += "." + fraction
	}
	if strings.Trim(number, "0123456789.eE+-") != "" {
		return 0, false // strconv would accept 1_0 and 0x1p4
	}
	return parseFloat(number)
}

// removeGrouping removes the thousands separators, which are spaces or the other mark, from the whole part of a number. If
// there are any, it returns false unless the first group has one to three digits and no leading zero, and the others three.
func removeGrouping(whole string, decimalMark DecimalMark) (string, bool) {
	separator := string(Point + Comma - decimalMark) // whichever of the two is not the decimal mark
	if strings.Contains(whole, " ") {
		separator = " "
	}
	if !strings.Contains(whole, separator) {
		return whole, true
	}
	groups := strings.Split(whole, separator)
	if first := strings.TrimLeft(groups[0], "+-"); first == "" || len(first) > 3 || first[0] == '0' {
		return "", false
	}
	for _, group := range groups[1:] {
		if len(group) != 3 || !isDigits(group) {
			return "", false
		}
	}
	return strings.Join(groups, ""), true
}

// parseFloat reads a finite number in Go's notation. It returns 0 and false for anything else.
func parseFloat(text string) (float64, bool) {
	n, err := strconv.ParseFloat(text, 64)
	if err != nil || math.IsNaN(n) || math.IsInf(n, 0) {
		return 0, false
	}
	return n, true
}

func isDigits(text string) bool {
	return text != "" && !strings.ContainsFunc(text, func(r rune) bool { return r < '0' || r > '9' })
}
