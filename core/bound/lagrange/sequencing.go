package lagrange

import (
	"context"
	"math"
	"slices"

	"prazo/internal/core/shop"
)

// A sequencingRelaxation keeps the setups, which prices cannot see. It lifts the rule that each task is done once, and gives a
// prize for doing it instead. At any prizes, their sum plus each machine's cheapest path is a bound.
// An order's penalty is shared out among its tasks, so that the machines stand apart.
type sequencingRelaxation struct {
	pathFinder
	networks    []*network
	prizes      []*prize
	byOrder     [][]*prize // those that share the penalty
	fixedCost   float64    // the penalties of the orders that have none
	subgradient []float64  // by prize
}

// The most tasks on one machine, arcs on all, and nodes in one network.
const mostStops, maxArcs, maxNodes = 200, 1 << 19, 1 << 20

// ticksPerArc is the coarsest that still tells sequences apart.
const ticksPerArc = 6

// The effort must allow so many rounds at the finest tick, at about so many steps for a node with its arcs.
const minSweeps, sweepSteps = 12, 4 * nodeSteps

// relaxSequencing raises the bound with an effort of so many steps, and returns how many it took.
func (t *tightening) relaxSequencing(ctx context.Context, effort int) (steps int) {
	networks, finest := t.affordableNetworks(effort)
	s := t.newSequencingRelaxation(networks)
	if 2*len(s.prizes) < len(t.Operations) { // prices see more of such a shop
		return 0
	}
	var mean shop.Time
	for _, n := range networks {
		mean += n.mean / shop.Time(len(networks))
	}
	ascent := subgradientAscent{stepFactor: 0.2}
	for stage := halvings(int(mean/finest), ticksPerArc); stage >= 0; stage-- {
		tick, bias := finest<<stage, shop.Time(0)
		if stage > 0 { // the early stages only look for prizes, so they round to the nearest
			bias = (tick - t.resolution) / 2
		}
		for _, n := range networks {
			n.discretise(t.Relaxation, tick, bias)
		}
		ascent.restart(len(s.prizes))
		until := s.steps + (effort-s.steps)/(stage+1)
		for round := 0; round < maxRounds && s.steps < until; round++ {
			value, done := s.evaluate(ctx)
			if !done || stage == 0 && t.raise(value) {
				return s.steps
			}
			s.updatePrizes(&ascent, value, t.target())
		}
		if s.steps > effort/4 && !t.beatsOrdersAlone(ascent.best) {
			break
		}
	}
	return s.steps
}

// affordableNetworks is the finest tick that leaves enough rounds within an effort, and the networks that it suits.
func (t *tightening) affordableNetworks(effort int) (networks []*network, tick shop.Time) {
	arcs := 0
	for _, assignments := range assignmentsByMachine(t.Instance, mostStops) {
		if more := len(assignments) * len(assignments); more > 1 && arcs+more <= maxArcs {
			networks, arcs = append(networks, newNetwork(t.Relaxation, assignments)), arcs+more
		}
	}
	for tick = t.resolution; ; tick += (1 + tick/t.resolution/4) * t.resolution {
		networks = slices.DeleteFunc(networks, func(n *network) bool { return tick > n.shortest || tick > max(t.resolution, n.mean/ticksPerArc) })
		var nodes, widest float64
		for _, n := range networks {
			perTime := float64(len(n.candidates)) / float64(tick)
			nodes, widest = nodes+perTime*n.expectedEnd, max(widest, perTime*n.horizon)
		}
		if widest <= maxNodes && nodes*minSweeps*sweepSteps <= float64(effort) {
			return networks, tick
		}
	}
}

// newSequencingRelaxation has a prize for each task that can go nowhere but to the networks.
func (t *tightening) newSequencingRelaxation(networks []*network) *sequencingRelaxation {
	s := &sequencingRelaxation{networks: networks, byOrder: make([][]*prize, len(t.ByOrder))}
	modes := map[int][]*candidate{}
	none := &prize{}
	for _, n := range networks {
		for j := range n.candidates {
			cand := &n.candidates[j]
			op := &t.Operations[cand.Operation]
			cand.prize, modes[cand.Operation] = none, append(modes[cand.Operation], cand)
			if len(modes[cand.Operation]) < len(op.Modes) || op.Due == shop.Never {
				continue
			}
			p := &prize{penalty: t.penalties[op.Order], latenessOffset: -t.Deadline(cand.Operation)}
			s.prizes = append(s.prizes, p)
			s.byOrder[op.Order] = append(s.byOrder[op.Order], p)
			for _, mode := range modes[cand.Operation] {
				mode.prize = p
			}
		}
	}
	for o, prizes := range s.byOrder {
		if prizes == nil {
			s.fixedCost += t.penalties[o].least()
		}
		for _, p := range prizes {
			p.share, p.meanPenalty = 1/float64(len(prizes)), p.penalty.least()
			p.value = p.share * p.meanPenalty
		}
	}
	s.subgradient = make([]float64, len(s.prizes))
	return s
}

// evaluate is the bound at the present prizes and shares, unless the context ends first.
func (s *sequencingRelaxation) evaluate(ctx context.Context) (value float64, done bool) {
	value = s.fixedCost
	for _, p := range s.prizes {
		value = value + p.value - roundingMargin*math.Abs(p.value)
		p.visits = 0
		p.penaltySum = 0
	}
	for _, n := range s.networks {
		value += s.shortestPath(ctx, n)
	}
	return value, ctx.Err() == nil
}

// updatePrizes raises the prizes of the tasks that were left out, and lowers those of the repeated.
func (s *sequencingRelaxation) updatePrizes(ascent *subgradientAscent, value, target float64) {
	for i, p := range s.prizes {
		s.subgradient[i] = 1 - p.visits
	}
	ascent.update(value, s.subgradient)
	var squaredNorm float64
	for _, d := range ascent.direction {
		squaredNorm += d * d
	}
	step := ascent.stepSize(target, squaredNorm)
	for i, p := range s.prizes {
		p.value += step * ascent.direction[i]
	}
	for _, prizes := range s.byOrder {
		redistributePenalty(prizes, 0.3*math.Sqrt(ascent.stepFactor))
	}
}
