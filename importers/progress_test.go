package importers

import (
	"fmt"
	"strings"
	"testing"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/importers/scenariosheet"
	"prazo/internal/importers/schema"
	"prazo/internal/importers/tablewriter"
	"prazo/internal/importers/versions"
)

// folderWithProgress has two steps, of which the first has a choice of machine, and an order with two lines for one product.
func folderWithProgress(progress string) folder {
	return folder{
		"Orders":   "Order,Product,Quantity,Status|O1,A,10,|O2,B,4,closed|O2,A,3,|O2,A,5,|O3,A,2,cancelled",
		"Routings": "Product,Step,Machine,Time,Setup|A,10,M1,1,2|A,10,M2,1,2|A,20,M3,1,|B,10,M1,1,2",
		"Settings": "Setting,Value|Now,8|Stability,strict",
		"Progress": "Order,Step,Done,Scrap,Machine,At,Product,Line|" + progress,
	}
}

// remainingWork lists what is still to be made, as order/step:pieces, with the machine of work that is under way.
func remainingWork(p *shop.Problem) string {
	var all []string
	for _, n := range p.Operations() {
		text := fmt.Sprintf("%s/%d:%v", p.Orders[p.Lines[n.Line].Order].Name, p.StepOf(n).Number, n.Quantity.Pieces())
		for _, pin := range p.Pins {
			if pin.OperationID == n.OperationID && pin.FromProgress {
				text += "@" + p.Machines[pin.Machine].Name
			}
		}
		all = append(all, text)
	}
	return strings.Join(all, " ")
}

func TestWhatProgressLeavesToDo(t *testing.T) {
	const o1, o2 = "O1/10:10 O1/20:10", " O2/10:3 O2/20:3 O2/10:5 O2/20:5"
	for progress, c := range map[string]struct{ left, cell, says string }{
		"O1,10,all":                  {left: "O1/20:10" + o2},
		"O1,10,Concluída,-":          {left: "O1/20:10" + o2},
		"O1,10,100%":                 {left: "O1/20:10" + o2},
		"O1,10,all,2,M1":             {left: "O1/20:8 O1/10:2 O1/20:2" + o2},
		"O1,10,all,2,M1|O1,10,,,M2":  {left: "O1/20:8 O1/10:2@M2 O1/20:2" + o2},
		"O1,10,no":                   {left: o1 + o2},
		"O1,10,3|O1,10,4,,M2":        {left: "O1/10:3@M2 O1/20:10" + o2},
		"O1,10,,,M2":                 {left: "O1/10:10@M2 O1/20:10" + o2},
		"O1,10,-2|O1,10,6":           {left: "O1/10:6 O1/20:10" + o2},
		"O1,10,6,,M1|O1,10,6-,,M1":   {left: o1 + o2},
		"O2,10,all,,,,,3":            {left: o1 + " O2/10:3 O2/20:3 O2/20:5"},
		"O2,10,4,,,,A":               {o1 + " O2/20:3 O2/10:4 O2/20:5", "Progress!A2", "in turn"},
		"O2,10,4,,,,A|O2,10,-1,,,,A": {left: o1 + " O2/20:3 O2/10:5 O2/20:5"},
		"O1,10,2|O1,10,-3":           {o1 + o2, "Progress!C3", "takes back more"},
		"O1,last,4":                  {"O1/10:6 O1/20:6" + o2, "Progress!B2", "step 10 is not reported"},
		"O1,10,2|O1,20,4":            {"O1/10:6 O1/20:6" + o2, "Progress!B3", "more pieces"},
		"O1,10,12":                   {"O1/20:10" + o2, "Progress!C2", "2 more than"},
		"O1,10,4,,M3":                {"O1/10:6 O1/20:10" + o2, "Progress!E2", "does not give M3"},
		"O1,10,4,,M9":                {"O1/10:6 O1/20:10" + o2, "Progress!E2", "no machine"},
		"O1,10,4,,,20":               {"O1/10:6 O1/20:10" + o2, "Progress!F2", "after Now"},
		"O1,30,4":                    {o1 + o2, "Progress!B2", "no step"},
		"Gone,10,4":                  {o1 + o2, "Progress!A2", "no open order"},
		"O3,10,1":                    {o1 + o2, "Progress!A2", "closed"},
	} {
		t.Run(progress, func(t *testing.T) {
			source, err := folderWithProgress(progress).open()
			must(t, err)
			wantEqual(t, "left", remainingWork(source.Problem), c.left)
			if c.cell != "" {
				wantWarning(t, source, c.cell, c.says)
			}
			back, err := OpenTables(tablewriter.Tables(source.Problem), Options{})
			must(t, err)
			wantEqual(t, "written and read again", back.Problem, source.Problem)
		})
	}
}

