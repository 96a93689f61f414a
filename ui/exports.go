package ui

import (
	"fyne.io/fyne/v2"

	"prazo/internal/app/report/chart/ganttchart"
	"prazo/internal/app/report/filter"
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/ui/exporting"
)

func (ws *workspace) exportOutputs() []exporting.Output {
	return exporting.Outputs(ws.optional.crews, ws.optional.purchases)
}

func (ws *workspace) showExportDialog() { ws.exports.ShowDialog(ws.exportOutputs()) }

// exportSettings returns how the window shows the plan, for exports to follow. The default colouring is left to the export,
// which knows when there are too many orders to colour each.
func (ws *workspace) exportSettings() exporting.ViewSettings {
	shown := exporting.ViewSettings{Filter: ws.views.filter, ByOrder: ws.gantt.ByOrder()}
	if colouring := ws.gantt.Chart.View.Colouring; colouring != ganttchart.ByOrder {
		shown.Colouring = &colouring
	}
	return shown
}

// printItems returns the context menu's items that print the dispatch list of the clicked machine or crew. They ignore the
// window's filter.
func (ws *workspace) printItems(p *shop.Problem, spot ganttchart.Spot) []*fyne.MenuItem {
	term, found := rowTerm(p, spot)
	if !found || term.Kind == filter.Tool { // a tool has no dispatch list
		return nil
	}
	days := exporting.Days(p)
	if days == nil { // the shop has no dates, so one item prints the whole list
		days = []exporting.Day{{Command: i18n.Say("Print the list")}}
	}
	items := []*fyne.MenuItem{fyne.NewMenuItemSeparator()}
	for _, day := range days {
		items = append(items, fyne.NewMenuItem(i18n.Say("{1}: {2}", day.Command, i18n.Name(term.Name)).String(), func() {
			ws.exports.PrintList(filter.Filter{Terms: []filter.Term{term}, Dates: day.Dates})
		}))
	}
	return items
}
