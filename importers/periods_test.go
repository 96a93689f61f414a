package importers

import (
	"maps"
	"strings"
	"testing"

	"prazo/internal/core/shop"
	"prazo/internal/importers/tablewriter"
	"prazo/internal/importers/workbook"
)

// twoPeriods has 6 of P due in each, sawn and then pressed at an hour a piece.
func twoPeriods(more folder) folder {
	f := folder{
		"Orders":   "Order,Product,Quantity,Due|A,P,6,20|B,P,6,40",
		"Routings": "Product,Step,Machine,Time,Setup,Min lot|P,10,Saw,1,1,3|P,20,Press,1,1,",
		"Periods":  "Period,Length|1,20|2,20",
	}
	maps.Copy(f, more)
	return f
}

func TestAPinWithPeriodsIsALot(t *testing.T) {
	p := twoPeriods(folder{"Pins": "Product,Step,Machine,Start,Quantity|P,20,Press,25,4"}).problem(t)
	want := []shop.LotPin{{Step: 1, Machine: 1, Start: 25 * shop.Hour, Quantity: 4 * shop.Piece}}
	wantEqual(t, "pins", p.LotPins, want)
	again, _, faults := workbook.Read(tablewriter.Tables(p), nil)
	if faults != nil {
		t.Fatal(faults)
	}
	wantEqual(t, "read back", again.LotPins, want)
}

func TestPinsThatPeriodsCannotKeepAreRefused(t *testing.T) {
	for rows, want := range map[string][2]string{
		"A,P,10,Saw,0,4":              {"Pins!A2", "belong to no order"},
		",P,10,Saw,,4":                {"Pins!E2", "needs its Start"},
		",P,10,Saw,0,2.5":             {"Pins!F2", "whole number"},
		",P,10,Press,0,4":             {"Pins!D2", "cannot do this step"},
		",P,10,Saw,40,4":              {"Pins!E2", "after the last period"},
		",P,10,Saw,18,4":              {"Pins!E2", "does not end within period 1"},
		",P,10,Saw,0,2":               {"Pins!E2", "Min lot"},
		",P,10,Saw,0,4|,P,10,Saw,4,4": {"Pins!E2", "pinned at 4 h"},
		",P,20,Press,3,4":             {"Pins!E2", "material"},
	} {
		_, err := twoPeriods(folder{"Pins": "Order,Product,Step,Machine,Start,Quantity|" + rows}).open()
		if err == nil || faultCells(err) != want[0] || !strings.Contains(err.Error(), want[1]) {
			t.Errorf("%s: got %v, want %v", rows, err, want)
		}
	}
	_, err := twoPeriods(nil).open("Now=40")
	wantEqual(t, "Now", faultCells(err), "Now=40")
}

func TestProgressWithPeriodsIsStock(t *testing.T) {
	const closed = "Order,Product,Quantity,Due,Status|A,P,6,20,closed|B,P,6,40,"
	for name, c := range map[string]struct {
		more              folder
		waiting, finished shop.Quantity
	}{
		"for an order":      {folder{"Progress": "Order,Step,Done|A,10,all|A,20,2"}, 4, 2},
		"for none":          {folder{"Progress": "Product,Step,Done|P,10,9|P,20,2"}, 7, 2},
		"for one gone":      {folder{"Progress": "Order,Product,Step,Done|Z,P,20,5"}, 0, 0},
		"for one closed":    {folder{"Orders": closed, "Progress": "Order,Step,Done|A,20,all|B,20,1"}, 0, 1},
		"before one closed": {folder{"Orders": closed, "Progress": "Product,Step,Done|P,20,8"}, 0, 2},
	} {
		product := twoPeriods(c.more).problem(t).Products[0]
		wantEqual(t, name, [2]shop.Quantity{product.StockAfter(0), product.StockAfter(1)}, [2]shop.Quantity{c.waiting * shop.Piece, c.finished * shop.Piece})
	}
}
