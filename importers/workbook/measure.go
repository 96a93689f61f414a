package workbook

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"prazo/internal/core/shop"
)

// A Measure is what a figure for work counts: min, h/100 pcs, min/lot or pcs/h. Whatever is not said is zero.
type Measure struct {
	Unit   shop.Time
	Pieces float64 // that a time is for
	PerLot bool
	IsRate bool // pieces for each Unit
}

// SaysBase reports whether it tells how many pieces a figure is about.
func (m Measure) SaysBase() bool { return m.Pieces > 0 || m.PerLot || m.IsRate }

// Or fills in from another what m does not say.
func (m Measure) Or(other Measure) Measure {
	other.Unit = cmp.Or(m.Unit, other.Unit)
	if !m.SaysBase() {
		return other
	}
	m.Unit = other.Unit
	return m
}

var (
	pieceWords = strings.Fields("pc pcs pce piece pieces unit units part parts item items ea each un und unid unidade unidades unidad ud uds " +
		"peca pecas pieza piezas pz pza pzas u unite unites st stk stck stuck")
	bulkWords  = strings.Fields("kg t m l")
	lotWords   = strings.Fields("lot lote batch los charge")
	countWords = map[string]float64{"hundred": 100, "cento": 100, "cent": 100, "cien": 100, "thousand": 1000, "mil": 1000, "milheiro": 1000,
		"millar": 1000, "mille": 1000, "tsd": 1000, "k": 1000, "dozen": 12, "duzia": 12}

	digitGroup = regexp.MustCompile(`(\d)[., '](\d{3})\b`)
	wordBreak  = regexp.MustCompile(`(\p{Ll})(\p{Lu})|(\d)(\pL)`)
	elision    = regexp.MustCompile(`(?i)\b[dl]['’]|['’]s\b`)
)

// Words are the folded words of a heading, also where they are run together, as in EstSetHours.
func Words(text string) []string {
	text = wordBreak.ReplaceAllString(elision.ReplaceAllString(digitGroup.ReplaceAllString(text, "$1$2"), " "), "$1$3 $2$4")
	words := strings.FieldsFunc(text, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) && !unicode.IsMark(r) })
	for i, word := range words {
		words[i] = fold(word)
	}
	return words
}

func isPreposition(word string) bool { return word == "in" || word == "em" || word == "en" }

// ParseMeasure reads a text that is nothing but a measure.
func ParseMeasure(text string) (Measure, bool) {
	over := text
	under := ""
	isRatio := false
	if parts := ratio.FindStringSubmatch(text); parts != nil {
		over = parts[1]
		under = parts[2]
		isRatio = true
	}
	numerator := strings.Join(slices.DeleteFunc(Words(over), isPreposition), "")
	switch unit, per := unitsByName[numerator], unitsByName[fold(under)]; {
	case !isRatio && numerator == "pph":
		return Measure{Unit: shop.Hour, IsRate: true}, true
	case !isRatio:
		return Measure{Unit: unit}, unit != 0
	case per != 0 && (numerator == "" || slices.Contains(pieceWords, numerator) || slices.Contains(bulkWords, numerator)):
		return Measure{Unit: per, IsRate: true}, true
	case unit != 0 || numerator == "":
		if base, rest := cutBase(Words(under)); base.SaysBase() && len(rest) == 0 {
			return base.Or(Measure{Unit: unit}), true
		}
	}
	return Measure{}, false
}

// cutBase takes "100 pcs", "piece" or "lot" off the front of some words.
func cutBase(words []string) (base Measure, rest []string) {
	if len(words) > 0 && slices.Contains(lotWords, words[0]) {
		return Measure{PerLot: true}, words[1:]
	}
	if len(words) > 0 {
		n, _ := strconv.ParseUint(words[0], 10, 20)
		base.Pieces = float64(n) + countWords[words[0]]
		if base.Pieces > 0 {
			words = words[1:]
		}
	}
	if len(words) > 0 && slices.Contains(pieceWords, words[0]) {
		base.Pieces, words = max(1, base.Pieces), words[1:]
	}
	return base, words
}

// MeasureIn finds the measure anywhere in the heading of a time, as in "Run hrs per 1,000". The rest is the heading without it.
func MeasureIn(heading string) (m Measure, rest string) {
	name, note := heading, ""
	if parts := bracketedNote.FindStringSubmatch(heading); parts != nil {
		name, note = parts[1], parts[2]
	}
	name = strings.ReplaceAll(name, "_", " ")
	m, _ = ParseMeasure(note)
	if whole, ok := ParseMeasure(name); ok {
		return m.Or(whole), ""
	}
	words := Words(name)
	if parts := ratio.FindStringSubmatch(name); parts != nil {
		if base, after := cutBase(Words(parts[2])); base.SaysBase() {
			m, words = m.Or(base), append(Words(parts[1]), after...)
		}
	}
	var others []string
	for i, word := range words {
		// Before another word, Std is standard and S a mere letter.
		if unit := unitsByName[word]; unit != 0 && (i == len(words)-1 || word != "std" && len(word) > 1) {
			m.Unit = cmp.Or(m.Unit, unit)
		} else if !isPreposition(word) {
			others = append(others, word)
		}
	}
	return m, strings.Join(others, " ")
}

// WithoutPieces is 60 for "60 pcs".
func WithoutPieces(quantity string) string {
	number := strings.TrimRightFunc(strings.TrimSuffix(quantity, "."), unicode.IsLetter)
	if len(number) < len(quantity) && strings.TrimSpace(number) != "" && slices.Contains(pieceWords, fold(quantity[len(number):])) {
		return number
	}
	return quantity
}

// Scales reports whether a heading's note seems to count in hundreds or thousands.
func Scales(note string) bool { return scaleWord.MatchString(note) }
