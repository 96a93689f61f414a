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

// Generator makes the instances of section 3.7. A time seed of Taillard (1993) gives his instance.
func Generator() solve.Generator {
	return solve.Generator{Name: "flow-shop", Params: []solve.Param{jobCount, machineCount, dueNumber}, Generate: generate}
}

func generate(options solve.Options) (*shop.Problem, error) {
	p := taillardProblem(int(options.Number(jobCount)), int(options.Number(machineCount)), options.Seed)
	due := NewLine(p).restrictiveDueDate(shop.Time(options.Number(dueNumber)))
	for i := range p.Lines {
		p.Lines[i].Due = due
	}
	return p, nil
}

// taillardProblem is algorithm 10, machine by machine.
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

// A lehmerGenerator is the state of algorithm 9.
type lehmerGenerator uint64

const modulus = 1<<31 - 1

func newLehmer(seed uint64) lehmerGenerator {
	if seed%modulus == 0 {
		return modulus / 3 // zero would stay zero
	}
	return lehmerGenerator(seed % modulus)
}

func (s *lehmerGenerator) between(low, high uint64) uint64 {
	*s = *s * 16807 % modulus
	return low + uint64(*s)*(high-low+1)/modulus
}

// restrictiveDueDate lies so many fifths of the way from the earliest that any job can finish to looseDue, in whole hours.
func (l *Line) restrictiveDueDate(fifths shop.Time) shop.Time {
	tight := l.totalTime(l.sortedJobs((*Line).totalTime, shortestFirst)[0])
	return tight + fifths*(l.unrestrictiveDueDate()-tight)/(5*shop.Hour)*shop.Hour
}

// unrestrictiveDueDate is the earliest due date around which the last machine can keep the V-shaped
// sequence of Bagchi, Sullivan & Chang (1986), which would be best if it were alone (appendix B).
func (l *Line) unrestrictiveDueDate() shop.Time {
	var halves [2][]int
	for i, job := range l.sortedJobs((*Line).OnLast, longestFirst) {
		halves[i%2] = append(halves[i%2], job)
	}
	slices.Reverse(halves[1])
	t := newEvaluator(l)
	t.computeReadyTimes(slices.Concat(halves[0], halves[1]))
	var start, worked, untilDue shop.Time
	for j := range l.Jobs {
		start = max(start, t.ready[j]-worked)
		worked += t.lastTimes[j]
		if j < len(halves[0]) {
			untilDue = worked
		}
	}
	return start + untilDue
}
