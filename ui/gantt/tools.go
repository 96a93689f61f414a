package gantt

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"prazo/internal/app/report"
	"prazo/internal/app/report/chart/ganttchart"
	"prazo/internal/core/i18n"
	"prazo/internal/ui/look"
	"prazo/internal/ui/menu"
)

// tools is the row of controls above the chart, which choose the time in sight, the rows and the colours.
type tools struct {
	screen        *Screen
	content       *fyne.Container
	zoomButtons   map[ganttchart.ZoomLevel]*look.Button // the Day, Week and All buttons
	overview      *overview
	rows, colours *look.Select
	colourings    []ganttchart.Colouring // the options of the colours list
}

// The indexes of the options in the list of rows.
const (
	rowsByMachine = iota
	rowsByOrder
)

// newTools builds the row, with the controls for time on the left, the overview in the middle, and the controls for display on
// the right.
func newTools(s *Screen, canvas fyne.Canvas) *tools {
	t := &tools{screen: s, overview: newOverview(s.Chart), zoomButtons: map[ganttchart.ZoomLevel]*look.Button{}}
	labels := map[ganttchart.ZoomLevel]i18n.Phrase{
		ganttchart.OneDay:    i18n.Say("Day"),
		ganttchart.OneWeek:   i18n.Say("Week"),
		ganttchart.WholePlan: i18n.Say("All").Sense("of the time"),
	}
	for level, label := range labels {
		t.zoomButtons[level] = look.NewButton(label, widget.LowImportance, func() { s.SetZoomLevel(level) })
	}
	t.rows = look.Extended(&look.Select{Select: widget.Select{Options: []string{i18n.Say("By machine").String(), i18n.Say("By order").String()}}})
	t.rows.SetSelectedIndex(rowsByMachine)
	t.rows.OnChanged = func(string) { s.onRowsChanged() }
	t.colours = look.Extended(&look.Select{})
	t.colours.OnChanged = func(string) {
		s.Chart.View.Colouring = t.colourings[t.colours.SelectedIndex()]
		s.Chart.Refresh()
	}
	const earlier, later = true, false
	stepButton := func(icon fyne.Resource, back bool) fyne.CanvasObject {
		return look.QuietButton(icon, func() { s.Chart.changeView(func(f ganttchart.Frame) { f.StepInTime(back) }) })
	}
	timeControls := look.Row(0, look.NewButton(i18n.Say("Now"), widget.LowImportance, func() { s.Chart.changeView(ganttchart.Frame.GoToNow) }),
		t.zoomButtons[ganttchart.OneDay], t.zoomButtons[ganttchart.OneWeek], t.zoomButtons[ganttchart.WholePlan],
		look.QuietButton(theme.ZoomOutIcon(), s.zoomOut), look.QuietButton(theme.ZoomInIcon(), s.zoomIn),
		stepButton(theme.NavigateBackIcon(), earlier))
	displayControls := look.Row(3, stepButton(theme.NavigateNextIcon(), later), look.AtLeast(120, 0, t.rows),
		look.AtLeast(160, 0, t.colours),
		look.MenuButton(canvas, i18n.Say("Layout"), s.layoutItems))
	t.content = container.NewBorder(nil, nil, timeControls, displayControls, t.overview)
	return t
}

// colouringNames are the options of the list of colours.
var colouringNames = map[ganttchart.Colouring]func() i18n.Phrase{
	ganttchart.ByOrder:    func() i18n.Phrase { return i18n.Say("Colour by order") },
	ganttchart.ByProduct:  func() i18n.Phrase { return i18n.Say("Colour by product") },
	ganttchart.ByLateness: func() i18n.Phrase { return i18n.Say("Colour by lateness") },
	ganttchart.ByTool:     func() i18n.Phrase { return i18n.Say("Colour by tool") },
}

// adaptTo offers only the zoom levels and colourings that suit a plan. If the chosen colouring is not among them, the default,
// which is the first, takes its place.
func (t *tools) adaptTo(b *report.Board) {
	look.ShowIf(b.Problem.Settings.Dated(), t.zoomButtons[ganttchart.OneDay])
	look.ShowIf(b.Problem.Settings.Dated(), t.zoomButtons[ganttchart.OneWeek])
	colourings := b.Colourings()
	if !slices.Equal(colourings, t.colourings) {
		t.colourings = colourings
		t.colours.Options = nil
		for _, c := range colourings {
			t.colours.Options = append(t.colours.Options, colouringNames[c]().String())
		}
		t.colours.SetSelectedIndex(max(0, slices.Index(colourings, t.screen.Chart.View.Colouring))) // OnChanged then sets the chart's colouring
	}
	t.content.Layout.Layout(t.content.Objects, t.content.Size())
}

