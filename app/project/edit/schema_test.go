package edit

import (
	"slices"
	"testing"

	"prazo/internal/importers/schema"
	"prazo/internal/importers/sheet"
)

func TestNewTablesStaySimpleUntilAFactoryIsAskedFor(t *testing.T) {
	var simple []sheet.Table
	for _, spec := range schema.Tables() {
		if !spec.Factory {
			simple = append(simple, NewTable(spec))
		}
	}
	at := Find(simple, "Machines")
	if IsFactory(simple) || !slices.ContainsFunc(MissingColumns(simple[at]), func(c schema.ColumnSpec) bool { return c.Name == "Capacity" }) {
		t.Errorf("a simple shop has %v", simple[at])
	}
	if !IsFactory(WithTableAt(simple, at, AddColumn(simple[at], "Capacity"))) {
		t.Error("an oven makes no factory")
	}
	for _, spec := range MissingTables(simple) {
		if added := NewTable(spec); !IsFactory(WithTableAt(simple, len(simple), added)) || len(MissingColumns(added)) > 0 {
			t.Errorf("%s is added as %v", spec.Name, added)
		}
	}
}
