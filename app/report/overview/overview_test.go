package overview_test

import (
	"fmt"
	"slices"
	"testing"

	"prazo/internal/app/report/filter"
	"prazo/internal/app/report/overview"
	"prazo/internal/app/report/reporttest"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/shop/shoptest"
)

// lot is the only one of a line, from one hour to another.
func lot(p *shop.Problem, line, machine int, from, to shop.Time) plan.Lot {
	l := p.Lines[line]
	return plan.Lot{Line: line, Product: l.Product, Machine: machine, Quantity: l.Quantity, SetupStart: from * shop.Hour, Start: from * shop.Hour, End: to * shop.Hour}
}

func pageOf(t *testing.T, p *shop.Problem, before, pl plan.Plan, f filter.Filter) overview.Page {
	if violations := plan.ExceptUnmetDemand(plan.Check(p, pl)); violations != nil {
		t.Fatal(violations[0])
	}
	m, r := plan.Measure(p, pl), plan.Revision{}
	if before.Lots != nil {
		r = plan.Revise(p, before, pl, m)
	}
	return overview.NewPage(p, pl, m, r, filter.Select(p, pl, m, f))
}

func want(t *testing.T, got any, wanted string) {
	t.Helper()
	if text := fmt.Sprint(got); text != wanted {
		t.Errorf("got  %s\nwant %s", text, wanted)
	}
}

func reasons(page overview.Page) (all []string) {
	for _, o := range page.Late {
		all = append(all, o.Name+": "+o.Reason.String())
	}
	return all
}

// jammedSaw has a saw that is full from Monday to Friday, open 8 h a day, and then idle. The kiln is never idle in four weeks, but delays nobody.
func jammedSaw(t *testing.T) (*shop.Problem, plan.Plan) {
	p := reporttest.ProblemOf(t, map[string]string{
		"Orders":    "Order,Customer,Product,Quantity,Due|A,Ana,Bar,16,2027-01-05|B,Bo,Bar,16,2027-01-05|C,Cy,Bar,8,2027-01-05|D,Di,Pot,672,2027-03-01",
		"Routings":  "Product,Step,Machine,Time|Bar,10,Saw,1|Pot,10,Kiln,1",
		"Machines":  "Machine,Calendar|Saw,Day|Kiln,",
		"Calendars": "Calendar,Day,From,To|Day,Mon-Fri,08:00,16:00",
		"Settings":  "Setting,Value|Start,2027-01-04 00:00|Time unit,hours",
	})
	return p, plan.Plan{Lots: []plan.Lot{lot(p, 0, 0, 8, 40), lot(p, 1, 0, 56, 88), lot(p, 2, 0, 104, 112), lot(p, 3, 1, 0, 672)}}
}

func TestTheBottleneckIsWhatHoldsLateOrdersUpAndSaysWhen(t *testing.T) {
	p, pl := jammedSaw(t)
	page := pageOf(t, p, plan.Plan{}, pl, filter.Filter{})
	want(t, []any{page.Service.ShareOnTime(), page.Service.TotalLateness.In(shop.Hour), page.Service.WorstLateness.In(shop.Hour)}, "[0.5 104 64]")
	want(t, reasons(page), "[C: Queue at Saw B: Queue at Saw]")
	want(t, page.Causes, "[{Queue at Saw 2}]")
	want(t, page.Bottleneck.Name, "Saw")
	want(t, page.Bottleneck.Say(), "[Full from 4 Jan to 8 Jan, at 100 % of its open time. Late orders that wait longest for it: 2 of 2.]")
	var weeks []string
	for k, usage := range page.Usage.Shop {
		weeks = append(weeks, fmt.Sprint(page.Usage.Buckets[k].Name, " ", usage.Run.In(shop.Hour), "/", usage.Open.In(shop.Hour)))
	}
	want(t, weeks, "[4 Jan 208/208 11 Jan 168/208 18 Jan 168/208 25 Jan 168/208]")
	want(t, page.Change.Say(), "[This is the first plan: there is no earlier one to compare it with.]")
}

