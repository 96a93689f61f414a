package lagrange

import (
	"context"
	"math"
	"slices"

	"prazo/internal/core/shop"
)

// A sequencingRelaxation is the Lagrangian relaxation of the rule that each operation is done exactly once. Its multipliers are
// prizes, which a machine collects for doing an operation. Each order's penalty is divided among the order's operations, in
// shares that add up to one. For any prizes and shares,
//
//	total penalty ≥ Σ prizes + Σ over machines of the cheapest sequence's (shares of penalties − prizes collected)
//
// The machines are then independent, and each is a shortest path problem. Unlike the capacity relaxation, this one sees changeovers.
type sequencingRelaxation struct {
	pathFinder
	networks    []*network
	prizes      []*prize
	byOrder     [][]*prize // the prizes that share each order's penalty
	fixedCost   float64    // the least penalties of the orders that have no prize
	subgradient []float64  // by prize
}

// The constants of the sequencing relaxation. All are rules of thumb.
const (
	// These limit the time and the memory. A machine that exceeds them gets no network, which weakens the bound.
	maxCandidates = 200     // on one machine
	maxArcs       = 1 << 19 // in all the networks
	maxNodes      = 1 << 20 // in one network

	// minTicksPerArc is the fewest ticks that a mean arc may have. With fewer, rounding hides the differences between sequences.
	minTicksPerArc = 6

	// The last phase's tick is chosen so that the effort allows minSequencingRounds rounds,
	// at about nodeAndArcsEffort for a node with its arcs.
	minSequencingRounds, nodeAndArcsEffort = 12, 4 * nodeEffort

	// If the bound has gained nothing after one part in giveUpParts of the effort, the rest is left to the capacity relaxation.
	giveUpParts = 4

	firstPrizeStepFactor = 0.2

	// sharePace scales how fast an order's penalty moves between its operations. Faster shares unsettle the prizes.
	sharePace = 0.3
)

// relaxSequencing raises the bound by the sequencing relaxation, within an effort that is counted in effortUnit, and returns the
// effort that it spent. Time is counted in whole ticks, and each phase halves the length of a tick. Only the last phase gives
// valid bounds; the earlier phases find good prizes cheaply.
func (t *tightening) relaxSequencing(ctx context.Context, effort int) (effortSpent int) {
	// Each machine's possible sequences are the paths of a network. A tick is the networks' unit of time.
	networks, finestTick := t.affordableNetworks(effort)
	s := t.newSequencingRelaxation(networks)
	if 2*len(s.prizes) < len(t.Operations) { // With under half the operations covered, the capacity relaxation sees more.
		return 0
	}
	var meanArc shop.Time
	for _, n := range networks {
		meanArc += n.meanArc / shop.Time(len(networks))
	}
	ascent := subgradientAscent{stepFactor: firstPrizeStepFactor}
	for phasesLeft := halvings(int(meanArc/finestTick), minTicksPerArc); phasesLeft >= 0; phasesLeft-- {
		tick, isLastPhase := finestTick<<phasesLeft, phasesLeft == 0
		// discretise adds the bias before it rounds down. The bias must be zero in the last phase, for the bound to be valid.
		var bias shop.Time
		if !isLastPhase { // Rounding to the nearest tick gives better prizes than rounding down.
			bias = (tick - t.resolution) / 2
		}
		for _, n := range networks {
			n.discretise(t.Relaxation, tick, bias)
		}
		ascent.restart(len(s.prizes))
		// The remaining phases share the remaining effort equally.
		phaseEnd := s.effortSpent + (effort-s.effortSpent)/(phasesLeft+1)
		for round := 0; round < maxRounds && s.effortSpent < phaseEnd; round++ {
			value, complete := s.evaluate(ctx)
			if !complete {
				return s.effortSpent
			}
			if isLastPhase {
				t.raiseBound(value)
				if t.isProven() {
					return s.effortSpent
				}
			}
			s.updatePrizes(&ascent, value, t.target())
		}
		// Give up if much effort has gone by and the bound shows no delay between orders yet.
		if s.effortSpent > effort/giveUpParts && !t.beatsOrdersAlone(ascent.best) {
			break
		}
	}
	return s.effortSpent
}

