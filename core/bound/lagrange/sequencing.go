package lagrange

import (
	"context"
	"math"
	"slices"

	"prazo/internal/core/shop"
)

// A sequencing keeps the setups, which prices cannot see. It lifts the rule that each task is done once, and gives a
// prize for doing it instead. At any prizes, their sum plus each machine's cheapest path is a bound.
// An order's penalty is shared out among its tasks, so that the machines stand apart.
type sequencing struct {
	sweep
	networks []*network
	prizes   []*prize
	byOrder  [][]*prize // those that share the penalty
	rest     float64    // the penalties of the orders that have none
	slopes   []float64  // by prize
}

// The most tasks on one machine, arcs on all, and nodes in one network.
const mostStops, mostArcs, mostNodes = 200, 1 << 19, 1 << 20

// ticksPerArc is the coarsest that still tells sequences apart.
const ticksPerArc = 6

// The effort must allow so many rounds at the finest tick, at about so many steps for a node with its arcs.
const fewestSweeps, sweepSteps = 12, 4 * nodeSteps

// sequence raises the bound with an effort of so many steps, and returns how many it took.
func (t *tightening) sequence(ctx context.Context, effort int) (steps int) {
	networks, finest := t.affordable(effort)
	s := t.newSequencing(networks)
	if 2*len(s.prizes) < len(t.Operations) { // prices see more of such a shop
		return 0
	}
	var mean shop.Time
	for _, n := range networks {
		mean += n.mean / shop.Time(len(networks))
	}
	climb := ascent{boldness: 0.2}
	for stage := halvings(int(mean/finest), ticksPerArc); stage >= 0; stage-- {
		tick, bias := finest<<stage, shop.Time(0)
		if stage > 0 { // the early stages only look for prizes, so they round to the nearest
			bias = (tick - t.grain) / 2
		}
		for _, n := range networks {
			n.lay(t.Relaxation, tick, bias)
		}
		climb.restart(len(s.prizes))
		until := s.steps + (effort-s.steps)/(stage+1)
		for round := 0; round < mostRounds && s.steps < until; round++ {
			value, done := s.evaluate(ctx)
			if !done || stage == 0 && t.raise(value) {
				return s.steps
			}
			s.move(&climb, value, t.target())
		}
		if s.steps > effort/4 && !t.gains(climb.best) {
			break
		}
	}
	return s.steps
}

// affordable is the finest tick that leaves enough rounds within an effort, and the networks that it suits.
func (t *tightening) affordable(effort int) (networks []*network, tick shop.Time) {
	arcs := 0
	for _, choices := range visitors(t.Instance, mostStops) {
		if more := len(choices) * len(choices); more > 1 && arcs+more <= mostArcs {
			networks, arcs = append(networks, newNetwork(t.Relaxation, choices)), arcs+more
		}
	}
	for tick = t.grain; ; tick += (1 + tick/t.grain/4) * t.grain {
		networks = slices.DeleteFunc(networks, func(n *network) bool { return tick > n.shortest || tick > max(t.grain, n.mean/ticksPerArc) })
		var nodes, widest float64
		for _, n := range networks {
			perTime := float64(len(n.stops)) / float64(tick)
			nodes, widest = nodes+perTime*n.likely, max(widest, perTime*n.horizon)
		}
		if widest <= mostNodes && nodes*fewestSweeps*sweepSteps <= float64(effort) {
			return networks, tick
		}
	}
}

// newSequencing has a prize for each task that can go nowhere but to the networks.
func (t *tightening) newSequencing(networks []*network) *sequencing {
	s := &sequencing{networks: networks, byOrder: make([][]*prize, len(t.ByOrder))}
	modes := map[int][]*stop{}
	none := &prize{}
	for _, n := range networks {
		for j := range n.stops {
			stop := &n.stops[j]
			op := &t.Operations[stop.Operation]
			stop.prize, modes[stop.Operation] = none, append(modes[stop.Operation], stop)
			if len(modes[stop.Operation]) < len(op.Modes) || op.Due == shop.Never {
				continue
			}
			p := &prize{penalty: t.penalties[op.Order], late: -t.Deadline(stop.Operation)}
			s.prizes = append(s.prizes, p)
			s.byOrder[op.Order] = append(s.byOrder[op.Order], p)
			for _, mode := range modes[stop.Operation] {
				mode.prize = p
			}
		}
	}
	for o, prizes := range s.byOrder {
		if prizes == nil {
			s.rest += t.penalties[o].least()
		}
		for _, p := range prizes {
			p.share, p.typical = 1/float64(len(prizes)), p.penalty.least()
			p.worth = p.share * p.typical
		}
	}
	s.slopes = make([]float64, len(s.prizes))
	return s
}

// evaluate is the bound at the present prizes and shares, unless the context ends first.
func (s *sequencing) evaluate(ctx context.Context) (value float64, done bool) {
	value = s.rest
	for _, p := range s.prizes {
		value = value + p.worth - rounding*math.Abs(p.worth)
		p.visits = 0
		p.paid = 0
	}
	for _, n := range s.networks {
		value += s.cheapest(ctx, n)
	}
	return value, ctx.Err() == nil
}

// move raises the prizes of the tasks that were left out, and lowers those of the repeated.
func (s *sequencing) move(climb *ascent, value, target float64) {
	for i, p := range s.prizes {
		s.slopes[i] = 1 - p.visits
	}
	climb.turn(value, s.slopes)
	var steepness float64
	for _, d := range climb.direction {
		steepness += d * d
	}
	stride := climb.stride(target, steepness)
	for i, p := range s.prizes {
		p.worth += stride * climb.direction[i]
	}
	for _, prizes := range s.byOrder {
		reshare(prizes, 0.3*math.Sqrt(climb.boldness))
	}
}
