package days_test

import (
	"fmt"
	"strings"
	"time"

	"prazo/internal/core/shop"
	"prazo/internal/core/shop/shoptest"
)

// The steps of a part, and of an assembly.
var (
	partSteps     = []int{10, 20, 30} // saw, mill, oven
	assemblySteps = []int{10, 20}     // bench, test
)

// The steps of every product are numbered 10, 20 and so on.
const (
	firstStepNumber = 10
	stepInterval    = 10
	millStep        = 20 // the only step that makes scrap
)

// A product is the test's own description of a product, which does not come from the workbook.
type product struct {
	steps []int
	yield int            // of milling, in percent
	uses  map[string]int // at the first step
}

// goodPieces returns how many good pieces come of starting the given number at a step.
func (p product) goodPieces(step, started int) int {
	if step != millStep {
		return started
	}
	return started * p.yield / 100
}

// piecesToStart returns the fewest pieces to start at a step in order to get the given number of good ones.
func (p product) piecesToStart(step, good int) (started int) {
	for p.goodPieces(step, started) < good {
		started++
	}
	return started
}

// A plant makes three parts from bought bars, and two assemblies from parts and bought bolts.
type plant struct {
	products map[string]product
	stock    map[string]int
	tables   map[string]string // as CSV
}

var (
	madeNames  = []string{"Shaft", "Gear", "Cover", "Pump", "Drive"}
	stockNames = []string{"Bar", "Bolt", "Shaft"}
)

// newPlant makes a plant with random times, yields and stock, and all its tables except Orders.
func newPlant(d shoptest.Dice) plant {
	p := plant{products: map[string]product{
		"Pump":  {assemblySteps, 100, map[string]int{"Shaft": 1, "Cover": d.Between(1, 2), "Bolt": 4}},
		"Drive": {assemblySteps, 100, map[string]int{"Gear": 2, "Cover": 1, "Bolt": 2}},
	}, stock: map[string]int{"Bar": d.Between(60, 200), "Bolt": d.Between(20, 150), "Shaft": d.Between(3, 25)}}
	routings := []string{"Product,Step,Machine,Time,Setup,Family,Tool,Crew,Transfer,Yield,Wait"}
	add := func(format string, values ...any) { routings = append(routings, fmt.Sprintf(format, values...)) }
	for i, name := range madeNames[:3] {
		yield := []int{100, 90, d.Between(80, 100)}[i]
		p.products[name] = product{partSteps, yield, map[string]int{"Bar": 1}}
		add("%s,10,Saw,%d,10,,,,%s,,", name, d.Between(3, 7), []string{"4", "", "5"}[i])
		add("%s,20,Mill 1,%d,20,%s,%s,,,%d%%,", name, d.Between(8, 14), name, []string{"Jig", "Jig", ""}[i], yield)
		add("%s,20,Mill 2,%d,15,%s,%s,,,%d%%,", name, d.Between(10, 18), name, []string{"Jig", "Jig", ""}[i], yield)
		add("%s,30,Oven,%d,0,Steel,,,,,30", name, 30*d.Between(2, 4))
	}
	for _, name := range madeNames[3:] {
		add("%s,10,Benches,%d,15,,,Fitters,,,", name, d.Between(20, 40))
		add("%s,20,Rig,%d,10,,,,,,", name, d.Between(5, 15))
	}
	components := []string{"Product,Component,Quantity"}
	for _, name := range madeNames {
		for _, used := range append([]string{"Bar", "Bolt"}, madeNames...) {
			if n := p.products[name].uses[used]; n > 0 {
				components = append(components, fmt.Sprintf("%s,%s,%d", name, used, n))
			}
		}
	}
	coming := d.Between(20, 60)
	p.tables = map[string]string{
		"Settings":    "Setting,Value\nTime unit,minutes\nStart," + date(0) + "\nNow," + date(0),
		"Routings":    strings.Join(routings, "\n"),
		"Components":  strings.Join(components, "\n"),
		"Machines":    "Machine,Group,Calendar,Capacity\nSaw,,Day,\nMill 1,Mills,Long,\nMill 2,Mills,Day,\nOven,,Long,40\nBench 1,Benches,Long,\nBench 2,Benches,Day,\nRig,,Day,",
		"Calendars":   "Calendar,Days,From,To\nDay,Mon-Fri,07:00,12:00\nDay,Mon-Fri,13:00,16:00\nLong,Mon-Sat,06:00,20:00",
		"Changeovers": fmt.Sprintf("Machine,From,To,Time\nMills,Shaft,Gear,%d\nMills,Gear,Shaft,10\nMills,*,Cover,%d", d.Between(10, 40), d.Between(5, 20)),
		"Tools":       "Tool,Count\nJig,1",
		"Crews":       "Crew,Count,Calendar\nFitters,1,Long\nFitters,1,Day\nSetter,1,Long",
		"Needs":       "Machine,Needs,During\nMills,Setter,setup",
		"Products":    fmt.Sprintf("Product,Lead time,Max lot\nBar,%d,\nBolt,2880,\nGear,,%d\nDrive,,%d", 60*d.Between(10, 40), d.Between(8, 14), d.Between(4, 7)),
		"Stock": fmt.Sprintf("Product,Quantity,Available\nBar,%d,\nBolt,%d,\nShaft,%d,\nBar,%d,%s",
			p.stock["Bar"], p.stock["Bolt"], p.stock["Shaft"], coming, date(2*shop.Day+9*shop.Hour)),
	}
	p.stock["Bar"] += coming
	return p
}

// date formats a time for a cell. Time zero is a Monday at midnight.
func date(t shop.Time) string {
	return time.Date(2027, 1, 4, 0, 0, 0, 0, time.UTC).Add(time.Duration(t) * time.Microsecond).Format(time.DateTime)
}
