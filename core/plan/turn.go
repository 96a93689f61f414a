package plan

import (
	"iter"

	"prazo/internal/core/shop"
)

// A activity is what a machine does with one setup and one run: a lot, or the lots of a load.
type activity struct {
	machine    int
	lots       []int // the first leads
	setup, run shop.Time
}

// activities yields them machine by machine, in the order of work.
func (pl Plan) activities(p *shop.Problem, queues [][]int, options []*shop.Option) iter.Seq[activity] {
	return func(yield func(activity) bool) {
		var own []machineDemand
		for m, queue := range queues {
			machine := &p.Machines[m]
			own = pl.appendDemands(p, own[:0], queue, options)
			family, before := machine.InitialFamily, []int(nil)
			for rest := own; len(queue) > 0; {
				act := activity{machine: m, lots: pl.firstActivityLots(machine, queue)}
				for _, a := range rest[:len(act.lots)] {
					act.setup, act.run = max(act.setup, a.setup), max(act.run, a.run)
				}
				next := rest[0].family
				switch {
				case machine.Unlimited:
				case pl.needsSetup(p, machine.InitialSetup, before, act.lots):
					act.setup += p.Changeovers.Between(m, family, next)
				default:
					act.setup = 0
				}
				if !yield(act) {
					return
				}
				family = next
				before = act.lots
				queue = queue[len(act.lots):]
				rest = rest[len(act.lots):]
			}
		}
	}
}

// machineDemand is what a lot would ask of its machine on its own.
type machineDemand struct {
	setup, run shop.Time
	family     shop.Family
}

// appendDemands reads a whole queue in one short loop, so that the waits for memory overlap.
func (pl Plan) appendDemands(p *shop.Problem, all []machineDemand, queue []int, options []*shop.Option) []machineDemand {
	for _, i := range queue {
		all = append(all, machineDemand{
			setup:  options[i].Setup,
			run:    p.RunTime(options[i], pl.Lots[i].Quantity),
			family: options[i].Family,
		})
	}
	return all
}

// firstActivityLots is the first lot of a queue, and those that share its load. Lots that take no time share none.
func (pl Plan) firstActivityLots(machine *shop.Machine, queue []int) []int {
	n := 1
	if first := &pl.Lots[queue[0]]; machine.Capacity > 0 && !machine.Unlimited && first.End > first.SetupStart {
		for n < len(queue) && pl.Lots[queue[n]].MachineSpan() == first.MachineSpan() && pl.Lots[queue[n]].Start == first.Start {
			n++
		}
	}
	return queue[:n]
}

// needsSetup is about some lots that come after others on a machine, or first on one that may be set up for a job.
func (pl Plan) needsSetup(p *shop.Problem, initial shop.SetupState, before, lots []int) bool {
	first := &pl.Lots[lots[0]]
	if len(before) == 0 && !initial.Known {
		return !p.Settings.StartSetUp
	} else if len(before) == 0 && (initial.Product != first.Product || initial.Step != first.Step) {
		return true
	}
	for _, others := range [...][]int{before, lots[1:]} {
		for _, i := range others {
			if l := &pl.Lots[i]; l.Product != first.Product || l.Step != first.Step {
				return true
			}
		}
	}
	return false
}

// Setups is the working time that each lot's setup takes, given what is before it on its machine. Each lot of a load has the load's.
func (pl Plan) Setups(p *shop.Problem) []shop.Time {
	return pl.timeByActivity(p, pl.options(p), func(act activity) shop.Time { return act.setup })
}

// Runs is the working time of each lot's run. Each lot of a load has the load's.
func (pl Plan) Runs(p *shop.Problem) []shop.Time {
	return pl.timeByActivity(p, pl.options(p), func(act activity) shop.Time { return act.run })
}

// SetupEnds is when the work of each lot's setup is done. The run may start later.
func (pl Plan) SetupEnds(p *shop.Problem) []shop.Time {
	tk := newTimekeeper(p, pl, pl.options(p))
	return pl.timeByActivity(p, tk.options, func(act activity) shop.Time { return tk.phasesOf(act, 0).setup.To })
}

func (pl Plan) timeByActivity(p *shop.Problem, options []*shop.Option, of func(activity) shop.Time) []shop.Time {
	times := make([]shop.Time, len(pl.Lots))
	for act := range pl.activities(p, pl.ByMachine(p), options) {
		time := of(act)
		for _, i := range act.lots {
			times[i] = time
		}
	}
	return times
}

// BatchLeaders is, for each lot, the first lot of its load, or itself.
func (pl Plan) BatchLeaders(p *shop.Problem) []int {
	leaders := make([]int, len(pl.Lots))
	for m, queue := range pl.ByMachine(p) {
		for len(queue) > 0 {
			batch := pl.firstActivityLots(&p.Machines[m], queue)
			for _, i := range batch {
				leaders[i] = batch[0]
			}
			queue = queue[len(batch):]
		}
	}
	return leaders
}
