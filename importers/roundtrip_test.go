package importers

import (
	"fmt"
	"math/rand/v2"
	"reflect"
	"strconv"
	"strings"
	"testing"
	"time"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/importers/plansheet"
	"prazo/internal/importers/schema"
	"prazo/internal/importers/sheet"
	"prazo/internal/importers/tablewriter"
)

// randomProblem mixes every feature, with awkward names and times. Things are numbered as they first appear.
func randomProblem(r *rand.Rand) *shop.Problem {
	length := func() shop.Time {
		return shop.Time(r.Int64N(100)) * []shop.Time{0, 1, shop.Second, 7 * shop.Minute, shop.Day, 400*shop.Day + 1}[r.IntN(6)]
	}
	name := func(i int) string { return []string{"00", "=1+", "To ", "Peça "}[i%4] + strconv.Itoa(i) }
	p := &shop.Problem{Settings: shop.Settings{
		Objective: shop.Objective(r.IntN(5)), TimeUnit: []shop.Time{shop.Second, shop.Minute, h, shop.Day}[r.IntN(4)],
		SameSequence: r.IntN(2) == 0, StartSetUp: r.IntN(2) == 0, SetupBeforeArrival: r.IntN(2) == 0,
	}}
	if r.IntN(3) > 0 {
		p.Settings.Start = time.Date(2026, 3, 1+r.IntN(7), 8*r.IntN(2), 0, 0, 0, time.UTC)
		p.Calendars = []shop.Calendar{{Name: "Shifts"}}
		for day := range 1 + r.IntN(9) {
			from := shop.Time(r.IntN(2)) * 22 * h
			p.Calendars[0].Shifts = append(p.Calendars[0].Shifts, shop.Shift{Day: time.Weekday(day % 7), From: from, To: from + shop.Time(8+16*r.IntN(2))*h})
		}
	}
	for i := range 1 + r.IntN(4) {
		product := shop.Product{Name: name(i)}
		for s := range 1 + r.IntN(3) {
			step := shop.Step{Number: 10 * s, Name: []string{"", "Cut"}[r.IntN(2)], Stock: shop.Quantity(r.IntN(2) * r.IntN(1e7))}
			for _, m := range r.Perm(3)[r.IntN(3):] {
				family := r.IntN(len(p.Families) + 1)
				if family == len(p.Families) {
					p.Families = append(p.Families, name(family))
				}
				step.Options = append(step.Options, shop.Option{Machine: m, Time: length(), Setup: length(), MinLot: shop.Quantity(r.IntN(2)), Family: shop.Family(family)})
			}
			product.Steps = append(product.Steps, step)
		}
		p.Products = append(p.Products, product)
	}
	family := func() shop.Family { return shop.Family(r.IntN(len(p.Families)+1) - 1) }
	for m := range 4 {
		p.Machines = append(p.Machines, shop.Machine{Name: name(m), Group: []string{"", "G"}[r.IntN(2)],
			Calendar: r.IntN(len(p.Calendars)+1) - 1, AvailableFrom: length(), InitialFamily: family()})
	}
	for range r.IntN(6) {
		c := shop.Changeover{Machine: r.IntN(5) - 1, From: max(shop.AnyFamily, family()-shop.Family(r.IntN(2))), To: family(), Time: length()}
		if c.To == shop.NoFamily {
			c.To = shop.AnyFamily
		}
		p.Changeovers.Set(c)
		from := length()
		p.Downtime = append(p.Downtime, shop.Downtime{Machine: r.IntN(5) - 1, Span: shop.Span{From: from, To: from + max(1, length())}})
	}
	for range 1 + r.IntN(5) {
		o := r.IntN(len(p.Orders) + 1)
		if o == len(p.Orders) {
			p.Orders = append(p.Orders, shop.Order{Name: name(o), Customer: "Acme", Weight: float64(r.IntN(40)) / 10, EarlinessWeight: 1})
		}
		p.Lines = append(p.Lines, shop.Line{Order: o, Product: r.IntN(len(p.Products)), Quantity: shop.Quantity(1 + r.IntN(3e6)),
			Release: length(), Due: []shop.Time{shop.Never, length(), -length() / 1000}[r.IntN(3)]})
	}
	return p
}

