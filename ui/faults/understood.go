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

// Understood shows what the data was taken to say, and which rows are left out.
func Understood(u workbook.Understanding, width float32) *fyne.Container {
	const mostReasons = 4
	words := look.Column(4, look.Wrapped(u.Counts(), look.Strong, look.Ink, width), look.Wrapped(u.Hours(), look.Strong, look.Ink, width),
		look.Wrapped(u.Dues(), look.Body, look.Ink, width))
	if rows := u.RowsLeftOut(); rows > 0 {
		words.Add(look.Wrapped(i18n.Say("Rows left out: {1}", i18n.Count(rows)), look.Body, look.Ink, width))
	}
	for _, o := range u.LeftOut[:min(len(u.LeftOut), mostReasons)] {
		words.Add(look.Wrapped(o.Reason(), look.Caption, look.Muted, width))
	}
	if more := len(u.LeftOut) - mostReasons; more > 0 {
		words.Add(look.Wrapped(i18n.Say("and {1} more", i18n.Count(more)), look.Caption, look.Muted, width))
	}
	return words
}

// DoubtsFirst puts the warnings of what is implausible ahead of the others.
func DoubtsFirst(warnings sheet.Faults) sheet.Faults {
	rank := func(f sheet.Fault) int {
		if f.Implausible {
			return 0
		}
		return 1
	}
	return slices.SortedStableFunc(slices.Values(warnings), func(a, b sheet.Fault) int { return cmp.Compare(rank(a), rank(b)) })
}

// Tone is the colour of a warning's cell name.
func Tone(warning sheet.Fault) fyne.ThemeColorName {
	if warning.Implausible {
		return look.Alarm
	}
	return look.Muted
}
