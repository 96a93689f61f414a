package lagrange

import (
	"slices"

	"prazo/internal/core/bound"
	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// This file has all that the bounds assume of how a task takes its resources.

// An occupation is the least that a task takes on one of its ways: its machine and a lane of each claimed pool, all to
// itself, for one stretch of the machine's working time. The stretch begins after the task's inputs have ended.
type occupation struct {
	machine int
	claims  []work.Claim
	from    shop.Time // in working time: it begins no earlier
	length  shop.Time
}

func occupies(r *bound.Relaxation, c work.Choice) occupation {
	way := r.Way(c)
	o := occupation{way.Machine, way.Claims, r.Clocks[way.Machine].Worked(r.Arrival(c.Task)), way.Run}
	if !r.Settings.SetupBeforeArrival {
		o.length += r.SureSetup(c)
	}
	return o
}

// feeds is the inputs that count towards a task. An input counts towards its first output only,
// so that an order's tasks form trees and none is paid for twice.
func feeds(f *work.Floor, task int) []int32 {
	inputs := f.Tasks[task].Inputs
	other := func(input int32) bool {
		return int(f.Tasks[input].Outputs[0]) != task || f.Tasks[input].Order != f.Tasks[task].Order
	}
	if slices.ContainsFunc(inputs, other) {
		return slices.DeleteFunc(slices.Clone(inputs), other)
	}
	return inputs
}

// visitors is, by machine, all that may come to it, to be done one at a time. It is nil where they are more than a limit.
func visitors(f *work.Floor, limit int) [][]work.Choice {
	choices := make([][]work.Choice, len(f.Machines))
	for i := range f.Tasks {
		for w, way := range f.Tasks[i].Ways {
			if len(choices[way.Machine]) <= limit {
				choices[way.Machine] = append(choices[way.Machine], work.Choice{Task: i, Way: w})
			}
		}
	}
	for m := range choices {
		if len(choices[m]) > limit {
			choices[m] = nil
		}
	}
	return choices
}

// setupAndRun is the working time that a machine takes for one task after another, or after work.Start.
func setupAndRun(r *bound.Relaxation, from, to work.Choice) shop.Time {
	return r.Setup(from, to) + r.Way(to).Run
}
