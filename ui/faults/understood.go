package faults

import (
	"cmp"
	"slices"

	"fyne.io/fyne/v2"

	"prazo/internal/core/i18n"
	"prazo/internal/importers/sheet"
	"prazo/internal/importers/workbook"
	"prazo/internal/ui/look"
)

// Summary shows how the data was understood: its counts, hours and due dates, and which rows were left out.
func Summary(summary workbook.Summary, width float32) *fyne.Container {
	const maxReasons = 4
	lines := look.Column(4, look.Wrapped(summary.Counts(), look.Strong, look.Ink, width), look.Wrapped(summary.Hours(), look.Strong, look.Ink, width),
		look.Wrapped(summary.Dues(), look.Body, look.Ink, width))
	if rows := summary.RowsLeftOut(); rows > 0 {
		lines.Add(look.Wrapped(i18n.Say("Rows left out: {1}", i18n.Count(rows)), look.Body, look.Ink, width))
	}
	for _, leftOut := range summary.LeftOut[:min(len(summary.LeftOut), maxReasons)] {
		lines.Add(look.Wrapped(leftOut.Reason(), look.Caption, look.Muted, width))
	}
	if more := len(summary.LeftOut) - maxReasons; more > 0 {
		lines.Add(look.Wrapped(i18n.Say("and {1} more", i18n.Count(more)), look.Caption, look.Muted, width))
	}
	return lines
}

// ImplausibleFirst returns the warnings in a new order: first the warnings about implausible values, then the others. Each kind keeps its own order.
func ImplausibleFirst(warnings sheet.Faults) sheet.Faults {
	rank := func(f sheet.Fault) int {
		if f.Implausible {
			return 0
		}
		return 1
	}
	return slices.SortedStableFunc(slices.Values(warnings), func(a, b sheet.Fault) int { return cmp.Compare(rank(a), rank(b)) })
}

// WarningColour returns the colour for the name of a warning's cell.
func WarningColour(warning sheet.Fault) fyne.ThemeColorName {
	if warning.Implausible {
		return look.Alarm
	}
	return look.Muted
}
