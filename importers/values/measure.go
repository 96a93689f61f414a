package values

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"prazo/internal/core/shop"
	"prazo/internal/importers/spelling"
)

var bracketedNote = regexp.MustCompile(`^(?s)(.*?)\s*[(\[（](.*)[)\]）]$`)

// scaleWord matches a number, or a word such as thousand, that would scale a figure.
var scaleWord = regexp.MustCompile(`(?i)\d|\b(k|mil|milhares|milheiros?|milhões|thousands?|hundreds?|millions?|dozens?|dúzias?|tsd)\b`)

// A Measure is the unit of a figure for work: min, h/100 pcs, min/lot or pcs/h. A field that the text does not state is
// zero.
type Measure struct {
	Unit   shop.Time
	Pieces float64 // how many pieces a time is for
	PerLot bool    // the time is for a whole lot
	IsRate bool    // the figure is pieces per Unit
}

// HasBase reports whether the measure has a base, which is what a figure refers to: a number of pieces, a whole lot or, for a
// rate, a unit of time.
func (m Measure) HasBase() bool { return m.Pieces > 0 || m.PerLot || m.IsRate }

// Or returns m, with whatever m does not state taken from other. The base (Pieces, PerLot and IsRate) comes as a whole from
// one of the two.
func (m Measure) Or(other Measure) Measure {
	merged := other
	if m.HasBase() {
		merged = m
	}
	merged.Unit = cmp.Or(m.Unit, other.Unit)
	return merged
}

var (
	pieceWords = strings.Fields("pc pcs pce piece pieces unit units part parts item items ea each un und unid unidade unidades unidad ud uds " +
		"peca pecas pieza piezas pz pza pzas u unite unites st stk stck stuck")
	bulkWords  = strings.Fields("kg t m l")
	lotWords   = strings.Fields("lot lote batch los charge")
	countWords = map[string]float64{"hundred": 100, "cento": 100, "cent": 100, "cien": 100, "thousand": 1000, "mil": 1000, "milheiro": 1000,
		"millar": 1000, "mille": 1000, "tsd": 1000, "k": 1000, "dozen": 12, "duzia": 12}

	digitGroup = regexp.MustCompile(`(\d)[., '](\d{3})\b`)
	wordBreak  = regexp.MustCompile(`(\p{Ll})(\p{Lu})|(\d)(\pL)`) // a change of case, or a letter after a digit
	elision    = regexp.MustCompile(`(?i)\b[dl]['’]|['’]s\b`)     // French d' and l', and English 's
)

// Words splits a heading into folded words, also where they are run together, as in EstSetHours. A number with digit groups,
// such as 1,000, stays one word.
func Words(text string) []string {
	text = digitGroup.ReplaceAllString(text, "$1$2")
	text = elision.ReplaceAllString(text, " ")
	text = wordBreak.ReplaceAllString(text, "$1$3 $2$4")
	words := strings.FieldsFunc(text, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) && !unicode.IsMark(r) })
	for i, word := range words {
		words[i] = spelling.Fold(word)
	}
	return words
}

func isPreposition(word string) bool { return word == "in" || word == "em" || word == "en" }

// ParseMeasure reads a text that is a measure and nothing else: a time unit (min), a rate (pcs/h, /h), or a time for some
// pieces (h/100 pcs, per lot).
func ParseMeasure(text string) (Measure, bool) {
	parts := ratioPattern.FindStringSubmatch(text)
	if parts == nil {
		word := joinedWords(text)
		if word == "pph" { // pieces per hour
			return Measure{Unit: shop.Hour, IsRate: true}, true
		}
		unit := unitsByName[word]
		return Measure{Unit: unit}, unit != 0
	}
	// For "h/100 pcs", the numerator is "h" and the denominator is "100 pcs".
	numerator, denominator := joinedWords(parts[1]), parts[2]
	// A rate has a time unit as its denominator. Goods that are measured in bulk, as in kg/h, count as pieces.
	countsPieces := numerator == "" || slices.Contains(pieceWords, numerator) || slices.Contains(bulkWords, numerator)
	if per := UnitNamed(denominator); per != 0 && countsPieces {
		return Measure{Unit: per, IsRate: true}, true
	}
	// A time has pieces or a lot as its denominator, and nothing after them. With no numerator, as in "per lot", Unit is zero.
	if unit := unitsByName[numerator]; unit != 0 || numerator == "" {
		if base, rest := cutBase(Words(denominator)); base.HasBase() && len(rest) == 0 {
			return base.Or(Measure{Unit: unit}), true
		}
	}
	return Measure{}, false
}

