package i18n

import (
	"strings"
	"sync"
	"sync/atomic"

	"prazo/internal/assets/translations"
)

// A Language is one that the product speaks.
type Language int32

// The languages.
const (
	English Language = iota
	Portuguese
)

// Languages lists them all.
func Languages() []Language { return []Language{English, Portuguese} }

// A locale is how a language writes things.
type locale struct {
	tag, name          string
	decimal, thousands string
	dayFirst           bool
	dateNames          *strings.Replacer // from the English names of days and months
	catalogue          func() catalogue
}

var locales = [...]locale{
	English: {"en", "English", ".", ",", false, strings.NewReplacer(), func() catalogue { return nil }},
	Portuguese: {"pt-BR", "Português (Brasil)", ",", ".", true, dateNameReplacer(
		"domingo segunda terça quarta quinta sexta sábado",
		"janeiro fevereiro março abril maio junho julho agosto setembro outubro novembro dezembro",
	), sync.OnceValue(func() catalogue {
		c, _ := parseCatalogue(translations.Portuguese) // a test refuses a faulty one
		return c
	})},
}

// Tag is the language's code, such as pt-BR.
func (l Language) Tag() string { return locales[l].tag }

// Name is what the language calls itself.
func (l Language) Name() Name { return Name(locales[l].name) }

// DecimalComma reports whether one and a half is 1,5.
func (l Language) DecimalComma() bool { return locales[l].decimal == "," }

// DayFirst reports whether all who speak the language read 01/02 as the first of February.
func (l Language) DayFirst() bool { return locales[l].dayFirst }

// LanguageOf finds the language of a code such as pt-BR, pt or en_GB.UTF-8. Without one, it gives English.
func LanguageOf(tag string) (_ Language, found bool) {
	base := func(tag string) string {
		return strings.ToLower(tag[:strings.IndexAny(tag+"-", "-_.")])
	}
	for _, l := range Languages() {
		if base(l.Tag()) == base(tag) {
			return l, true
		}
	}
	return English, false
}

var current atomic.Int32

// Use sets the language of the whole program. Phrases that were made before follow it too.
func Use(l Language) { current.Store(int32(l)) }

// Current is the language in use: English, until Use says otherwise.
func Current() Language { return Language(current.Load()) }

func currentLocale() *locale { return &locales[Current()] }
