package scenariosheet

import (
	"reflect"
	"testing"

	"prazo/internal/importers/sheet"
)

func TestAScenarioThatHasOneTableUnderTwoNamesKeepsBoth(t *testing.T) {
	table := func(name, cell string) sheet.Table {
		return sheet.Table{Name: name, Rows: [][]sheet.Cell{{sheet.TextCell(cell)}}}
	}
	saved := []Scenario{
		{Name: "Today", Current: true, Baseline: true, Tables: []sheet.Table{table("Orders", "a")}},
		{Name: "What if", Tables: []sheet.Table{table("Orders", "b"), table("Pedidos", "c")}},
	}
	opened, warnings, faults := Unpack(Pack(saved))
	if warnings != nil || faults != nil || !reflect.DeepEqual(opened[1], saved[1]) {
		t.Errorf("got %+v, with %v and %v", opened, warnings, faults)
	}
}
