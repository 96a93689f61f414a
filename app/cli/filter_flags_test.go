package cli

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"prazo/internal/core/shop"
)

var (
	datedShop   = &shop.Problem{Settings: shop.Settings{TimeUnit: shop.Hour, Start: time.Date(2026, 3, 2, 6, 0, 0, 0, time.UTC), Now: shop.Day}}
	undatedShop = &shop.Problem{Settings: shop.Settings{TimeUnit: shop.Hour}, Periods: []shop.Period{
		{Name: "Week 1", Span: shop.Span{To: 40 * shop.Hour}}, {Name: "Week 2", Span: shop.Span{From: 40 * shop.Hour, To: 80 * shop.Hour}},
	}}
)

func TestDates(t *testing.T) {
	for _, c := range []struct {
		p        *shop.Problem
		text     string
		from, to shop.Time // in hours
		refusal  string
	}{
		{datedShop, "today", 18, 42, ""},
		{datedShop, "Next-week", 162, 330, ""},
		{datedShop, "2026-03-04", 42, 66, ""},
		{datedShop, "2026-03-02..2026-03-06", -6, 114, ""},
		{datedShop, "2026-03-03 14:00..2026-03-03T22:00", 32, 40, ""},
		{undatedShop, "8..16", 8, 16, ""},
		{undatedShop, "week 2", 40, 80, ""},
		{undatedShop, "Week 1..Week 2", 0, 80, ""},
		{datedShop, "2026-02-31", 0, 0, "days as 2026-03-03..2026-03-07"},
		{datedShop, "04/03/2026", 0, 0, "no stretch of time"},
		{datedShop, "", 0, 0, "no stretch of time"},
		{datedShop, "2026-03-06..2026-03-04", 0, 0, "the earlier one first"},
		{datedShop, "2026-03-02", 0, 0, "is over when the plan starts"},
		{undatedShop, "tomorrow", 0, 0, "or periods as Week 1..Week 2"},
		{undatedShop, "0..NaN", 0, 0, "has no dates"},
	} {
		dates, err := parseDates(c.text, c.p)
		if err != nil && (c.refusal == "" || !strings.Contains(err.Error(), c.refusal)) || err == nil && dates.In(c.p) != (shop.Span{From: c.from * shop.Hour, To: c.to * shop.Hour}) {
			t.Errorf("%q: got %v, %v", c.text, dates.In(c.p), err)
		}
	}
}

// Whatever is accepted narrows the plan, to some time that is still to come.
func FuzzDates(f *testing.F) {
	for _, seed := range []string{"tomorrow", "2026-03-02..2026-03-06", "0001-01-01..9999-12-31", "1e-9..4e8", "Week 1..50", "....", "0...5"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		for _, p := range []*shop.Problem{datedShop, undatedShop} {
			if dates, err := parseDates(text, p); err == nil {
				if span := dates.In(p); span.Length() <= 0 || span.To <= p.Settings.Now || span.To > 2*shop.Horizon {
					t.Errorf("%q is read as %v", text, span)
				}
			}
		}
	})
}

func TestBadNarrowingIsRefusedBeforePlanning(t *testing.T) {
	input, dir := shopFolder(t, "2"), t.TempDir()
	write(t, filepath.Join(input, "Orders.csv"), "Order,Product,Quantity,Due,Customer\nA,A,2,6,Harrowmere\nO2,B,1,2,\n")
	out := filepath.Join(dir, "p.xlsx")
	for _, c := range []struct{ args, says []string }{
		{[]string{"-o", out, "--only", "Harowmere", "--dates", "soon"}, []string{"did you mean “Harrowmere”", "“soon” is no stretch"}},
		{[]string{"-o", out, "--only", "harrow"}, []string{"did you mean “Harrowmere”"}},
		{[]string{"-o", out, "--only", "A"}, []string{"product:A", "order:A"}},
		{[]string{"-o", out, "--only", "tool:A"}, []string{"nothing is called “tool:A”"}},
		{[]string{"--late"}, []string{"add -o"}},
		{[]string{"--compact", "--json"}, []string{"add -o FILE.xlsx"}},
	} {
		status, said := run(t.Context(), append([]string{"solve", input}, c.args...)...)
		for _, want := range c.says {
			if left, _ := os.ReadDir(dir); status != BadUsage || !strings.Contains(said, want) || strings.Contains(said, "Method") || len(left) > 0 {
				t.Errorf("%v: status %d, files %v, and %s", c.args, status, left, said)
			}
		}
	}
	if status, said := run(t.Context(), "solve", input, "--method", "edd", "--json", "--only", "order:A", "--only", "m1"); status != Done || !strings.Contains(said, `"filter": "Order: A · Machine: M1"`) {
		t.Errorf("status %d: %s", status, said)
	}
}

func TestANarrowedOutputStillCarriesTheWholePlan(t *testing.T) {
	input, dir := shopFolder(t, "2"), t.TempDir()
	book, text := filepath.Join(dir, "p.xlsx"), filepath.Join(dir, "p.json")
	if status, said := run(t.Context(), "solve", input, "--method", "edd", "--compact", "--only", "O2", "--dates", "0..1", "-o", book, "-o", text); status != Done {
		t.Fatal(said)
	}
	for _, plan := range []string{book, text} {
		if status, said := run(t.Context(), "check", input, plan); status != Done || !strings.Contains(said, "tardiness = 1") {
			t.Errorf("%s: status %d: %s", plan, status, said)
		}
	}
}
