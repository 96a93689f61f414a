package i18n

import "testing"

func TestWording(t *testing.T) {
	for want, v := range map[string]Value{
		"{2} follows B":                     Say("{1} follows {2}", Name("{2}"), Name("B")),
		"1,234,567.89":                      Number(1234567.891),
		"0.00171":                           Number(0.00171),
		"-1,000":                            Count(-1000),
		"100":                               Number(99.999),
		"1, 2":                              List{Count(1), Count(2)},
		"a, a, a, a, a, a, a, a and 1 more": List{Name("a"), Name("a"), Name("a"), Name("a"), Name("a"), Name("a"), Name("a"), Name("a"), Name("a")},
	} {
		if got := v.String(); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
