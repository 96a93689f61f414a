package cli

import (
	"encoding/json"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// A printed plan is JSON as another program reads it.
type printed struct {
	Value   float64
	Changes *struct{ Machine, Sequence, New, Gone int }
	Lots    []printedLot
	Orders  []struct {
		Order         string
		Finish        float64
		EarlierFinish *float64 `json:"earlier_finish"`
	}
	Notes []string
}

type printedLot struct {
	Order, Product, Machine string
	Line, Step              int
	Quantity, Start, End    float64
	SetupStart              float64 `json:"setup_start"`
}

func (l printedLot) name() string { return fmt.Sprint(l.Order, " ", l.Product, " ", l.Step) }

func (p printed) says(text string) bool {
	return slices.ContainsFunc(p.Notes, func(note string) bool { return strings.Contains(note, text) })
}

func (p printed) timetable() (all []string) {
	for _, l := range p.Lots {
		all = append(all, fmt.Sprintf("%s×%g %s %g-%g", l.Order, l.Quantity, l.Machine, l.SetupStart, l.End))
	}
	slices.Sort(all)
	return all
}

func planned(t *testing.T, args ...string) (p printed) {
	t.Helper()
	var out, errs strings.Builder
	status := Run(t.Context(), append([]string{"solve", "--json", "--iterations", "40", "--threads", "1"}, args...), &out, &errs)
	if err := json.Unmarshal([]byte(out.String()), &p); status != Done || err != nil {
		t.Fatalf("%v: status %d, %v: %s", args, status, err, errs.String())
	}
	return p
}

func mustPass(t *testing.T, args ...string) {
	t.Helper()
	if status, out := run(t.Context(), append([]string{"check"}, args...)...); status != Done {
		t.Fatalf("check %v: status %d: %s", args, status, out)
	}
}

// folderOf takes each table as "Name:row|row".
func folderOf(t *testing.T, tables ...string) string {
	dir := t.TempDir()
	for _, table := range tables {
		name, rows, _ := strings.Cut(table, ":")
		write(t, filepath.Join(dir, name+".csv"), strings.ReplaceAll(rows, "|", "\n"))
	}
	return dir
}

var bothKinds = []string{".json", ".xlsx"}

func weeklyShop(t *testing.T) string {
	return folderOf(t, "Periods:Period,Length|W1,40|W2,40|W3,40|W4,40", "Orders:Order,Product,Quantity,Due|O1,A,12,40|O2,B,20,40|O3,A,25,80|O4,B,30,120|O5,A,30,160",
		oneMachine)
}

// With the same input every day, what the days finish must add up to the first plan.
func TestAChainMakesEverythingOnce(t *testing.T) {
	examples := filepath.Join("..", "..", "assets", "examples")
	for _, input := range []string{filepath.Join(examples, "bicycle-works"), filepath.Join(examples, "gearbox-shop"), weeklyShop(t)} {
		for _, kind := range bothKinds {
			example, plan := filepath.Base(input), filepath.Join(t.TempDir(), "plan"+kind)
			today, left := planned(t, input, "-o", plan), map[string]float64{}
			for _, l := range today.Lots {
				left[l.name()] += l.Quantity
			}
			for _, now := range []float64{28, 100} {
				for _, l := range today.Lots {
					if l.End <= now {
						left[l.name()] -= l.Quantity
					}
				}
				set := fmt.Sprintf("Now=%g h", now)
				today = planned(t, input, "--from", plan, "--set", set, "--set", "Stability=strict", "-o", plan)
				if c := today.Changes; c.Machine+c.Sequence+c.New > 0 {
					t.Errorf("%s%s at %g: %+v", example, kind, now, *c)
				}
				mustPass(t, input, "--set", set, plan)
			}
			for _, l := range today.Lots {
				left[l.name()] -= l.Quantity
			}
			for name, rest := range left {
				if math.Abs(rest) > 1e-3 {
					t.Fatalf("%s%s: %s is out by %g", example, kind, name, rest)
				}
			}
		}
	}
}

const oneMachine = "Routings:Product,Step,Machine,Time,Setup|A,10,M1,1 h,1 h|B,10,M1,1 h,1 h"

// The first plan is O1 from 0 to 5, O2 from 5 to 12 and O3 from 12 to 15.
func TestGoingOnInChangedData(t *testing.T) {
	const orders, start = "Orders:Order,Product,Quantity,Due|O1,A,4,5 h|O2,B,6,12 h|O3,A,2,15 h", "Settings:Setting,Value|Start,2027-01-04 00:00"
	for name, c := range map[string]struct {
		today   []string
		want    string
		changes [4]int
	}{
		"time passes":                {[]string{orders, start + "|Now,7"}, "O2×6 M1 5-12, O3×2 M1 12-15", [4]int{0, 0, 0, 1}},
		"in another unit":            {[]string{orders, start + "|Now,420|Time unit,minutes"}, "O2×6 M1 300-720, O3×2 M1 720-900", [4]int{0, 0, 0, 1}},
		"Start has moved":            {[]string{orders, "Settings:Setting,Value|Start,2027-01-04 08:00"}, "O2×4 M1 0-4, O3×2 M1 4-7", [4]int{0, 0, 0, 1}},
		"nothing reported":           {[]string{orders, start + "|Now,2", "Progress:Order,Step,Done"}, "O1×4 M1 2-7, O2×6 M1 7-14, O3×2 M1 14-17", [4]int{}},
		"some is reported":           {[]string{orders, start + "|Now,7", "Progress:Order,Step,Done,Machine|O1,10,3,M1"}, "O1×1 M1 7-8, O2×6 M1 8-15, O3×2 M1 15-18", [4]int{}},
		"an order has grown":         {[]string{strings.Replace(orders, "O1,A,4", "O1,A,5", 1), start + "|Now,12"}, "O1×1 M1 12-14, O3×2 M1 14-16", [4]int{0, 0, 0, 1}},
		"part is delivered":          {[]string{"Orders:Order,Product,Quantity,Due,Delivered|O1,A,4,5,3|O2,B,6,12,|O3,A,2,15,", start + "|Now,12"}, "O3×2 M1 12-15", [4]int{0, 0, 0, 2}},
		"a gone order's setup stays": {[]string{"Orders:Order,Product,Quantity,Due|O4,B,1,13|O3,A,2,20", start + "|Now,12"}, "O3×2 M1 13-16, O4×1 M1 12-13", [4]int{0, 0, 1, 2}},
	} {
		for _, kind := range bothKinds {
			dir := t.TempDir()
			first, second := filepath.Join(dir, "first"+kind), filepath.Join(dir, "second"+kind)
			planned(t, folderOf(t, orders, oneMachine, start), "-o", first)
			input := folderOf(t, append(c.today, oneMachine)...)
			got := planned(t, input, "--from", first, "--set", "Stability=strict", "-o", second)
			changes := [4]int{got.Changes.Machine, got.Changes.Sequence, got.Changes.New, got.Changes.Gone}
			if name == "an order has grown" && kind == ".xlsx" { // time passed before it grew, so its lot was done and the rest is new
				c.changes = [4]int{0, 0, 1, 2}
			}
			if lots := strings.Join(got.timetable(), ", "); lots != c.want || changes != c.changes {
				t.Errorf("%s%s: got %s with %v, want %s with %v", name, kind, lots, changes, c.want, c.changes)
			}
			mustPass(t, input, second)
			mustPass(t, input, "--from", first, second)
			if again := planned(t, input, "--from", second, "--set", "Stability=strict"); !slices.Equal(again.timetable(), got.timetable()) {
				t.Errorf("%s%s: the same again gives %v", name, kind, again.timetable())
			}
		}
	}
}

func TestAnExportOfProgressAlone(t *testing.T) {
	plant := filepath.Join(t.TempDir(), "plant.xlsx")
	planned(t, folderOf(t, "Orders:Order,Product,Quantity,Due|O1,A,4,5|O2,B,6,12", oneMachine), "-o", plant)
	export := filepath.Join(folderOf(t, "Progress:Order,Step,Done|O1,10,all"), "Progress.csv")
	if got := planned(t, export, "--from", plant, "--set", "Now=9").timetable(); !slices.Equal(got, []string{"O2×6 M1 9-16"}) {
		t.Error(got)
	}
}

func TestWhatPinsSayIsDoneCountsOnce(t *testing.T) {
	const orders, pins = "Orders:Order,Product,Quantity,Due|O1,A,4,5|O2,B,6,12", "Pins:Order,Step,Machine,Start,Done|O1,10,M1,0,2"
	for _, kind := range bothKinds {
		for _, today := range [][]string{{orders, oneMachine}, {orders, oneMachine, pins}} {
			plan, input := filepath.Join(t.TempDir(), "plan"+kind), folderOf(t, today...)
			want := planned(t, folderOf(t, orders, oneMachine, pins), "--set", "Now=3", "-o", plan).timetable()
			got := planned(t, input, "--from", plan, "--set", "Now=3", "--set", "Stability=strict").timetable()
			if !strings.HasPrefix(got[0], "O1×2 ") || len(got) != len(want) {
				t.Errorf("%s with %d tables: got %v, want %v", kind, len(today), got, want)
			}
		}
	}
}

func TestTheFirstCallOffIsDelivered(t *testing.T) {
	for _, kind := range bothKinds {
		plan := filepath.Join(t.TempDir(), "plan"+kind)
		planned(t, folderOf(t, "Orders:Order,Product,Quantity,Due|C,A,2,3|C,A,2,5|C,A,2,7", oneMachine), "-o", plan)
		got := planned(t, folderOf(t, "Orders:Order,Product,Quantity,Due|C,A,2,5|C,A,2,7|C,A,2,9", oneMachine), "--from", plan, "--set", "Now=3")
		if lots := strings.Join(got.timetable(), ", "); lots != "C×2 M1 3-5, C×2 M1 5-7, C×2 M1 7-9" || got.Changes.New != 1 {
			t.Errorf("%s: %s, %+v", kind, lots, got.Changes)
		}
	}
}

// O1 uses four of the five bolts. They are gone whether the export's stock is stale or counted anew, and only once.
func TestStockIsUsedOnce(t *testing.T) {
	plant := func(bolts string) string {
		return folderOf(t, "Orders:Order,Product,Quantity,Due|O1,A,4,5|O2,B,1,7", oneMachine, "Components:Product,Component|A,Bolt|B,Bolt", "Stock:Product,Quantity|Bolt,"+bolts)
	}
	for _, kind := range bothKinds {
		for bolts, want := range map[string]float64{"5": 1, "1": 1, "9": 9} {
			dir := t.TempDir()
			plan, last := filepath.Join(dir, "plan"+kind), filepath.Join(dir, "last.json")
			planned(t, plant("5"), "-o", plan)
			planned(t, plant(bolts), "--from", plan, "--set", "Now=2", "-o", plan)
			planned(t, plant(bolts), "--from", plan, "--set", "Now=5", "-o", last)
			var left struct{ Stock []struct{ Quantity float64 } }
			data, _ := os.ReadFile(last)
			if err := json.Unmarshal(data, &left); err != nil || len(left.Stock) != 1 || left.Stock[0].Quantity != want {
				t.Errorf("%s with %s bolts: %v are left, want %g", kind, bolts, left.Stock, want)
			}
		}
	}
}

func TestStabilityIsHonoured(t *testing.T) {
	plan := filepath.Join(t.TempDir(), "plan.json")
	planned(t, folderOf(t, "Orders:Order,Product,Quantity,Due|O1,A,4,5|O2,B,6,12", oneMachine), "-o", plan)
	today := folderOf(t, "Orders:Order,Product,Quantity,Due,Weight|O1,A,4,12,1|O2,B,6,7,9", oneMachine)
	if got := planned(t, today, "--from", plan, "--set", "Stability=strict"); got.Value != 45 || got.Changes.Sequence != 0 {
		t.Errorf("strict: %+v", got)
	}
	got := planned(t, today, "--from", plan, "--set", "Stability=none")
	if o := got.Orders[0]; got.Value != 0 || got.Changes.Sequence != 2 || o.Finish != 12 || o.EarlierFinish == nil || *o.EarlierFinish != 5 {
		t.Errorf("none: %+v", got)
	}
	_, out := run(t.Context(), "solve", today, "--from", plan, "--iterations", "200", "--set", "Stability=none")
	if !strings.Contains(out, "in another sequence: 2") || !strings.Contains(out, "O1 finishes 7 h later") {
		t.Error(out)
	}
}

func TestGoingOnFromTheFirstRelease(t *testing.T) {
	t.Chdir(filepath.Join("..", "testdata", "format-1"))
	for _, kind := range bothKinds {
		if got := planned(t, "plan.xlsx", "--from", "plan"+kind, "--set", "Stability=strict"); got.Value > 22.49 || *got.Changes != (struct{ Machine, Sequence, New, Gone int }{}) {
			t.Errorf("%s: %g, %+v", kind, got.Value, got.Changes)
		}
		if got := planned(t, "periods.xlsx", "--from", "periods"+kind); got.Value > 1242.99 {
			t.Errorf("periods%s: %g", kind, got.Value)
		}
	}
}

func TestABadEarlierPlanIsRefused(t *testing.T) {
	input, dir := shopFolder(t, "2"), t.TempDir()
	good, late, blank := filepath.Join(dir, "good.json"), filepath.Join(dir, "late.xlsx"), filepath.Join(dir, "blank.xlsx")
	planned(t, input, "-o", good, "-o", late)
	planned(t, input, "--from", late, "--set", "Now=3", "-o", late)
	run(t.Context(), "template", "-o", blank)
	file := func(text string) string { return write(t, filepath.Join(t.TempDir(), "p.json"), text) }
	for says, args := range map[string][]string{
		"no such file":             {filepath.Join(dir, "missing.json")},
		"is a folder":              {dir},
		"is not a plan":            {file("{")},
		"has no Plan sheet":        {blank},
		"lot 1 lacks":              {file(`{"lots": [{"order": "O1"}]}`)},
		"ends before it starts":    {file(`{"lots": [{"step": 10, "quantity": 1, "start": 2, "end": 1}]}`)},
		"time_unit":                {file(`{"time_unit": "weeks", "lots": []}`)},
		"write it as 2027":         {file(`{"start": "Monday", "lots": []}`)},
		"found no plan":            {file(`{"status": "none", "lots": []}`)},
		"progress.done":            {file(`{"lots": [], "progress": [{"done": "lots"}]}`)},
		"edd cannot go on":         {good, "--method", "edd"},
		"takes work as done until": {late, "--set", "Now=1"},
	} {
		if status, out := run(t.Context(), append([]string{"solve", input, "--from"}, args...)...); status != BadInput || !strings.Contains(strings.ReplaceAll(out, ".0.", "."), says) {
			t.Errorf("want %q, got status %d: %s", says, status, out)
		}
	}
	stranger := file(`{"lots": [{"order": "X", "product": "Y", "step": 1, "machine": "Z", "quantity": 1, "start": 0, "end": 1}]}`)
	if got := planned(t, input, "--from", stranger); !got.says("none of the earlier plan's lots") || got.Changes.New != 2 || got.Changes.Gone != 1 {
		t.Errorf("another plant's plan: %+v", got)
	}
}

func TestAnUnchangedHolidayIsNotSaidToBeGone(t *testing.T) {
	example, lasting := filepath.Join("..", "..", "assets", "examples", "fastener-works"), filepath.Join(t.TempDir(), "plant.xlsx")
	run(t.Context(), "solve", example, "--iterations", "100", "-o", lasting)
	if _, out := run(t.Context(), "solve", example, "--iterations", "100", "--from", lasting); strings.Contains(out, "Downtime") || !strings.Contains(out, "earlier plan") {
		t.Error(out)
	}
}
