package dispatch

import (
	"math"

	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// starterWindow keeps a starter's time in proportion to the number of tasks.
const starterWindow = 128

// Starters are rules that mind setups and weights, to give a search its first plans.
// The one most likely to suit the objective is first.
func Starters(f *work.Floor) []Rule {
	switch f.Settings.Objective {
	case shop.Makespan, shop.MachineTime:
		return []Rule{mostWorkLeft(f, 8), mostWorkLeft(f, 1), mostWorkLeft(f, 100), shortest(f)}
	}
	return []Rule{tardinessCost(f, 4), tardinessCost(f, 1), tardinessCost(f, 30), EarliestDue(f), leastSlack(f)}
}

// waste is the time that a choice spends beyond the task's quickest run.
func waste(s *work.Schedule, c work.Choice, least []shop.Time) float64 {
	way := s.Way(c)
	return float64(s.Setup(s.Last(way.Machine), c) + way.Run - least[c.Task])
}

func shortestRuns(f *work.Floor) (runs []shop.Time, mean float64) {
	for i := range f.Tasks {
		runs = append(runs, f.Tasks[i].Shortest())
		mean += float64(runs[i]) / float64(len(f.Tasks))
	}
	return runs, max(1, mean)
}

// mostWorkLeft favours long lines, and counts wasted time thrift times against them.
func mostWorkLeft(f *work.Floor, thrift float64) Rule {
	ahead := f.Ahead((*work.Task).Shortest)
	least, _ := shortestRuns(f)
	return Rule{
		Rank:   func(c work.Choice) shop.Time { return f.Way(c).Run - least[c.Task] - ahead[c.Task] },
		Window: starterWindow,
		Priority: func(s *work.Schedule, c work.Choice, _ shop.Time) float64 {
			return thrift*waste(s, c, least) - float64(ahead[c.Task])
		},
	}
}

// tardinessCost is the apparent tardiness cost with setups (Lee, Bhaskaran & Pinedo 1997), as a
// logarithm. Slack counts for less the more mean run times the rule looks ahead.
func tardinessCost(f *work.Floor, lookAhead float64) Rule {
	ahead := f.Ahead((*work.Task).Shortest)
	least, mean := shortestRuns(f)
	worth := make([]float64, len(f.Tasks))
	for i, task := range f.Tasks {
		worth[i] = math.Log((f.Orders[task.Order].Weight + 1e-9) / (float64(ahead[i]) + mean/10))
	}
	rule := leastSlack(f)
	rule.Window = starterWindow
	rule.Priority = func(s *work.Schedule, c work.Choice, now shop.Time) float64 {
		slack := max(0, f.Tasks[c.Task].Due-2*ahead[c.Task]+least[c.Task]-now)
		return float64(slack)/(lookAhead*mean) + 4*waste(s, c, least)/mean - worth[c.Task]
	}
	return rule
}
