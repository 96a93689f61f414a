package plan

import (
	"iter"

	"prazo/internal/core/shop"
)

// An activity is what a machine does with one setup and one run: a lot, or the lots of a batch.
type activity struct {
	machine    int
	lots       []int     // indexes into the plan; the first stands for the batch
	setup, run shop.Time // the working time that the rules ask for, whatever the lots' own times say
}

// activities yields the plan's activities machine by machine, in the sequence in which each machine does them. queues is the
// result of ByMachine, and options has each lot's option, by lot.
func (pl Plan) activities(p *shop.Problem, queues [][]int, options []*shop.Option) iter.Seq[activity] {
	return func(yield func(activity) bool) {
		var buffer []machineDemand
		for m, queue := range queues {
			machine := &p.Machines[m]
			buffer = pl.appendDemands(p, buffer[:0], queue, options)
			previousFamily, previousLots := machine.InitialFamily, []int(nil)
			// The queue and its demands have the same indexes, and each activity takes its lots off the front of both.
			for demands := buffer; len(queue) > 0; {
				act := activity{machine: m, lots: pl.firstActivityLots(machine, queue)}
				// A batch takes the longest setup and the longest run of its lots.
				for _, d := range demands[:len(act.lots)] {
					act.setup, act.run = max(act.setup, d.setup), max(act.run, d.run)
				}
				family := demands[0].family
				switch {
				case machine.Unlimited: // each lot has its own setup, and no changeover
				case pl.needsSetup(p, machine.InitialSetup, previousLots, act.lots):
					act.setup += p.Changeovers.Between(m, previousFamily, family)
				default: // the machine is already set up for this step
					act.setup = 0
				}
				if !yield(act) {
					return
				}
				previousFamily, previousLots = family, act.lots
				queue, demands = queue[len(act.lots):], demands[len(act.lots):]
			}
		}
	}
}

// A machineDemand is the setup and run that a lot would need if it were alone, without any changeover.
type machineDemand struct {
	setup, run shop.Time
	family     shop.Family
}

// appendDemands adds the demand of each lot in a queue. Doing that in one short loop lets the processor fetch many lots from memory at once.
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

// firstActivityLots is the first lot of a queue and, on a batch machine, those that have the same times. Lots that take no time
// share no batch. The queue must not be empty.
func (pl Plan) firstActivityLots(machine *shop.Machine, queue []int) []int {
	n := 1
	first := &pl.Lots[queue[0]]
	if machine.Capacity > 0 && !machine.Unlimited && first.End > first.SetupStart {
		for n < len(queue) && pl.Lots[queue[n]].MachineSpan() == first.MachineSpan() && pl.Lots[queue[n]].Start == first.Start {
			n++
		}
	}
	return queue[:n]
}

// needsSetup reports whether an activity needs a setup. lots are the activity's lots and before those of the machine's
// previous activity, both as indexes into the plan. No setup is needed if all of them are of one step of one product.
//
// For a machine's first activity, before is empty, and the machine's initial state takes its place. If that state is
// unknown, the setting StartSetUp decides: it says that a machine's first lot needs no setup.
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

// Setups is the working time that each lot's setup takes, given what is before it on its machine. Each lot of a batch has the batch's.
func (pl Plan) Setups(p *shop.Problem) []shop.Time {
	return pl.timeByActivity(p, pl.options(p), func(act activity) shop.Time { return act.setup })
}

// Runs is the working time of each lot's run. Each lot of a batch has the batch's.
func (pl Plan) Runs(p *shop.Problem) []shop.Time {
	return pl.timeByActivity(p, pl.options(p), func(act activity) shop.Time { return act.run })
}

// SetupEnds is when the work of each lot's setup is done. The run may start later.
func (pl Plan) SetupEnds(p *shop.Problem) []shop.Time {
	tk := newTimekeeper(p, pl, pl.options(p))
	return pl.timeByActivity(p, tk.options, func(act activity) shop.Time { return tk.phasesOf(act, 0).setup.To })
}

// timeByActivity gives each lot the time that a function finds for its activity.
func (pl Plan) timeByActivity(p *shop.Problem, options []*shop.Option, timeOf func(activity) shop.Time) []shop.Time {
	times := make([]shop.Time, len(pl.Lots))
	for act := range pl.activities(p, pl.ByMachine(p), options) {
		time := timeOf(act)
		for _, i := range act.lots {
			times[i] = time
		}
	}
	return times
}

// BatchLeaders is, for each lot, the first lot of its batch, which is the lot itself if it shares none.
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
