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

// countParam makes a whole-number parameter whose least value is 1.
func countParam(name string, byDefault, maxValue float64, meaning i18n.Phrase) solve.Param {
	return solve.Param{Name: name, Default: byDefault, Min: 1, Max: maxValue, Whole: true, Meaning: meaning}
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

// generate makes the machines and periods, and then draws the demand and the routings.
func generate(options solve.Options) (*shop.Problem, error) {
	const periodLength = 40 * shop.Hour
	p := &shop.Problem{Settings: shop.Settings{Objective: shop.MachineTime, TimeUnit: shop.Hour, StartSetUp: true}}
	for machine := range int(options.Number(machineCount)) {
		p.Machines = append(p.Machines, shop.NewMachine(numbered("k", machine)))
	}
	for period := range int(options.Number(periodCount)) {
		from := shop.Time(period) * periodLength
		p.Periods = append(p.Periods, shop.Period{Name: numbered("t", period), Span: shop.Span{From: from, To: from + periodLength}})
	}
	firstPeriodDemand := addDemand(p, options)
	minLot := shop.Piece
	if options.Number(lotRule) == medianMinLot && firstPeriodDemand != nil {
		slices.Sort(firstPeriodDemand)
		minLot = firstPeriodDemand[len(firstPeriodDemand)/2]
	}
	addRoutings(p, options, minLot)
	return p, nil
}

// These levels of the paper's factors need code of their own.
const (
	medianMinLot       = 2 // L2: the minimum lot is the median demand of the first period
	allMachinesAllowed = 3 // O3: every machine can do every step
)

// numbered makes a name like the paper's, such as k1 for the machine with index 0.
func numbered(letter string, index int) string { return letter + strconv.Itoa(index+1) }

// addDemand adds an order for each product's demand in each period, and returns the quantities of the first period. The paper
// gives tables and no distributions, so the ranges follow those tables: 0–5 pieces in the first period, 3–13 in the last, and 0–7
// in the others. Each level of demand adds 70 % after the first period.
func addDemand(p *shop.Problem, options solve.Options) (firstPeriodDemand []shop.Quantity) {
	random := rand.New(rand.NewPCG(options.Seed, 0))
	growth := 1 + 0.7*(options.Number(demandLevel)-1)
	for product := range int(options.Number(productCount)) {
		for t, period := range p.Periods {
			var pieces float64
			switch t {
			// This case comes first, so a single period gets the demand of a last one.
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
			p.Lines = append(p.Lines, shop.Line{Order: len(p.Orders), Product: product, Quantity: shop.QuantityOf(pieces), Due: period.To})
			p.Orders = append(p.Orders, shop.Order{Name: numbered("i", product) + "-" + period.Name, Weight: 1, EarlinessWeight: 1})
		}
	}
	return firstPeriodDemand
}

// addRoutings adds the products, with a time of up to 1 h for a piece and up to 2 h for a setup. Each step gets one machine, and
// each other machine with a probability of 40 %. Times and machines have separate random streams, so that one factor does not
// change the other's data.
func addRoutings(p *shop.Problem, options solve.Options, minLot shop.Quantity) {
	const hundredth = shop.Hour / 100
	timeDraws := rand.New(rand.NewPCG(options.Seed, uint64(options.Number(timeSet))))
	// The streams are numbered 0 for the demand, 1 and 2 for the sets of times, and from 3 for the sets of machines.
	machineDraws := rand.New(rand.NewPCG(options.Seed, 2+uint64(options.Number(optionSet))))
	steps := int(options.Number(stepCount))
	for i := range int(options.Number(productCount)) {
		product := shop.Product{Name: numbered("i", i)}
		for s := range steps {
			step := shop.Step{Number: s + 1, Name: numbered("j", i*steps+s)}
			alwaysAllowed := machineDraws.IntN(len(p.Machines))
			for machine := range p.Machines {
				option := shop.Option{
					Machine: machine,
					Time:    shop.Time(1+timeDraws.IntN(100)) * hundredth,
					Setup:   shop.Time(1+timeDraws.IntN(200)) * hundredth,
					MinLot:  minLot,
					Family:  shop.Family(i),
				}
				// The times and this choice are drawn for every machine, even where they go unused, to keep the streams in step.
				drawn := machineDraws.IntN(5) < 2 // 40 %
				if drawn || machine == alwaysAllowed || options.Number(optionSet) == allMachinesAllowed {
					step.Options = append(step.Options, option)
				}
			}
			product.Steps = append(product.Steps, step)
		}
		p.Families = append(p.Families, product.Name)
		p.Products = append(p.Products, product)
	}
}
