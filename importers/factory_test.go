package importers

import (
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/importers/schema"
	"prazo/internal/importers/tablewriter"
)

const piece = shop.Piece

func (f folder) with(more folder) folder {
	both := maps.Clone(f)
	maps.Copy(both, more)
	return both
}

var bicycles = folder{
	"Orders": "Order,Product,Quantity|O1,Bike,10",
	"Routings": "Product,Step,Machine,Time,Per,Cycle,Rate (pcs/h),Tool,Crew,After,Wait (min),Transfer,Yield,Size" +
		"|Bike,10,Lathe,,,,40,,Weld,,,5,95%,|Bike,20,Oven,3,,,,,,start,90,,,2|Bike,30,Coater,48,lot,,,,,10+20,,,," +
		`|Frame,1,Press,0.5,,4,,"Die A, Die B + Jig",,,,,0.8,`,
	"Machines":   "Machine,Calendar,Count,Efficiency,Capacity,When closed,Cost|Lathe,Day,2,80%,,avoid,12|Oven,,,,50,run on,|Coater,,unlimited,,,,|Press,,,,,,",
	"Components": "Product,Component,Quantity,Step|Bike,Frame,,|Bike,Bolt,4,30|Bike,Bolt,2,30",
	"Products":   "Product,Lead time,Max lot|Bolt,2 days,|Frame,,8",
	"Stock":      "Product,Quantity,Available|Bolt,20,30|Bolt,5,|Bolt,7,10",
	"Crews":      `Crew,Count,Calendar,Skills|Fitters,3,Day,"Weld, Paint"|Fitters,,,`,
	"Needs":      "Machine,Needs,Count,During|Press,Fitters,0.5,run",
	"Tools":      "Tool,Count|Jig,2",
	"Calendars":  "Calendar,Days,From,To|Day,Mon-Fri,08:00,16:00",
	"Downtime":   "Machine,From,To,Reason|Jig,1,2,Grinding|Fitters,3,4,",
	"Overtime":   "Machine,From,To|Lathe #2,8,10|Fitters,8,9|,120,124",
	"Settings":   monday + "|Objective,cost",
}

func TestEachColumnOfAFactoryIsRead(t *testing.T) {
	source, err := bicycles.open()
	must(t, err)
	wantEqual(t, "warnings", source.Warnings, nil)
	p, span := source.Problem, func(from, to shop.Time) shop.Span { return shop.Span{From: from * h, To: to * h} }
	lathe := shop.Machine{Name: "Lathe #2", Group: "Lathe", InitialFamily: shop.NoFamily, Efficiency: 0.8, WhenClosed: shop.Avoid, Cost: 12}
	wantEqual(t, "second lathe", p.Machines[1], lathe)
	wantEqual(t, "oven and coater", []bool{p.Machines[2].Capacity == 50*piece, p.Machines[2].WhenClosed == shop.RunOn, p.Machines[3].Unlimited}, []bool{true, true, true})
	welder := []shop.Resource{{Kind: shop.SkillKind}}
	wantEqual(t, "bike", p.Products[0].Steps, []shop.Step{
		{Number: 10, Transfer: 5 * piece, Yield: piece * 95 / 100, Components: []shop.Component{{Item: shop.Item{Index: 1}, Quantity: piece}},
			Options: []shop.Option{{Time: h, Per: 40 * piece, Resources: welder}, {Machine: 1, Time: h, Per: 40 * piece, Resources: welder}}},
		{Number: 20, After: []int{}, Wait: 90 * shop.Minute, Options: []shop.Option{{Machine: 2, Time: 3 * h, Size: 2 * piece}}},
		{Number: 30, After: []int{0, 1}, Components: []shop.Component{{Item: shop.Item{Bought: true}, Quantity: 6 * piece}},
			Options: []shop.Option{{Machine: 3, Time: 48 * h, PerLot: true}}},
	})
	wantEqual(t, "frame", p.Products[1], shop.Product{Name: "Frame", MaxLot: 8 * piece, Steps: []shop.Step{{Number: 1, Yield: piece * 8 / 10, Options: []shop.Option{
		{Machine: 4, Time: h / 2, Cycle: 4 * piece, Family: 1, Tool: 2}, {Machine: 4, Time: h / 2, Cycle: 4 * piece, Family: 1, Tool: 3, Resources: []shop.Resource{{}}},
	}}}})
	wantEqual(t, "bolts", p.Materials, []shop.Material{{Name: "Bolt", LeadTime: 48 * h, HasLead: true, Stock: 5 * piece,
		Receipts: []shop.Receipt{{Quantity: 7 * piece, At: 10 * h}, {Quantity: 20 * piece, At: 30 * h}}}})
	wantEqual(t, "crews", p.Crews, []shop.Crew{{Name: "Fitters", Shifts: []shop.CrewShift{{Count: 3}, {Count: 1, Calendar: shop.AlwaysOpen}}, Skills: []int{0, 1},
		Downtime: []shop.Absence{{Span: span(3, 4)}}, Overtime: []shop.Span{span(8, 9)}}})
	wantEqual(t, "needs", p.Requirements, []shop.Requirement{{Product: shop.Any, Step: shop.Any, Machine: 4,
		Use: shop.Use{Resource: shop.Resource{Kind: shop.CrewKind}, Count: piece / 2, During: shop.DuringRun}}})
	wantEqual(t, "jig", p.Tools[0].Downtime, []shop.Absence{{Span: span(1, 2), Reason: "Grinding"}})
	wantEqual(t, "overtime", p.Overtime, []shop.Overtime{{Machine: 1, Span: span(8, 10)}, {Machine: shop.EveryMachine, Span: span(120, 124)}})
	wantEqual(t, "objective", p.Settings.Objective, shop.TotalCost)
}