func TestTablesReadBackExactly(t *testing.T) {
	for seed := range uint64(300) {
		r := rand.New(rand.NewPCG(seed, 0))
		p := randomProblem(r)
		pl := plan.Plan{Lots: []plan.Lot{}}
		for _, n := range p.Operations() {
			start := shop.Time(r.Int64N(1 << r.IntN(60)))
			pl.Lots = append(pl.Lots, plan.Lot{Line: n.Line, Product: p.Lines[n.Line].Product, Step: n.Step, Machine: r.IntN(4),
				Quantity: n.Quantity, SetupStart: start, Start: start + 1, End: start + h})
		}
		tables := append(tablewriter.Tables(p), plansheet.Table(p, "edd", pl))
		source, err := openAsWorkbook(tables, nil, Options{})
		if seed%6 == 0 {
			source, err = Open(writeXLSX(t, tables...), Options{})
		}
		must(t, err)
		if !reflect.DeepEqual(source.Problem, p) || !reflect.DeepEqual(source.Plan, &pl) || source.Method != "edd" {
			t.Fatalf("seed %d: got\n%+v\n%+v\nwant\n%+v\n%+v", seed, source.Problem, source.Plan, p, pl)
		}
	}
}

func TestStoredPlanAfterEdits(t *testing.T) {
	p := folder{}.problem(t)
	stored := plansheet.Table(p, "edd", plan.Plan{Lots: []plan.Lot{{Quantity: shop.Piece, End: 2 * h}}})
	open := func(column int, cell sheet.Cell) (*Source, error) {
		stored.Rows[1][column] = cell
		return Open(writeXLSX(t, append(tablewriter.Tables(p), stored)...), Options{})
	}
	source, err := open(4, sheet.TextCell("Sold"))
	must(t, err)
	wantEqual(t, "unknown machine", source.Plan.Lots[0].Machine, -1)
	source, err = open(8, sheet.TextCell("soon"))
	must(t, err)
	wantEqual(t, "spoilt plan", source.Plan, nil)
	wantEqual(t, "its warning", faultCells(source.Warnings), "Plan!I2")
	_, err = open(10, sheet.NumberCell(schema.FactoryFormat+1))
	wantEqual(t, "newer format", faultCells(err), "Plan!K2")
}

func TestJSONPlans(t *testing.T) {
	p := folder{
		"Orders":   "Order,Product,Quantity,Release|7,A,1,4|7,A,2,|7,A,1,",
		"Routings": "Product,Step,Machine,Time|A,1,M1,1|A,2,M1,0",
	}.problem(t)
	lot := func(extra string, step, quantity, start, end int) string {
		return fmt.Sprintf(`{"order":7,"product":"A","machine":"M1","step":%d,"quantity":%d,"start":%d,"end":%d%s}`, step, quantity, start, end, extra)
	}
	for extra, valid := range map[string]bool{
		"": true, `,"line":1`: true, `,"line":3`: true, `,"line":2`: false, `,"line":9`: false,
		`,"machine":"M9"`: false, `,"order":"8"`: false, `,"product":"B"`: false, `,"step":5`: false, `,"end":1e300`: false,
	} {
		start := 4
		if extra == `,"line":3` {
			start = 3
		}
		lots := []string{lot(extra, 1, 1, start, start+1), lot("", 1, 2, 0, 2), lot("", 1, 1, 2+3*(4-start), 3+3*(4-start)), lot("", 2, 1, 5, 5)}
		pl, err := OpenPlan(writeFile(t, "plan.json", `{"lots":[`+strings.Join(lots, ",")+`]}`), p)
		must(t, err)
		wantEqual(t, "valid with "+extra, plan.Check(p, pl) == nil, valid)
	}
	for _, bad := range []string{"", "{}", `{"lots":[{}]}`, `{"lots":[{"end":"x"}]}`, "{\n\"lots\":["} {
		if _, err := OpenPlan(writeFile(t, "plan.json", bad), p); faultCells(err) == "" {
			t.Errorf("%q opened", bad)
		}
	}
}

func TestDurationsAreWrittenWithoutEndlessFractions(t *testing.T) {
	source, err := folder{
		"Orders": "Order,Product|O1,A", "Routings": "Product,Step,Machine,Time (min),Setup (min)|A,1,M1,2,90|A,2,M1,2.5,",
		"Changeovers": "To,Time (s)|A,10",
	}.open()
	must(t, err)
	tables := tablewriter.Tables(source.Problem)
	routings, changeovers := tables[1], tables[3]
	wantEqual(t, "times", []string{routings.At(0, 3).Text, routings.At(1, 3).Text, routings.At(2, 3).Text}, []string{"Time (minutes)", "2", "2.5"})
	wantEqual(t, "setups", []string{routings.At(0, 4).Text, routings.At(1, 4).Text}, []string{"Setup", "1.5"})
	wantEqual(t, "changeovers", []string{changeovers.At(0, 3).Text, changeovers.At(1, 3).Text}, []string{"Time (seconds)", "10"})
	again, err := Open(writeXLSX(t, tables...), Options{})
	must(t, err)
	wantEqual(t, "problem", again.Problem, source.Problem)
}
