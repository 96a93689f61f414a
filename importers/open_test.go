package importers

import (
	"reflect"
	"strings"
	"testing"
	"time"

	"prazo/internal/core/shop"
)

const h = shop.Hour

func wantEqual[T any](t testing.TB, what string, got, want T) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Errorf("%s = %+v, want %+v", what, got, want)
	}
}

func TestFaultsNameTheirCells(t *testing.T) {
	const routings = "Product,Step,Machine,Time|"
	for name, c := range map[string]struct {
		folder
		places, says string
	}{
		"no routing":                  {folder{"Orders": "Order,Product|O1,A|O2,B"}, "Orders!B3", "order O2"},
		"all at once":                 {folder{"Orders": "Order,Product,Due|O1,A,31/02/2026", "Routings": routings + "A,1,M1,", "Settings": monday}, "Routings!D2 Orders!C2", "blank"},
		"empty lines count":           {folder{"Orders": "|Order,Product||O1,\"A\"|\"O|2\",A|O3,B"}, "Orders!B6", "no routing"},
		"day or month":                {folder{"Orders": "Order,Product,Due|O1,A,04/03/2026", "Settings": monday}, "Orders!C2", "Date order"},
		"bare date numbers":           {folder{"Orders": "Order,Product,Due|O1,A,46090|O2,A,20260309|O3,A,46090 h", "Settings": monday}, "Orders!C2 Orders!C3", "format"},
		"decimal or thousand":         {folder{"Orders": "Order;Product;Quantity|O1;A;1.200"}, "Orders!C2", "Decimal mark"},
		"unquoted comma":              {folder{"Routings": routings + "A,1,M1,1,5"}, "Routings!E2", "no heading"},
		"date without Start":          {folder{"Orders": "Order,Product,Due|O1,A,2026-03-04|O2,A,2026-03-05"}, "Orders!C2", "Start"},
		"bad numbers":                 {folder{"Routings": routings + "A,1,M1,NaN|A,2,M1,Inf|A,3,M1,-1|A,4,M1,1e30|A,5.5,M1,1|A,6,M1,1e-11"}, "Routings!D2 Routings!D3 Routings!D4 Routings!D5 Routings!B6 Routings!D7", "negative"},
		"two weights":                 {folder{"Orders": "Order,Product,Weight|O1,A,2|O1,A,|O1,A,3"}, "Orders!C4", "Orders!C2"},
		"two times":                   {folder{"Routings": routings + "A,1,M1,2|A,1,M1,3"}, "Routings!C3", "Routings!C2"},
		"missing column":              {folder{"Routings": "Product,Step,Machine|A,1,M1"}, "Routings!D1", "Time"},
		"unknown unit":                {folder{"Routings": "Product,Step,Machine,Time (shifts)|A,1,M1,2"}, "Routings!D1", "unit"},
		"unlisted machine":            {folder{"Machines": "Machine|M2"}, "Routings!C2", "Machines"},
		"changeover machine":          {folder{"Changeovers": "Machine,From,To,Time|M9,A,B,1"}, "Changeovers!A2", "M9"},
		"not a matrix":                {folder{"Changeovers": "From,Next,Minutes|A,A,1"}, "Changeovers!D1 Changeovers!D1", "missing"},
		"unknown calendar":            {folder{"Machines": "Machine,Calendar|M1,Day"}, "Machines!B2", "Calendars"},
		"bad shift":                   {folder{"Calendars": "Calendar,Days,From,To|Day,Mon-Fro,08:61,0.5", "Settings": monday}, "Calendars!B2 Calendars!C2 Calendars!D2", "Mon-Fri"},
		"reversed downtime":           {folder{"Downtime": "From,To|5,3"}, "Downtime!B2", "later"},
		"bad stock":                   {folder{"Stock": "Product,Step,Quantity|A,7,1|Z,,1"}, "Stock!B2 Stock!A3", "no step"},
		"bad settings":                {folder{"Settings": "Setting,Value|Objectiv,makespan|Time unit,weeks"}, "Settings!A2 Settings!B3", "hours"},
		"no orders":                   {folder{"Orders": "Order,Product"}, "Orders", "no rows"},
		"periods":                     {folder{"Periods": "Period,Length|1,120|1,120|3,0", "Pins": "Order,Step"}, "Periods!A3 Periods!B4", "twice"},
		"pins":                        {folder{"Pins": "Order,Step|O1,1"}, "Pins!C1", "Machine"},
		"one sequence of pooled lots": {folder{"Periods": "Period,Length|1,120", "Settings": "Setting,Value|Same sequence,yes"}, "Periods!A1", "Same sequence"},
		"endless minimum lot":         {folder{"Periods": "Period,Length|1,120", "Routings": "Product,Step,Machine,Time,Min lot|A,1,M1,2,1000000000"}, "Orders", "50,000 years"},
		"open quote":                  {folder{"Orders": "Order,Product|\"O1,A|O2,A"}, "Orders, line 2", "quotation"},
		"past the horizon":            {folder{"Orders": "Order,Product,Quantity|O1,A,1000000000"}, "Orders", "50,000 years"},
		"seldom open": {folder{"Orders": "Order,Product,Quantity|O1,A,100000", "Machines": "Machine,Calendar|M1,C", "Settings": monday,
			"Calendars": "Calendar,Days,From,To|C,Mon,08:00,08:01"}, "Orders", "50,000 years"},
	} {
		source, err := c.open()
		if faultCells(err) != c.places || !strings.Contains(err.Error(), c.says) {
			t.Errorf("%s: got %v, want %q at %s", name, err, c.says, c.places)
		} else if source.Problem != nil || len(source.Tables) < 2 {
			t.Errorf("%s: want the tables and no problem", name)
		}
	}
}

