package chart

import (
	"slices"
	"testing"
	"time"

	"prazo/internal/core/shop"
)

func TestTicks(t *testing.T) {
	dated := shop.Settings{TimeUnit: shop.Hour, Start: time.Date(2027, 1, 6, 7, 30, 0, 0, time.UTC)} // a Wednesday
	for _, c := range []struct {
		settings     shop.Settings
		span, minGap shop.Time
		want         []string
	}{
		{dated, 12 * shop.Hour, 4 * shop.Hour, []string{"06:00", "12:00", "18:00"}},
		{dated, 2 * shop.Day, 20 * shop.Hour, []string{"Wed 6", "Thu 7", "Fri 8"}},
		{dated, 2 * shop.Week, 5 * shop.Day, []string{"4 Jan", "11 Jan", "18 Jan"}},
		{dated, 200 * shop.Day, 40 * shop.Day, []string{"Jan", "Apr", "Jul"}},
		{shop.Settings{TimeUnit: shop.Minute}, 45 * shop.Minute, 11 * shop.Minute, []string{"0", "20", "40"}},
	} {
		fine, _ := ticks(c.settings, shop.Span{To: c.span}, c.minGap)
		var got []string
		for _, tick := range fine {
			got = append(got, tick.label.String())
		}
		if !slices.Equal(got, c.want) {
			t.Errorf("got %q, want %q", got, c.want)
		}
	}
}
