package parallel

import (
	"math/rand/v2"
	"strconv"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
)

var (
	jobCount     = solve.Param{Name: "jobs", Default: 50, Min: 1, Max: 1000, Whole: true, Meaning: i18n.Say("how many jobs")}
	machineCount = solve.Param{Name: "machines", Default: 10, Min: 1, Max: 100, Whole: true, Meaning: i18n.Say("how many machines")}
	longestSetup = solve.Param{Name: "setup", Default: 124, Min: 1, Max: 10_000, Whole: true, Meaning: i18n.Say("the longest setup; the paper has 9, 49, 99 and 124")}
)

// maxChangeovers keeps a generated instance small enough to be written as a workbook.
const maxChangeovers = 5_000_000

// Generator makes instances like those of Vallada & Ruiz (2011).
func Generator() solve.Generator {
	return solve.Generator{Name: "parallel-machines", Params: []solve.Param{jobCount, machineCount, longestSetup}, Generate: generate}
}

// generate draws each job's run time on each machine from 1 to 99 hours, and then each machine's changeovers. A machine's first
// job has no setup.
func generate(options solve.Options) (*shop.Problem, error) {
	jobs := int(options.Number(jobCount))
	machines := int(options.Number(machineCount))
	random := rand.New(rand.NewPCG(options.Seed, 0))
	if rows := jobs * jobs * machines; rows > maxChangeovers {
		return nil, i18n.Say("that would be {1} changeovers, and the limit is {2}; ask for fewer jobs or machines", i18n.Count(rows), i18n.Count(maxChangeovers))
	}
	drawHours := func(maxHours int) shop.Time { return shop.Time(1+random.IntN(maxHours)) * shop.Hour }
	p := &shop.Problem{Settings: shop.Settings{Objective: shop.Makespan, TimeUnit: shop.Hour, StartSetUp: true}}
	for j := range jobs {
		name := "J" + strconv.Itoa(j+1)
		step := shop.Step{Number: 1}
		for machine := range machines {
			step.Options = append(step.Options, shop.Option{Machine: machine, Time: drawHours(99), Family: shop.Family(j)})
		}
		p.Families = append(p.Families, name)
		p.Products = append(p.Products, shop.Product{Name: name, Steps: []shop.Step{step}})
		p.Orders = append(p.Orders, shop.Order{Name: name, Weight: 1, EarlinessWeight: 1})
		p.Lines = append(p.Lines, shop.Line{Order: j, Product: j, Quantity: shop.Piece, Due: shop.Never})
	}
	for machine := range machines {
		p.Machines = append(p.Machines, shop.NewMachine("M"+strconv.Itoa(machine+1)))
		for from := range shop.Family(jobs) {
			for to := range shop.Family(jobs) {
				if from != to {
					p.Changeovers.Set(shop.Changeover{Machine: machine, From: from, To: to, Time: drawHours(int(options.Number(longestSetup)))})
				}
			}
		}
	}
	return p, nil
}
