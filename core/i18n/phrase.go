// Package i18n holds text for users as a template with values, and translates it only when it is shown.
// Text that was made earlier therefore follows a change of language.
//
// Say makes a Phrase. A Value, such as a Name, Count or Date, fills a placeholder in the current language's notation.
// The translations come from the gettext catalogues of assets/translations.
package i18n

import (
	"cmp"
	"strings"
)

// A Phrase is a sentence or label. It is also an error, and a Value for a longer Phrase.
type Phrase struct {
	messageKey
	values []Value
}

// Say makes a Phrase. The template must be a string literal in English, because a test collects the templates from the
// source as the keys of the translations. In it, {1} to {9} stand for the values, and {1|lot|lots} is the singular or
// plural that agrees with value 1.
func Say(template string, values ...Value) Phrase {
	return Phrase{messageKey: messageKey{template: template}, values: values}
}

// Sense gives the phrase a context for translators, to tell apart templates that are alike only in English:
// Say("Plan").Sense("verb").
func (p Phrase) Sense(sense string) Phrase {
	p.sense = sense
	return p
}

// IsZero reports whether the phrase is empty.
func (p Phrase) IsZero() bool { return p.template == "" }

func (p Phrase) Error() string { return p.String() }

// String translates the phrase into the current language, and fills its placeholders. A template that has no translation is
// shown in English.
func (p Phrase) String() string {
	unfilled := cmp.Or(currentLocale().catalogue()[p.messageKey], p.template)
	if len(p.values) == 0 {
		return unfilled
	}
	var text strings.Builder
	for {
		// Without an opening brace, after is empty, so the second Cut finds nothing either.
		before, after, _ := strings.Cut(unfilled, "{")
		placeholder, after, found := strings.Cut(after, "}")
		if !found {
			return text.String() + unfilled
		}
		text.WriteString(before)
		text.WriteString(p.fillPlaceholder(placeholder))
		unfilled = after
	}
}

// Translations returns the phrase's template in every language, in the order of Languages, with its placeholders unfilled.
func (p Phrase) Translations() (all []string) {
	for _, c := range locales {
		all = append(all, cmp.Or(c.catalogue()[p.messageKey], p.template))
	}
	return all
}

// fillPlaceholder returns the text for a placeholder, given without its braces: a value for "1", or a singular or plural
// for "1|lot|lots". A placeholder with no value is left as it is.
func (p Phrase) fillPlaceholder(placeholder string) string {
	number, forms, hasForms := strings.Cut(placeholder, "|")
	// Bytes wrap around, so a character before '1' also gives an index that is too large.
	if len(number) != 1 || int(number[0]-'1') >= len(p.values) {
		return "{" + placeholder + "}"
	}
	value := p.values[number[0]-'1'].String()
	if !hasForms {
		return value
	}
	singular, plural, _ := strings.Cut(forms, "|")
	// The formatted text decides, so that a number which is shown as 1 takes the singular.
	if value == "1" {
		return singular
	}
	return plural
}
