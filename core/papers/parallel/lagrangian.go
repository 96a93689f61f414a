package parallel

import (
	"context"
	"math"
	"math/bits"
	"slices"

	"prazo/internal/core/shop"
)

// These constants of the Lagrangian relaxation are rules of thumb. Finer steps and more rounds rank the arcs better, and leave
// less time for the solver.
const (
	stepsPerJob       = 16   // how many time steps an average job takes
	maxSteps          = 2048 // the most time steps in a machine's load
	maxRememberedJobs = 16   // a path that has visited more jobs forgets them, and may visit them again

	priceRounds = 100 // iterations of the subgradient method

	// The subgradient's step size falls geometrically between these two. Its unit is the machines' total time divided by the jobs.
	firstStepSize, lastStepSize = 0.4, 0.06

	// priceLevel is the mean price of a job, in the same unit. It is high enough to make each machine fill its time.
	priceLevel = 2
)

// A relaxation is our Lagrangian relaxation of (3.26). A job need not be done exactly once, but earns a dual price each time.
// Each machine then independently takes the path of jobs with the most profit, which is the prices less the path's length, within
// a limit on its load. The times are rounded to steps and the best path may be missed, so the relaxation only ranks arcs, and
// gives no bound.
type relaxation struct {
	networks     []network // by machine
	prices       []float64 // by job, in time steps
	loadLimit    float64   // in time steps; it changes with the prices
	maxLoadLimit float64   // in time steps
	labels       []label   // bestPath's table, by time step and node
}

// A network is one machine's arcs as a graph. Its nodes are the dummy job, which is node 0, and the jobs that the arcs touch.
type network struct {
	jobs  []int    // by node
	edges [][]edge // by the node that they leave, the shortest first
}

// An edge is an arc in a network.
type edge struct {
	arc    int     // its index in the list of arcs that the relaxation was built from
	node   int     // where it leads
	steps  int     // its length, rounded to at least one time step
	length float64 // in time steps
}

// A label is the most profitable path found so far that ends at one node after one number of time steps.
type label struct {
	profit   float64
	visited  uint64 // a bit for each node on the path, modulo 64
	arc      int32  // the index of the path's last arc
	previous int32  // the index of the label that this one extends
}

// newRelaxation builds the relaxation over the given arcs, for loads up to upper. Each job's first price is the length of
// the shortest arc into it, or upper if there is none. The first load limit is one and a half times an even share of the sum
// of those lengths, but at least one time step and at most upper.
func (inst *instance) newRelaxation(arcs []arc, upper shop.Time) *relaxation {
	shortestInto := slices.Repeat([]shop.Time{upper}, len(inst.jobs))
	for _, a := range arcs {
		shortestInto[a.to] = min(shortestInto[a.to], inst.arcLength(a))
	}
	var total shop.Time
	for j := range inst.realJobs {
		total += shortestInto[j]
	}
	// A time step is a share of the average job, unless that is finer than the data or would give too many steps.
	step := max(inst.scale.Resolution(), total/shop.Time(stepsPerJob*len(inst.jobs)), upper/maxSteps)
	firstLimit := min(upper, max(step, total*3/2/shop.Time(len(inst.machines))))
	r := &relaxation{networks: inst.buildNetworks(arcs, step), loadLimit: firstLimit.In(step), maxLoadLimit: upper.In(step)}
	for j := range inst.jobs {
		r.prices = append(r.prices, shortestInto[j].In(step))
	}
	return r
}

// buildNetworks returns each machine's network of the given arcs, with their lengths in time steps.
func (inst *instance) buildNetworks(arcs []arc, step shop.Time) (networks []network) {
	for range inst.machines {
		networks = append(networks, network{jobs: []int{dummy}, edges: make([][]edge, 1)})
	}
	for index, a := range arcs {
		n := &networks[a.machine]
		length := inst.arcLength(a).In(step)
		from := n.nodeOf(a.from)
		to := n.nodeOf(a.to)
		n.edges[from] = append(n.edges[from], edge{arc: index, node: to, steps: max(1, int(length+0.5)), length: length})
	}
	for _, n := range networks {
		for _, edges := range n.edges {
			slices.SortStableFunc(edges, func(a, b edge) int { return a.steps - b.steps })
		}
	}
	return networks
}

// nodeOf returns a job's node, and adds one if the job has none yet.
func (n *network) nodeOf(job int) int {
	if node := slices.Index(n.jobs, job); node >= 0 {
		return node
	}
	n.jobs = append(n.jobs, job)
	n.edges = append(n.edges, nil)
	return len(n.jobs) - 1
}

