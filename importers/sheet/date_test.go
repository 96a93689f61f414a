package sheet

import (
	"strings"
	"testing"
)

func TestTheQuickReadingOfADateAgreesWithThePattern(t *testing.T) {
	for _, text := range []string{"2026-02-01", "2026-02-01 00:00", "2026-02-01 17:00", "2026-02-01 17:00:30",
		"2026-02-01 24:00", "2026-02-01  7:00", "2026-02-30", "2026-13-01", "1899-12-31", "2026-02-01 17:60", "2026-02-01 7:00:30.5"} {
		got, ok := ParseDate(text, DayMonth)
		want, wantOK := ParseDate(strings.ReplaceAll(text, "-", "/"), DayMonth) // only the pattern reads slashes
		if ok != wantOK || ok && got != want {
			t.Errorf("%s: got %v, %v; want %v, %v", text, got, ok, want, wantOK)
		}
	}
}
