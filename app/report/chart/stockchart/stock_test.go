package stockchart

import (
	"slices"
	"testing"

	"prazo/internal/app/report/chart/charttest"
	"prazo/internal/core/shop"
)

func TestStockByHand(t *testing.T) {
	problem, pl := charttest.TwoOrders(t)
	p := charttest.Picture(800, 300)
	all := NewStocks(problem, pl)[0]
	got := charttest.TipLines(all.Tip(p, all.timeScale(p).X(11*shop.Hour/2), 100))[1:]
	if want := []string{"Finished goods: 0", "Work in progress: 2", "Made so far: 0", "Due so far: 1"}; !slices.Equal(got, want) {
		t.Errorf("stock at 5.5 h: %q", got)
	}
}

func TestStockOfAFactory(t *testing.T) {
	problem, pl := charttest.Pumps(t)
	p := charttest.Picture(900, 500)
	charts := NewStocks(problem, pl)
	for _, c := range []struct {
		chart int
		hours float64
		want  []string
	}{
		{0, 9.5, []string{"Finished goods: 0", "Work in progress: 30", "Made so far: 0", "Due so far: 0"}},
		{2, 9.5, []string{"In stock: 50", "Work in progress: 0", "Made so far: 80", "Used so far: 30"}},
		{3, 5, []string{"In stock: 60", "Arrived so far: 0", "Ordered so far: 0"}},
		{3, 9.5, []string{"In stock: 0", "Arrived so far: 0", "Ordered so far: 100"}},
	} {
		stock := charts[c.chart]
		if got := charttest.TipLines(stock.Tip(p, stock.timeScale(p).X(shop.TimeOf(c.hours, shop.Hour)), 100)); !slices.Equal(got[1:], c.want) {
			t.Errorf("got %q, want %q", got, c.want)
		}
	}
}
