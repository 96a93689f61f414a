package hybrid

import (
	"math/rand/v2"
	"strconv"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
)

var (
	jobCount     = solve.Param{Name: "jobs", Default: 20, Min: 1, Max: 200, Whole: true, Meaning: i18n.Say("number of orders")}
	machineLimit = solve.Param{Name: "machines", Default: 5, Min: 1, Max: 5, Whole: true, Meaning: i18n.Say("most machines in a stage")}
	dueLimit     = solve.Param{Name: "latest-due", Default: 0, Min: 0, Max: 1e6, Whole: true,
		Meaning: i18n.Say("the latest due date, or 0 for the paper's, which grows with the orders")}
)

// Generator makes the instances of Leite & Pereira, which are modelled on a furniture plant with five stages.
func Generator() solve.Generator {
	return solve.Generator{Name: "hybrid-flow-shop", Params: []solve.Param{jobCount, machineLimit, dueLimit}, Generate: generate}
}

// An interval is a range of whole numbers, with both ends included, from which values are drawn uniformly.
type interval struct{ low, high int }

func (i interval) draw(random *rand.Rand) int { return i.low + random.IntN(i.high-i.low+1) }

func (i interval) drawHours(random *rand.Rand) shop.Time {
	return shop.Time(i.draw(random)) * shop.Hour
}

// stageTimes are the paper's ranges of run and changeover times for each stage, in hours.
var stageTimes = []struct{ run, changeover interval }{
	{run: interval{12, 20}, changeover: interval{3, 12}},
	{run: interval{5, 16}, changeover: interval{5, 15}},
	{run: interval{2, 4}, changeover: interval{60, 780}},
	{run: interval{130, 151}, changeover: interval{5, 33}},
	{run: interval{35, 52}, changeover: interval{10, 150}},
}

// earliestDue is the lower end of the paper's range of due dates, in hours.
const earliestDue = 100

// latestDue returns the upper end of the range of due dates, in hours. The paper gives it for six numbers of jobs. We interpolate
// linearly between those, and scale in proportion to the jobs above the largest.
func latestDue(jobs int) int {
	previousJobs, previousDue := 0, earliestDue
	for _, size := range []struct{ jobs, due int }{{5, 500}, {10, 800}, {15, 1200}, {20, 2000}, {30, 3000}, {50, 4500}} {
		if jobs <= size.jobs {
			return previousDue + (size.due-previousDue)*(jobs-previousJobs)/(size.jobs-previousJobs)
		}
		previousJobs, previousDue = size.jobs, size.due
	}
	return previousDue * jobs / previousJobs
}

// generate draws the jobs' due dates, and then the number of machines of each stage and their times.
func generate(options solve.Options) (*shop.Problem, error) {
	jobs := int(options.Number(jobCount))
	dueRange := interval{earliestDue, int(options.Number(dueLimit))}
	if dueRange.high == 0 {
		dueRange.high = latestDue(jobs)
	} else if dueRange.high < dueRange.low {
		return nil, i18n.Say("parameter {1} must be 0, or at least {2}", i18n.Name(dueLimit.Name), i18n.Count(dueRange.low))
	}
	random := rand.New(rand.NewPCG(options.Seed, 0))
	p := &shop.Problem{Settings: shop.Settings{Objective: shop.Tardiness, TimeUnit: shop.Hour}}
	for j := range jobs {
		name := "J" + strconv.Itoa(j+1)
		p.Orders = append(p.Orders, shop.Order{Name: name, Weight: 1, EarlinessWeight: 1})
		p.Families = append(p.Families, name)
		p.Products = append(p.Products, shop.Product{Name: name, Steps: make([]shop.Step, len(stageTimes))})
		p.Lines = append(p.Lines, shop.Line{Order: j, Product: j, Quantity: shop.Piece, Due: dueRange.drawHours(random)})
	}
	machinesPerStage := interval{1, int(options.Number(machineLimit))}
	for stage := range stageTimes {
		for i := range machinesPerStage.draw(random) {
			addMachine(p, random, stage, "S"+strconv.Itoa(stage+1)+"M"+strconv.Itoa(i+1))
		}
	}
	return p, nil
}

// addMachine adds a machine to a stage, and draws its run time for each job and its changeover between each pair of jobs. Each
// job has a product and a family of its own, with the job's index.
func addMachine(p *shop.Problem, random *rand.Rand, stage int, name string) {
	machine := len(p.Machines)
	p.Machines = append(p.Machines, shop.NewMachine(name))
	for from := range shop.Family(len(p.Products)) {
		step := &p.Products[from].Steps[stage]
		step.Number = stage + 1
		step.Options = append(step.Options, shop.Option{Machine: machine, Time: stageTimes[stage].run.drawHours(random), Family: from})
		for to := range shop.Family(len(p.Products)) {
			if to != from {
				p.Changeovers.Set(shop.Changeover{Machine: machine, From: from, To: to, Time: stageTimes[stage].changeover.drawHours(random)})
			}
		}
	}
}
