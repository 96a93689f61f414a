package runs

import (
	"math"

	"prazo/internal/app/compare"
	"prazo/internal/app/report"
	"prazo/internal/app/report/chart/wording"
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/core/shop/spoken"
	"prazo/internal/core/solve"
)

// A ResultRow is an entry's figures, worded for the comparison's table.
type ResultRow struct {
	Value, Gap, Time, OnTime, Setup i18n.Value
	BarLength                       float32 // the entry's value as a share of the highest value
	Best                            bool
}

// ResultRows returns a row for each entry. The row of an entry with no plan is blank, except for any running time and for Gap,
// which says why there is no plan.
func (c *Comparison) ResultRows() []ResultRow {
	var highest shop.Cost
	for _, each := range c.Entries {
		highest = max(highest, each.Measures.Value)
	}
	p := c.Problem
	scores := c.Round().Scores() // by entry, but only as far as the entries have started
	rows := make([]ResultRow, len(c.Entries))
	for i, each := range c.Entries {
		row, measures := &rows[i], each.Measures
		*row = ResultRow{Value: report.Blank, Gap: c.sayWhyNoPlan(i), Time: report.Blank, OnTime: report.Blank, Setup: report.Blank}
		if each.Method != "" { // the entry has started
			row.Time = wording.Seconds(each.Elapsed)
		}
		if !each.HasPlan() {
			continue
		}
		row.Value = spoken.Value(p.Settings, measures.Value)
		row.Setup = spoken.WorkingTime(p.Settings, measures.Setup)
		row.Gap = sayGap(p.Settings, each.Trial, scores[i])
		row.Best = scores[i].Best
		if highest > 0 {
			row.BarLength = float32(measures.Value / highest)
		}
		if p.HasDueDates() {
			row.OnTime = report.SayOnTime(p, measures)
		}
	}
	return rows
}

// sayWhyNoPlan words the state of entry i, which has no plan.
func (c *Comparison) sayWhyNoPlan(i int) i18n.Phrase {
	switch {
	case i == c.running:
		return i18n.Say("Running…")
	case i > c.running:
		return i18n.Say("Waiting")
	case c.Entries[i].Method == "": // the comparison ended before the entry's turn
		return i18n.Say("Not run")
	}
	return i18n.Say("No plan")
}

// sayGap words how far a trial's value is above the best of its round.
func sayGap(s shop.Settings, t compare.Trial, score compare.Score) i18n.Phrase {
	percentAboveBest, known := score.RPD.Value()
	switch {
	case t.Status == solve.Shortfall:
		return i18n.Say("Falls short")
	case t.Status == solve.Optimal:
		return i18n.Say("Proven best")
	case score.Best:
		return i18n.Say("Best")
	case known:
		return i18n.Say("+{1} %", i18n.Number(math.Ceil(percentAboveBest*10-1e-9)/10)) // rounded up to a tenth, ignoring floating-point noise
	}
	return i18n.Say("+{1}", spoken.Value(s, t.Measures.Value)) // no percentage exists, because the best value is zero
}
