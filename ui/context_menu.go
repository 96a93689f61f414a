package ui

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"prazo/internal/app/project/news"
	"prazo/internal/app/report/draw"
	"prazo/internal/app/report/filter"
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/ui/menu"
)

func newMenuItem(label i18n.Phrase, keys fyne.Shortcut, action func()) *fyne.MenuItem {
	return &fyne.MenuItem{Label: label.String(), Shortcut: keys, Action: action}
}

// showContextMenu opens the menu for a right click on the Gantt. It has the items for the bar that the click has picked, or else
// those for the row, because both together would not fit a laptop's screen.
func (ws *workspace) showContextMenu(where fyne.Position, spot draw.Spot) {
	p := ws.session.Doc.Project().Shown().Problem
	var items []*fyne.MenuItem
	if spot.OnTime && !ws.session.Doc.Data().Checking { // the plan that follows a check may number its machines differently
		items = ws.timeItems(p, spot)
	}
	if ws.gantt.Chart.View.Picked != nil {
		items = slices.Concat(ws.barItems(), items)
	} else {
		items = slices.Concat(items, ws.filterItems(p, spot), ws.shiftsEditor().MenuItems(p, spot.Machine, spot.Resource), ws.printItems(p, spot))
	}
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
func (ws *workspace) timeItems(p *shop.Problem, spot draw.Spot) []*fyne.MenuItem {
	now := news.TypedPoint(p.Settings, max(spot.At, p.Settings.Now))
	replan := func(label i18n.Phrase, fill func(*news.Form)) *fyne.MenuItem {
		return newMenuItem(label, nil, func() { ws.replanWith(fill) })
	}
	items := []*fyne.MenuItem{fyne.NewMenuItemSeparator(), replan(i18n.Say("Replan from here…"), func(f *news.Form) { f.Now = now })}
	if k := spot.Machine; k != nil {
		return append(items, replan(i18n.Say("{1} breaks down here…", i18n.Name(p.Machines[*k].Name)), func(f *news.Form) { f.Now, f.Machine = now, *k }))
	} else if r := spot.Resource; r != nil {
		return append(items, replan(i18n.Say("{1}: unavailable from here…", i18n.Name(p.ResourceName(*r))), func(f *news.Form) { f.Now, f.Away = now, r }))
	}
	return items
}

// filterItems returns the context menu's item that filters by the clicked row: its group, machine, crew or tool.
func (ws *workspace) filterItems(p *shop.Problem, spot draw.Spot) []*fyne.MenuItem {
	var term filter.Term
	switch k, r := spot.Machine, spot.Resource; {
	case k != nil && p.Machines[*k].Group != "":
		term = filter.Term{Kind: filter.Group, Name: p.Machines[*k].Group}
	case k != nil:
		term = filter.Term{Kind: filter.Machine, Name: p.Machines[*k].Name}
	case r != nil && r.Kind == shop.CrewKind:
		term = filter.Term{Kind: filter.Crew, Name: p.ResourceName(*r)}
	case r != nil:
		term = filter.Term{Kind: filter.Tool, Name: p.ResourceName(*r)}
	default:
		return nil
	}
	return []*fyne.MenuItem{fyne.NewMenuItemSeparator(), newMenuItem(i18n.Say("Show only {1}", i18n.Name(term.Name)), nil, func() {
		ws.views.setFilter(filter.Filter{Terms: []filter.Term{term}, Dates: ws.views.filter.Dates})
	})}
}
