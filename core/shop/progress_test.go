package shop_test

import (
	"fmt"
	"strings"
	"testing"

	"prazo/internal/core/shop"
	st "prazo/internal/core/shop/shoptest"
)

// bikes has an order for 10 bikes, each welded with a frame and then painted. A frame is cut and then bent.
func bikes() *shop.Problem {
	b := st.Build(shop.Makespan, "M")
	step := func() shop.Step { return st.Step(st.On(0, 1, 0)) }
	bike, frame := b.Product("Bike", step(), step()), b.Product("Frame", step(), step())
	b.Products[bike].Steps[0].Components = []shop.Component{{Item: shop.Item{Index: frame}, Quantity: shop.Piece}}
	b.Line("O", bike, 10, shop.Never)
	return b.Problem
}

const bike, frame = 0, 1

// progressReport is a report for line 0 that names no work order and no machine. done and scrap are in whole pieces.
func progressReport(product, step int, done, scrap shop.Quantity) shop.ProgressReport {
	return shop.ProgressReport{OperationID: shop.OperationID{Product: product, WorkOrder: shop.AnyWorkOrder, Step: step},
		Done: done * shop.Piece, Scrap: scrap * shop.Piece, Machine: shop.NoMachine, Started: shop.Never}
}

// remainingOperations writes each operation that is still to be done as product, work order.step=pieces, counting from 1.
func remainingOperations(p *shop.Problem) string {
	var lots []string
	for _, op := range p.Operations() {
		lots = append(lots, fmt.Sprintf("%s%d.%d=%g", p.Products[op.Product].Name, op.WorkOrder+1, op.Step+1, op.Quantity.Pieces()))
	}
	return strings.Join(lots, " ")
}

func TestWhatIsLeftAfterReports(t *testing.T) {
	all := func(r shop.ProgressReport) shop.ProgressReport { r.All = true; return r }
	for name, c := range map[string]struct {
		reports []shop.ProgressReport
		change  func(*shop.Problem)
		want    string
	}{
		"nothing":                   {want: "Frame1.1=10 Frame1.2=10 Bike1.1=10 Bike1.2=10"},
		"rows add up":               {reports: []shop.ProgressReport{progressReport(frame, 0, 2, 0), progressReport(frame, 0, 3, 0)}, want: "Frame1.1=5 Frame1.2=10 Bike1.1=10 Bike1.2=10"},
		"all":                       {reports: []shop.ProgressReport{all(progressReport(bike, 0, 0, 0))}, want: "Bike1.2=10"},
		"components are included":   {reports: []shop.ProgressReport{progressReport(bike, 1, 4, 0)}, want: "Frame1.1=6 Frame1.2=6 Bike1.1=6 Bike1.2=6"},
		"and are not counted twice": {reports: []shop.ProgressReport{progressReport(bike, 0, 4, 0), progressReport(frame, 1, 5, 0)}, want: "Frame1.1=5 Frame1.2=5 Bike1.1=6 Bike1.2=10"},
		"scrap is made again":       {reports: []shop.ProgressReport{progressReport(bike, 0, 8, 2)}, want: "Bike1.2=8 Frame2.1=2 Frame2.2=2 Bike2.1=2 Bike2.2=2"},
		"scrap of a part":           {reports: []shop.ProgressReport{progressReport(bike, 1, 3, 2), progressReport(bike, 0, 10, 0)}, want: "Bike1.2=5 Frame2.1=2 Frame2.2=2 Bike2.1=2 Bike2.2=2"},
		"scrap that is made up for": {reports: []shop.ProgressReport{progressReport(bike, 1, 8, 2), progressReport(bike, 0, 12, 0)}, want: "Bike2.2=2"},
		"too many":                  {reports: []shop.ProgressReport{progressReport(bike, 0, 12, 0)}, want: "Bike1.2=10"},
		"scrap within the yield": {reports: []shop.ProgressReport{progressReport(bike, 0, 4, 1)}, want: "Frame1.1=8 Frame1.2=8 Bike1.1=8 Bike1.2=10",
			change: func(p *shop.Problem) { p.Products[bike].Steps[0].Yield = shop.Piece * 8 / 10 }},
		"work orders in turn": {reports: []shop.ProgressReport{progressReport(bike, 0, 7, 0)}, want: "Bike1.2=6 Frame2.1=3 Frame2.2=3 Bike2.1=3 Bike2.2=4",
			change: func(p *shop.Problem) { p.Products[bike].MaxLot = 6 * shop.Piece }},
		"delivered pieces are among those done": {reports: []shop.ProgressReport{progressReport(bike, 0, 7, 0)}, want: "Frame1.1=3 Frame1.2=3 Bike1.1=3 Bike1.2=6",
			change: func(p *shop.Problem) { p.Lines[0].Quantity, p.Lines[0].Delivered = 6*shop.Piece, 4*shop.Piece }},
		"done pieces take no stock": {reports: []shop.ProgressReport{progressReport(bike, 0, 7, 0)}, want: "Bike1.1=3 Bike1.2=10",
			change: func(p *shop.Problem) { p.Products[frame].Steps[1].Stock = 3 * shop.Piece }},
	} {
		p := bikes()
		p.Progress = c.reports
		if c.change != nil {
			c.change(p)
		}
		if got := remainingOperations(p); got != c.want {
			t.Errorf("%s: %s, want %s", name, got, c.want)
		}
	}
}

func TestTooManyPiecesAreToldOf(t *testing.T) {
	p := bikes()
	p.Progress = []shop.ProgressReport{progressReport(bike, 0, 12, 0)}
	if got := p.Net().Surplus; len(got) != 1 || got[0].Done != 2*shop.Piece {
		t.Errorf("got %v", got)
	}
}

func TestALineIsFinishedWhenItsLastReportSays(t *testing.T) {
	p, r := bikes(), progressReport(bike, 1, 10, 0)
	r.At, p.Settings.Now, p.Products[bike].Steps[1].Wait = st.H(5), st.H(6), st.H(3)
	p.Progress = []shop.ProgressReport{r}
	if net := p.Net(); len(net.Operations) != 0 || net.StockReady[0] != st.H(8) {
		t.Errorf("%s, finished at %v", remainingOperations(p), net.StockReady[0].In(shop.Hour))
	}
}
