package export

import (
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
)

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func checked(t testing.TB, p *shop.Problem, lots []plan.Lot) (*shop.Problem, solve.Result) {
	if broken := plan.Check(p, plan.Plan{Lots: lots}); broken != nil {
		t.Fatal(broken[0])
	}
	return p, solve.Stored(p, "edd", plan.Plan{Lots: lots})
}

// handPlanned starts on Monday at 08:00. The shaft takes 1 + 8 h on a machine that works
// from 08:00 to 15:00, so it ends on Tuesday at 10:00, two hours late.
func handPlanned(t testing.TB) (*shop.Problem, solve.Result) {
	const h = shop.Hour
	p := &shop.Problem{
		Settings: shop.Settings{Objective: shop.Tardiness, TimeUnit: h, Start: time.Date(2027, 1, 4, 8, 0, 0, 0, time.UTC)},
		Orders:   []shop.Order{{Name: "=1+1", Customer: "007", Weight: 1, EarlinessWeight: 1}, {Name: "B", Weight: 1, EarlinessWeight: 1}},
		Lines: []shop.Line{
			{Order: 0, Product: 0, Quantity: 8 * shop.Piece, Due: 24 * h},
			{Order: 1, Product: 1, Quantity: 2 * shop.Piece, Due: 16 * h},
			{Order: 1, Product: 1, Quantity: 3 * shop.Piece, Due: 16 * h},
		},
		Products: []shop.Product{
			{Name: "Shaft", Steps: []shop.Step{{Number: 10, Options: []shop.Option{{Machine: 0, Time: h, Setup: h}}}}},
			{Name: "Pin", Steps: []shop.Step{{Number: 20, Options: []shop.Option{{Machine: 1, Time: h / 2, Family: 1}}}}},
		},
		Families: []string{"Shaft", "Pin"},
		Machines: []shop.Machine{shop.NewMachine("Orders"), shop.NewMachine("Máquinas")},
		Calendars: []shop.Calendar{{Name: "Day", Shifts: []shop.Shift{
			{Day: time.Monday, From: 8 * h, To: 15 * h}, {Day: time.Tuesday, From: 8 * h, To: 15 * h},
		}}},
	}
	p.Machines[0].Calendar = 0
	return checked(t, p, []plan.Lot{
		{Quantity: 8 * shop.Piece, Start: h, End: 26 * h},
		{Line: 1, Product: 1, Machine: 1, Quantity: 2 * shop.Piece, End: h},
		{Line: 2, Product: 1, Machine: 1, Quantity: 3 * shop.Piece, SetupStart: h, Start: h, End: 5 * h / 2},
	})
}

// line is an undated flow line on which each order takes an hour on each machine.
func line(t testing.TB, orders, machines int) (*shop.Problem, solve.Result) {
	p := &shop.Problem{Settings: shop.Settings{TimeUnit: shop.Hour}, Products: []shop.Product{{Name: "P"}}, Families: []string{"P"}}
	for m := range machines {
		p.Machines = append(p.Machines, shop.NewMachine("M"+strconv.Itoa(m+1)))
		p.Products[0].Steps = append(p.Products[0].Steps, shop.Step{Number: m + 1, Options: []shop.Option{{Machine: m, Time: shop.Hour}}})
	}
	var lots []plan.Lot
	for o := range orders {
		p.Orders = append(p.Orders, shop.Order{Name: "O" + strconv.Itoa(o+1), Weight: 1, EarlinessWeight: 1})
		p.Lines = append(p.Lines, shop.Line{Order: o, Quantity: shop.Piece, Due: shop.Never})
		for m := range machines {
			start := shop.Time(o+m) * shop.Hour
			lots = append(lots, plan.Lot{Line: o, Step: m, Machine: m, Quantity: shop.Piece, SetupStart: start, Start: start, End: start + shop.Hour})
		}
	}
	return checked(t, p, lots)
}

func exported(t *testing.T, p *shop.Problem, r solve.Result) *excelize.File {
	path := filepath.Join(t.TempDir(), "plan.XLSX")
	must(t, File(path, p, r))
	return opened(t, path)
}

func opened(t *testing.T, path string) *excelize.File {
	f, err := excelize.OpenFile(path)
	must(t, err)
	t.Cleanup(func() { must(t, f.Close()) })
	return f
}

func TestRefusalsLeaveTheOldFile(t *testing.T) {
	p, r := handPlanned(t)
	dir := t.TempDir()
	old := filepath.Join(dir, "old.xlsx")
	must(t, os.WriteFile(old, []byte("old"), 0o600))
	must(t, Options{}.CanWrite(old))
	for want, err := range map[string]error{
		"must end in .xlsx, .json": Options{}.CanWrite(filepath.Join(dir, "plan.ods")),
		"plan.txt":                 File(filepath.Join(dir, "plan.txt"), p, r),
		"does not exist":           Options{}.CanWrite(filepath.Join(dir, "missing", "plan.json")),
		"no plan":                  File(old, p, solve.Result{Status: solve.None}),
		"template's name":          Template(filepath.Join(dir, "blank.json")),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	entries, _ := os.ReadDir(dir)
	if kept, _ := os.ReadFile(old); string(kept) != "old" || len(entries) != 1 {
		t.Errorf("left %v", entries)
	}
}

func BenchmarkExcelOf100000Lots(b *testing.B) {
	p, r := line(b, 2000, 50)
	path := filepath.Join(b.TempDir(), "plan.xlsx")
	b.ReportAllocs()
	for b.Loop() {
		must(b, File(path, p, r))
	}
}
