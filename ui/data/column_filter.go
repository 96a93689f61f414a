package data

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/dialog"
	"fyne.io/fyne/v2/widget"

	"prazo/internal/app/project/tableview"
	"prazo/internal/core/i18n"
	"prazo/internal/ui/look"
)

// askColumnFilter opens the dialog that sorts by a column, or filters it by text or by ticked values.
func (s *Screen) askColumnFilter(column int) {
	const width, height = 340, 250
	view := s.Grid.View
	columnFilter := view.ColumnFilter(column) // a draft, which reaches the view only at Apply
	all := view.Values(column)
	listed := columnFilter.Containing(all)         // the values that contain the typed text
	valuesOf := func(line int) []tableview.Value { // line 0 is "Select all"
		if line == 0 {
			return listed
		}
		return listed[line-1 : line]
	}
	// The three functions count the lines, describe a line, and tick or untick a line.
	checklist := look.NewChecklist(func() int { return len(listed) + 1 }, func(line int) (t look.ChecklistItem) {
		t.Some, t.All = columnFilter.Shows(valuesOf(line))
		if line == 0 {
			t.Title = i18n.Say("Select all")
		} else if value := listed[line-1]; value.Text == "" {
			t.Title = i18n.Say("{1} ({2})", i18n.Say("Blank"), i18n.Count(value.Rows))
			t.Depth = 1
		} else {
			t.Title = i18n.Say("{1} ({2})", i18n.Name(value.Text), i18n.Count(value.Rows))
			t.Depth = 1
		}
		return t
	}, func(line int) { columnFilter = columnFilter.Toggled(valuesOf(line)) })

	var d *dialog.CustomDialog
	closeAnd := func(change func()) func() {
		return func() {
			d.Hide()
			s.Grid.Rearrange(change)
			s.Grid.Focus()
		}
	}
	sort := func(label i18n.Phrase, direction tableview.Direction) fyne.CanvasObject {
		return look.NewButton(label, widget.MediumImportance, closeAnd(func() { view.Sort(tableview.SortOrder{Column: column, Direction: direction}) }))
	}
	text := look.NewEntry(columnFilter.Text)
	apply := closeAnd(func() { view.SetColumnFilter(column, columnFilter) })
	text.PlaceHolder = i18n.Say("Contains…").String()
	text.OnSubmitted = func(string) { apply() }
	text.OnChanged = func(typed string) {
		columnFilter.Text = typed
		listed = columnFilter.Containing(all)
		checklist.ScrollToTop()
		checklist.Refresh()
	}
	body := look.Column(6, container.NewGridWithColumns(2, sort(i18n.Say("Sort ascending"), tableview.Ascending),
		sort(i18n.Say("Sort descending"), tableview.Descending)),
		text, look.AtLeast(width, height, checklist))
	d = dialog.NewCustomWithoutButtons(look.Measure.Shorten(view.Heading(column), look.Strong, width), body, s.parts.Dialogs.Window)
	d.SetButtons([]fyne.CanvasObject{
		look.NewButton(i18n.Say("Cancel"), widget.MediumImportance, d.Hide),
		look.NewButton(i18n.Say("No filter"), widget.MediumImportance, closeAnd(func() { view.SetColumnFilter(column, tableview.ColumnFilter{}) })),
		look.NewButton(i18n.Say("Apply"), widget.HighImportance, apply),
	})
	s.parts.Dialogs.Show(d)
	s.parts.Dialogs.Window.Canvas().Focus(text)
}