// bestPath finds a machine's most profitable path within the load limit, by a labelling algorithm over the time steps. A label is
// dominated, and not extended, if a shorter path to its node has as much profit. The result is the index in r.labels of the
// path's end. Label 0 is the empty path.
func (r *relaxation) bestPath(n network) (best int32) {
	nodes := len(n.jobs)
	steps := int(r.loadLimit + 0.5)
	r.resetLabels((steps + 1) * nodes)
	bestProfit := slices.Repeat([]float64{math.Inf(-1)}, nodes) // by node, over the steps so far
	for step := range steps + 1 {
		for node := range nodes {
			index := step*nodes + node
			current := &r.labels[index]
			if current.profit <= bestProfit[node] {
				continue
			}
			bestProfit[node] = current.profit
			if current.profit > r.labels[best].profit {
				best = int32(index)
			}
			// The nodes share 64 bits, so a long path would otherwise seem to have visited nearly all of them.
			if bits.OnesCount64(current.visited) > maxRememberedJobs {
				current.visited = 1 << (node % 64)
			}
			for _, e := range n.edges[node] {
				// The edges are sorted by length, so no later one fits either.
				if step+e.steps > steps {
					break
				}
				profit := current.profit + r.prices[n.jobs[e.node]] - e.length
				bit := uint64(1) << (e.node % 64)
				next := &r.labels[(step+e.steps)*nodes+e.node]
				if profit > bestProfit[e.node] && profit > next.profit && current.visited&bit == 0 {
					*next = label{profit: profit, visited: current.visited | bit, arc: int32(e.arc), previous: int32(index)}
				}
			}
		}
	}
	return best
}

// resetLabels resizes the table of labels, and marks all as unreached but label 0, the empty path.
func (r *relaxation) resetLabels(count int) {
	r.labels = slices.Grow(r.labels[:0], count)[:count]
	for i := range r.labels {
		r.labels[i].profit = math.Inf(-1)
	}
	r.labels[0] = label{}
}

// arcUsage runs the subgradient method, and returns how often the machines' best paths use each arc. The first quarter of the
// rounds does not count, and later rounds count for more, as their prices are better. The arcs must be those that the relaxation
// was built from.
func (r *relaxation) arcUsage(ctx context.Context, arcs []arc) map[arc]int {
	usage := map[arc]int{}
	for round := 0; round < priceRounds && ctx.Err() == nil; round++ {
		visits := make([]int, len(r.prices))
		for _, n := range r.networks {
			for index := r.bestPath(n); index != 0; index = r.labels[index].previous {
				a := arcs[r.labels[index].arc]
				visits[a.to]++
				usage[a] += max(0, round-priceRounds/4)
			}
		}
		stepSize := firstStepSize * math.Pow(lastStepSize/firstStepSize, float64(round)/priceRounds)
		r.updatePrices(visits, stepSize)
	}
	return usage
}

// updatePrices takes one subgradient step, given how many paths visit each job. It raises the price of a job that no path visits,
// and lowers that of a job that several visit. It also moves the load limit, so that the paths have just enough room for all
// jobs.
//
// visits is by job, and index 0 is the dummy. stepSize is in the unit of firstStepSize.
func (r *relaxation) updatePrices(visits []int, stepSize float64) {
	// These damp the changes in one step, and are rules of thumb.
	const (
		limitResponse  = 3    // how much faster than the prices the load limit moves
		minLimitChange = -0.5 // the load limit falls by at most a half
		minSubgradient = -2   // a job with many visits counts as one with three
	)
	jobs := float64(len(visits) - 1) // without the dummy
	totalVisits := 0.0
	for _, count := range visits {
		totalVisits += float64(count)
	}
	// missingShare is positive if the paths make fewer visits than there are jobs. The load limit then grows, and otherwise
	// it shrinks, but it stays between one time step and maxLoadLimit.
	missingShare := max(minLimitChange, 1-totalVisits/jobs)
	r.loadLimit = max(1, min(r.maxLoadLimit, r.loadLimit*(1+min(1, limitResponse*stepSize)*missingShare)))

	timePerJob := r.loadLimit * float64(len(r.networks)) / jobs
	priceSum := 0.0
	for j := 1; j < len(visits); j++ {
		r.prices[j] += timePerJob * stepSize * float64(max(minSubgradient, 1-visits[j]))
		priceSum += r.prices[j]
	}
	// Shift all prices, so that their mean is priceLevel × timePerJob.
	for j := range r.prices {
		r.prices[j] += priceLevel*timePerJob - priceSum/jobs
	}
}
