package importers

import (
	"bytes"
	"strings"
	"testing"

	"prazo/internal/importers/mapping"
)

func TestProgressFromTheExportsOwnColumns(t *testing.T) {
	const byOrder, byStep = "Order,Qty,Machine,Time per piece,", "Order,Qty,Step,Machine,Time per piece,"
	for name, c := range map[string]struct {
		export, left, cell, says string
		reported                 bool
	}{
		"a row for each order": {export: byOrder + "Status,Qty shipped,Qty done,Scrap|O1,10,M1,1,Open,0,4,0|O2,5,M1,1,Closed,5,5,|O3,8,M2,1,Open,3,,|O4,2,,,Cancelled,,,",
			left: "O1/1:6@M1 O3/1:5", cell: "export!E3", says: "left out: 2", reported: true},
		"in Portuguese": {export: "OP;Qtd;Máquina;Tempo por peça;Qtd. realizada;Refugo total;Situação atual|O1;10;M1;1;8;2;Liberada|O2;5;M2;1;0;0;Em produção",
			left: "O1/1:2 O2/1:5@M2", reported: true},
		"nothing is done yet": {export: byOrder + "Produced|O1,10,M1,1,", left: "O1/1:10", reported: true},
		"only a status":       {export: byOrder + "Status|O1,10,M1,1,Open|O2,1,M1,1,Done", left: "O1/1:10"},
		"pieces for each step": {export: byStep + "Good qty|O1,10,10,M1,1,10|O1,10,20,M2,1,4|O1,10,30,M3,1,0",
			left: "O1/20:6@M2 O1/30:10", reported: true},
		"the order's pieces on each of its rows": {export: byStep + "Qty done,Status|O1,10,10,M1,1,4,In progress|O1,10,20,M2,1,4,In progress",
			left: "O1/10:6 O1/20:6", reported: true},
		"a step's pieces on each of its machines": {export: byStep + "Qty done|O1,10,10,M1,1,4|O1,10,10,M2,1,4|O1,10,20,M3,1,",
			left: "O1/10:6 O1/20:10", reported: true},
		"a status for each step": {export: byStep + "Status|O1,10,10,M1,1,Completed|O1,10,20,M2,1,Running|O1,10,30,M3,1,|O2,3,10,M1,1,Completed|O2,3,20,M2,1,Completed",
			left: "O1/20:10@M2 O1/30:10", cell: "export!F2", says: "each step", reported: true},
		"the order's status on its first row": {export: byStep + "Order status|O1,10,10,M1,1,Closed|O1,,20,M2,1,|O2,3,10,M1,1,Open", left: "O2/10:3"},
		"both kinds of status": {export: byStep + "Status,Operation status|O1,10,10,M1,1,Open,Confirmed|O1,10,20,M2,1,Open,Cancelled|O1,10,30,M3,1,Open,Z7",
			left: "O1/30:10", cell: "export!G4", says: "Z7", reported: true},
		"two lines for one product": {export: "Order,Product,Qty,Step,Machine,Time per piece,Done|O1,A,5,1,M1,1,|O1,A,7,1,M1,1,2",
			left: "O1/1:5 O1/1:5@M1", reported: true},
		"too many pieces": {export: byOrder + "Done|O1,10,M1,1,12|O2,1,M1,1,", left: "O2/1:1", cell: "export!E2", says: "2 more than", reported: true},
		"names that mean something else": {export: byOrder + "State,Scrap,Shipped,Done %,Date|O1,10,M1,1,CA,2,yes,40%,x",
			left: "O1/1:10", cell: "export", says: "State, Scrap, Shipped, Done %, Date"},
	} {
		t.Run(name, func(t *testing.T) {
			source, err := openConfirmed(t, csvFiles(t, "export", c.export))
			must(t, err)
			wantEqual(t, "left", remainingWork(source.Problem), c.left)
			wantEqual(t, "reported", source.Reported, c.reported)
			if c.cell != "" {
				wantWarning(t, source, c.cell, c.says)
			}
		})
	}
}

