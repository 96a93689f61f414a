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

// An effort is what some lots take, each on an average one of its machines.
type effort struct {
	lots       int
	run, setup shop.Time
}

func (e *effort) add(step *shop.Step, q shop.Quantity) {
	e.lots++
	for _, o := range step.Options {
		e.run += o.Time.For(q) / shop.Time(len(step.Options))
		e.setup += o.Setup / shop.Time(len(step.Options))
	}
}

// lots yields the step and the quantity of each lot.
func (m *maker) lots() iter.Seq2[*shop.Step, shop.Quantity] {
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

func (m *maker) effortByGroup() []effort {
	efforts := make([]effort, len(m.groups))
	for step, q := range m.lots() {
		efforts[m.groupOf(step)].add(step, q)
	}
	return efforts
}

// setTimes scales each group's times to its capacity. Some groups are bottlenecks, and the others have room.
func (m *maker) setTimes() {
	efforts := m.effortByGroup()
	lots, capacity := 0, 0.0
	for g, e := range efforts {
		lots, capacity = lots+e.lots, capacity+m.groups[g].capacity
	}
	busy := float64(lots) * float64(typicalLot) / capacity
	m.horizon = shop.Time(busy / m.options.Number(load))

	bottleneck := m.groupOf(&m.Products[0].Steps[0])
	share := m.options.Number(setupShare)
	runFactor := make([]float64, len(efforts))
	setupFactor := make([]float64, len(efforts))
	for g, e := range efforts {
		work := busy * m.groups[g].capacity
		if g != bottleneck && m.chance(0.75) {
			work *= m.between(0.55, 0.95)
		}
		runFactor[g] = work * (1 - share) / float64(max(1, e.run))
		setupFactor[g] = work * share / float64(max(1, e.setup))
		if m.groups[g].changesOver {
			setupFactor[g] *= 1 - changeoverShare
		}
	}
	for _, product := range m.Products {
		for _, step := range product.Steps {
			g := m.groupOf(&step)
			for i := range step.Options {
				o := &step.Options[i]
				o.Time, o.Setup = max(timeStep, rounded(o.Time, runFactor[g], timeStep)), rounded(o.Setup, setupFactor[g], shop.Minute)
			}
		}
	}
}

// addChangeovers puts a group's families on a scale, as from light to dark. Going back costs more than going on.
func (m *maker) addChangeovers() {
	for g, e := range m.effortByGroup() {
		if !m.groups[g].changesOver || e.setup == 0 {
			continue
		}
		mean := rounded(e.setup/shop.Time(e.lots), changeoverShare/(1-changeoverShare), shop.Second)
		shade := m.dice.Perm(len(m.Families))
		for from := range shade {
			for to := range shade {
				if from == to {
					continue
				}
				distance := float64(shade[to]-shade[from]) / float64(len(shade))
				time := rounded(mean, (0.5+max(distance, -2.5*distance))*m.between(0.8, 1.2), shop.Minute)
				for _, machine := range m.groups[g].machines {
					m.Changeovers.Set(shop.Changeover{Machine: machine, From: shop.Family(from), To: shop.Family(to), Time: time})
				}
			}
		}
	}
}
