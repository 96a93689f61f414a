package schema

import "prazo/internal/core/shop"

// The versions of the format. A workbook has its own in the Plan sheet, which is where every release looks for it.
// A workbook in the second version has a Plan sheet even without a plan, with nothing but the version in it.
const (
	FirstFormat   = 1
	FactoryFormat = 2 // components, crews, loads and the rest
)

// FormatColumn is the column of the Plan sheet that holds the format version.
const FormatColumn = "Format version"

// firstFormatFeatures are those that version 1 can hold. It has a later Now only without periods.
const firstFormatFeatures = shop.ScarceTools | shop.Pins | shop.PinnedProgress | shop.LaterNow | shop.Periods

// factoryFormatFeatures are those that version 2 can hold.
const factoryFormatFeatures = firstFormatFeatures |
	shop.ReportedProgress | shop.InitialSetups | shop.Requirements | shop.ToolDowntime | shop.Batches | shop.UnlimitedMachines |
	shop.ShiftEndRules | shop.MaxLots | shop.Components | shop.Receipts | shop.BranchedRoutings | shop.Waits | shop.Transfers |
	shop.OptionResources | shop.ResourceChoices | shop.LotPins | shop.Deliveries | shop.ClosedLines | shop.StatedPredecessors |
	shop.Yields | shop.TimeBases | shop.Efficiencies | shop.MachineCosts | shop.OvertimeHours | shop.Crews | shop.Materials |
	shop.StatedStability

// FormatOf is the lowest version that can hold a set of features. For a feature that no version declares, it is the next
// version, which every release so far refuses to open rather than misread.
func FormatOf(features shop.Features) int {
	periodsFromNow := features.Has(shop.Periods) && features.Has(shop.LaterNow)
	switch {
	case features.Within(firstFormatFeatures) && !periodsFromNow:
		return FirstFormat
	case features.Within(factoryFormatFeatures):
		return FactoryFormat
	}
	return FactoryFormat + 1
}