// joinedWords runs the folded words of a text together, without any preposition: "in Min." becomes "min".
func joinedWords(text string) string {
	return strings.Join(slices.DeleteFunc(Words(text), isPreposition), "")
}

// IsWrittenRate reports whether a text is a rate with a slash or a word for per, such as pcs/h.
func IsWrittenRate(text string) bool {
	m, _ := ParseMeasure(text)
	return m.IsRate && ratioPattern.MatchString(text)
}

// CutNote splits a text that ends in brackets, such as "Time (min)", into what comes before them and what is in them.
// Any other text is returned whole as the name.
func CutNote(text string) (name, note string, found bool) {
	if parts := bracketedNote.FindStringSubmatch(text); parts != nil {
		return parts[1], parts[2], true
	}
	return text, "", false
}

// cutBase removes "100 pcs", "thousand", "piece" or "lot" from the front of some words, and returns it as a measure. If the words
// begin otherwise, the measure is zero and rest is all of them. A count and a word for pieces may each stand alone; the word
// alone means one piece.
func cutBase(words []string) (base Measure, rest []string) {
	if len(words) > 0 && slices.Contains(lotWords, words[0]) {
		return Measure{PerLot: true}, words[1:]
	}
	if len(words) > 0 {
		const countBits = 20                               // a larger count is clamped to about a million
		n, _ := strconv.ParseUint(words[0], 10, countBits) // zero for a word
		base.Pieces = cmp.Or(float64(n), countWords[words[0]])
		if base.Pieces > 0 {
			words = words[1:]
		}
	}
	if len(words) > 0 && slices.Contains(pieceWords, words[0]) {
		base.Pieces = max(1, base.Pieces)
		words = words[1:]
	}
	return base, words
}

// MeasureIn finds a measure anywhere in the heading of a column of times. For "Run hrs per 1,000", m is hours for 1000 pieces;
// m is zero if the heading states no measure. A note in brackets at the end wins over the rest of the heading. otherWords has
// the folded words before the note that are neither part of a measure nor a preposition: "run" in the example.
func MeasureIn(heading string) (m Measure, otherWords string) {
	// The note is "" if there are no brackets. A note that is no measure leaves m zero.
	name, note, _ := CutNote(heading)
	// ratioPattern finds "per" only as a word of its own, which it is not in "hrs_per_100".
	name = strings.ReplaceAll(name, "_", " ")
	m, _ = ParseMeasure(note)
	// The whole name may be a measure, as "min/pc" is.
	if ofName, ok := ParseMeasure(name); ok {
		return m.Or(ofName), ""
	}
	words := Words(name)
	// Take out the base. In the example, parts[1] is "Run hrs" and parts[2] is "1,000". Any words after the base are kept.
	if parts := ratioPattern.FindStringSubmatch(name); parts != nil {
		if base, after := cutBase(Words(parts[2])); base.HasBase() {
			m = m.Or(base)
			words = append(Words(parts[1]), after...)
		}
	}
	var others []string
	for i, word := range words {
		// "Std" is German for hours (Stunden), but also English for standard, as in "Std time". A single letter such as h or s
		// may be part of a code. So these two count as a unit only as the last word. Of several units, the first wins.
		mayBeUnit := i == len(words)-1 || word != "std" && len(word) > 1
		if unit := unitsByName[word]; unit != 0 && mayBeUnit {
			m.Unit = cmp.Or(m.Unit, unit)
		} else if !isPreposition(word) {
			others = append(others, word)
		}
	}
	return m, strings.Join(others, " ")
}

// WithoutPieces removes a word for pieces from a quantity: "60 pcs" becomes "60 ". Any other text is returned as it is.
func WithoutPieces(quantity string) string {
	number := strings.TrimRightFunc(strings.TrimSuffix(quantity, "."), unicode.IsLetter)
	word := spelling.Fold(quantity[len(number):])
	if strings.TrimSpace(number) != "" && slices.Contains(pieceWords, word) {
		return number
	}
	return quantity
}

// HasScale reports whether a heading's note seems to count in multiples, such as hundreds or thousands.
func HasScale(note string) bool { return scaleWord.MatchString(note) }