func TestAFloorsOwnStartDoesNotPutWorkInThePast(t *testing.T) {
	source, err := folderWithProgress("").with(folder{"Progress": "Order,Step,Done,Machine,Started|O1,10,4,M1,2"}).open()
	must(t, err)
	wantEqual(t, "goes on at", source.Problem.Pins[0].Start, 8*h)
	wantWarning(t, source, "Progress!E2", "from Now")
}

func TestProgressThatCannotBeRead(t *testing.T) {
	_, err := folderWithProgress("O1,10,some|O1,ten,1|O1,10,80%|,10,1|O1,10,1,,,soon").open()
	wantEqual(t, "faults", faultCells(err), "Progress!C2 Progress!B3 Progress!C4 Progress!A5 Progress!F6")
}

func TestAMachineStaysSetForItsLastReport(t *testing.T) {
	for progress, family := range map[string]string{
		"O1,10,all,,M1,5|O2,10,all,,M1,3,B":   "A",
		"O1,10,all,,M1,3|O2,10,all,,M1,5,B":   "B", // whose line is closed
		"O1,10,all,,M1,3|Gone,10,9,,M1,5,B":   "B",
		"O2,10,all,,M1,30,B|O1,10,all,,M1,20": "B", // both count as Now
	} {
		p := folderWithProgress(progress).problem(t)
		wantEqual(t, progress, p.Families[p.Machines[0].InitialFamily], family)
	}
}

func TestTheDailyTablesInPortuguese(t *testing.T) {
	want := folderWithProgress("O1,10,all,2,M1,3|O2,10,1,,M2,,A,3").with(folder{"Orders": "Order,Product,Quantity,Delivered,Status|O1,A,10,3,|O2,B,4,,closed|O2,A,3,,|O2,A,5,,"}).problem(t)
	i18n.Use(i18n.Portuguese)
	tables := schema.Localize(tablewriter.Tables(want)...)
	i18n.Use(i18n.English)
	for _, word := range []string{"Apontamentos", "Refugo", "tudo", "Entregue", "Situação", "fechado", "Estabilidade", "rígida"} {
		wantEqual(t, word, strings.Contains(fmt.Sprint(tables), word), true)
	}
	source, err := Open(writeXLSX(t, tables...), Options{})
	must(t, err)
	wantEqual(t, "problem", source.Problem, want)
}

func TestStatusAndDelivered(t *testing.T) {
	source, err := folder{"Orders": "Pedido;Produto;Qtd;Qtd entregue;Situação|O1;A;10;4;Em aberto|O2;Gone;x;;Encerrada|O3;A;5;5;|O4;A;1;-;On hold|" +
		"O5;A;1;;90 - Cancelled|O6;A;1;;REL CNF TECO|O7;A;2;;Not closed"}.open()
	must(t, err)
	wantEqual(t, "left", remainingWork(source.Problem), "O1/1:6 O4/1:1 O7/1:2")
	wantWarning(t, source, "Orders!E3", "left out: 3")
	wantWarning(t, source, "Orders!D4", "left out: 1")
	wantWarning(t, source, "Orders!E5", "On hold, Not closed")

	source, err = folder{"Orders": "Order,Product,Shipped|O1,A,3/25/2026"}.open()
	must(t, err)
	wantWarning(t, source, "Orders!C2", "no quantity")
	wantEqual(t, "with every order closed", remainingWork(folder{"Orders": "Order,Product,Status|O1,A,closed"}.problem(t)), "")
}

