package tablediff

import (
	"slices"
	"strings"
	"testing"

	"prazo/internal/importers/sheet"
)

// tables reads "Name=row|row Name=row|row".
func tables(t *testing.T, text string) (all []sheet.Table) {
	for _, each := range strings.Fields(text) {
		name, rows, _ := strings.Cut(each, "=")
		table, err := sheet.ReadCSV(name, []byte(strings.ReplaceAll(rows, "|", "\n")))
		if err != nil {
			t.Fatal(err)
		}
		all = append(all, table)
	}
	return all
}

func TestTables(t *testing.T) {
	const before = "Orders=Order,Product,Quantity|O1,A,1|O1,B,2|O2,A,3"
	for after, want := range map[string][]string{
		before: nil,
		"Pedidos=Product,Order,Quantity,Due|A,O2,3|,,|B,O1,2|A,O1,1": nil,
		"Orders=Order,Product,Quantity|O1,A,1|O1,B,5|O2,A,3":         {"Orders, O1 · B: Quantity is 5 instead of 2"},
		"Orders=Order,Product,Quantity|O1,A,1|O1,B,2|O3,A,3":         {"Orders: added O3 · A · 3", "Orders: removed O2 · A · 3"},
		"Orders=Order,Product,Quantity,Due|O1,A,|O1,B,2|O2,A,3,9": {
			"Orders, O1 · A: Quantity is blank instead of 1", "Orders, O2 · A · 3: Due is 9 instead of blank",
		},
		before + "|O2,A,3":                     {"Orders: added O2 · A · 3"},
		before + " Stock=Product,Quantity|A,4": {"Stock: added A · 4"},
		"":                                     {"Orders: removed O1 · A · 1", "Orders: removed O1 · B · 2", "Orders: removed O2 · A · 3"},
	} {
		var got []string
		for _, differences := range Tables(tables(t, before), tables(t, after)) {
			got = append(got, differences.String())
		}
		if !slices.Equal(got, want) {
			t.Errorf("%s: got %q, want %q", after, got, want)
		}
	}
}

func TestARowIsCalledByItsFilledCells(t *testing.T) {
	const needs = "Needs=Product,Step,Machine,Needs,Count|,,,Setters,"
	differences := Tables(tables(t, needs+"1"), tables(t, needs+"2"))
	if len(differences) != 1 || differences[0].String() != "Needs, Setters: Count is 2 instead of 1" {
		t.Errorf("got %v", differences)
	}
}
