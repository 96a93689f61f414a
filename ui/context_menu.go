package ui

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"prazo/internal/app/project/forms"
	"prazo/internal/app/report/chart/ganttchart"
	"prazo/internal/app/report/filter"
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/ui/menu"
)

func newMenuItem(label i18n.Phrase, keys fyne.Shortcut, action func()) *fyne.MenuItem {
	return &fyne.MenuItem{Label: label.String(), Shortcut: keys, Action: action}
}

// showContextMenu opens the menu for a right click on the Gantt, at a position in the window. It has the items for the bar that
// the click has picked, or else the items for the row, because both together would not fit a laptop's screen. Either menu also has
// the items for the clicked time. There must be a plan on show. spot is the row and the time of the chart that were clicked.
func (ws *workspace) showContextMenu(where fyne.Position, spot ganttchart.Spot) {
	p := ws.session.Doc.Project().ShownBoard().Problem
	var timeItems []*fyne.MenuItem
	if spot.OverBars && !ws.session.Doc.Data().Checking { // the plan that follows a check may number its machines differently
		timeItems = ws.timeItems(p, spot)
	}
	var items []*fyne.MenuItem
	if ws.gantt.Chart.View.Picked != nil {
		items = slices.Concat(ws.barItems(), timeItems)
	} else {
		shiftItems := ws.shiftsEditor().MenuItems(p, spot.Machine, spot.Resource)
		items = slices.Concat(timeItems, ws.filterItems(p, spot), shiftItems, ws.printItems(p, spot))
	}
	// Each group of items but the bar's begins with a separator, which must not come first in the menu.
	if len(items) > 0 && items[0].IsSeparator {
		items = items[1:]
	}
	if len(items) > 0 {
		widget.ShowPopUpMenuAtPosition(fyne.NewMenu("", items...), ws.dialogs.Window.Canvas(), where)
	}
}

// barItems returns the context menu's items for the picked bar.
func (ws *workspace) barItems() []*fyne.MenuItem {
	g := ws.gantt
	pin := i18n.Say("Pin")
	if g.PickedIsPinned() {
		pin = i18n.Say("Unpin")
	}
	return []*fyne.MenuItem{
		newMenuItem(pin, menu.Control(fyne.KeyL), g.TogglePin),
		newMenuItem(i18n.Say("Select the whole order"), menu.ControlShift(fyne.KeyA), g.SelectOrder),
		newMenuItem(i18n.Say("Follow the order"), nil, g.FollowPicked),
		newMenuItem(i18n.Say("Why is this order late?"), menu.Control(fyne.KeyI), g.Explain),
		newMenuItem(i18n.Say("Report on this lot…"), menu.ControlShift(fyne.KeyR), g.Report),
	}
}

// timeItems returns the context menu's items that replan from the clicked time, with or without a breakdown of the clicked row.
// A click before Now counts as Now, because a replan cannot go back in time.
func (ws *workspace) timeItems(p *shop.Problem, spot ganttchart.Spot) []*fyne.MenuItem {
	now := forms.TypedPoint(p.Settings, max(spot.At, p.Settings.Now))
	items := []*fyne.MenuItem{fyne.NewMenuItemSeparator()}
	add := func(label i18n.Phrase, fill func(*forms.Form)) {
		items = append(items, newMenuItem(label, nil, func() {
			ws.replanWith(func(f *forms.Form) {
				f.Now = now
				fill(f)
			})
		}))
	}
	add(i18n.Say("Replan from here…"), func(*forms.Form) {})
	if spot.Machine != nil {
		name := i18n.Name(p.Machines[*spot.Machine].Name)
		add(i18n.Say("{1} breaks down here…", name), func(f *forms.Form) { f.Machine = *spot.Machine })
	} else if spot.Resource != nil {
		name := i18n.Name(p.ResourceName(*spot.Resource))
		add(i18n.Say("{1}: unavailable from here…", name), func(f *forms.Form) { f.Away = spot.Resource })
	}
	return items
}

// filterItems returns a separator and the context menu's item that filters by the clicked machine, crew or tool. For a machine
// in a group, the item filters by the whole group. The new filter keeps only the dates of the old one. Any other row gets no
// items.
func (ws *workspace) filterItems(p *shop.Problem, spot ganttchart.Spot) []*fyne.MenuItem {
	term, found := rowTerm(p, spot)
	if !found {
		return nil
	}
	if spot.Machine != nil && p.Machines[*spot.Machine].Group != "" {
		term = filter.Term{Kind: filter.Group, Name: p.Machines[*spot.Machine].Group}
	}
	showOnly := newMenuItem(i18n.Say("Show only {1}", i18n.Name(term.Name)), nil, func() {
		ws.views.setFilter(filter.Filter{Terms: []filter.Term{term}, Dates: ws.views.filter.Dates})
	})
	return []*fyne.MenuItem{fyne.NewMenuItemSeparator(), showOnly}
}

// rowTerm returns the filter's term for the machine, crew or tool at a spot of the Gantt, if the spot is on such a row.
func rowTerm(p *shop.Problem, spot ganttchart.Spot) (term filter.Term, found bool) {
	switch {
	case spot.Machine != nil:
		return filter.Term{Kind: filter.Machine, Name: p.Machines[*spot.Machine].Name}, true
	case spot.Resource == nil:
		return filter.Term{}, false
	case spot.Resource.Kind == shop.CrewKind:
		return filter.Term{Kind: filter.Crew, Name: p.ResourceName(*spot.Resource)}, true
	}
	return filter.Term{Kind: filter.Tool, Name: p.ResourceName(*spot.Resource)}, true
}
