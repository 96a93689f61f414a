package parallel

import (
	"context"
	"math"
	"math/bits"
	"slices"

	"prazo/internal/core/shop"
)

const (
	stepsPerJob = 16   // how finely a relaxation counts a machine's time
	mostSteps   = 2048 // in the longest load
	remembered  = 16   // jobs, after which a path forgets where it has been

	priceRounds             = 100
	firstStride, lastStride = 0.4, 0.06 // of a job's share of the machines' time
	priceLevel              = 2         // the mean price, in such shares: enough to make a machine fill its time
)

// A relaxation is the Lagrangian one of (3.26): a job need not be done exactly once, but earns a price.
// Each machine then takes, on its own, a path that earns most beyond its length, within a limit on that length.
// It rounds times and may miss the best path, so it only ranks links. It makes no plan and proves nothing.
type relaxation struct {
	networks    []network // by machine
	prices      []float64 // by job, in steps
	limit, most float64   // in steps
	paths       []path    // by step and stop: the one that ends there and earns most
}

// A network is a machine's links. Its stops are the dummy and the jobs that they touch.
type network struct {
	jobs []int   // by stop
	hops [][]hop // by the stop that they leave, the shortest first
}

type hop struct {
	link, stop, steps int
	length            float64
}

type path struct {
	gain         float64
	seen         uint64 // its stops, modulo 64
	link, before int32  // its last link, and the path to there
}

func (in *instance) relax(links []link, upper shop.Time) *relaxation {
	shortest := slices.Repeat([]shop.Time{upper}, len(in.jobs))
	total := shop.Time(0)
	for _, l := range links {
		shortest[l.to] = min(shortest[l.to], in.length(l))
	}
	for j := range in.realJobs {
		total += shortest[j]
	}
	step := max(in.gauge.Grain(), total/shop.Time(stepsPerJob*len(in.jobs)), upper/mostSteps)
	r := &relaxation{most: upper.In(step), limit: min(upper, max(step, total*3/2/shop.Time(len(in.machines)))).In(step)}
	for j := range in.jobs {
		r.prices = append(r.prices, shortest[j].In(step))
	}
	for range in.machines {
		r.networks = append(r.networks, network{[]int{dummy}, make([][]hop, 1)})
	}
	for at, l := range links {
		n, length := &r.networks[l.machine], in.length(l).In(step)
		from, to := n.stop(l.from), n.stop(l.to)
		n.hops[from] = append(n.hops[from], hop{link: at, stop: to, steps: max(1, int(length+0.5)), length: length})
	}
	for _, n := range r.networks {
		for _, hops := range n.hops {
			slices.SortStableFunc(hops, func(a, b hop) int { return a.steps - b.steps })
		}
	}
	return r
}

func (n *network) stop(job int) int {
	if at := slices.Index(n.jobs, job); at >= 0 {
		return at
	}
	n.jobs, n.hops = append(n.jobs, job), append(n.hops, nil)
	return len(n.jobs) - 1
}

// walk extends paths step by step, each only if no shorter one to its stop earns as much. It returns the best.
func (r *relaxation) walk(n network) (best int32) {
	stops, steps := len(n.jobs), int(r.limit+0.5)
	r.paths = slices.Grow(r.paths[:0], (steps+1)*stops)[:(steps+1)*stops]
	for at := range r.paths {
		r.paths[at].gain = math.Inf(-1)
	}
	r.paths[0] = path{}
	most := slices.Repeat([]float64{math.Inf(-1)}, stops)
	for step := range steps + 1 {
		for stop := range stops {
			at := step*stops + stop
			p := &r.paths[at]
			if p.gain <= most[stop] {
				continue
			}
			most[stop] = p.gain
			if p.gain > r.paths[best].gain {
				best = int32(at)
			}
			if bits.OnesCount64(p.seen) > remembered {
				p.seen = 1 << (stop % 64)
			}
			for _, h := range n.hops[stop] {
				if step+h.steps > steps {
					break
				}
				gain, bit := p.gain+r.prices[n.jobs[h.stop]]-h.length, uint64(1)<<(h.stop%64)
				if next := &r.paths[(step+h.steps)*stops+h.stop]; gain > most[h.stop] && gain > next.gain && p.seen&bit == 0 {
					*next = path{gain: gain, seen: p.seen | bit, link: int32(h.link), before: int32(at)}
				}
			}
		}
	}
	return best
}

// demand is how often the machines take each link while the subgradient method settles the prices; later rounds count for more.
func (r *relaxation) demand(ctx context.Context, links []link) map[link]int {
	demand := map[link]int{}
	for round := 0; round < priceRounds && ctx.Err() == nil; round++ {
		takers := make([]int, len(r.prices))
		for _, n := range r.networks {
			for at := r.walk(n); at != 0; at = r.paths[at].before {
				l := links[r.paths[at].link]
				takers[l.to]++
				demand[l] += max(0, round-priceRounds/4)
			}
		}
		r.adjust(takers, firstStride*math.Pow(lastStride/firstStride, float64(round)/priceRounds))
	}
	return demand
}

// adjust raises the price of a job that no machine takes, and lowers that of one that several take.
// The limit moves so that there is just room for all the jobs, and the prices' level follows it.
func (r *relaxation) adjust(takers []int, stride float64) {
	jobs := float64(len(takers) - 1)
	taken := 0.0
	sum := 0.0
	for _, count := range takers {
		taken += float64(count)
	}
	r.limit = max(1, min(r.most, r.limit*(1+min(1, 3*stride)*max(-0.5, 1-taken/jobs))))
	share := r.limit * float64(len(r.networks)) / jobs
	for j := 1; j < len(takers); j++ {
		r.prices[j] += share * stride * float64(max(-2, 1-takers[j]))
		sum += r.prices[j]
	}
	for j := range r.prices {
		r.prices[j] += priceLevel*share - sum/jobs
	}
}
