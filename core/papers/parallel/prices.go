package parallel

import (
	"context"
	"math"
	"math/bits"
	"slices"

	"prazo/internal/core/shop"
)

const (
	stepsPerJob       = 16   // how finely a relaxation counts a machine's time
	maxSteps          = 2048 // in the longest load
	maxRememberedJobs = 16   // jobs, after which a path forgets where it has been

	priceRounds                 = 100
	firstStepSize, lastStepSize = 0.4, 0.06 // of a job's share of the machines' time
	priceLevel                  = 2         // the mean price, in such shares: enough to make a machine fill its time
)

// A relaxation is the Lagrangian one of (3.26): a job need not be done exactly once, but earns a price.
// Each machine then takes, on its own, a path that earns most beyond its length, within a limit on that length.
// It rounds times and may miss the best path, so it only ranks links. It makes no plan and proves nothing.
type relaxation struct {
	networks                []network // by machine
	prices                  []float64 // by job, in steps
	loadLimit, maxLoadLimit float64   // in steps
	labels                  []label   // by step and stop: the one that ends there and earns most
}

// A network is a machine's links. Its stops are the dummy and the jobs that they touch.
type network struct {
	jobs  []int    // by stop
	edges [][]edge // by the stop that they leave, the shortest first
}

type edge struct {
	arc, node, steps int
	length           float64
}

type label struct {
	profit        float64
	visited       uint64 // its stops, modulo 64
	arc, previous int32  // its last link, and the path to there
}

func (inst *instance) newRelaxation(arcs []arc, upper shop.Time) *relaxation {
	shortest := slices.Repeat([]shop.Time{upper}, len(inst.jobs))
	total := shop.Time(0)
	for _, a := range arcs {
		shortest[a.to] = min(shortest[a.to], inst.arcLength(a))
	}
	for j := range inst.realJobs {
		total += shortest[j]
	}
	step := max(inst.gauge.Grain(), total/shop.Time(stepsPerJob*len(inst.jobs)), upper/maxSteps)
	r := &relaxation{maxLoadLimit: upper.In(step), loadLimit: min(upper, max(step, total*3/2/shop.Time(len(inst.machines)))).In(step)}
	for j := range inst.jobs {
		r.prices = append(r.prices, shortest[j].In(step))
	}
	for range inst.machines {
		r.networks = append(r.networks, network{[]int{dummy}, make([][]edge, 1)})
	}
	for at, a := range arcs {
		n, length := &r.networks[a.machine], inst.arcLength(a).In(step)
		from, to := n.nodeOf(a.from), n.nodeOf(a.to)
		n.edges[from] = append(n.edges[from], edge{arc: at, node: to, steps: max(1, int(length+0.5)), length: length})
	}
	for _, n := range r.networks {
		for _, hops := range n.edges {
			slices.SortStableFunc(hops, func(a, b edge) int { return a.steps - b.steps })
		}
	}
	return r
}

func (n *network) nodeOf(job int) int {
	if at := slices.Index(n.jobs, job); at >= 0 {
		return at
	}
	n.jobs, n.edges = append(n.jobs, job), append(n.edges, nil)
	return len(n.jobs) - 1
}

// bestPath extends paths step by step, each only if no shorter one to its stop earns as much. It returns the best.
func (r *relaxation) bestPath(n network) (best int32) {
	stops, steps := len(n.jobs), int(r.loadLimit+0.5)
	r.labels = slices.Grow(r.labels[:0], (steps+1)*stops)[:(steps+1)*stops]
	for at := range r.labels {
		r.labels[at].profit = math.Inf(-1)
	}
	r.labels[0] = label{}
	most := slices.Repeat([]float64{math.Inf(-1)}, stops)
	for step := range steps + 1 {
		for stop := range stops {
			at := step*stops + stop
			p := &r.labels[at]
			if p.profit <= most[stop] {
				continue
			}
			most[stop] = p.profit
			if p.profit > r.labels[best].profit {
				best = int32(at)
			}
			if bits.OnesCount64(p.visited) > maxRememberedJobs {
				p.visited = 1 << (stop % 64)
			}
			for _, h := range n.edges[stop] {
				if step+h.steps > steps {
					break
				}
				gain, bit := p.profit+r.prices[n.jobs[h.node]]-h.length, uint64(1)<<(h.node%64)
				if next := &r.labels[(step+h.steps)*stops+h.node]; gain > most[h.node] && gain > next.profit && p.visited&bit == 0 {
					*next = label{profit: gain, visited: p.visited | bit, arc: int32(h.arc), previous: int32(at)}
				}
			}
		}
	}
	return best
}

// arcUsage is how often the machines take each link while the subgradient method settles the prices; later rounds count for more.
func (r *relaxation) arcUsage(ctx context.Context, arcs []arc) map[arc]int {
	demand := map[arc]int{}
	for round := 0; round < priceRounds && ctx.Err() == nil; round++ {
		visits := make([]int, len(r.prices))
		for _, n := range r.networks {
			for at := r.bestPath(n); at != 0; at = r.labels[at].previous {
				a := arcs[r.labels[at].arc]
				visits[a.to]++
				demand[a] += max(0, round-priceRounds/4)
			}
		}
		r.updatePrices(visits, firstStepSize*math.Pow(lastStepSize/firstStepSize, float64(round)/priceRounds))
	}
	return demand
}

// updatePrices raises the price of a job that no machine takes, and lowers that of one that several take.
// The limit moves so that there is just room for all the jobs, and the prices' level follows it.
func (r *relaxation) updatePrices(visits []int, stepSize float64) {
	jobs := float64(len(visits) - 1)
	taken := 0.0
	sum := 0.0
	for _, count := range visits {
		taken += float64(count)
	}
	r.loadLimit = max(1, min(r.maxLoadLimit, r.loadLimit*(1+min(1, 3*stepSize)*max(-0.5, 1-taken/jobs))))
	share := r.loadLimit * float64(len(r.networks)) / jobs
	for j := 1; j < len(visits); j++ {
		r.prices[j] += share * stepSize * float64(max(-2, 1-visits[j]))
		sum += r.prices[j]
	}
	for j := range r.prices {
		r.prices[j] += priceLevel*share - sum/jobs
	}
}
