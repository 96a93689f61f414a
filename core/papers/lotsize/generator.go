package lotsize

import (
	"math"
	"math/rand/v2"
	"slices"
	"strconv"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
)

func countParam(name string, value, most float64, meaning i18n.Phrase) solve.Param {
	return solve.Param{Name: name, Default: value, Min: 1, Max: most, Whole: true, Meaning: meaning}
}

var (
	productCount = countParam("products", 6, 500, i18n.Say("how many products"))
	stepCount    = countParam("steps", 3, 10, i18n.Say("how many steps each product has"))
	machineCount = countParam("machines", 5, 200, i18n.Say("how many machines"))
	periodCount  = countParam("periods", 3, 52, i18n.Say("how many periods of 40 hours"))
	timeSet      = countParam("times", 1, 2, i18n.Say("the paper's T: which of two draws of the times"))
	demandLevel  = countParam("demand", 1, 3, i18n.Say("the paper's D: 1 for low demand, up to 3 for high"))
	optionSet    = countParam("options", 1, 3, i18n.Say("the paper's O: 1 and 2 draw the machines for each step, and 3 allows all"))
	lotRule      = countParam("lots", 1, 2, i18n.Say("the paper's L: 1 for no least lot, 2 for the median demand of the first period"))
)

// Generator makes instances like those of Souza (2022). With one seed, each factor changes only its own data.
func Generator() solve.Generator {
	return solve.Generator{Name: "lot-sizing", Generate: generate,
		Params: []solve.Param{productCount, stepCount, machineCount, periodCount, timeSet, demandLevel, optionSet, lotRule}}
}

func generate(options solve.Options) (*shop.Problem, error) {
	p := &shop.Problem{Settings: shop.Settings{Objective: shop.MachineTime, TimeUnit: shop.Hour, StartSetUp: true}}
	for machine := range int(options.Number(machineCount)) {
		p.Machines = append(p.Machines, shop.NewMachine(numbered("k", machine)))
	}
	for period := range shop.Time(options.Number(periodCount)) {
		p.Periods = append(p.Periods, shop.Period{Name: numbered("t", int(period)), Span: shop.Span{From: 40 * period * shop.Hour, To: 40 * (period + 1) * shop.Hour}})
	}
	minLot := shop.Piece
	if first := addDemand(p, options); options.Number(lotRule) == 2 && first != nil {
		slices.Sort(first)
		minLot = first[len(first)/2]
	}
	addRoutings(p, options, minLot)
	return p, nil
}

func numbered(letter string, index int) string { return letter + strconv.Itoa(index+1) }

// addDemand follows the paper's tables: little in the first period, most in the last, and all but
// the first raised by 70 % a level. It gives the first period's quantities.
func addDemand(p *shop.Problem, options solve.Options) (firstPeriodDemand []shop.Quantity) {
	random := rand.New(rand.NewPCG(options.Seed, 0))
	growth := 1 + 0.7*(options.Number(demandLevel)-1)
	for i := range int(options.Number(productCount)) {
		for t, period := range p.Periods {
			var pieces float64
			switch t {
			case len(p.Periods) - 1:
				pieces = math.Round(growth * float64(3+random.IntN(11)))
			case 0:
				pieces = float64(random.IntN(6))
			default:
				pieces = math.Round(growth * float64(random.IntN(8)))
			}
			if pieces == 0 {
				continue
			}
			if t == 0 {
				firstPeriodDemand = append(firstPeriodDemand, shop.QuantityOf(pieces))
			}
			p.Lines = append(p.Lines, shop.Line{Order: len(p.Orders), Product: i, Quantity: shop.QuantityOf(pieces), Due: period.To})
			p.Orders = append(p.Orders, shop.Order{Name: numbered("i", i) + "-" + period.Name, Weight: 1, EarlinessWeight: 1})
		}
	}
	return firstPeriodDemand
}

func addRoutings(p *shop.Problem, o solve.Options, minLot shop.Quantity) {
	const hundredth = shop.Hour / 100
	timeDraws := rand.New(rand.NewPCG(o.Seed, uint64(o.Number(timeSet))))
	machineDraws := rand.New(rand.NewPCG(o.Seed, 2+uint64(o.Number(optionSet))))
	steps := int(o.Number(stepCount))
	for i := range int(o.Number(productCount)) {
		product := shop.Product{Name: numbered("i", i)}
		for s := range steps {
			step := shop.Step{Number: s + 1, Name: numbered("j", i*steps+s)}
			alwaysAllowed := machineDraws.IntN(len(p.Machines))
			for machine := range p.Machines {
				option := shop.Option{Machine: machine, Time: shop.Time(1+timeDraws.IntN(100)) * hundredth, Setup: shop.Time(1+timeDraws.IntN(200)) * hundredth,
					MinLot: minLot, Family: shop.Family(i)}
				if machineDraws.IntN(5) < 2 || machine == alwaysAllowed || o.Number(optionSet) == 3 {
					step.Options = append(step.Options, option)
				}
			}
			product.Steps = append(product.Steps, step)
		}
		p.Families = append(p.Families, product.Name)
		p.Products = append(p.Products, product)
	}
}
