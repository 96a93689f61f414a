package export

import (
	"strconv"

	"prazo/internal/app/report/filter"
	"prazo/internal/app/report/paper"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
	"prazo/internal/importers/workbook"
)

// An outcome is a plan with what every format needs to know of it.
type outcome struct {
	solve.Result
	Options
	progress
	p            *shop.Problem
	only         *filter.Selection // what Filter leaves
	namer        workbook.Namer
	setups, runs []shop.Time // by lot
	queues       [][]int     // each machine's lots, in the order of work
	pins         map[shop.OperationID]shop.Pin
	lacking      paper.Lacking

	// A simple shop has none of these.
	isFactory bool
	purchases []plan.Purchase
	places    []int // by crew
	holds     []plan.Reservation
	held      [][]plan.Reservation // the same, by lot
	loads     map[int]load         // by lot
}

// A load is what an oven or the like takes at once.
type load struct {
	name string // its number on the machine, or "3–5" for a lot that fills several
	lots []int
}

func (o Options) outcome(p *shop.Problem, result solve.Result) outcome {
	pl := result.Plan
	r := outcome{
		Result: result, Options: o, progress: progressOf(p), p: p, namer: workbook.NewNamer(p), setups: pl.Setups(p), runs: pl.Runs(p),
		lacking: paper.Lacking{}, queues: pl.ByMachine(p), pins: p.PinsByOperation(), isFactory: p.HasFactoryRules() || len(p.Crews) > 0,
	}
	if result.HasPlan() {
		r.only = filter.Select(p, pl, result.Measures, o.Filter)
	}
	if r.isFactory && result.HasPlan() {
		r.purchases, r.holds, r.held, r.loads = r.keptPurchases(), pl.Reservations(p), make([][]plan.Reservation, len(pl.Lots)), r.numberLoads()
		for _, h := range r.holds {
			r.held[h.Lot] = append(r.held[h.Lot], h)
		}
	}
	for c := range p.Crews {
		r.places = append(r.places, len(p.UnitHours(c)))
	}
	return r
}

func (r outcome) numberLoads() map[int]load {
	loads, leaders := map[int]load{}, r.Plan.BatchLeaders(r.p)
	for m, queue := range r.queues {
		if machine := r.p.Machines[m]; machine.Capacity == 0 || machine.Unlimited {
			continue
		}
		for done := int64(0); len(queue) > 0; {
			size := 1
			for size < len(queue) && leaders[queue[size]] == leaders[queue[0]] {
				size++
			}
			first := r.Plan.Lots[queue[0]]
			l := load{strconv.FormatInt(done+1, 10), queue[:size]}
			fills := r.p.BatchCount(first.Option(r.p), first.Quantity)
			done += fills
			if fills > 1 {
				l.name += "–" + strconv.FormatInt(done, 10)
			}
			for _, lot := range l.lots {
				loads[lot] = l
			}
			queue = queue[size:]
		}
	}
	return loads
}

// hasAdvice is false for a part of the plan, as the advice is about all of it.
func (r outcome) hasAdvice() bool { return r.Advice != nil && r.only == nil }

// together lists the lots of a lot's load, or else only itself.
func (r outcome) together(lot int) []int {
	if l, ok := r.loads[lot]; ok {
		return l.lots
	}
	return []int{lot}
}

// setupCount counts a load's setup once.
func (r outcome) setupCount() (count int) {
	for lot, setup := range r.setups {
		if l, ok := r.loads[lot]; setup > 0 && (!ok || l.lots[0] == lot) {
			count++
		}
	}
	return count
}

// ends is what to call the makespan, which may also wait for cooling or for stock.
func (r outcome) ends() i18n.Phrase {
	if r.Measures.Makespan > r.Plan.Makespan() {
		return i18n.Say("All is finished")
	}
	return i18n.Say("Last lot ends")
}
