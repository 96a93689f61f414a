package importers

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"prazo/internal/importers/sheet"
)

var shifts = folder{
	"Settings":  monday,
	"Calendars": "Calendar,Days,From,To|Early,Mon-Fri,06:00,14:00|Late,Mon-Fri,14:00,22:00|Short,Mon-Fri,12:00,15:00|Night,Mon-Sun,22:00,06:00",
}

// componentChain has each product use so many of the next.
func componentChain(levels, each int) folder {
	f := folder{"Orders": "Order,Product|O1,P0", "Routings": "Product,Step,Machine,Time", "Components": "Product,Component"}
	for level := range levels {
		for _, twin := range "PQ"[:each] {
			f["Routings"] += fmt.Sprintf("|%c%d,1,M1,1", twin, level)
			for _, below := range "PQ"[:each] {
				f["Components"] += fmt.Sprintf("|%c%d,%c%d", twin, level, below, level+1)
			}
		}
	}
	return f
}

// welders are thirteen on each shift, and one more at night.
var welders = func() string {
	rows := "Crew,Calendar,Skills"
	for i := range 40 {
		rows += fmt.Sprintf("|W%d,%s,Weld", i, []string{"Early", "Late", "Night", "Night"}[i/13])
	}
	return rows
}()

const (
	crewed   = "Product,Step,Machine,Time,Crew|"
	avoiding = "Machine,Calendar,When closed|"
)

