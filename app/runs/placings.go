package runs

import (
	"math"

	"prazo/internal/app/compare"
	"prazo/internal/app/report"
	"prazo/internal/app/report/draw"
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/core/shop/spoken"
	"prazo/internal/core/solve"
)

// A Placing is a contender's figures, in words.
type Placing struct {
	Value, Gap, Time, OnTime, Setup i18n.Value
	Share                           float32 // of the highest value
	Best                            bool
}

// Placings has one for each contender.
func (c *Comparison) Placings() []Placing {
	var highest shop.Cost
	for _, each := range c.Contenders {
		highest = max(highest, each.Measures.Value)
	}
	p := c.Problem
	scores := c.Round().Scores()
	placings := make([]Placing, len(c.Contenders))
	for i, each := range c.Contenders {
		placing, m := &placings[i], each.Measures
		*placing = Placing{Value: report.Blank, Gap: c.state(i), Time: report.Blank, OnTime: report.Blank, Setup: report.Blank}
		if each.Method != "" {
			placing.Time = draw.Seconds(each.Elapsed)
		}
		if !each.HasPlan() {
			continue
		}
		placing.Value, placing.Setup = spoken.Value(p.Settings, m.Value), draw.Work(p.Settings, m.Setup)
		placing.Gap = gap(p.Settings, each.Trial, scores[i])
		placing.Best = scores[i].Best
		if highest > 0 {
			placing.Share = float32(m.Value / highest)
		}
		if p.HasDueDates() {
			placing.OnTime = report.OnTime(p, m)
		}
	}
	return placings
}

// state says why a contender has no plan.
func (c *Comparison) state(i int) i18n.Phrase {
	switch {
	case i == c.turn:
		return i18n.Say("Running…")
	case i > c.turn:
		return i18n.Say("Waiting")
	case c.Contenders[i].Method == "":
		return i18n.Say("Not run")
	}
	return i18n.Say("No plan")
}

func gap(s shop.Settings, t compare.Trial, score compare.Score) i18n.Phrase {
	switch above, known := score.RPD.Value(); {
	case t.Status == solve.Shortfall:
		return i18n.Say("Falls short")
	case t.Status == solve.Optimal:
		return i18n.Say("Proven best")
	case score.Best:
		return i18n.Say("Best")
	case known:
		return i18n.Say("+{1} %", i18n.Number(math.Ceil(above*10-1e-9)/10))
	}
	return i18n.Say("+{1}", spoken.Value(s, t.Measures.Value)) // the best is zero
}
