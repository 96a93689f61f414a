package importers

import (
	"errors"
	"slices"
	"strings"
	"time"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/importers/mapping"
	"prazo/internal/importers/sheet"
	"prazo/internal/importers/workbook"
)

// An Update is a lasting workbook with today's export in it.
type Update struct {
	// Source has the merged Tables, which are a workbook's. Its Reported is of the export alone.
	Source
	Notes    []i18n.Phrase         // of what was dropped, kept or added
	Orders   workbook.OrderChanges // empty unless both the old tables and the new are sound
	HasStock bool                  // the export brings today's stock
}

// Merge puts an export into the lasting tables of one scenario, whose problem is old, or nil if they have faults.
// The export is what Open, with Options.Export, or Through gave, even beside an error: it need not be whole.
// Of the options, Set, KeepStock and Earlier count. The error is sheet.Faults. If only the merged tables have them, it comes with the Update.
func Merge(lasting []sheet.Table, old *shop.Problem, export *Source, o Options) (*Update, error) {
	switch {
	case export.unread != nil:
		return nil, export.unread
	case export.Unsure || len(export.Tables) == 0:
		return nil, sheet.Faults{sheet.Whole("", i18n.Say("no sheet holds the orders; choose what each sheet holds"))}
	}
	u := &Update{Source: Source{Files: export.Files, Mapping: export.Mapping, Recalled: export.Recalled}}
	today := mapping.Export{Tables: export.Tables, Trace: slices.Clone[sheet.Faults]}
	set := o.Set
	if export.Mapped {
		pages := mapping.Pages(export.Tables)
		set = append(onwards(export.Mapping.Settings(pages), old, export.Mapping.TellsTheDay() && !workbook.Sets(o.Set, "Now")), o.Set...)
		told := o.Set
		if !workbook.Sets(set, "Start") && old != nil && old.Settings.Dated() { // the mapping's is not used, and needs no note
			told = append([]string{"Start=" + old.Settings.Start.Format(startLayout)}, o.Set...)
		}
		today = export.Mapping.Export(pages, told, old)
		if today.Faults != nil {
			return nil, today.Faults
		}
	}
	if o.KeepStock {
		today.Tables = slices.DeleteFunc(slices.Clone(today.Tables), func(t sheet.Table) bool { return workbook.IsTable(t.Name) && workbook.Means(t.Name, "Stock") })
	}
	merger := workbook.Merge(lasting, today.Tables, set)
	draft := merger.Read()
	u.Tables, u.Notes, u.HasStock = merger.Tables, merger.Notes, merger.Supplies("Stock")
	for i, t := range u.Tables {
		if export.Mapped && merger.Supplies(t.Name) {
			u.Tables[i] = workbook.Local(t)[0]
		}
	}
	draft.Warnings = slices.Concat(export.readingNotes(), today.Warnings, today.Trace(draft.Warnings))
	draft.Trace = today.Trace
	u.Warnings = draft.Warnings
	if draft.Faults != nil {
		return u, today.Trace(draft.Faults)
	}
	u.settle(draft, o)
	if old != nil {
		u.Orders = workbook.CompareOrders(old, u.Problem)
	}
	return u, nil
}

const startLayout = "2006-01-02 15:04"

// onwards leaves out a mapping's Start unless it moves the plan on: it is only the first date of the data, or one that was saved long ago.
// It may not if it does not tell the day, or the user says what time it is.
func onwards(settings []string, old *shop.Problem, mayMove bool) []string {
	return slices.DeleteFunc(settings, func(assignment string) bool {
		value, isStart := strings.CutPrefix(assignment, "Start=")
		start, err := time.Parse(startLayout, value)
		return isStart && old != nil && old.Settings.Dated() && (err == nil && !start.After(old.Settings.Start) || !mayMove)
	})
}

// unreadable is the source for files that could not be read as tables.
func (s *Source) unreadable(err error) (*Source, error) {
	errors.As(err, &s.unread)
	return s, err
}
