package flowshop

import (
	"slices"
	"strconv"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
)

var (
	jobCount     = solve.Param{Name: "jobs", Default: 20, Min: 1, Max: 2000, Whole: true, Meaning: i18n.Say("number of orders")}
	machineCount = solve.Param{Name: "machines", Default: 5, Min: 1, Max: 100, Whole: true, Meaning: i18n.Say("number of machines")}
	dueNumber    = solve.Param{Name: "due", Default: 2, Min: 1, Max: 4, Whole: true,
		Meaning: i18n.Say("which of the four due dates, from the tightest to the loosest")}
)

// Generator makes the instances of Vasquez (2017), section 3.7. A time seed from Taillard (1993) gives his instance.
func Generator() solve.Generator {
	return solve.Generator{Name: "flow-shop", Params: []solve.Param{jobCount, machineCount, dueNumber}, Generate: generate}
}

// generate draws the processing times, and gives every job the common due date that the parameters choose.
func generate(options solve.Options) (*shop.Problem, error) {
	p := taillardProblem(int(options.Number(jobCount)), int(options.Number(machineCount)), options.Seed)
	due := NewInstance(p).restrictiveDueDate(shop.Time(options.Number(dueNumber)))
	for i := range p.Lines {
		p.Lines[i].Due = due
	}
	return p, nil
}

// taillardProblem draws processing times from 1 to 99 hours (Vasquez 2017, algorithm 10). It draws them machine by machine, as
// Taillard (1993) does, so that his seeds give his instances. It sets no due dates.
func taillardProblem(jobs, machines int, seed uint64) *shop.Problem {
	p := &shop.Problem{Settings: shop.Settings{Objective: shop.EarlinessTardiness, TimeUnit: shop.Hour, SameSequence: true}}
	for j := range jobs {
		name := "J" + strconv.Itoa(j+1)
		p.Families = append(p.Families, name)
		p.Products = append(p.Products, shop.Product{Name: name})
		p.Lines = append(p.Lines, shop.Line{Order: j, Product: j, Quantity: shop.Piece})
		p.Orders = append(p.Orders, shop.Order{Name: name, Weight: 1, EarlinessWeight: 1})
	}
	random := newLehmer(seed)
	for k := range machines {
		p.Machines = append(p.Machines, shop.NewMachine("M"+strconv.Itoa(k+1)))
		for j := range p.Products {
			option := shop.Option{Machine: k, Time: shop.Time(random.between(1, 99)) * shop.Hour, Family: shop.Family(j)}
			p.Products[j].Steps = append(p.Products[j].Steps, shop.Step{Number: k + 1, Options: []shop.Option{option}})
		}
	}
	return p
}

// A lehmerGenerator is the state of the Lehmer random number generator that Taillard (1993) uses (Vasquez 2017, algorithm 9).
type lehmerGenerator uint64

// These are the constants of Park and Miller's "minimal standard" generator.
const (
	modulus    = 1<<31 - 1
	multiplier = 16807
)

// newLehmer returns a generator whose state is the seed, so that Taillard's seeds give his numbers.
func newLehmer(seed uint64) lehmerGenerator {
	if seed%modulus == 0 {
		return modulus / 3 // a state of zero would never change
	}
	return lehmerGenerator(seed % modulus)
}

// between draws a whole number from low to high, both included.
func (s *lehmerGenerator) between(low, high uint64) uint64 {
	*s = *s * multiplier % modulus
	return low + uint64(*s)*(high-low+1)/modulus
}

// restrictiveDueDate returns one of the four due dates of Vasquez (2017), section 3.7. It lies the given number of fifths of the
// way from the earliest time at which any job can finish to the unrestrictive due date, rounded down to whole hours.
func (inst *Instance) restrictiveDueDate(fifths shop.Time) shop.Time {
	shortestJob := inst.sortedJobs((*Instance).totalTime, shortestFirst)[0]
	earliest := inst.totalTime(shortestJob)
	return earliest + fifths*(inst.unrestrictiveDueDate()-earliest)/(5*shop.Hour)*shop.Hour
}

// unrestrictiveDueDate returns the earliest due date around which the last machine can run the V-shaped sequence of Bagchi,
// Sullivan & Chang (1986) without idle time. That sequence would be optimal for the last machine alone (Vasquez 2017, appendix
// B).
func (inst *Instance) unrestrictiveDueDate() shop.Time {
	// The longest jobs go to the two ends of the sequence in turn.
	var early, tardy []int
	for i, job := range inst.sortedJobs((*Instance).TimeOnLastMachine, longestFirst) {
		if i%2 == 0 {
			early = append(early, job)
		} else {
			tardy = append(tardy, job)
		}
	}
	slices.Reverse(tardy)
	eval := newEvaluator(inst)
	eval.computeReadyTimes(slices.Concat(early, tardy))

	var start, workSoFar, earlyWork shop.Time // all on the last machine
	for position := range inst.Jobs {
		// Without idle time, the machine must start so late that this job is ready when its turn comes.
		start = max(start, eval.ready[position]-workSoFar)
		workSoFar += eval.lastTimes[position]
		if position < len(early) {
			earlyWork = workSoFar
		}
	}
	// The due date is the end of the last early job.
	return start + earlyWork
}
