package compare

import (
	"math"

	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
)

// A Round is the trials of the methods on one instance.
type Round struct {
	Instance  string
	Objective shop.Objective
	Trials    []Trial
}

// A Score places a trial among the others of its round. Both measures are per cent.
type Score struct {
	RDI  Mean // relative deviation index: 0 for the best value, 100 for the worst or for no plan
	RPD  Mean // relative percentage deviation from the best value, unless that is zero
	Best bool
}

// A Mean is the average of some numbers, which may be one or none.
type Mean struct {
	Sum   float64
	Count int
}

func meanOf(v float64) Mean { return Mean{v, 1} }

func (m *Mean) add(other Mean) {
	m.Sum = m.Sum + other.Sum
	m.Count = m.Count + other.Count
}

// Value is unknown for the mean of nothing.
func (m Mean) Value() (mean float64, known bool) {
	return m.Sum / float64(max(1, m.Count)), m.Count > 0
}

// Scores has one for each trial. A method that does not apply has neither measure.
// Only the plans with the least shortfall are measured: the others count as no plan.
func (r Round) Scores() []Score {
	leastShortfall := shop.Quantity(math.MaxInt64)
	for _, t := range r.Trials {
		if t.HasPlan() {
			leastShortfall = min(leastShortfall, t.Measures.Short)
		}
	}
	isScored := func(t Trial) bool { return t.HasPlan() && t.Measures.Short == leastShortfall }
	best := shop.Cost(math.Inf(1))
	worst := shop.Cost(0)
	for _, t := range r.Trials {
		if isScored(t) {
			best = min(best, t.Measures.Value)
			worst = max(worst, t.Measures.Value)
		}
	}
	scores := make([]Score, len(r.Trials))
	for i, t := range r.Trials {
		if isScored(t) {
			scores[i] = scoreValue(t.Measures.Value, best, worst)
		} else if t.Unfit == nil {
			scores[i].RDI = meanOf(100) // or a method would gain by failing on the hard instances
		}
	}
	return scores
}

func scoreValue(value, best, worst shop.Cost) Score {
	s := Score{Best: !best.Below(value), RDI: meanOf(0)}
	excess := 0.0
	if !s.Best {
		excess = float64(value - best)
		s.RDI = meanOf(100 * (excess / float64(worst-best)))
	}
	if shop.Cost(0).Below(best) {
		s.RPD = meanOf(100 * excess / float64(best))
	}
	return s
}

// A Standing sums up one method over the instances to which it applies.
type Standing struct {
	Method                     string
	Applies, Plans, Optimal    int
	RDI, RPD, Success, Seconds Mean
}

// Standings needs rounds that list the same methods in the same order.
func Standings(rounds []Round) []Standing {
	if len(rounds) == 0 {
		return nil
	}
	standings := make([]Standing, len(rounds[0].Trials))
	for _, r := range rounds {
		for i, s := range r.Scores() {
			standings[i].addTrial(r.Trials[i], s)
		}
	}
	return standings
}

func (s *Standing) addTrial(t Trial, score Score) {
	s.Method = t.Method
	if t.Unfit != nil {
		return
	}
	s.Applies++
	if t.HasPlan() && t.Status != solve.Shortfall {
		s.Plans++
	}
	if t.Status == solve.Optimal {
		s.Optimal++
	}
	s.Success.Count++
	if score.Best {
		s.Success.Sum += 100
	}
	s.RDI.add(score.RDI)
	s.RPD.add(score.RPD)
	s.Seconds.add(meanOf(t.Elapsed.Seconds()))
}