func TestAFactoryInPortuguese(t *testing.T) {
	want := bicycles.problem(t)
	i18n.Use(i18n.Portuguese)
	tables := schema.Localize(tablewriter.Tables(want)...)
	i18n.Use(i18n.English)
	var all []string
	for _, table := range tables {
		all = append(all, table.Name)
		for _, cell := range slices.Concat(table.Rows...) {
			all = append(all, cell.Text)
		}
	}
	for _, word := range []string{"Componentes", "Equipes", "Necessidades", "Horas extras", "Rendimento", "ilimitada", "evitar", "lote", "início", "produção", "custo"} {
		wantEqual(t, word, slices.Contains(all, word), true)
	}
	source, err := Open(writeXLSX(t, tables...), Options{})
	must(t, err)
	wantEqual(t, "problem", source.Problem, want)
}

func TestRatesTakeTheirUnitFromTheCellOrTheHeading(t *testing.T) {
	for column, want := range map[string]shop.Time{
		"Rate|A,1,M1,30": 4 * h, "Rate (pcs/h)|A,1,M1,30": 4 * h, "Rate (/min)|A,1,M1,30": 4 * shop.Minute, "Pcs/min|A,1,M1,30": 4 * shop.Minute,
		"Taxa (peças por dia)|A,1,M1,30": 4 * shop.Day, "Rate (pcs/h)|A,1,M1,30 pcs/s": 4 * shop.Second, "Pieces per hour|A,1,M1,0.7": 617142857142,
	} {
		p := folder{"Routings": "Product,Step,Machine," + column}.problem(t)
		wantEqual(t, column, p.RunTime(&p.Products[0].Steps[0].Options[0], 120*piece), want)
	}
}

func TestCostsMayHaveACurrencyAndAUnit(t *testing.T) {
	for column, want := range map[string]float64{
		"Cost|M1;$3": 3, "Custo|M1;R$ 3,50": 3.5, "Cost|M1;12 €": 12, "Cost (€/min)|M1;2": 120, "Cost (USD)|M1;2": 2, "Cost per day|M1;48": 2, "Cost|M1;£2/min": 120,
	} {
		wantEqual(t, column, folder{"Machines": "Machine;" + column}.problem(t).Machines[0].Cost, want)
	}
}

func TestPercentages(t *testing.T) {
	for column, want := range map[string]shop.Quantity{
		"Yield|A;1;M1;1;95%": 950_000, "Yield|A;1;M1;1;0,95": 950_000, "Yield|A;1;M1;1;99,5 %": 995_000, "Yield (%)|A;1;M1;1;95": 950_000,
		"Rendimento %|A;1;M1;1;95": 950_000, "Yield (%)|A;1;M1;1;95%": 950_000, "Yield|A;1;M1;1;100%": 0, "Yield (%)|A;1;M1;1;100": 0,
	} {
		wantEqual(t, column, folder{"Routings": "Product;Step;Machine;Time;" + column}.problem(t).Products[0].Steps[0].Yield, want)
	}
	// A spreadsheet keeps 125% as 1.25, and shows it so by its format.
	path := writeXLSX(t, tablewriter.Tables(folder{"Machines": "Machine,Efficiency|M1,50%"}.problem(t))...)
	f, err := excelize.OpenFile(path)
	must(t, err)
	defer f.Close()
	percent, err := f.NewStyle(&excelize.Style{NumFmt: 9})
	must(t, err)
	must(t, f.SetSheetCol("Machines", "B1", &[]any{"Efficiency (%)", 2.125}))
	must(t, f.SetCellStyle("Machines", "B2", "B2", percent))
	must(t, f.Save())
	source, err := Open(path, Options{})
	must(t, err)
	wantEqual(t, "efficiency", source.Problem.Machines[0].Efficiency, 2.125)
}

// describeOptions names each option of the first step.
func describeOptions(p *shop.Problem) (all []string) {
	for _, o := range p.Products[0].Steps[0].Options {
		names := []string{p.Machines[o.Machine].Name}
		for _, use := range p.Uses(0, 0, &o) {
			names = append(names, p.ResourceName(use.Resource))
		}
		all = append(all, strings.Join(names, "&"))
	}
	return all
}

