package randomshop

import (
	"iter"

	"prazo/internal/core/shop"
)

const (
	typicalLot      = 3 * shop.Hour   // the mean setup and run of a lot, if every group were a bottleneck
	timeStep        = 6 * shop.Second // the time for a piece is a multiple of this tenth of a minute
	changeoverShare = 0.75            // in a group with changeovers, the share of the setup time that depends on the sequence
)

// A workload is the total time of some lots, each averaged over the machines that can do it.
type workload struct {
	lots       int
	run, setup shop.Time
}

// add counts one more lot.
func (load *workload) add(step *shop.Step, quantity shop.Quantity) {
	load.lots++
	for _, o := range step.Options {
		load.run += o.Time.For(quantity) / shop.Time(len(step.Options))
		load.setup += o.Setup / shop.Time(len(step.Options))
	}
}

// lots yields the step and the quantity of every lot, which is one step of one line.
func (g *generator) lots() iter.Seq2[*shop.Step, shop.Quantity] {
	return func(yield func(*shop.Step, shop.Quantity) bool) {
		for _, line := range g.Lines {
			for step := range g.Products[line.Product].Steps {
				if !yield(&g.Products[line.Product].Steps[step], line.Quantity) {
					return
				}
			}
		}
	}
}

// workloadByGroup returns the workload of each group, with the times that the steps have now.
func (g *generator) workloadByGroup() []workload {
	workloads := make([]workload, len(g.groups))
	for step, quantity := range g.lots() {
		workloads[g.groupOf(step)].add(step, quantity)
	}
	return workloads
}

// setTimes sets the horizon, and scales each group's times so that its work suits its capacity.
func (g *generator) setTimes() {
	workloads := g.workloadByGroup()
	lots, capacity := 0, 0.0
	for i, load := range workloads {
		lots += load.lots
		capacity += g.groups[i].capacity
	}
	bottleneckTime := float64(lots) * float64(typicalLot) / capacity // how long a bottleneck needs for its work
	g.horizon = shop.Time(bottleneckTime / g.options.Number(loadParam))

	runFactors, setupFactors := g.drawTimeFactors(workloads, bottleneckTime)
	for _, product := range g.Products {
		for _, step := range product.Steps {
			group := g.groupOf(&step)
			for i := range step.Options {
				option := &step.Options[i]
				// The time may not round to zero, which could make the step a skipped one.
				option.Time = max(timeStep, scaleAndRound(option.Time, runFactors[group], timeStep))
				option.Setup = scaleAndRound(option.Setup, setupFactors[group], shop.Minute)
			}
		}
	}
}

// drawTimeFactors returns, by group, the factors for its run times and its setups. The first product's first group and about
// a quarter of the others become bottlenecks, with work for bottleneckTime. The rest get 55 to 95 % of that.
func (g *generator) drawTimeFactors(workloads []workload, bottleneckTime float64) (runFactors, setupFactors []float64) {
	const spareCapacityChance = 0.75
	bottleneck := g.groupOf(&g.Products[0].Steps[0])
	share := g.options.Number(setupShare)
	runFactors = make([]float64, len(workloads))
	setupFactors = make([]float64, len(workloads))
	for i, load := range workloads {
		work := bottleneckTime * g.groups[i].capacity
		if i != bottleneck && g.chance(spareCapacityChance) {
			work *= g.uniform(0.55, 0.95)
		}
		// share is the part of the work that is setups. The max avoids a division by zero for a group that has no lots.
		runFactors[i] = work * (1 - share) / float64(max(1, load.run))
		setupFactors[i] = work * share / float64(max(1, load.setup))
		if g.groups[i].hasChangeovers {
			setupFactors[i] *= 1 - changeoverShare // addChangeovers supplies the rest
		}
	}
	return runFactors, setupFactors
}

// addChangeovers gives each group with changeovers a random order of the families, like colours from light to dark. A changeover
// grows with the distance in that order, and going backwards takes longer than going forwards.
func (g *generator) addChangeovers() {
	const baseFactor, backwardsFactor = 0.5, 2.5 // on the mean changeover
	for group, load := range g.workloadByGroup() {
		if !g.groups[group].hasChangeovers || load.setup == 0 {
			continue
		}
		// The options' own setups are now the share 1 - changeoverShare of all setup time, and the changeovers supply the rest.
		mean := scaleAndRound(load.setup/shop.Time(load.lots), changeoverShare/(1-changeoverShare), shop.Second)
		position := g.random.Perm(len(g.Families))
		for from := range position {
			for to := range position {
				if from == to {
					continue
				}
				distance := float64(position[to]-position[from]) / float64(len(position))
				// distance is negative going backwards, and then counts backwardsFactor times.
				factor := baseFactor + max(distance, -backwardsFactor*distance)
				duration := scaleAndRound(mean, factor*g.uniform(0.8, 1.2), shop.Minute)
				for _, machine := range g.groups[group].machines {
					g.Changeovers.Set(shop.Changeover{Machine: machine, From: shop.Family(from), To: shop.Family(to), Time: duration})
				}
			}
		}
	}
}