func TestPortuguese(t *testing.T) {
	want := folder{
		"Orders":    "Order,Product,Quantity,Due|O1,Peça,1200,2026-03-04|O2,Peça,0.5,2026-03-25 17:00",
		"Routings":  "Product,Step,Machine,Time,Setup|Peça,20,M1,0.025,1.5|Peça,10,M1,1,",
		"Machines":  "Machine,Calendar|M1,Dia",
		"Calendars": "Calendar,Days,From,To|Dia,Mon-Fri,08:00,17:30",
		"Settings":  monday + "|Same sequence,yes",
	}.problem(t)
	got := folder{
		"Pedidos":       "PEDIDO;produto; Quantidade ;Data de Entrega\r|O1;Pe\xe7a;1.200;04/03/2026\r|O2;Pe\xe7a;0,5;25/03/2026 17:00",
		"Roteiros":      "\ufeffProduto\tEtapa\tMaquina\tTempo (min)\tPreparação|Peça\t20\tM1\t1,5\t1:30|Peça\t10\tM1\t1 h\t",
		"MÁQUINAS":      "Máquina,Calendário|M1,Dia",
		"calendarios":   "Calendário;Dias;De;Até|Dia;segunda-feira a sexta;8;17h30",
		"Configurações": "Configuração;Valor|Início;2 de março de 2026 08:00|mesma_sequencia;Sim",
	}.problem(t)
	wantEqual(t, "problem", got, want)
	wantEqual(t, "objective", got.Settings.Objective, shop.Tardiness)
	wantEqual(t, "end of 4 March", got.Lines[0].Due, 64*h)
	wantEqual(t, "second step", got.Products[0].Steps[1].Options, []shop.Option{{Time: 90 * shop.Second, Setup: 90 * shop.Minute}})
}

func TestGroupsGiveWayToMachines(t *testing.T) {
	p := folder{
		"Machines":    "Machine,Group|M1,Saws|M2,Saws|M3,",
		"Routings":    "Product,Step,Machine,Time|A,1,M2,5|A,1,Saws,2|B,1,Saws,3|B,1,M1,4",
		"Changeovers": "Machine,From,To,Time|M1,A,B,7|Saws,A,B,1|,*,*,9|M3,Gone,A,1",
		"Downtime":    "Machine,From,To|Saws,1,2",
	}.problem(t)
	wantEqual(t, "A", p.Products[0].Steps[0].Options, []shop.Option{{Machine: 1, Time: 5 * h}, {Machine: 0, Time: 2 * h}})
	wantEqual(t, "B", p.Products[1].Steps[0].Options, []shop.Option{{Machine: 0, Time: 4 * h, Family: 1}, {Machine: 1, Time: 3 * h, Family: 1}})
	for m, want := range []shop.Time{7 * h, h, 9 * h} {
		wantEqual(t, "changeover", p.Changeovers.Between(m, 0, 1), want)
	}
	wantEqual(t, "downtime rows", len(p.Downtime), 2)
}

func TestChangeoverMatrices(t *testing.T) {
	const routings = "Product,Step,Machine,Time|A,1,M1,1|B,1,M1,1|C,1,M2,1"
	for _, table := range []string{
		"Machine,From,To,Time|M1,A,B,2|M1,B,A,3|M1,A,C,0|M1,C,B,0",
		",A,B|A,,2|B,3,", "From,B,A|A,2,-|B,-,3", "Changeovers in hours||,A,B|A,0,2|B,3,0", "M2,A,B|A,,8|B,9,||M1,A,B|A,,2|B,3,",
		"Machine,From/To (min),A,B,Z|M1,A,0,120,1|M1,B,180,0,1",
	} {
		p := folder{"Routings": routings, "Changeovers": table}.problem(t)
		wantEqual(t, table, []shop.Time{p.Changeovers.Between(0, 0, 1), p.Changeovers.Between(0, 1, 0)}, []shop.Time{2 * h, 3 * h})
	}
}

func TestMatrixCorners(t *testing.T) {
	f := folder{"Routings": "Product,Step,Machine,Time|A,1,M1,1|B,1,M2,1", "Changeovers": "M2 (min),A,B|A,,60"}
	p := f.problem(t)
	wantEqual(t, "only on M2", []shop.Time{p.Changeovers.Between(0, 0, 1), p.Changeovers.Between(1, 0, 1)}, []shop.Time{0, h})
	f["Changeovers"] = `To \ From,A,B|A,,60`
	_, err := f.open()
	wantEqual(t, "transposed", faultCells(err), "Changeovers!A1")
}

