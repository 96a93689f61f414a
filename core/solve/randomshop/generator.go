package randomshop

import (
	"math"
	"math/rand/v2"
	"time"

	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
)

var (
	orderCount    = solve.Param{Name: "orders", Default: 100, Min: 1, Max: 50_000, Whole: true, Meaning: i18n.Say("number of orders")}
	machineCount  = solve.Param{Name: "machines", Default: 20, Min: 1, Max: 1000, Whole: true, Meaning: i18n.Say("number of machines")}
	maxLinesParam = solve.Param{Name: "lines", Default: 1, Min: 1, Max: 5, Whole: true, Meaning: i18n.Say("most lines in an order")}
	loadParam     = solve.Param{Name: "load", Default: 0.9, Min: 0.1, Max: 5,
		Meaning: i18n.Say("the busiest group's work over its open time, in the weeks over which releases and drawn due dates are spread")}
	setupShare = solve.Param{Name: "setups", Default: 0.25, Max: 0.8,
		Meaning: i18n.Say("the share of the work that is setups and changeovers, if lots come in random order")}
	flexibilityParam = solve.Param{Name: "flexibility", Default: 0.6, Max: 1,
		Meaning: i18n.Say("the chance that each further machine of a group can do a step")}
	toolShare   = solve.Param{Name: "tools", Default: 0.15, Max: 1, Meaning: i18n.Say("the share of steps that need a tool")}
	shiftsParam = solve.Param{Name: "shifts", Default: 1, Switch: true,
		Meaning: i18n.Say("mixed shifts and some downtime; otherwise machines never close")}
	releasesParam = solve.Param{Name: "releases", Default: 1, Switch: true,
		Meaning: i18n.Say("orders are released day by day; otherwise all at the start")}
	plantedParam = solve.Param{Name: "planted", Default: 1, Switch: true,
		Meaning: i18n.Say("each order is due when a tight plan finishes it, so the optimum is 0; otherwise due dates are drawn at random")}
)

// Generator makes random shops whose objective is the least weighted tardiness.
func Generator() solve.Generator {
	return solve.Generator{
		Name: "workshop",
		Params: []solve.Param{
			orderCount, machineCount, maxLinesParam, loadParam, setupShare, flexibilityParam, toolShare,
			shiftsParam, releasesParam, plantedParam,
		},
		Generate: func(options solve.Options) (*shop.Problem, error) {
			p, _ := generate(options)
			return p, nil
		},
	}
}

// A generator holds a problem while it is being drawn.
type generator struct {
	*shop.Problem
	options solve.Options
	random  *rand.Rand
	groups  []group
	horizon shop.Time // the time over which the busiest group has the utilisation that the parameter load asks for
}

// generate draws a problem. It also returns the planted plan, which is empty if the due dates are drawn at random.
func generate(options solve.Options) (*shop.Problem, plan.Plan) {
	monday := time.Date(2027, time.January, 4, 0, 0, 0, 0, time.UTC)
	g := &generator{
		Problem: &shop.Problem{Settings: shop.Settings{Objective: shop.Tardiness, TimeUnit: shop.Minute, Start: monday}},
		options: options,
		random:  rand.New(rand.NewPCG(options.Seed, 0)),
	}
	g.addMachines()
	g.addOrders()
	g.setTimes()
	g.addChangeovers()
	g.addTools()
	if options.On(shiftsParam) {
		g.addDowntime()
	}
	if options.On(releasesParam) {
		g.drawReleases()
	}
	if !options.On(plantedParam) {
		g.drawDueDates()
		return g.Problem, plan.Plan{}
	}
	plantedPlan := g.simulate()
	g.plantDueDates(plantedPlan)
	return g.Problem, plantedPlan
}

// chance returns true with the given probability.
func (g *generator) chance(probability float64) bool { return g.random.Float64() < probability }

// uniform draws a number from low to high.
func (g *generator) uniform(low, high float64) float64 { return low + (high-low)*g.random.Float64() }

// logUniform draws a number from low to high whose logarithm is uniform, so that small values are the more common.
func (g *generator) logUniform(low, high float64) float64 {
	return low * math.Pow(high/low, g.random.Float64())
}

// scaleAndRound returns t × factor, rounded to the nearest multiple of step.
func scaleAndRound(t shop.Time, factor float64, step shop.Time) shop.Time {
	return shop.Time(math.Round(t.In(step)*factor)) * step
}
