package sheet

import (
	"testing"
	"time"
)

func TestParseNumber(t *testing.T) {
	for text, want := range map[string]float64{
		"1,234.5": 1234.5, "1 234.5": 1234.5, "-2e3": -2000, ".5": 0.5, "12.5 %": 0.125, "5%%": 0, "0,500": 0, "1,23": 0, "NaN": 0, "0x10": 0, "1e999": 0, "1_0": 0,
	} {
		if got, ok := ParseNumber(text, Point); got != want || ok != (want != 0) {
			t.Errorf("%s: got %v, %v; want %v", text, got, ok, want)
		}
	}
}

func TestParseDate(t *testing.T) {
	for _, text := range []string{"2026-03-02T17:30:00", "2.3.2026 17:30", "02/03/26 5:30 PM", "Mar 2, 2026 17h30", "2-mar-2026 17:30"} {
		if got, ok := ParseDate(text, DayMonth); !ok || got.Date.Format(time.DateTime) != "2026-03-02 17:30:00" {
			t.Errorf("%s: got %v, %v", text, got, ok)
		}
	}
	for _, text := range []string{"31/02/2026", "2026-13-01", "2026-03-02 25:00", "2026-03-02T17:30:00+01:00", "1/2/3", "2 xyz 2026"} {
		if got, ok := ParseDate(text, DayMonth); ok {
			t.Errorf("%s: got %v", text, got)
		}
	}
}
