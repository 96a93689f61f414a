package dispatch

import (
	"context"
	"math"

	"prazo/internal/core/floor"
	"prazo/internal/core/say"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
)

// Methods are the textbook rules, as Leite & Pereira state them.
func Methods() []solve.Method {
	return []solve.Method{
		method("edd", EarliestDue, say.That("Earliest due date"), say.That("Does the order that is due first, first.")),
		method("spt", shortest, say.That("Shortest job first"), say.That("Does the quickest waiting lot first.")),
		method("mdd", modifiedDue, say.That("Modified due date"),
			say.That("Goes by due date, but among orders that will be late anyway does the quickest first.")),
		method("mst", leastSlack, say.That("Least slack"), say.That("Does the order with the least time to spare first.")),
		method("scr", criticalRatio, say.That("Critical ratio"),
			say.That("Does first the order with the least time left for the work that remains.")),
	}
}

func method(name string, rule func(*floor.Floor) Rule, title, summary say.Phrase) solve.Method {
	return solve.Method{
		Name: name, Title: title, Summary: summary,
		Unfit: func(p *shop.Problem) error { return p.Unlike(shop.JobShop) },
		Solve: func(ctx context.Context, run *solve.Run) error {
			f := floor.New(run.Problem)
			if s := rule(f).Schedule(ctx, f); s != nil && s.Missed != nil {
				run.Note(say.That("The rule cannot keep the pins: {1}.", s.Missed[0].Say(f)))
			} else if s != nil {
				run.Offer(s.Plan())
			}
			return nil
		},
	}
}

// EarliestDue ranks by the line's due date.
func EarliestDue(f *floor.Floor) Rule {
	return Rule{Rank: func(c floor.Choice) shop.Time { return f.Tasks[c.Task].Due }}
}

func shortest(f *floor.Floor) Rule {
	return Rule{Rank: func(c floor.Choice) shop.Time { return f.Way(c).Run }}
}

// leastSlack leaves out the present time, which is the same for all.
func leastSlack(f *floor.Floor) Rule {
	ahead := f.Ahead((*floor.Task).Mean)
	return Rule{Rank: func(c floor.Choice) shop.Time { return f.Tasks[c.Task].Due - ahead[c.Task] }}
}

func modifiedDue(f *floor.Floor) Rule {
	ahead := f.Ahead((*floor.Task).Shortest)
	return changing(f, func(task int, now shop.Time) float64 { return float64(max(f.Tasks[task].Due, now+ahead[task])) })
}

func criticalRatio(f *floor.Floor) Rule {
	ahead := f.Ahead((*floor.Task).Mean)
	return changing(f, func(task int, now shop.Time) float64 {
		return float64(f.Tasks[task].Due-now) / float64(max(1, ahead[task]))
	})
}

// changing is a rule that looks at every waiting task each time.
func changing(f *floor.Floor, priority func(task int, now shop.Time) float64) Rule {
	rule := EarliestDue(f)
	rule.Window = math.MaxInt
	rule.Priority = func(_ *floor.Schedule, c floor.Choice, now shop.Time) float64 { return priority(c.Task, now) }
	return rule
}
