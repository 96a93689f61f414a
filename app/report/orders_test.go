package report_test

import (
	"testing"

	"prazo/internal/app/apptest"
)

func TestOrdersSort(t *testing.T) {
	b := apptest.New(t, apptest.TwoOrders)
	b.Plan()
	columns := b.Doc.Board().OrderColumns()
	name, lateness := columns[0], columns[len(columns)-1]
	if got := name.Sorted(2, false); name.Text(got[0]).String() != "O9" {
		t.Errorf("by name: %v", got)
	}
	if got := lateness.Sorted(2, true); lateness.Text(got[0]).String() != "1 h late" {
		t.Errorf("by lateness: %v", got)
	}
}