func TestCalendars(t *testing.T) {
	calendar := func(row string) *shop.Problem {
		return folder{"Machines": "Machine,Calendar|M1,C", "Calendars": "Calendar,Days,From,To|C," + row, "Settings": monday}.problem(t)
	}
	wantEqual(t, "night", calendar("Mon,22:00,06:00").Calendars[0].Shifts, []shop.Shift{{Day: time.Monday, From: 22 * h, To: 30 * h}})
	wantEqual(t, "always", calendar("Mon-Sun,00:00,24:00").Hours()[0].AlwaysOpen(), true)
	wantEqual(t, "to Tuesday 09:00", calendar("Mon-Fri,08:00,15:00").Hours()[0].OpenTime(shop.Span{To: 25 * h}), 8*h)
	wantEqual(t, "over the weekend", len(calendar(`"Fri-Mon, Wed",8,9`).Calendars[0].Shifts), 5)
	holiday := folder{"Downtime": "From,To|2026-03-03,2026-03-03", "Settings": monday}.problem(t)
	wantEqual(t, "holiday", holiday.Downtime[0].Span, shop.Span{From: 16 * h, To: 40 * h})
}

func TestDueSettingAndStock(t *testing.T) {
	p := folder{
		"Orders":   "Order,Product,Due|O1,A,5|O1,A,|O2,A,",
		"Routings": "Product,Step,Machine,Time|A,1,M1,1|A,2,M1,1",
		"Stock":    "Product,Step,Quantity|A,,2|A,1,3|A,2,4",
		"Settings": "Setting,Value|Due,7|Objective,makespan",
	}.problem(t, "due=9", "Objective=late orders")
	wantEqual(t, "dues", []shop.Time{p.Lines[0].Due, p.Lines[1].Due, p.Lines[2].Due}, []shop.Time{5 * h, shop.Never, 9 * h})
	wantEqual(t, "objective", p.Settings.Objective, shop.LateOrders)
	wantEqual(t, "stock", []shop.Quantity{p.Products[0].Steps[0].Stock, p.Products[0].Steps[1].Stock}, []shop.Quantity{3 * shop.Piece, 6 * shop.Piece})
	_, err := folder{}.open("Colour=red", "Due")
	wantEqual(t, "bad overrides", faultCells(err), "Colour=red Due")
}

func TestDatesTakeTheirOrderFromTheTable(t *testing.T) {
	p := folder{"Orders": "Order,Product,Release,Due|O1,A,03/04/2026,03/25/2026", "Settings": monday}.problem(t)
	wantEqual(t, "4 March", p.Lines[0].Release, 40*h)
	p = folder{"Orders": "Order,Product,Release|O1,A,04/03/2026", "Settings": monday}.problem(t, "Date order=day-month")
	wantEqual(t, "by the setting", p.Lines[0].Release, 40*h)
}

var benchmarkSamples = map[string]string{
	"vallada":  "2 2 1\n2\n0 3 1 4\n0 5 1 6\nSSD\nM0\n0 7\n8 0\nM1\n0 9\n1 0\n",
	"taillard": "jobs, machines :\n2 2 873 9 9\ntimes :\n3 5\n4 6\n",
	"fjs":      "2 2 1.5\n1 2 1 3 2 4\n2 1 2 5 1 1 6\n",
	"jsp":      "# two jobs\n2 2\n0 3 1 4\n1 5 0 6\n",
}

func TestBenchmarkFormats(t *testing.T) {
	const head = "Product,Step,Machine,Time|"
	for format, same := range map[string]folder{
		"vallada": {"Routings": head + "J1,1,M1,3|J1,1,M2,4|J2,1,M1,5|J2,1,M2,6", "Settings": "Setting,Value|Machines start set up,yes",
			"Changeovers": "Machine,From,To,Time|M1,J1,J2,7|M1,J2,J1,8|M2,J1,J2,9|M2,J2,J1,1"},
		"taillard": {"Routings": head + "J1,1,M1,3|J1,2,M2,4|J2,1,M1,5|J2,2,M2,6", "Settings": "Setting,Value|Same sequence,yes"},
		"fjs":      {"Routings": head + "J1,1,M1,3|J1,1,M2,4|J2,1,M2,5|J2,2,M1,6"},
		"jsp":      {"Routings": head + "J1,1,M1,3|J1,2,M2,4|J2,1,M2,5|J2,2,M1,6"},
	} {
		same["Orders"] = "Order,Product|J1,J1|J2,J2"
		text := benchmarkSamples[format]
		source, err := Open(writeFile(t, "instance.txt", text), Options{Format: format})
		must(t, err)
		wantEqual(t, format, source.Problem, same.problem(t))
		for _, broken := range []string{text[:len(text)-3], text + "4", strings.Replace(text, "3", "x", 2), ""} {
			if _, err := Open(writeFile(t, "instance.txt", broken), Options{Format: format}); err == nil {
				t.Errorf("%s: %q opened", format, broken)
			}
		}
	}
}
