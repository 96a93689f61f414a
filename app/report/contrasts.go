package report

import (
	"math"

	"prazo/internal/app/report/chart/wording"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/shop/spoken"
)

// A Verdict is how a scenario's figure compares with the baseline's.
type Verdict int

// The verdicts.
const (
	Neither Verdict = iota
	Better
	Worse
)

// A Contrast is a figure of a scenario, and how far it is from the baseline's.
type Contrast struct {
	Value, Difference i18n.Value
	Verdict           Verdict
}

// FigureSetFor returns the figures by which some plans are compared: DemandFigures if any of them has those, and otherwise
// OrderFigures. A nil board, which stands for a scenario with no plan, does not count.
func FigureSetFor(boards []*Board) FigureSet {
	for _, b := range boards {
		if b != nil && traitsOf(b.Problem).figures == DemandFigures {
			return DemandFigures
		}
	}
	return OrderFigures
}

// ContrastCaptions name the figures of Contrasts.
func ContrastCaptions(set FigureSet) (captions []i18n.Phrase) {
	for _, figure := range BlankFigures()[:qualityFigure] {
		captions = append(captions, figure.Caption)
	}
	if set == DemandFigures {
		captions[onTimeFigure] = i18n.Say("Demand met on time")
		captions[latenessFigure] = i18n.Say("Machine time")
	}
	return captions
}

// Contrasts compares a scenario's figures with the baseline's, in the order of ContrastCaptions. Either board is nil if its
// scenario has no plan. The differences are then blank, as they are for the baseline itself. set chooses between the figures
// for orders and the figures for pooled demand.
func Contrasts(scenario, baseline *Board, set FigureSet) []Contrast {
	if baseline == scenario {
		baseline = nil
	}
	scenarioMetrics := metricsOf(scenario, set)
	baselineMetrics := metricsOf(baseline, set)
	contrasts := make([]Contrast, len(scenarioMetrics))
	for i := range contrasts {
		contrasts[i] = Contrast{Value: Blank, Difference: i18n.Name("")}
		if scenarioMetrics[i].text == nil {
			continue
		}
		contrasts[i].Value = scenarioMetrics[i].text
		if baselineMetrics[i].text != nil {
			contrasts[i].Difference, contrasts[i].Verdict = scenarioMetrics[i].compareWith(baselineMetrics[i])
		}
	}
	return contrasts
}

// A metric is a figure with a number by which it can be compared.
type metric struct {
	text          i18n.Value             // nil if the figure does not apply to the shop
	amount        int64                  // the number that is compared, in a unit that sayDifference knows
	ifHigher      Verdict                // what an amount above the baseline's means
	sayDifference func(int64) i18n.Value // words the size of a difference in amount, which is positive
}

// metricsOf returns a metric for each of the set's ContrastCaptions. One scenario may have periods while another has none,
// so the board's own set may differ; the figures that it lacks have no text. For a nil board, no figure has a text. The
// array is indexed by the figures' places, and stops short of qualityFigure, which is not compared.
func metricsOf(b *Board, set FigureSet) (metrics [qualityFigure]metric) {
	if b == nil {
		return metrics
	}
	p := b.Problem
	settings := p.Settings
	measures := b.Measures
	boardSet := traitsOf(p).figures
	if set == DemandFigures {
		// In this set, the place of lateness shows the machine time, which any plan has.
		metrics[latenessFigure] = durationMetric(settings, measures.Run+measures.Setup, spoken.WorkingTime)
	}
	if set == DemandFigures && boardSet == DemandFigures {
		metrics[onTimeFigure] = metric{
			text:          sayDemandMet(p, measures),
			amount:        -int64(measures.Short), // negated, so that the amount rises with the share that the text shows
			ifHigher:      Better,
			sayDifference: func(n int64) i18n.Value { return i18n.Number(shop.Quantity(n).Pieces()) },
		}
	}
	if set == OrderFigures && boardSet == OrderFigures && p.HasDueDates() {
		metrics[onTimeFigure] = metric{
			text:          SayOnTime(p, measures),
			amount:        -int64(measures.Late), // not the orders on time, or a scenario would be better merely for having more orders
			ifHigher:      Better,
			sayDifference: func(n int64) i18n.Value { return i18n.Count(n) },
		}
		metrics[latenessFigure] = durationMetric(settings, measures.Tardiness, spoken.Elapsed)
	}
	metrics[finishFigure] = finishMetric(settings, measures.Makespan)
	metrics[setupFigure] = durationMetric(settings, measures.Setup, spoken.WorkingTime)
	metrics[utilisationFigure] = utilisationMetric(plan.Utilisation(p, b.Plan))
	return metrics
}

// durationMetric is a length of time of which less is better.
func durationMetric(settings shop.Settings, duration shop.Time, say func(shop.Settings, shop.Time) i18n.Phrase) metric {
	return metric{
		text:          say(settings, duration),
		amount:        int64(duration),
		ifHigher:      Worse,
		sayDifference: func(n int64) i18n.Value { return say(settings, shop.Time(n)) },
	}
}

// finishMetric is the time at which all is finished. With dates its amount is in microseconds since 1970, so a difference is
// still a shop.Time.
func finishMetric(settings shop.Settings, makespan shop.Time) metric {
	finish := durationMetric(settings, makespan, spoken.Elapsed)
	finish.text = wording.ShortTime(settings, makespan)
	if settings.Dated() {
		finish.amount = settings.Date(makespan).UnixMicro() // scenarios may start on different days
	}
	return finish
}

// utilisationMetric compares utilisation, a share from 0 to 1, in whole percentage points. More is neither better nor worse.
func utilisationMetric(utilisation float64) metric {
	return metric{
		text:          wording.Percent(utilisation),
		amount:        int64(math.Round(100 * utilisation)),
		ifHigher:      Neither,
		sayDifference: func(points int64) i18n.Value { return i18n.Say("{1} pt", i18n.Count(points)) },
	}
}

// compareWith words the difference from the baseline's metric, as in "−3 h better".
func (m metric) compareWith(base metric) (i18n.Phrase, Verdict) {
	change := m.amount - base.amount
	if change == 0 {
		return i18n.Say("same"), Neither
	}
	size := m.sayDifference(max(change, -change))
	difference := i18n.Say("+{1}", size)
	if change < 0 {
		difference = i18n.Say("−{1}", size)
	}
	isHigher := change > 0
	higherIsBetter := m.ifHigher == Better
	switch {
	case m.ifHigher == Neither:
		return difference, Neither
	case isHigher == higherIsBetter:
		return i18n.Say("{1} better", difference), Better
	}
	return i18n.Say("{1} worse", difference), Worse
}