func TestPriorityStandsForAWeight(t *testing.T) {
	for rows, c := range map[string]struct {
		weights []float64
		says    string
	}{
		"O1,A,9,1,|O2,A,9,10,|O3,A,9,2,":        {[]float64{3, 1, 2}, "1 weighs 3"},
		"O1,A,9,P1,|O2,A,9,,|O3,A,9,1,7":        {[]float64{2, 1, 7}, "1 weighs 2"},
		"O1,A,9,Alta,|O2,A,9,low,|O3,A,9,what,": {[]float64{4, 0.25, 1}, "high weighs 4"},
	} {
		source, err := folder{"Orders": "Order,Product,Due,Priority,Weight|" + rows}.open()
		must(t, err)
		for i, o := range source.Problem.Orders {
			wantEqual(t, rows, o.Weight, c.weights[i])
		}
		wantWarning(t, source, "Orders!D1", c.says)
	}
}

func TestTheDailyAdditionsRaiseTheFormat(t *testing.T) {
	for name, f := range map[string]folder{
		"Progress":          {"Progress": "Order,Step,Done|O1,1,0"},
		"an empty Progress": {"Progress": "Order,Step,Done"},
		"Status":            {"Orders": "Order,Product,Status|O1,A,open"},
		"Delivered":         {"Orders": "Order,Product,Quantity,Delivered|O1,A,2,1"},
		"Priority":          {"Orders": "Order,Product,Priority|O1,A,1"},
		"Stability":         {"Settings": "Setting,Value|Stability,none"},
	} {
		source, err := f.open()
		must(t, err)
		wantEqual(t, name, scenariosheet.Format(versions.WithFormatVersion(source.Tables, source.Problem)), schema.FactoryFormat)
	}
}

func TestDataThatNothingUsesGetsANote(t *testing.T) {
	for cell, f := range map[string]folder{
		"Calendars!A2": {"Calendars": "Calendar,Days,From,To|Day,Mon-Fri,8,16", "Settings": monday},
		"Machines!A3":  {"Machines": "Machine|M1|M2"},
		"Tools!A2":     {"Tools": "Tool|Jig"},
		"Crews!A3":     {"Crews": "Crew,Skills|Ann,Weld|Bob,Paint", "Needs": "Needs|Weld"},
		"Overtime":     {"Overtime": "From,To|1,2"},
		"Routings!E2":  {"Routings": "Product,Step,Machine,Time,Min lot|A,1,M1,1,50"},
		"Orders!C3":    {"Orders": "Order,Product,Weight|O1,A,1|O2,A,5"},
		"Routings!C3":  {"Routings": "Product,Step,Operation,Machine,Time|A,1,Cut,M1,1|A,1,Paint,M2,1"},
	} {
		source, err := f.open()
		must(t, err)
		wantEqual(t, "notes", faultCells(source.Warnings), cell)
	}
}

func FuzzProgress(f *testing.F) {
	f.Add("O1,10,all,2,M1,3|O2,last,4,,M3,,A|O2,10,1-,,,,A,3|,10,,,M1,1,B", "Closed", "2nd", "1")
	f.Add("O1,20,100%,-1,M2,99", "REL PCNF", "alta", "2026-03-02")
	f.Fuzz(func(t *testing.T, progress, status, priority, delivered string) {
		source, err := folderWithProgress(progress).with(folder{
			"Orders": "Order,Product,Quantity,Status,Priority,Delivered|O1,A,10|O2,B,4," + status + "," + priority + "," + delivered + "|O2,A,3|O2,A,5",
		}).open()
		if err != nil || len(source.Problem.Lines) == 0 {
			return
		}
		back, err := OpenTables(tablewriter.Tables(source.Problem), Options{})
		must(t, err)
		wantEqual(t, "left after saving", remainingWork(back.Problem), remainingWork(source.Problem))
	})
}
