package whylate

import (
	"testing"
	"time"

	"prazo/internal/core/shop"
)

func TestLengthsHaveNoLongFractions(t *testing.T) {
	monday := time.Date(2027, 1, 4, 6, 0, 0, 0, time.UTC)
	for _, c := range []struct {
		settings shop.Settings
		length   shop.Time
		want     string
	}{
		{shop.Settings{TimeUnit: shop.Hour}, 40 * shop.Minute, "0.67 h"},
		{shop.Settings{TimeUnit: shop.Hour, Start: monday}, 40 * shop.Minute, "40 min"},
		{shop.Settings{TimeUnit: shop.Hour, Start: monday}, 100 * shop.Minute, "1 h 40 min"},
		{shop.Settings{TimeUnit: shop.Hour, Start: monday}, 0, "0 h"},
		{shop.Settings{TimeUnit: shop.Day, Start: monday}, 8 * shop.Hour, "8 h"},
	} {
		e := Explainer{p: &shop.Problem{Settings: c.settings}}
		if got := e.sayLength(c.length).String(); got != c.want {
			t.Errorf("got %q, want %q", got, c.want)
		}
	}
}
