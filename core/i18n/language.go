package i18n

import (
	"strings"
	"sync"
	"sync/atomic"

	"prazo/internal/assets/translations"
)

// A Language is one in which Prazo can show its text.
type Language int32

// The languages.
const (
	English Language = iota
	Portuguese
)

// Languages lists all the languages, English first.
func Languages() []Language { return []Language{English, Portuguese} }

// A locale holds a language's translations, and its notation for numbers and dates.
type locale struct {
	tag, name          string
	decimal, thousands string            // the separators in numbers
	dayFirst           bool              // 01/02 always means the first of February
	dateNames          *strings.Replacer // translates the English names of days and months
	catalogue          func() catalogue  // parses the translations on first use
}

// locales is indexed by Language.
var locales = [...]locale{
	English: {
		tag:       "en",
		name:      "English",
		decimal:   ".",
		thousands: ",",
		dateNames: strings.NewReplacer(),
		catalogue: func() catalogue { return nil },
	},
	Portuguese: {
		tag:       "pt-BR",
		name:      "Português (Brasil)",
		decimal:   ",",
		thousands: ".",
		dayFirst:  true,
		dateNames: dateNameReplacer(
			"domingo segunda terça quarta quinta sexta sábado",
			"janeiro fevereiro março abril maio junho julho agosto setembro outubro novembro dezembro",
		),
		catalogue: sync.OnceValue(func() catalogue {
			c, _ := parseCatalogue(translations.Portuguese) // TestCatalogue checks that it parses.
			return c
		}),
	},
}

// Tag is the language's code, such as pt-BR.
func (l Language) Tag() string { return locales[l].tag }

// Name is what the language calls itself.
func (l Language) Name() Name { return Name(locales[l].name) }

// DecimalComma reports whether one and a half is 1,5.
func (l Language) DecimalComma() bool { return locales[l].decimal == "," }

// DayFirst reports whether all who speak the language read 01/02 as the first of February.
func (l Language) DayFirst() bool { return locales[l].dayFirst }

// LanguageOf finds the language of a code such as pt-BR, pt or en_GB.UTF-8, ignoring the region. If there is none, it
// returns English and false.
func LanguageOf(tag string) (_ Language, found bool) {
	withoutRegion := func(tag string) string {
		return strings.ToLower(tag[:strings.IndexAny(tag+"-", "-_.")]) // the added "-" ends a tag that has no region
	}
	for _, l := range Languages() {
		if withoutRegion(l.Tag()) == withoutRegion(tag) {
			return l, true
		}
	}
	return English, false
}

// current holds the Language in use. It is atomic, because background work also makes text.
var current atomic.Int32

// Use sets the language of the whole program. Phrases that were made before follow it too.
func Use(l Language) { current.Store(int32(l)) }

// Current is the language in use: English, until Use says otherwise.
func Current() Language { return Language(current.Load()) }

func currentLocale() *locale { return &locales[Current()] }