func TestAClosedOrderOfAnExportLeavesItsMachineSetUp(t *testing.T) {
	paths := csvFiles(t, "export", "Order,Product,Machine,Time,Due,Status,Actual finish,Priority|O1,White,M1,1,2026-03-09,Open,,high|"+
		"O2,Black,M1,1,2026-03-04,Closed,2026-03-03 15:00,|O3,Red,M1,1,2026-03-04,Closed,2026-03-03 09:00,")
	source, err := openConfirmed(t, paths)
	must(t, err)
	p := source.Problem
	wantEqual(t, "family and weight", []any{p.Families[p.Machines[0].InitialFamily], p.Orders[0].Weight}, []any{"Black", 4.0})
}

func TestAClosedOrderDoesNotTakeItsProductsStock(t *testing.T) {
	source, err := openConfirmed(t, csvFiles(t, "export", "Order,Product,Qty,Machine,Time per piece,Status|O1,A,5,M1,1,Closed|O2,A,5,M2,1,Open", "Stock", "Product,Quantity|A,2"))
	must(t, err)
	wantEqual(t, "left", remainingWork(source.Problem), "O2/1:3")
}

func TestProgressBesideOtherSheets(t *testing.T) {
	const routings = "Product,Step,Machine,Time|A,10,M1,1|A,20,M2,1"
	for want, files := range map[string][]string{
		"O1/10:6 O1/20:6":  {"book", "Order,Product,Qty,Qty produced|O1,A,10,4", "Routings", routings},
		"O1/10:7 O1/20:10": {"book", "Order,Product,Qty|O1,A,10", "Routings", routings, "floor", "Job,Step,Good qty|O1,10,3"},
		"O1/1:3@M1":        {"export", "Order,Qty,Machine,Time per piece,Done|O1,10,M1,1,4", "Progress", "Order,Step,Done|O1,1,3"},
	} {
		source, err := openConfirmed(t, csvFiles(t, files...))
		must(t, err)
		wantEqual(t, "left", remainingWork(source.Problem), want)
	}
}

func TestAMappingOfTheFirstFormatMeansWhatItMeant(t *testing.T) {
	const flat = `{"name": "export", "role": "flat", "columns": {"Order": "Order", "Machine": "Machine", "Time": "Time"}},
		{"name": "Progress", "role": "unused"}`
	const own = `{"name": "Orders", "role": "workbook", "headings": ["Order", "Product", "Status"]}, {"name": "Routings", "role": "workbook"}`
	for sheets, paths := range map[string][]string{
		flat: csvFiles(t, "export", "Order,Machine,Time,Status,Done|O1,M1,1,Closed,1", "Progress", "Order,Step,Done|O1,1,all"),
		own:  csvFiles(t, "Orders", "Order,Product,Status|O1,A,Closed", "Routings", "Product,Step,Machine,Time|A,1,M1,1"),
	} {
		file := bytes.NewBufferString(`{"format_version": 1, "sheets": [` + sheets + `]}`)
		for range 2 { // the second time as this release saves it
			m, err := mapping.Parse(file.Bytes())
			must(t, err)
			source, err := Open(paths[0], Options{With: paths[1:], Mapping: m})
			must(t, err)
			wantEqual(t, "left", remainingWork(source.Problem), "O1/1:1")
			wantEqual(t, "Status is mentioned", strings.Contains(source.Warnings.Error(), "Status"), true)
			file.Reset()
			must(t, m.Write(file))
			wantEqual(t, "still the first format", strings.Contains(file.String(), `"format_version": 1`), true)
		}
		source, err := openConfirmed(t, paths)
		must(t, err)
		wantEqual(t, "by a new mapping", []any{remainingWork(source.Problem), confirmedMapping(t, paths).Version}, []any{"", 2})
	}
}
