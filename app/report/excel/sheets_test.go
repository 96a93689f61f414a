package excel

import (
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"prazo/internal/app/report/content"
	"prazo/internal/app/report/reporttest"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
)

func newTestWriter(b *book, p *shop.Problem, result solve.Result, options Options) planWriter {
	return planWriter{book: b, Report: content.New(p, result, content.Options{}), Options: options}
}

func TestGanttShowsSetupRunAndClosedTime(t *testing.T) {
	p, result := reporttest.TwoOrders(t)
	g := ganttWriter{planWriter: newTestWriter(nil, p, result, Options{}), scale: scale{origin: -shop.Hour, intervalLength: shop.Hour}}
	var drawn string
	for _, m := range g.machineMarks(0, p.Hours()[0], 29) {
		drawn += string(".-sR"[m.state])
	}
	if want := "-sRRRRRR-----------------RR.."; drawn != want {
		t.Errorf("got  %s\nwant %s", drawn, want)
	}
}

func TestTheCompactGanttLeavesOutOnlyClosedTime(t *testing.T) {
	p, result := reporttest.TwoOrders(t)
	w := newTestWriter(nil, p, result, Options{Compact: true})
	s, sections := ganttWriter{planWriter: w, barKey: w.barKey()}.chooseScale([]int{0})
	var shown shop.Time
	for _, interval := range slices.Concat(sections...) {
		shown += p.Hours()[0].OpenTime(s.span(interval).Within(shop.Span{To: 26 * shop.Hour}))
	}
	if all := shop.Time(len(slices.Concat(sections...))) * s.intervalLength; shown != 9*shop.Hour || all > 10*shop.Hour {
		t.Errorf("%v of the nine open hours are shown, in %v", shown.In(shop.Hour), all.In(shop.Hour))
	}
}

func TestTooManyRowsAreRefusedAtOnce(t *testing.T) {
	err := writeBook(io.Discard, shop.JobShop.Name(), func(b *book) { b.writeTable(table{name: "Changeovers", rowCount: excelize.TotalRows}).close() })
	if err == nil || !strings.Contains(err.Error(), "export to .json") {
		t.Errorf("got %v", err)
	}
}
