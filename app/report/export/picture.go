package export

import (
	"prazo/internal/app/report/draw"
	"prazo/internal/app/report/paper"
	"prazo/internal/core/i18n"
)

// ganttChart colours orders while they can be told apart, and otherwise shows which are late.
func (r outcome) ganttChart() (*draw.Gantt, draw.Colouring) {
	const mostOrderColours = 60
	g := draw.NewGantt(r.p, r.Plan, r.Measures)
	if r.ByOrder {
		g = g.ByOrder()
	}
	switch {
	case r.p.SizesLots():
		return g, draw.ByProduct
	case r.p.HasDueDates() && (r.ByOrder || len(r.p.Orders) > mostOrderColours):
		return g, draw.ByLateness
	}
	return g, draw.ByOrder
}

// poster is the whole Gantt in one picture, the wider the more lots a machine has.
func (r outcome) poster() *draw.Picture {
	const narrowest, widest, pointsALot = 1400, 4000, 30
	width := narrowest
	for _, queue := range r.queues {
		width = max(width, min(widest, pointsALot*len(queue)))
	}
	g, colouring := r.ganttChart()
	p := paper.Blank(float32(width), 0)
	g.Poster(p, colouring, r.title(i18n.Say("Production plan")), r.extent())
	return p
}

// title adds the name of the work, if it has one.
func (r outcome) title(what i18n.Phrase) i18n.Phrase {
	if r.Name == "" {
		return what
	}
	return i18n.Say("{1}: {2}", what, i18n.Name(r.Name))
}

// extent says what the plan covers.
func (r outcome) extent() i18n.Phrase {
	s := r.p.Settings
	orders, lots, machines := i18n.Count(len(r.p.Orders)), i18n.Count(len(r.Plan.Lots)), i18n.Count(len(r.p.Machines))
	if s.Dated() {
		return i18n.Say("From {1} to {2} · Orders: {3} · Lots: {4} · Machines: {5}", s.SayPoint(s.Now), s.SayPoint(max(s.Now, r.Plan.Horizon(r.p))), orders, lots, machines)
	}
	return i18n.Say("Orders: {1} · Lots: {2} · Machines: {3}", orders, lots, machines)
}
