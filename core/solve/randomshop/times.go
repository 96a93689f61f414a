package randomshop

import (
	"iter"

	"prazo/internal/core/shop"
)

const (
	typicalLot      = 3 * shop.Hour
	timeStep        = 6 * shop.Second // a tenth of a minute
	changeoverShare = 0.75            // of a setup, where there are changeovers
)

// An workload is what some lots take, each on an average one of its machines.
type workload struct {
	lots       int
	run, setup shop.Time
}

func (load *workload) add(step *shop.Step, quantity shop.Quantity) {
	load.lots++
	for _, o := range step.Options {
		load.run += o.Time.For(quantity) / shop.Time(len(step.Options))
		load.setup += o.Setup / shop.Time(len(step.Options))
	}
}

// lots yields the step and the quantity of each lot.
func (m *generator) lots() iter.Seq2[*shop.Step, shop.Quantity] {
	return func(yield func(*shop.Step, shop.Quantity) bool) {
		for _, l := range m.Lines {
			for s := range m.Products[l.Product].Steps {
				if !yield(&m.Products[l.Product].Steps[s], l.Quantity) {
					return
				}
			}
		}
	}
}

func (m *generator) workloadByGroup() []workload {
	workloads := make([]workload, len(m.groups))
	for step, quantity := range m.lots() {
		workloads[m.groupOf(step)].add(step, quantity)
	}
	return workloads
}

// setTimes scales each group's times to its capacity. Some groups are bottlenecks, and the others have room.
func (m *generator) setTimes() {
	workloads := m.workloadByGroup()
	lots, capacity := 0, 0.0
	for g, load := range workloads {
		lots, capacity = lots+load.lots, capacity+m.groups[g].capacity
	}
	busy := float64(lots) * float64(typicalLot) / capacity
	m.horizon = shop.Time(busy / m.options.Number(loadParam))

	bottleneck := m.groupOf(&m.Products[0].Steps[0])
	share := m.options.Number(setupShare)
	runFactor := make([]float64, len(workloads))
	setupFactor := make([]float64, len(workloads))
	for g, load := range workloads {
		work := busy * m.groups[g].capacity
		if g != bottleneck && m.chance(0.75) {
			work *= m.uniform(0.55, 0.95)
		}
		runFactor[g] = work * (1 - share) / float64(max(1, load.run))
		setupFactor[g] = work * share / float64(max(1, load.setup))
		if m.groups[g].hasChangeovers {
			setupFactor[g] *= 1 - changeoverShare
		}
	}
	for _, product := range m.Products {
		for _, step := range product.Steps {
			g := m.groupOf(&step)
			for i := range step.Options {
				option := &step.Options[i]
				option.Time, option.Setup = max(timeStep, scaleAndRound(option.Time, runFactor[g], timeStep)), scaleAndRound(option.Setup, setupFactor[g], shop.Minute)
			}
		}
	}
}

// addChangeovers puts a group's families on a scale, as from light to dark. Going back costs more than going on.
func (m *generator) addChangeovers() {
	for g, load := range m.workloadByGroup() {
		if !m.groups[g].hasChangeovers || load.setup == 0 {
			continue
		}
		mean := scaleAndRound(load.setup/shop.Time(load.lots), changeoverShare/(1-changeoverShare), shop.Second)
		position := m.random.Perm(len(m.Families))
		for from := range position {
			for to := range position {
				if from == to {
					continue
				}
				distance := float64(position[to]-position[from]) / float64(len(position))
				time := scaleAndRound(mean, (0.5+max(distance, -2.5*distance))*m.uniform(0.8, 1.2), shop.Minute)
				for _, machine := range m.groups[g].machines {
					m.Changeovers.Set(shop.Changeover{Machine: machine, From: shop.Family(from), To: shop.Family(to), Time: time})
				}
			}
		}
	}
}
