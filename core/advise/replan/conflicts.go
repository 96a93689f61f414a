package replan

import (
	"cmp"
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// A Conflict is a pin that no plan can keep, alone or beside another. Both are indexes into Problem.Pins.
type Conflict struct {
	Pin, Other int // Other is -1 when the pin fails alone
	i18n.Phrase
}

// Conflicts finds the pins that contradict each other even if every lot takes its least time. There may be subtler ones.
func Conflicts(p *shop.Problem) (found []Conflict) {
	if !slices.ContainsFunc(p.Pins, shop.Pin.Timed) {
		return nil
	}
	f, s, index := work.New(p), p.Settings, map[shop.LineStep]int{}
	for i, pin := range p.Pins {
		index[pin.LineStep] = i
	}
	object := func(task, other int, why i18n.Phrase) {
		c := Conflict{index[f.Tasks[task].LineStep()], -1, why}
		if other != work.None {
			c.Other = index[f.Tasks[other].LineStep()]
		}
		found = append(found, c)
	}
	var fixed []int
	ends, heldBy := make([]shop.Time, len(f.Tasks)), work.None
	for t := range f.Tasks {
		task, arrival := &f.Tasks[t], shop.Time(0)
		if task.Before == work.None {
			heldBy = work.None
		} else {
			arrival = ends[task.Before]
		}
		if release := p.Lines[task.Line].Release; task.Fixed && task.Release < release {
			object(t, work.None, i18n.Say("{1} is pinned before its release at {2}", plan.SayStep(p, task.LineStep()), s.SayPoint(release)))
		} else if task.Fixed && task.Release < arrival && !s.SetupBeforeArrival {
			object(t, heldBy, i18n.Say("{1} is pinned to {2}, but the step before cannot end until {3}",
				plan.SayStep(p, task.LineStep()), s.SayPoint(task.Release), s.SayPoint(arrival)))
		}
		ends[t] = shop.Never
		for _, way := range task.Ways {
			ends[t] = min(ends[t], f.Clocks[way.Machine].Finish(task.Release, arrival, 0, way.Run))
		}
		if task.Fixed {
			fixed, heldBy = append(fixed, t), t
		}
	}
	slices.SortStableFunc(fixed, func(a, b int) int {
		return cmp.Or(cmp.Compare(f.Tasks[a].Release, f.Tasks[b].Release), cmp.Compare(ends[a], ends[b]))
	})
	last, free := slices.Repeat([]int{work.None}, f.Lanes), make([]shop.Time, f.Lanes)
	for _, t := range fixed {
		task, way := &f.Tasks[t], f.Tasks[t].Ways[0]
		clash := func(other int, what i18n.Name) {
			object(t, other, i18n.Say("{1} is pinned to {2}, but {3} is pinned too, and has {4} until at least {5}", plan.SayStep(p, task.LineStep()),
				s.SayPoint(task.Release), plan.SayStep(p, f.Tasks[other].LineStep()), what, s.SayPoint(ends[other])))
		}
		if other := last[way.Machine]; other != work.None && ends[other] > task.Release {
			clash(other, i18n.Name(p.Machines[way.Machine].Name))
			continue
		}
		if last[way.Machine] = t; ends[t] == task.Release {
			continue
		}
		for _, claim := range way.Claims {
			pool := f.Pools[claim.Pool]
			if lane := pool.Pick(free, task.Release); free[lane] > task.Release {
				clash(last[lane], i18n.Name(pool.Name))
			} else {
				free[lane], last[lane] = ends[t], t
			}
		}
	}
	return found
}
