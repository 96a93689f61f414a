// Package say holds what the product tells its user as a template and values,
// so that the wording can follow the user's language wherever it is shown.
package say

import (
	"strconv"
	"strings"
)

// A Phrase is a sentence or label. It is also an error, and a Value for a longer Phrase.
type Phrase struct {
	template string
	values   []Value
}

// That makes a Phrase. The template is a literal in English, and the key to its
// translations; {1} to {9} in it stand for the values.
func That(template string, values ...Value) Phrase {
	return Phrase{template, values}
}

// IsZero reports whether nothing is said.
func (p Phrase) IsZero() bool { return p.template == "" }

func (p Phrase) Error() string { return p.String() }

func (p Phrase) String() string {
	if len(p.values) == 0 {
		return p.template
	}
	pairs := make([]string, 0, 2*len(p.values))
	for i, v := range p.values {
		pairs = append(pairs, "{"+strconv.Itoa(i+1)+"}", v.String())
	}
	return strings.NewReplacer(pairs...).Replace(p.template)
}