func TestLists(t *testing.T) {
	listed := folder{"Machines": `Machine,Group|M1,G|M2,G|"Mill, small",`, "Tools": "Tool|Nut + bolt|T", "Crews": "Crew|Ann|Bob"}
	for cells, want := range map[string]string{
		`"M1, M2",,`:            "M1 / M2",
		`"Mill, small",,`:       "Mill, small",
		`"Mill, small, M2",,`:   "Mill, small / M2",
		`M1,Nut + bolt,`:        "M1&Nut + bolt",
		`M1,Nut + bolt + T,`:    "M1&Nut + bolt&T",
		`M1,T + Ann,`:           "M1&T&Ann",
		`M1,"T, U","Ann, Bob"`:  "M1&T&Ann / M1&T&Bob / M1&U&Ann / M1&U&Bob",
		`G + Ann,,`:             "M1&Ann / M2&Ann",
		`M1,C++,Ann + Bob`:      "M1&C++&Ann&Bob",
		`G,,Ann|A,1,2,M2,,Bob`:  "M1&Ann / M2&Bob",
		`M1,,Ann|A,1,2,M1,,Bob`: "M1&Ann / M1&Bob",
		`"M1, M1",-,"Ann, Ann"`: "M1&Ann",
		`M1,"T, none",`:         "M1&T / M1",
	} {
		p := listed.with(folder{"Routings": "Product,Step,Time,Machine,Tool,Crew|A,1,1," + cells}).problem(t)
		wantEqual(t, cells, strings.Join(describeOptions(p), " / "), want)
	}
}

func TestWhatWorksWithPeriods(t *testing.T) {
	p := folder{
		"Routings": `Product,Step,Machine,Rate|A,1,"M, N",4`, "Machines": "Machine,Count,Efficiency|M,2,50%|N,,",
		"Overtime": "From,To|1,2", "Periods": "Period,Length|W,168",
	}.problem(t)
	wantEqual(t, "machines", describeOptions(p), []string{"M #1", "M #2", "N"})
	wantEqual(t, "run", p.RunTime(&p.Products[0].Steps[0].Options[0], 2*piece), h)
	wantEqual(t, "overtime", len(p.Overtime), 1)
}

func TestWhatIsRefusedWithPeriods(t *testing.T) {
	const routing, machine = "Product,Step,Machine,Time,", "Machine,"
	for _, c := range []struct{ table, text, cell string }{
		{"Components", "Product,Component|A,B", "A2"}, {"Products", "Product,Max lot|A,5", "B2"}, {"Stock", "Product,Quantity,Available|A,1,5", "C2"},
		{"Crews", "Crew|Ann", "A2"}, {"Routings", routing + "Crew|A,1,M1,1,Ann", "E2"}, {"Routings", routing + "Wait|A,1,M1,1,2", "E2"},
		{"Routings", routing + "After|A,1,M1,1,|A,2,M1,1,start", "E3"}, {"Routings", routing + "Transfer|A,1,M1,1,2", "E2"},
		{"Routings", routing + "Yield|A,1,M1,1,90%", "E2"}, {"Routings", routing + "Per|A,1,M1,1,lot", "E2"}, {"Routings", routing + "Cycle|A,1,M1,1,2", "E2"},
		{"Routings", routing + "Size|A,1,M1,1,2", "E2"}, {"Routings", routing + "Tool|A,1,M1,1,T + U", "E2"}, {"Routings", routing + `Tool|A,1,M1,1,"T, U"`, "E2"},
		{"Machines", machine + "Count|M1,unlimited", "B2"}, {"Machines", machine + "Capacity|M1,5", "B2"},
		{"Machines", machine + "When closed|M1,avoid", "B2"}, {"Machines", machine + "Cost|M1,5", "B2"},
		{"Needs", "Needs,Count|T,1", "A2"}, {"Downtime", "Machine,From,To|T,1,2", "A2"}, {"Settings", "Setting,Value|Objective,cost", "B2"},
	} {
		f := folder{c.table: c.text, "Tools": "Tool|T"}
		f.problem(t)
		_, err := f.with(folder{"Periods": "Period,Length|W,168"}).open()
		if faultCells(err) != c.table+"!"+c.cell || !strings.Contains(err.Error(), "with periods, ") {
			t.Errorf("%s: %v", c.text, err)
		}
	}
}

func TestOwnListsAreNotTakenForTables(t *testing.T) {
	source, err := folder{"Products": "Product,Colour|A,red", "Staff": "Name,Phone|Ann,123", "Overtime": "Employee,Hours|Ann,4"}.open()
	must(t, err)
	wantEqual(t, "warnings", faultCells(source.Warnings), "Overtime Products Staff")
}
