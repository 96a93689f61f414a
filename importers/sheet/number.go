package sheet

import (
	"strconv"
	"strings"
)

// A Mark is the character between the whole part of a number and its fraction.
type Mark byte

// The decimal marks.
const (
	Point Mark = '.'
	Comma Mark = ','
)

var normalizeSigns = strings.NewReplacer("\u00a0", " ", "\u202f", " ", "\u2009", " ", "'", " ", "’", " ", "−", "-")

// ParseNumber reads a finite decimal number whose thousands may be grouped: 1.234,5 or 1 234.5. 50% is 0.5.
func ParseNumber(text string, mark Mark) (float64, bool) {
	if whole, fraction, hasFraction := strings.Cut(text, string(mark)); isDigits(whole) && (!hasFraction || isDigits(fraction)) {
		n, err := strconv.ParseFloat(whole+"."+fraction, 64) // most numbers are this plain
		if err != nil {
			return 0, false
		}
		return n, true
	}
	if number, ok := strings.CutSuffix(text, "%"); ok && !strings.Contains(number, "%") {
		n, ok := ParseNumber(strings.TrimSpace(number), mark)
		return n / 100, ok
	}
	grouping := string(Point + Comma - mark)
	whole, fraction, hasFraction := strings.Cut(normalizeSigns.Replace(text), string(mark))
	if strings.Contains(whole, " ") {
		grouping = " "
	}
	if strings.Contains(whole, grouping) {
		groups := strings.Split(whole, grouping)
		if lead := strings.TrimLeft(groups[0], "+-"); lead == "" || len(lead) > 3 || lead[0] == '0' {
			return 0, false
		}
		for _, group := range groups[1:] {
			if len(group) != 3 || !isDigits(group) {
				return 0, false
			}
		}
		whole = strings.Join(groups, "")
	}
	if hasFraction {
		whole += "." + fraction
	}
	if strings.Trim(whole, "0123456789.eE+-") != "" || strings.ContainsAny(whole, "_xX") {
		return 0, false // Go would take NaN, Inf and 0x1p4
	}
	if n, err := strconv.ParseFloat(whole, 64); err == nil {
		return n, true
	}
	return 0, false
}

func isDigits(text string) bool {
	return text != "" && !strings.ContainsFunc(text, func(r rune) bool { return r < '0' || r > '9' })
}
