package i18n

import (
	"strconv"
	"strings"
)

// A Value fills a placeholder in a Phrase. Its String method follows the current language.
type Value interface{ String() string }

// A Name is the user's own text. It is never translated.
type Name string

func (n Name) String() string { return string(n) }

// A Count is a whole number of things.
type Count int

func (c Count) String() string { return Number(c).String() }

// A Number is shown with grouped thousands and at most two decimals, or five if it is below one.
type Number float64

// String formats the number with the current language's separators, and without trailing zeros.
func (n Number) String() string {
	if n < 0 {
		return "-" + (-n).String()
	}
	decimals := 2
	if n < 1 {
		decimals = 5
	}
	whole, fraction, _ := strings.Cut(strconv.FormatFloat(float64(n), 'f', decimals, 64), ".")
	// A separator goes before each group of three digits, from the right.
	for i := len(whole) - 3; i > 0; i -= 3 {
		whole = whole[:i] + currentLocale().thousands + whole[i:]
	}
	fraction = strings.TrimRight(fraction, "0")
	if fraction != "" {
		return whole + currentLocale().decimal + fraction
	}
	return whole
}

// A Decimal is a number that is shown with a fixed number of decimal places, or with as many as it needs if Places is -1.
// Its thousands are not grouped.
type Decimal struct {
	Value  float64
	Places int
}

func (d Decimal) String() string {
	return strings.Replace(strconv.FormatFloat(d.Value, 'f', d.Places, 64), ".", currentLocale().decimal, 1)
}

// Cause makes a Value of an error. The error's text is taken only when it is shown, so that it follows a change of
// language.
func Cause(err error) Value { return errorValue{err} }

type errorValue struct{ err error }

func (c errorValue) String() string { return c.err.Error() }

// A List shows values separated by commas. After the first listLimit it only says how many more there are.
type List []Value

const listLimit = 8

func (l List) String() string {
	shown := make([]string, min(len(l), listLimit))
	for i := range shown {
		shown[i] = l[i].String()
	}
	text := strings.Join(shown, ", ")
	if rest := len(l) - len(shown); rest > 0 {
		return Say("{1} and {2} more", Name(text), Count(rest)).String()
	}
	return text
}
