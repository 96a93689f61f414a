// Package i18n holds what the product tells its user as a template and values,
// so that the wording can follow the user's language wherever it is shown.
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

// Say makes a Phrase. The template is a literal in English, and the key to its translations.
// In it {1} to {9} stand for the values, and {1|lot|lots} for the word that agrees with a number.
func Say(template string, values ...Value) Phrase {
	return Phrase{messageKey{template: template}, values}
}

// Sense tells apart, for translators, templates that are alike only in English: Say("Plan").Sense("verb").
func (p Phrase) Sense(sense string) Phrase {
	p.sense = sense
	return p
}

// IsZero reports whether nothing is said.
func (p Phrase) IsZero() bool { return p.template == "" }

func (p Phrase) Error() string { return p.String() }

// String words the phrase in the current language.
func (p Phrase) String() string {
	rest := cmp.Or(currentLocale().catalogue()[p.messageKey], p.template)
	if len(p.values) == 0 {
		return rest
	}
	var text strings.Builder
	for {
		before, after, _ := strings.Cut(rest, "{")
		gap, after, found := strings.Cut(after, "}")
		if !found {
			return text.String() + rest
		}
		text.WriteString(before)
		text.WriteString(p.fillPlaceholder(gap))
		rest = after
	}
}

// Wordings are the phrase in every language, with its gaps left open.
func (p Phrase) Wordings() (all []string) {
	for _, c := range locales {
		all = append(all, cmp.Or(c.catalogue()[p.messageKey], p.template))
	}
	return all
}

func (p Phrase) fillPlaceholder(gap string) string {
	place, forms, agrees := strings.Cut(gap, "|")
	if len(place) != 1 || int(place[0]-'1') >= len(p.values) {
		return "{" + gap + "}"
	}
	value := p.values[place[0]-'1'].String()
	one, many, _ := strings.Cut(forms, "|")
	switch {
	case !agrees:
		return value
	case value == "1":
		return one
	}
	return many
}
