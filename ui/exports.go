package ui

import (
	"fyne.io/fyne/v2"

	"prazo/internal/app/report/draw"
	"prazo/internal/app/report/filter"
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/ui/exporting"
)

func (d *desk) outputs() []exporting.Output {
	return exporting.Outputs(d.extras.crews, d.extras.purchases)
}

func (d *desk) offerExports() { d.exports.Offer(d.outputs()) }

// shown leaves the usual colouring to the export, which knows when there are too many orders for it.
func (d *desk) shown() exporting.Shown {
	shown := exporting.Shown{Filter: d.views.filter, ByOrder: d.gantt.ByOrder()}
	if colouring := d.gantt.Chart.View.Colouring; colouring != draw.ByOrder {
		shown.Colouring = &colouring
	}
	return shown
}

// printItems print the list of the machine or the crew at a spot of the Gantt, whatever the filter.
func (d *desk) printItems(p *shop.Problem, spot draw.Spot) []*fyne.MenuItem {
	var whose filter.Term
	switch r := spot.Resource; {
	case spot.Machine != nil:
		whose = filter.Term{Kind: filter.Machine, Name: p.Machines[*spot.Machine].Name}
	case r != nil && r.Kind == shop.CrewKind:
		whose = filter.Term{Kind: filter.Crew, Name: p.ResourceName(*r)}
	default:
		return nil
	}
	days := exporting.Days(p)
	if days == nil {
		days = []exporting.Day{{Command: i18n.Say("Print the list")}}
	}
	items := []*fyne.MenuItem{fyne.NewMenuItemSeparator()}
	for _, day := range days {
		items = append(items, fyne.NewMenuItem(i18n.Say("{1}: {2}", day.Command, i18n.Name(whose.Name)).String(), func() {
			d.exports.PrintList(filter.Filter{Terms: []filter.Term{whose}, Dates: day.Dates})
		}))
	}
	return items
}
