// Package filtering has the controls of the filter that all the views share: the search field, Late only, and the dates.
package filtering

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"prazo/internal/app/report/filter"
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/ui/dialogs"
	"prazo/internal/ui/look"
)

// A Bar is the filter's controls. Its owner keeps the filter: the bar passes each change to the owner, who then calls Show.
type Bar struct {
	Controls *fyne.Container // goes beside the tabs
	Summary  *fyne.Container // goes below the tabs while a filter is on
	Search   *Search
	Dates    *Dates

	// ListOrders is called when the search has asked for a list of orders.
	ListOrders func()

	filter  filter.Filter
	changed func(filter.Filter) // asks the owner for a new filter
	late    *look.Check
	chips   *fyne.Container // a button for each term of the filter
	count   *look.Text
}

// NewBar returns a bar that calls changed with each filter that the user asks for. Call SetProblem before it is shown.
func NewBar(stack *dialogs.Stack, changed func(filter.Filter)) *Bar {
	b := &Bar{changed: changed, chips: look.Row(4), count: look.NewBlankText(look.Caption, look.Muted)}
	b.Search = newSearch(func(text string) { b.change(func(f *filter.Filter) { f.Text = text }) }, func(chosen suggestion) {
		b.change(func(f *filter.Filter) {
			*f = f.With(chosen.Term)
			f.Text = "" // the chosen term replaces the typed text
			f.Late = f.Late || chosen.late
		})
		if chosen.late { // the suggestion was "Late orders of ...", so the list of orders is shown too
			b.ListOrders()
		}
	})
	b.Dates = NewDates(stack, func(d filter.Dates) { b.change(func(f *filter.Filter) { f.Dates = d }) })
	b.late = look.Extended(&look.Check{Check: widget.Check{Text: i18n.Say("Late only").String()}})
	b.late.OnChanged = func(late bool) { b.change(func(f *filter.Filter) { f.Late = late }) }
	b.Controls = look.Row(4, look.AtLeast(searchWidth, 0, b.Search), b.late, b.Dates.Button)
	all := look.NewButton(i18n.Say("Show all"), widget.LowImportance, b.Clear)
	b.Summary = container.NewBorder(nil, nil, look.Row(4, b.chips, all), nil, b.count)
	return b
}

// change edits a copy of the filter, and passes the copy to the owner if it differs.
func (b *Bar) change(edit func(*filter.Filter)) {
	f := b.filter
	edit(&f)
	if !f.Equal(b.filter) {
		b.changed(f)
	}
}

// Clear turns the filter off.
func (b *Bar) Clear() { b.change(func(f *filter.Filter) { *f = filter.Filter{} }) }

// ToggleLate switches Late only on or off.
func (b *Bar) ToggleLate() { b.change(func(f *filter.Filter) { f.Late = !f.Late }) }

// SetProblem gives the bar the problem from which it takes its names and dates. The problem may be nil.
func (b *Bar) SetProblem(p *shop.Problem) {
	b.Search.problem, b.Search.names = p, nil
	b.Search.suggestions.Hide()
	b.Dates.Show(p, b.filter.Dates)
}

// Show sets the controls to a filter. The search field is left alone if its text already means the same, so that typing is not
// disturbed.
func (b *Bar) Show(f filter.Filter) {
	b.filter = f
	if typed := (filter.Filter{Text: b.Search.Text}); !typed.Equal(filter.Filter{Text: f.Text}) {
		b.Search.SetText(f.Text)
	}
	b.late.SetChecked(f.Late)
	b.Dates.Show(b.Search.problem, f.Dates)
	b.showChips()
}

// SetCount shows how much of the plan the filter lets through.
func (b *Bar) SetCount(count i18n.Value) { b.count.Set(count, look.Muted) }

// showChips shows a button for each of the latest terms of the filter. A click on one removes its term.
func (b *Bar) showChips() {
	const maxChips, maxChipWidth = 4, 170
	terms := b.filter.Terms
	b.chips.Objects = nil
	if hidden := len(terms) - maxChips; hidden > 0 {
		terms = terms[hidden:]
		b.chips.Add(look.NewText(i18n.Say("{1} more", i18n.Count(hidden)), look.Caption, look.Muted).FullWidth())
	}
	for _, t := range terms {
		chip := look.NewButton(i18n.Say("{1}", i18n.Name(look.Measure.Shorten(look.OneLine(t.Say().String()), look.Strong, maxChipWidth))),
			widget.MediumImportance,
			func() { b.change(func(f *filter.Filter) { *f = f.Without(t) }) })
		chip.Icon = theme.CancelIcon()
		chip.IconPlacement = widget.ButtonIconTrailingText
		b.chips.Add(chip)
	}
	b.Summary.Refresh()
}
