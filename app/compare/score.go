package compare

import (
	"math"

	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
)

// A Round is one trial of each method, all on the same problem.
type Round struct {
	Instance  string // the problem's name
	Objective shop.Objective
	Trials    []Trial
}

// A Score compares a trial with the others of its round. Both measures are percentages.
type Score struct {
	RDI  Mean // relative deviation index: 0 for the best value, 100 for the worst or for no plan
	RPD  Mean // relative percentage deviation from the best value, unless that is zero
	Best bool // no trial has a better value
}

// A Mean is the average of any number of values. With no values it stands for "unknown".
type Mean struct {
	Sum   float64
	Count int
}

// meanOf returns the Mean of a single value.
func meanOf(v float64) Mean { return Mean{v, 1} }

func (m *Mean) add(other Mean) {
	m.Sum += other.Sum
	m.Count += other.Count
}

// Value returns the average. Known is false if there are no values.
func (m Mean) Value() (mean float64, known bool) {
	return m.Sum / float64(max(1, m.Count)), m.Count > 0
}

// Scores returns a score for each trial. A method that does not apply has neither measure. Only the plans with the least
// shortfall are scored by their value; the others count as no plan.
func (r Round) Scores() []Score {
	leastShortfall := shop.Quantity(math.MaxInt64)
	for _, t := range r.Trials {
		if t.HasPlan() {
			leastShortfall = min(leastShortfall, t.Measures.Short)
		}
	}
	isScored := func(t Trial) bool { return t.HasPlan() && t.Measures.Short == leastShortfall }
	best := shop.Cost(math.Inf(1))
	worst := shop.Cost(0) // no value is negative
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
		} else if t.NotApplicable == nil {
			scores[i].RDI = meanOf(100) // the worst RDI; with none, a method would gain by failing on the hard instances
		}
	}
	return scores
}

// scoreValue scores a plan's value, given the best and worst values of its round. The RPD stays unknown if the best value is
// zero. Below ignores rounding noise, so a value that is not Best means that worst is above best.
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

// A Standing sums up one method over the problems to which it applies.
type Standing struct {
	Method                     string
	Applies, Plans, Optimal    int  // how often it applied, met the demand, and proved its plan optimal
	RDI, RPD, Success, Seconds Mean // Success is the percentage of rounds in which it was best
}

// Standings returns a standing for each method. All the rounds must list the same methods in the same order.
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

// addTrial counts one trial and its score, unless the method did not apply.
func (s *Standing) addTrial(t Trial, score Score) {
	s.Method = t.Method
	if t.NotApplicable != nil {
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
