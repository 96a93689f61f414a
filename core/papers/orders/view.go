package orders

import (
	"cmp"
	"slices"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// A sequence lists the orders as every machine takes them: the paper's Π.
type sequence []int

// A view is the floor as a method sees it while it chooses: whole orders, with or without their setups.
type view struct {
	*work.Instance
	setups bool        // there are some, and it counts them
	blind  bool        // there are some, and it does not
	tasks  [][]int     // by order, earliest due first
	due    []shop.Time // by order: the earliest of its tasks'
}

// Whether a method counts setups while it chooses.
const (
	mindingSetups = true
	blindToSetups = false
)

func newView(inst *work.Instance, setups bool) view {
	some := takeCensus(inst.Problem).setups
	v := view{Instance: inst, setups: some && setups, blind: some && !setups, due: slices.Repeat([]shop.Time{shop.Never}, len(inst.ByOrder))}
	for order, job := range inst.ByOrder {
		ops := slices.Clone(job.Operations)
		slices.SortStableFunc(ops, func(a, b int) int { return cmp.Compare(inst.Operations[a].Due, inst.Operations[b].Due) })
		v.tasks = append(v.tasks, ops)
		if len(ops) > 0 {
			v.due[order] = inst.Operations[ops[0]].Due
		}
	}
	return v
}

// way is the only one that a task has in this kind of shop.
func (v *view) way(op int) *work.Mode { return &v.Operations[op].Modes[0] }

// setup is S between two tasks of a machine. Its first task comes after work.None.
func (v *view) setup(previous, op int) shop.Time {
	if !v.setups {
		return 0
	}
	return v.Setup(work.Assignment{Operation: previous}, work.Assignment{Operation: op})
}

func (v *view) inputOrder() sequence {
	s := make(sequence, len(v.ByOrder))
	for order := range s {
		s[order] = order
	}
	return s
}

func (v *view) sortByDue(s sequence) sequence {
	slices.SortStableFunc(s, func(a, b int) int { return cmp.Compare(v.due[a], v.due[b]) })
	return s
}

// choices spells a sequence out in tasks.
func (v *view) choices(s sequence) []work.Assignment {
	choices := make([]work.Assignment, 0, len(v.Operations))
	for _, order := range s {
		for _, op := range v.tasks[order] {
			choices = append(choices, work.Assignment{Operation: op})
		}
	}
	return choices
}

// plan times a sequence with its setups, whether or not the view has them.
func (v *view) plan(s sequence) plan.Plan { return v.ScheduleSequence(v.choices(s)).Plan() }

// A front is where each machine stands after some orders.
type front []standing

type standing struct {
	free shop.Time // t_i
	last int       // task
}

func (v *view) idle() front { return slices.Repeat(front{{last: work.None}}, len(v.Machines)) }

func (f front) latest() shop.Time {
	var latest shop.Time
	for _, machine := range f {
		latest = max(latest, machine.free)
	}
	return latest
}

// advance puts an order behind the front (3.1), and returns its weighted tardiness (3.3).
func (v *view) advance(f front, order int) float64 {
	late := max(0, v.ByOrder[order].StockLateness)
	for _, op := range v.tasks[order] {
		mode := v.way(op)
		machine := &f[mode.Machine]
		start := max(machine.free, v.Operations[op].Release)
		machine.free = v.Clocks[mode.Machine].Finish(start, start, v.setup(machine.last, op), mode.Run)
		machine.last = op
		late = max(late, machine.free-v.Operations[op].Due)
	}
	return v.Orders[order].Weight * float64(late)
}

// tardiness is the weighted total of a sequence.
func (v *view) tardiness(s sequence) (total float64) {
	f := v.idle()
	for _, order := range s {
		total += v.advance(f, order)
	}
	return total
}