// syncWithChart highlights the button of the chart's zoom level, and redraws the overview. All is highlighted only while the
// user has not zoomed in from it. It is called after each frame.
func (t *tools) syncWithChart() {
	view := t.screen.Chart.View
	for level, button := range t.zoomButtons {
		importance := widget.LowImportance
		if level == view.ZoomLevel && (level != ganttchart.WholePlan || view.Zoom.Length() == 0) {
			importance = widget.MediumImportance
		}
		if button.Importance != importance {
			button.Importance = importance
			button.Refresh()
		}
	}
	t.overview.Refresh()
}

// layoutItems returns the Layout menu: what is folded, and how tall the rows are.
func (s *Screen) layoutItems() []*fyne.MenuItem {
	view := &s.Chart.View
	item := func(label i18n.Phrase, checked bool, set func()) *fyne.MenuItem {
		return &fyne.MenuItem{Label: label.String(), Checked: checked, Action: func() {
			set()
			s.Chart.Refresh()
		}}
	}
	rows := func(label i18n.Phrase, height ganttchart.RowHeight) *fyne.MenuItem {
		return item(label, view.RowHeight == height, func() { view.RowHeight = height })
	}
	groups := item(i18n.Say("Fold the groups"), len(s.collapsedGroups) > 0, s.toggleAllGroups)
	groups.Disabled = s.Chart.gantt.CollapsibleGroups() == nil
	return []*fyne.MenuItem{
		item(i18n.Say("Fold closed time"), view.FoldClosed, func() { view.FoldClosed = !view.FoldClosed }), groups, fyne.NewMenuItemSeparator(),
		rows(i18n.Say("Compact rows"), ganttchart.CompactRows), rows(i18n.Say("Regular rows"), ganttchart.RegularRows), rows(i18n.Say("Tall rows"), ganttchart.TallRows),
	}
}

// SetZoomLevel shows a day, a week or the whole plan.
func (s *Screen) SetZoomLevel(level ganttchart.ZoomLevel) {
	s.Chart.changeView(func(f ganttchart.Frame) { f.SetZoomLevel(level) })
}

func (s *Screen) zoomIn()  { s.Chart.changeView(func(f ganttchart.Frame) { f.Zoom(zoomStep) }) }
func (s *Screen) zoomOut() { s.Chart.changeView(func(f ganttchart.Frame) { f.Zoom(1 / zoomStep) }) }

// Commands returns the Gantt menu. Each action is wrapped by show, which brings the Gantt to the front.
func (s *Screen) Commands(enabled func() bool, show func(func()) func()) []menu.Command {
	command := func(label i18n.Phrase, keys fyne.KeyboardShortcut, action func()) menu.Command {
		return menu.NewCommand(label, keys, enabled, show(action))
	}
	return []menu.Command{
		command(i18n.Say("Go to Now"), nil, func() { s.Chart.changeView(ganttchart.Frame.GoToNow) }),
		command(i18n.Say("Day"), nil, func() { s.SetZoomLevel(ganttchart.OneDay) }),
		command(i18n.Say("Week"), nil, func() { s.SetZoomLevel(ganttchart.OneWeek) }),
		command(i18n.Say("Fit the whole plan"), menu.Control(fyne.Key0), func() { s.SetZoomLevel(ganttchart.WholePlan) }),
		command(i18n.Say("Zoom in"), menu.Control(fyne.KeyEqual), s.zoomIn),
		command(i18n.Say("Zoom out"), menu.Control(fyne.KeyMinus), s.zoomOut),
		{},
		command(i18n.Say("By machine or by order"), menu.Control(fyne.KeyG), s.ToggleRows),
		command(i18n.Say("Fold or unfold the groups"), menu.ControlShift(fyne.KeyG), s.toggleAllGroups),
		command(i18n.Say("Fold or unfold closed time"), menu.ControlShift(fyne.KeyC), func() {
			s.Chart.View.FoldClosed = !s.Chart.View.FoldClosed
			s.Chart.Refresh()
		}),
		{},
		command(i18n.Say("Follow the order"), nil, s.FollowPicked),
		command(i18n.Say("Select the whole order"), menu.ControlShift(fyne.KeyA), s.SelectOrder),
	}
}
