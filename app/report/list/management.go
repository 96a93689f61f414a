package list

import (
	"prazo/internal/app/report/chart/wording"
	"prazo/internal/app/report/content"
	"prazo/internal/app/report/overview"
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/core/shop/spoken"
)

// A Figure is one headline number of a plan.
type Figure struct {
	Caption    i18n.Phrase
	Value      i18n.Value
	IsAlarming bool
}

// Headlines are the figures at the top of the page for management.
func Headlines(r *content.Report, service overview.Service) []Figure {
	settings := r.Problem.Settings
	figures := serviceFigures(settings, service)
	if r.Selection != nil { // the figures below are of the whole plan
		return append(figures, Figure{Caption: i18n.Say("The last of them is finished"), Value: wording.ShortTime(settings, service.Finish)})
	}
	figures = append(figures, Figure{Caption: r.MakespanCaption(), Value: wording.ShortTime(settings, r.Measures.Makespan)})
	if settings.Objective == shop.TotalCost {
		figures = append(figures, Figure{Caption: i18n.Say("Total cost"), Value: i18n.Decimal{Value: float64(r.Measures.Value), Places: 2}})
	}
	return append(figures, Figure{Caption: i18n.Say("Setup time"), Value: spoken.WorkingTime(settings, r.Measures.Setup)})
}

// serviceFigures say how well the due dates are kept. With pooled demand they lead with the share of the pieces that is on time.
// If no order has a due date, the only figure is the number of orders.
func serviceFigures(settings shop.Settings, service overview.Service) []Figure {
	percent := func(share float64) i18n.Phrase { return i18n.Say("{1} %", i18n.Number(100*share)) }
	isAnyLate := service.Late > 0
	onTime := Figure{Caption: i18n.Say("Orders on time"), Value: i18n.Say("{1} of {2}", i18n.Count(service.OnTime()), i18n.Count(service.Orders))}
	if demand := service.PooledDemand; demand != nil {
		onTime.IsAlarming = isAnyLate
		return []Figure{{Caption: i18n.Say("Demand met on time"), Value: percent(demand.ShareMet()), IsAlarming: demand.Short > 0}, onTime}
	}
	if service.WithDueDate == 0 {
		return []Figure{{Caption: i18n.Say("Orders"), Value: i18n.Count(service.Orders)}}
	}
	figures := []Figure{{Caption: i18n.Say("Share on time"), Value: percent(service.ShareOnTime()), IsAlarming: isAnyLate}, onTime}
	if isAnyLate {
		figures = append(figures,
			Figure{Caption: i18n.Say("Total lateness"), Value: spoken.Elapsed(settings, service.TotalLateness), IsAlarming: true},
			Figure{Caption: i18n.Say("Worst lateness"), Value: spoken.Elapsed(settings, service.WorstLateness), IsAlarming: true})
	}
	return figures
}

// UsageCaption says whose work the chart of usage on the page for management shows.
func UsageCaption(r *content.Report) i18n.Phrase {
	if r.Selection != nil {
		return i18n.Say("All the work of the machines that are shown")
	}
	return i18n.Say("Work against open time, on all machines")
}

// ObjectiveNote is the footnote of the page for management. It names the objective, and says how good the plan is.
func ObjectiveNote(r *content.Report) i18n.Phrase {
	return i18n.Say("Objective: {1}. {2}", r.Problem.Settings.Objective.Label(), r.SayQuality())
}

// Causes is the list of the main reasons for lateness. A row is an index into the causes.
type Causes struct {
	MainReason, Orders Column
}

// NewCauses defines the list of some causes.
func NewCauses(causes []overview.Cause) Causes {
	return Causes{
		MainReason: TextColumn(i18n.Say("Main reason"), func(row int) i18n.Value { return causes[row].Reason }),
		Orders:     numberColumn(i18n.Say("Orders"), Quantity, func(row int) float64 { return float64(causes[row].Orders) }),
	}
}