// affordableNetworks chooses the tick, which is the unit of time in the networks. It returns the shortest tick that allows enough
// rounds within an effort, and the networks for which that tick is short enough. It lengthens the tick by about a quarter at a
// time, in multiples of the resolution. The loop ends at the latest when no network is left.
func (t *tightening) affordableNetworks(effort int) (networks []*network, tick shop.Time) {
	totalArcs := 0
	for _, assignments := range assignmentsByMachine(t.Instance, maxCandidates) {
		// A machine with a single assignment has no sequence to choose, and gets no network.
		arcs := len(assignments) * len(assignments)
		if len(assignments) > 1 && totalArcs+arcs <= maxArcs {
			networks = append(networks, newNetwork(t.Relaxation, assignments))
			totalArcs += arcs
		}
	}
	for tick = t.resolution; ; tick += (1 + tick/t.resolution/4) * t.resolution {
		networks = slices.DeleteFunc(networks, func(n *network) bool {
			// An arc shorter than a tick would be rounded up, which makes the bound invalid. A tick that is long beside the mean arc
			// hides the differences between sequences, unless it is the resolution, which rounds nothing.
			return tick > n.shortestArc || tick > max(t.resolution, n.meanArc/minTicksPerArc)
		})
		var expectedNodes, largestNetwork float64
		for _, n := range networks {
			nodesPerTime := float64(len(n.candidates)) / float64(tick)
			expectedNodes += nodesPerTime * n.expectedEnd
			largestNetwork = max(largestNetwork, nodesPerTime*n.horizon)
		}
		if largestNetwork <= maxNodes && expectedNodes*minSequencingRounds*nodeAndArcsEffort <= float64(effort) {
			return networks, tick
		}
	}
}

// newSequencingRelaxation gives a prize to each operation that has a due date, and all of whose modes are in the networks.
// Any other operation might be done on a machine that has no network, or as late as it likes, so the paths need not do it.
// Each order's penalty starts in equal shares, and each prize starts at what its share must cost at least.
func (t *tightening) newSequencingRelaxation(networks []*network) *sequencingRelaxation {
	s := &sequencingRelaxation{networks: networks, byOrder: make([][]*prize, len(t.ByOrder))}
	candidatesOf := map[int][]*candidate{} // by operation
	noPrize := &prize{}                    // shared by the candidates that get no prize; visiting one neither gains nor costs
	for _, n := range networks {
		for i := range n.candidates {
			cand := &n.candidates[i]
			op := &t.Operations[cand.Operation]
			cand.prize = noPrize
			candidatesOf[cand.Operation] = append(candidatesOf[cand.Operation], cand)
			hasAllModes := len(candidatesOf[cand.Operation]) >= len(op.Modes) // true at the last of its candidates
			if !hasAllModes || op.Due == shop.Never {
				continue
			}
			shared := &prize{penalty: t.penalties[op.Order], latenessOffset: -t.Deadline(cand.Operation)}
			s.prizes = append(s.prizes, shared)
			s.byOrder[op.Order] = append(s.byOrder[op.Order], shared)
			for _, each := range candidatesOf[cand.Operation] {
				each.prize = shared
			}
		}
	}
	for order, prizes := range s.byOrder {
		if prizes == nil {
			s.fixedCost += t.penalties[order].leastCost()
		}
		for _, prize := range prizes {
			prize.share = 1 / float64(len(prizes))
			prize.meanPenalty = prize.penalty.leastCost()
			prize.value = prize.share * prize.meanPenalty
		}
	}
	s.subgradient = make([]float64, len(s.prizes))
	return s
}

// evaluate returns the Lagrangian function at the present prizes and shares, and counts the visits to each operation.
// It reports false if the context ended first.
func (s *sequencingRelaxation) evaluate(ctx context.Context) (value float64, complete bool) {
	value = s.fixedCost
	for _, prize := range s.prizes {
		value = value + prize.value - roundingMargin*math.Abs(prize.value)
		prize.visits = 0
		prize.penaltySum = 0
	}
	for _, n := range s.networks {
		value += s.shortestPath(ctx, n)
	}
	return value, ctx.Err() == nil
}

// updatePrizes takes one subgradient step. It raises the prizes of the operations that no path did, and lowers those of the
// operations that were done more than once. It then adjusts the shares of each order's penalty.
//
// value is the result of evaluate at the present prizes, and target the penalties of the best known plan.
func (s *sequencingRelaxation) updatePrizes(ascent *subgradientAscent, value, target float64) {
	for i, prize := range s.prizes {
		s.subgradient[i] = 1 - prize.visits
	}
	ascent.update(value, s.subgradient)
	var squaredNorm float64
	for _, slope := range ascent.direction {
		squaredNorm += slope * slope
	}
	step := ascent.stepSize(target, squaredNorm)
	for i, prize := range s.prizes {
		prize.value += step * ascent.direction[i]
	}
	for _, prizes := range s.byOrder {
		// The shares slow down as the step factor shrinks, but by the square root less quickly than the prizes do.
		redistributePenalty(prizes, sharePace*math.Sqrt(ascent.stepFactor))
	}
}
