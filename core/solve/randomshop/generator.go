// Package randomshop generates shops like real ones: groups of unequal machines, shifts, changeovers and tools.
// It is ours and no paper's. It shares no code with the searches, so that its instances favour none of them.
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
	orderCount   = solve.Param{Name: "orders", Default: 100, Min: 1, Max: 50_000, Whole: true, Meaning: i18n.Say("number of orders")}
	machineCount = solve.Param{Name: "machines", Default: 20, Min: 1, Max: 1000, Whole: true, Meaning: i18n.Say("number of machines")}
	mostLines    = solve.Param{Name: "lines", Default: 1, Min: 1, Max: 5, Whole: true, Meaning: i18n.Say("most lines in an order")}
	loadParam    = solve.Param{Name: "load", Default: 0.9, Min: 0.1, Max: 5,
		Meaning: i18n.Say("the busiest group's work over its open time, in the weeks over which releases and drawn due dates are spread")}
	setupShare = solve.Param{Name: "setups", Default: 0.25, Max: 0.8,
		Meaning: i18n.Say("the share of the work that is setups and changeovers, if lots come in random order")}
	flexibility = solve.Param{Name: "flexibility", Default: 0.6, Max: 1,
		Meaning: i18n.Say("the chance that each further machine of a group can do a step")}
	toolShare = solve.Param{Name: "tools", Default: 0.15, Max: 1, Meaning: i18n.Say("the share of steps that need a tool")}
	shifts    = solve.Param{Name: "shifts", Default: 1, Switch: true,
		Meaning: i18n.Say("mixed shifts and some downtime; otherwise machines never close")}
	releases = solve.Param{Name: "releases", Default: 1, Switch: true,
		Meaning: i18n.Say("orders are released day by day; otherwise all at the start")}
	planted = solve.Param{Name: "planted", Default: 1, Switch: true,
		Meaning: i18n.Say("each order is due when a tight plan finishes it, so the optimum is 0; otherwise due dates are drawn at random")}
)

// Generator makes shops whose aim is the least weighted tardiness.
func Generator() solve.Generator {
	return solve.Generator{
		Name:   "workshop",
		Params: []solve.Param{orderCount, machineCount, mostLines, loadParam, setupShare, flexibility, toolShare, shifts, releases, planted},
		Generate: func(options solve.Options) (*shop.Problem, error) {
			p, _ := generate(options)
			return p, nil
		},
	}
}

// A generator holds a shop while it is being drawn.
type generator struct {
	*shop.Problem
	options solve.Options
	random  *rand.Rand
	groups  []group
	horizon shop.Time // in which the busiest group has the load that was asked for
}

// generate also gives the planted plan, which is empty if due dates are drawn.
func generate(options solve.Options) (*shop.Problem, plan.Plan) {
	monday := time.Date(2027, time.January, 4, 0, 0, 0, 0, time.UTC)
	m := &generator{
		Problem: &shop.Problem{Settings: shop.Settings{Objective: shop.Tardiness, TimeUnit: shop.Minute, Start: monday}},
		options: options,
		random:  rand.New(rand.NewPCG(options.Seed, 0)),
	}
	m.addMachines()
	m.addOrders()
	m.setTimes()
	m.addChangeovers()
	m.addTools()
	if options.On(shifts) {
		m.addDowntime()
	}
	if options.On(releases) {
		m.drawReleases()
	}
	if !options.On(planted) {
		m.drawDueDates()
		return m.Problem, plan.Plan{}
	}
	plantedPlan := m.simulate()
	m.plantDueDates(plantedPlan)
	return m.Problem, plantedPlan
}

func (m *generator) chance(p float64) bool { return m.random.Float64() < p }

func (m *generator) uniform(low, high float64) float64 { return low + (high-low)*m.random.Float64() }

// logUniform is as often doubled as halved, so small values are the common ones.
func (m *generator) logUniform(low, high float64) float64 {
	return low * math.Pow(high/low, m.random.Float64())
}

// scaleAndRound is t times a factor, to the nearest step.
func scaleAndRound(t shop.Time, factor float64, step shop.Time) shop.Time {
	return shop.Time(math.Round(t.In(step)*factor)) * step
}
