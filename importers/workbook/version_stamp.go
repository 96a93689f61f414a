package workbook

import (
	"slices"
	"strings"

	"prazo/internal/core/shop"
	"prazo/internal/importers/sheet"
)

// Stamped gives the tables of one scenario the version that they need, in their Plan sheet or in one that is made for it.
// The problem is what they stand for, or nil if they have faults.
func Stamped(tables []sheet.Table, p *shop.Problem) []sheet.Table {
	tables = slices.DeleteFunc(slices.Clone(tables), func(t sheet.Table) bool { return IsPlan(t.Name) && IsOnlyFormat(t) })
	isFactory := p != nil && formatOf(p.Features()) == FactoryFormat || slices.ContainsFunc(tables, func(t sheet.Table) bool { return usesFactoryNotation(t, p) })
	if !isFactory || StoredFormat(tables) >= FactoryFormat {
		return tables
	}
	for i, t := range tables {
		if !IsPlan(t.Name) {
			continue
		}
		if version, row, at := findFormat(t); version > 0 {
			tables[i].Rows = slices.Clone(t.Rows)
			tables[i].Rows[row] = slices.Clone(t.Rows[row])
			tables[i].Rows[row][at] = whole(FactoryFormat)
			return tables
		}
	}
	stamp := blankTable(planColumns[:planFormatAt+1], shop.Hour, 0)
	stamp.Rows[1][planFormatAt] = whole(FactoryFormat)
	return append(slices.DeleteFunc(tables, func(t sheet.Table) bool { return IsPlan(t.Name) }), Local(stamp)...)
}

// IsOnlyFormat reports whether a Plan sheet is there for its version alone.
func IsOnlyFormat(s sheet.Table) bool {
	if len(s.Rows) != 2 {
		return false
	}
	version, _, at := findFormat(s)
	return version == FactoryFormat && slices.IndexFunc(s.Rows[1], filled) == at && !slices.ContainsFunc(s.Rows[1][at+1:], filled)
}

// firstFormatFeatures are those that version 1 can hold. It has a later Now only without periods.
const firstFormatFeatures = shop.ScarceTools | shop.Pins | shop.PinnedProgress | shop.LaterNow | shop.Periods

// factoryFormatFeatures are those that version 2 can hold.
const factoryFormatFeatures = firstFormatFeatures |
	shop.ReportedProgress | shop.InitialSetups | shop.Requirements | shop.ToolDowntime | shop.Batches | shop.UnlimitedMachines |
	shop.ShiftEndRules | shop.MaxLots | shop.Components | shop.Receipts | shop.BranchedRoutings | shop.Waits | shop.Transfers |
	shop.OptionResources | shop.ResourceChoices | shop.LotPins | shop.Deliveries | shop.ClosedLines | shop.StatedPredecessors |
	shop.Yields | shop.TimeBases | shop.Efficiencies | shop.MachineCosts | shop.OvertimeHours | shop.Crews | shop.Materials |
	shop.StatedStability

// formatOf is the lowest version that can hold a set of features. For a feature that no version declares, it is the next
// version, which every release so far refuses to open rather than misread.
func formatOf(features shop.Features) int {
	periodsFromNow := features.Has(shop.Periods) && features.Has(shop.LaterNow)
	switch {
	case features.Within(firstFormatFeatures) && !periodsFromNow:
		return FirstFormat
	case features.Within(factoryFormatFeatures):
		return FactoryFormat
	}
	return FactoryFormat + 1
}

// usesFactoryNotation finds what leaves no trace in the problem, such as a Rate, a Count of machines or a list.
func usesFactoryNotation(s sheet.Table, p *shop.Problem) bool {
	name, _ := tableOf(s.Name)
	specs := Schema()
	at := slices.IndexFunc(specs, func(spec TableSpec) bool { return spec.Name == name })
	if at < 0 {
		return false
	}
	t := newReader(p).newTable(&s, specs[at].Columns)
	if t.isEmpty() || specs[at].Factory {
		return !t.isEmpty() || name == progressName // which says something even when it is empty
	}
	for _, spec := range specs[at].Columns {
		c := &column{table: t, name: spec.Name, kind: spec.Kind}
		if !c.findHeading() || (spec.Name == "Work order" || name == pinsTable && spec.Name == "Quantity") && p != nil { // a problem that needs it is new anyway, and it may stand for Order
			continue
		}
		for row := range t.rows() {
			if cell := c.at(row); filled(cell) && (spec.Factory || isFactoryValue(spec.Name, cell.Text, p)) {
				return true
			}
		}
	}
	return false
}

func isFactoryValue(column, value string, p *shop.Problem) bool {
	switch column {
	case "Setting":
		return means(value, "Stability")
	case "Value":
		return means(value, shop.TotalCost.String())
	case "Per":
		return value > "9" && means(value, "lot")
	case "Machine", "Tool":
		isIt := func(name string) bool { return looseKey(name) == looseKey(value) }
		return p != nil && strings.ContainsAny(value, separators) &&
			!slices.ContainsFunc(p.Machines, func(m shop.Machine) bool { return isIt(m.Name) || isIt(m.Group) }) &&
			!slices.ContainsFunc(p.Tools, func(t shop.Tool) bool { return isIt(t.Name) })
	}
	return false
}