func TestWithNothingLateItIsTheFullest(t *testing.T) {
	p, pl := jammedSaw(t)
	for i := range p.Lines {
		p.Lines[i].Due = shop.Never
	}
	page := pageOf(t, p, plan.Plan{}, pl, filter.Filter{})
	want(t, page.Service.Say(), "No order has a due date, so none can be late.")
	want(t, []any{page.Bottleneck.Name, page.Bottleneck.When, page.Bottleneck.OrdersDelayed}, "[Kiln from 4 Jan to 31 Jan 0]")
}

func TestTheChangeAndTheFiguresKeepToTheFilter(t *testing.T) {
	p, pl := jammedSaw(t)
	before := plan.Plan{Lots: []plan.Lot{lot(p, 1, 0, 8, 40), lot(p, 0, 0, 56, 88), pl.Lots[2], pl.Lots[3]}}
	want(t, pageOf(t, p, before, pl, filter.Filter{}).Change.Say(),
		"[1 order has turned late, and 1 on time. 1 order finishes later, and 1 earlier. Lots moved: 2 (to another machine: 0). New: 0.]")
	page := pageOf(t, p, before, pl, filter.Filter{Text: "Bo", Dates: filter.Dates{Relative: filter.ThisWeek}})
	want(t, []any{page.Service.Say(), page.Usage.Title, len(page.Usage.Buckets), len(page.Usage.Groups)}, "[1 of 1 order is late. Load by day 7 1]")
	want(t, []any{p.Orders[page.Change.Delayed[0].Order].Name, page.Change.Delayed[0].Delay(plan.Measure(p, pl)).In(shop.Hour), page.Change.TurnedOnTime, page.Change.Moved}, "[B 48 0 1]")
}

func TestReasonsOtherThanAQueue(t *testing.T) {
	p := reporttest.ProblemOf(t, map[string]string{
		"Orders":   "Order,Product,Quantity,Release,Due|First,Cup,9,0,9|Mould,Lid,1,0,2|Long,Box,7,0,3|Release,Box,1,20,19",
		"Routings": "Product,Step,Machine,Time,Tool|Cup,10,M1,1,Jig|Lid,10,M2,1,Jig|Box,10,M3,1,",
	})
	page := pageOf(t, p, plan.Plan{}, plan.Plan{Lots: []plan.Lot{lot(p, 0, 0, 0, 9), lot(p, 1, 1, 9, 10), lot(p, 2, 2, 0, 7), lot(p, 3, 2, 20, 21)}}, filter.Filter{})
	want(t, reasons(page), "[Mould: Waits for Jig Long: Too little time to make it Release: Released too late]")
	want(t, []any{page.Bottleneck.Term.Say(), page.Bottleneck.When, page.Bottleneck.OrdersDelayed}, "[Tool: Jig from 0 h to 10 h 1]")
}

// The buckets must lose no work, whatever the kind of shop.
func TestTheUsageAddsUpToThePlansMeasures(t *testing.T) {
	for seed := range uint64(40) {
		periods := shoptest.TinyPeriods(seed)
		pooled, _ := shoptest.OptimumOverPeriods(periods)
		plain := shoptest.Tiny(seed)
		best, _ := shoptest.Optimum(plain)
		for p, pl := range map[*shop.Problem]plan.Plan{periods: pooled, plain: best} {
			if len(pl.Lots) == 0 {
				continue
			}
			page, m := pageOf(t, p, plan.Plan{}, pl, filter.Filter{}), plan.Measure(p, pl)
			if total := plan.TotalUsage(page.Usage.Shop); total.Run != m.Run || total.Setup != m.Setup || len(page.Late) != m.Late {
				t.Errorf("seed %d: the page has %v and %d late; the plan has %v, %v and %d", seed, total, len(page.Late), m.Run, m.Setup, m.Late)
			}
			if slices.ContainsFunc(page.Late, func(o overview.LateOrder) bool { return o.Reason.IsZero() }) || page.Bottleneck.Name == "" && m.Run > 0 {
				t.Errorf("seed %d: a reason or the bottleneck is missing from %+v", seed, page)
			}
		}
	}
}