func TestFaultsOfAFactoryNameTheirCellAndCause(t *testing.T) {
	const routing = "Product,Step,Machine,Time,"
	for name, c := range map[string]struct {
		tables      folder
		cells, says string
	}{
		"a loop":                     {folder{"Routings": routing + "|A,1,M1,1|B,1,M1,1|C,1,M1,1", "Components": "Product,Component|A,B|B,C|C,B"}, "Components!B4", "B > C > B"},
		"its own component":          {folder{"Components": "Product,Component|A,A"}, "Components!B2", "A > A"},
		"a component of no step":     {folder{"Components": "Product,Component,Step|A,B,7"}, "Components!C2", "no step"},
		"a skill that nobody has":    {folder{"Routings": crewed + "A,1,M1,1,Welds", "Crews": "Crew,Skills|Ann,Weld"}, "Routings!E2", "did you mean “Weld”"},
		"a crew on another shift":    {folder{"Routings": crewed + "A,1,M1,1,Ann", "Crews": "Crew,Calendar|Ann,Late", "Machines": "Machine,Calendar|M1,Early"}, "Routings!E2", "nobody of “Ann”"},
		"two who never meet":         {folder{"Routings": crewed + "A,1,M1,1,Ann + Bob", "Crews": "Crew,Calendar|Ann,Late|Bob,Early"}, "Routings!E2", "“Ann”, “Bob”"},
		"one person for two skills":  {folder{"Routings": crewed + "A,1,M1,1,Weld + Paint", "Crews": `Crew,Skills|Ann,"Weld, Paint"`}, "Routings!E2", "never enough people"},
		"more places than there are": {folder{"Crews": "Crew,Count,Calendar|Fitters,2,Early|Fitters,2,Late", "Needs": "Needs,Count|Fitters,3"}, "Needs!B2", "never more than 2"},
		"the second place is closed": {folder{"Crews": "Crew,Count,Calendar|Fitters,2,Early|Fitters,1,Late", "Needs": "Needs,Count|Fitters,2", "Machines": "Machine,Calendar|M1,Late"},
			"Needs!B2", "never on duty together"},
		"a copy for the lot and another for its run": {folder{"Routings": routing + "Tool|A,1,M1,1,Jig", "Needs": "Needs,During|Jig,run"}, "Needs!A2", "needs 2 of “Jig”"},
		"one and a half":                {folder{"Crews": "Crew,Count|F,2", "Needs": "Needs,Count|F,1.5"}, "Needs!B2", "neither whole nor a share"},
		"two counts":                    {folder{"Crews": "Crew,Count|F,2", "Needs": "Needs,Count|F,1|F,2"}, "Needs!B3", "Needs!B2"},
		"too large a piece":             {folder{"Routings": routing + "Size|A,1,M1,1,12", "Machines": "Machine,Capacity|M1,10"}, "Routings!E2", "does not fit in M1"},
		"a rate for a load":             {folder{"Routings": "Product,Step,Machine,Rate|A,1,M1,5", "Machines": "Machine,Capacity|M1,10"}, "Routings!D2", "runs loads"},
		"no shift is long enough":       {folder{"Routings": routing + "Setup|A,1,M1,7,2", "Machines": avoiding + "M1,Early,avoid"}, "Routings!D2", "takes 9 h for order O1 and may not pause, but the longest shift of M1 is 8 h"},
		"nor with the first changeover": {folder{"Routings": routing + "|A,1,M1,7", "Machines": avoiding + "M1,Night,avoid", "Changeovers": "To,Time|A,2"}, "Routings!D2", "takes 9 h"},
		"nor is the crew's":             {folder{"Routings": crewed + "A,1,M1,4,Ann", "Machines": avoiding + "M1,,avoid", "Crews": "Crew,Calendar|Ann,Short"}, "Routings!D2", "its people"},
		"the setter comes too late": {folder{"Routings": routing + "Setup|A,1,M1,4,1", "Machines": avoiding + "M1,Early,avoid", "Crews": "Crew,Calendar|Ann,Short",
			"Needs": "Needs,During|Ann,setup"}, "Routings!D2", "its people"},
		"after a higher step":  {folder{"Routings": routing + "After|A,1,M1,1,2|A,2,M1,1,"}, "Routings!E2", "only lower steps"},
		"two waits for a step": {folder{"Routings": routing + "Wait|A,1,M1,1,2|A,1,M2,1,3"}, "Routings!E3", "Routings!E2"},
		"a yield of 95":        {folder{"Routings": routing + "Yield|A,1,M1,1,95"}, "Routings!E2", "as 95% or 0.95"},
		"a time and a rate":    {folder{"Routings": routing + "Rate|A,1,M1,1,5"}, "Routings!E2", "both Time and Rate"},
		"a rate upside down":   {folder{"Routings": "Product,Step,Machine,Rate (min/pc)|A,1,M1,5"}, "Routings!D1", "one time unit"},
		"a tiny Max lot":       {folder{"Orders": "Order,Product,Quantity|O1,A,1000000", "Products": "Product,Max lot|A,0.001"}, "Products!B2", "100,000"},
		"too deep a tree":      {componentChain(52, 1), "Components!B2", "more than 50 levels"},
		"a tree that explodes": {componentChain(40, 2), "Orders!B2", "100,000"},
		"too large a crew":     {folder{"Crews": "Crew,Count|All,1001"}, "Crews!B2", "1,000"},
		"too many at one lot":  {folder{"Crews": "Crew,Count|All,500", "Needs": "Needs,Count|All,101"}, "Needs!B2", "more than 100"},
		"too many copies":      {folder{"Tools": "Tool,Count|Jig,1000000", "Needs": "Needs,Count|Jig,2"}, "Tools!B2", "10,000"},
		"all at once": {folder{"Routings": crewed + "A,1,M1,1,Ann|B,1,M1,1,Nobody", "Crews": "Crew,Calendar|Ann,Late", "Machines": "Machine,Calendar|M1,Early",
			"Components": "Product,Component|A,A", "Products": "Product,Max lot|A,x"}, "Routings!E2 Routings!E3 Components!B2 Products!B2", ""},
	} {
		if _, err := shifts.with(c.tables).open(); faultCells(err) != c.cells || !strings.Contains(err.Error(), c.says) {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func TestWarningsOfAFactory(t *testing.T) {
	for name, c := range map[string]struct {
		tables      folder
		cells, says string
	}{
		"short, with no lead time": {folder{"Components": "Product,Component,Quantity|A,Bolt,5", "Stock": "Product,Quantity|Bolt,2"}, "Components!B2", "“Bolt” is short by 3"},
		"not short":                {folder{"Components": "Product,Component|A,Bolt", "Stock": "Product,Quantity|Bolt,2"}, "", ""},
		"a store's whole list":     {folder{"Components": "Product,Component|A,Bolt", "Stock": "Product,Quantity|Bolt,2|Paint,1|Grease,1|Rags,1"}, "Stock!A3", "like it: 2"},
		"one machine of two has nobody": {folder{"Routings": crewed + `A,1,"M1, M2",1,Ann`, "Crews": "Crew,Calendar|Ann,Late", "Machines": "Machine,Calendar|M1,Early|M2,Late"},
			"Routings!E2", "while M1 is open"},
		"a setter whom no setup needs":       {folder{"Crews": "Crew,Calendar|Ann,Late", "Machines": "Machine,Calendar|M1,Early", "Needs": "Needs,During|Ann,setup"}, "", ""},
		"one shift takes over from the last": {folder{"Routings": crewed + "A,1,M1,15,F", "Crews": "Crew,Calendar|F,Early|F,Late", "Machines": avoiding + "M1,,avoid"}, "", ""},
		"the painter must leave the welding to another": {folder{"Routings": crewed + "A,1,M1,1,Weld + Paint", "Machines": "Machine,Calendar|M1,Early",
			"Crews": `Crew,Calendar,Skills|Ann,,"Weld, Paint"|Bob,,Weld|Cy,Late,Paint`}, "", ""},
		"only the last shift has enough": {folder{"Crews": welders, "Needs": "Needs,Count|Weld,14"}, "", ""},
		"a shift across the start of the week": {folder{"Routings": "Product,Step,Machine,Time|A,1,M1,8", "Machines": avoiding + "M1,Monday,avoid",
			"Calendars": "Calendar,Days,From,To|Monday,Mon,06:00,14:00"}, "", ""},
		"Max lot makes it fit": {folder{"Orders": "Order,Product,Quantity|O1,A,10", "Products": "Product,Max lot|A,4", "Machines": avoiding + "M1,Early,avoid"}, "", ""},
		"one changeover is too long": {folder{"Orders": "Order,Product|O1,A|O2,B", "Routings": "Product,Step,Machine,Time|A,1,M1,7|B,1,M1,1",
			"Machines": avoiding + "M1,Early,avoid", "Changeovers": "From,To,Time|B,A,2"}, "Routings!D2", "longest changeover"},
	} {
		source, err := shifts.with(c.tables).open()
		source.Warnings = slices.DeleteFunc(source.Warnings, func(w sheet.Fault) bool { return w.Table == "Calendars" }) // few use all the shifts
		if err != nil || faultCells(source.Warnings) != c.cells || !strings.Contains(source.Warnings.Error(), c.says) {
			t.Errorf("%s: %v; warnings: %v", name, err, source.Warnings)
		}
	}
}
