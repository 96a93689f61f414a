package importers

import (
	"fmt"
	"strconv"
	"testing"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/importers/byname"
	"prazo/internal/importers/tablewriter"
)

// cutShort is a number as a spreadsheet writes it.
func cutShort(n float64, digits int) string { return strconv.FormatFloat(n, 'g', digits, 64) }

// However a pace is written, the pieces of 8 h take no more than that, and no less that anyone could see.
func TestWorkThatFillsAShiftFitsInIt(t *testing.T) {
	for _, perHour := range []int{3, 6, 7, 11, 13, 110, 170, 333, 1300} {
		for _, digits := range []int{9, 15} {
			n := float64(perHour)
			of := func(n float64) string { return cutShort(n, digits) }
			for columns, efficiency := range map[string]string{
				"Time|A,1,M1," + of(1/n):                            "",
				"Time (min)|A,1,M1," + of(60/n):                     "",
				"Time|A,1,M1," + of(3600/n) + " s":                  "",
				"Time,Per|A,1,M1," + of(100/n) + ",100":             "",
				"Time,Cycle|A,1,M1," + of(2/n) + ",2":               "",
				"Time,Setup|A,1,M1," + of(11/n/12) + "," + of(2./3): "",
				"Rate|A,1,M1," + of(n):                              "",
				"Rate (/min)|A,1,M1," + of(n/60):                    "",
				"Time|A,1,M1," + of(0.85/n):                         "85%",
				"Rate|A,1,M1," + of(1.2*n):                          of(5. / 6),
			} {
				p := folder{"Routings": "Product,Step,Machine," + columns, "Machines": "Machine,Efficiency|M1," + efficiency}.problem(t)
				back, err := OpenTables(tablewriter.Tables(p), Options{})
				must(t, err)
				for _, p := range []*shop.Problem{p, back.Problem} {
					o := &p.Products[0].Steps[0].Options[0]
					if took := o.Setup + p.RunTime(o, shop.Quantity(8*perHour)*piece); took > 8*h || took < 8*h-shop.Second/10 {
						t.Errorf("%s at %q takes %d µs more than the shift", columns, efficiency, took-8*h)
					}
				}
			}
		}
	}
}

func TestOnlyALongNumberIsTakenForAFraction(t *testing.T) {
	for time, want := range map[string]shop.Time{
		"0.6666667": 40 * shop.Minute, "0.01666667": shop.Minute, "0.6667": 2_400_120_000, "0.1234567": 444_444_120, "2400000120 µs": 2_400_000_120,
	} {
		p := folder{"Routings": "Product,Step,Machine,Time|A,1,M1," + time}.problem(t)
		wantEqual(t, time, p.Products[0].Steps[0].Options[0].Time, want)
		back, err := OpenTables(tablewriter.Tables(p), Options{})
		must(t, err)
		wantEqual(t, "written and read again", back.Problem, p)
	}
}

func TestPartsThatFillAWholeFitInIt(t *testing.T) {
	for parts := shop.Quantity(2); parts <= 20; parts++ {
		part := cutShort(1/float64(parts), 15)
		p := folder{
			"Routings": "Product,Step,Machine,Time,Size|A,1,M1,1," + part, "Machines": "Machine,Capacity|M1,1",
			"Crews": "Crew|Ann", "Needs": "Needs,Count|Ann," + part, "Components": "Product,Component,Quantity|A,Sheet," + part,
		}.problem(t)
		step := p.Products[0].Steps[0]
		for _, q := range []shop.Quantity{step.Options[0].Size, p.Requirements[0].Count, step.Components[0].Quantity} {
			if q*parts > piece || (q+1)*parts <= piece {
				t.Errorf("%s is read as %v", part, q.Pieces())
			}
		}
	}
}

// The first release took 1/110 h for 32,727,273 µs.
func TestAPlanWithTheRoundingOfTheFirstReleasePasses(t *testing.T) {
	const pieces = 110_000
	p := folder{"Orders": fmt.Sprint("Order,Product,Quantity|O1,A,", pieces), "Routings": "Product,Step,Machine,Time|A,1,M1,0.00909090909090909"}.problem(t)
	lasting := func(each shop.Time) plan.Plan {
		return plan.Plan{Lots: []plan.Lot{{Quantity: pieces * piece, End: pieces * each}}}
	}
	wantEqual(t, "its plan", plan.CheckWithin(p, lasting(32_727_273), byname.CheckTolerance(p)), nil)
	wantEqual(t, "one that is five seconds short", plan.CheckWithin(p, lasting(32_727_227), byname.CheckTolerance(p)) != nil, true)
}
