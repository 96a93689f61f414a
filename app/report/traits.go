package report

import (
	"prazo/internal/app/report/chart/ganttchart"
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
)

// planTraits are all that the views show differently for a plan of orders' lots and for a plan of lots for pooled demand. The
// views do not know of the two kinds: they ask the Board for what they need, and the Board looks it up here.
type planTraits struct {
	figures            FigureSet
	colourings         []ganttchart.Colouring // for a shop with no tools; the default comes first
	datedZoomLevel     ganttchart.ZoomLevel   // at which the Gantt of a shop with dates opens
	whyNoCompletedWork i18n.Phrase
	ordersHaveLots     bool // each lot belongs to one order, so an order has parts, and a finish that moves with its lots
	lotsKeepIdentity   bool // a lot can be recognised in another plan, so the lots that have moved can be counted
}

// traitsOf returns the traits of a problem's plans. It is the one place where this package chooses between the two kinds.
func traitsOf(p *shop.Problem) planTraits {
	if p.SizesLots() {
		return planTraits{
			figures:            DemandFigures,
			colourings:         []ganttchart.Colouring{ganttchart.ByProduct, ganttchart.ByLateness},
			datedZoomLevel:     ganttchart.WholePlan,
			whyNoCompletedWork: i18n.Say("With periods, what is made leaves the chart and counts as stock. The Progress table in Data lists it, and can be corrected."),
		}
	}
	return planTraits{
		figures:            OrderFigures,
		colourings:         []ganttchart.Colouring{ganttchart.ByOrder, ganttchart.ByProduct, ganttchart.ByLateness},
		datedZoomLevel:     ganttchart.OneWeek,
		whyNoCompletedWork: i18n.Say("Nothing is done yet. Work that is reported, or taken to have gone to plan, leaves the chart and is listed here."),
		ordersHaveLots:     true,
		lotsKeepIdentity:   true,
	}
}

// Colourings returns the ways to colour the Gantt's bars that suit the plan, with the default first.
func (b *Board) Colourings() []ganttchart.Colouring {
	colourings := traitsOf(b.Problem).colourings
	if len(b.Problem.Tools) > 0 {
		colourings = append(colourings, ganttchart.ByTool)
	}
	return colourings
}

// DefaultColouring returns the colouring of the Gantt's bars until the user chooses another.
func (b *Board) DefaultColouring() ganttchart.Colouring { return b.Colourings()[0] }

// OpeningZoomLevel returns how much of the plan the Gantt shows at first. A shop with no dates has no days or weeks, and so shows
// the whole plan.
func (b *Board) OpeningZoomLevel() ganttchart.ZoomLevel {
	if !b.Problem.Settings.Dated() {
		return ganttchart.WholePlan
	}
	return traitsOf(b.Problem).datedZoomLevel
}
