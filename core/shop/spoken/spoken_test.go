package spoken

import (
	"testing"
	"time"

	"prazo/internal/core/shop"
)

var dated = shop.Settings{TimeUnit: shop.Minute, Start: time.Date(2026, 3, 2, 0, 0, 0, 0, time.UTC)}

func TestLengthsAreSaidAsPeopleSayThem(t *testing.T) {
	for _, c := range []struct {
		length        shop.Time
		elapsed, work string
	}{
		{0, "0 h", "0 h"},
		{1, "0.1 s", "0.1 s"},
		{45 * shop.Second, "45 s", "45 s"},
		{150 * shop.Second, "2 min 30 s", "2 min 30 s"},
		{45*shop.Minute + 10*shop.Second, "45 min", "45 min"},
		{shop.Hour - shop.Second, "1 h", "1 h"},
		{200 * shop.Minute, "3 h 20 min", "3 h 20 min"},
		{shop.Day - shop.Second, "1 day", "24 h"},
		{2*shop.Day - 10*shop.Minute, "2 days", "47 h 50 min"},
		{21860 * shop.Minute, "15 days 4 h", "364 h"},
		{1234*shop.Day + 5*shop.Hour, "1,234 days", "29,621 h"},
	} {
		if elapsed, work := Elapsed(dated, c.length).String(), WorkingTime(dated, c.length).String(); elapsed != c.elapsed || work != c.work {
			t.Errorf("%d µs are %q and %q, want %q and %q", c.length, elapsed, work, c.elapsed, c.work)
		}
	}
	if got := Elapsed(shop.Settings{TimeUnit: shop.Minute}, 21860*shop.Minute).String(); got != "21,860 min" {
		t.Errorf("without dates: %s", got)
	}
}

func TestAValueIsSaidInItsObjectivesTerms(t *testing.T) {
	for objective, want := range map[shop.Objective]string{
		shop.Tardiness: "15 days 4 h", shop.Makespan: "15 days 4 h", shop.MachineTime: "364 h", shop.LateOrders: "21,860", shop.TotalCost: "21,860",
	} {
		settings := dated
		settings.Objective = objective
		if Value(settings, 21860).String() != want {
			t.Errorf("%s: %s, want %s", objective, Value(settings, 21860), want)
		}
	}
}
