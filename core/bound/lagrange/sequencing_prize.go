package lagrange

import "prazo/internal/core/shop"

// A prize is the Lagrangian multiplier of one operation. A machine that does the operation collects the prize, and pays the
// operation's share of its order's penalty.
type prize struct {
	value          float64
	share          float64 // of the order's penalty, from 0 to 1
	penalty        penalty
	latenessOffset shop.Time // the order's lateness is at least the operation's end plus this

	visits      float64 // how often the latest paths do the operation
	penaltySum  float64 // the order's whole penalty, summed over those visits
	meanPenalty float64 // a running mean of the whole penalty at a visit
}

// penaltyAt is the least that the whole order costs if the operation ends at a time.
func (p *prize) penaltyAt(end shop.Time) float64 { return p.penalty.costAt(end + p.latenessOffset) }

// recency is the weight of the latest round in a prize's mean penalty. More follows the paths faster, and is noisier.
// It is a rule of thumb.
const recency = 0.2

// redistributePenalty moves the shares of one order's penalty towards the operations that make the order latest, by a
// multiplicative weights update at some pace. Each prize changes with its share, so that its operation stays on the paths.
//
// pace is the most by which a share grows, as a fraction of itself, before the shares are scaled back to a sum of one.
func redistributePenalty(prizes []*prize, pace float64) {
	var highest, total float64
	for _, p := range prizes {
		if p.visits > 0 {
			p.meanPenalty += recency * (p.penaltySum/p.visits - p.meanPenalty)
		}
		highest = max(highest, p.meanPenalty)
	}
	if highest == 0 { // The order is on time on every path, so there is nothing to move.
		return
	}
	grownShare := func(p *prize) float64 { return p.share * (1 + pace*p.meanPenalty/highest) }
	for _, p := range prizes {
		total += grownShare(p)
	}
	for _, p := range prizes {
		share := grownShare(p) / total
		p.value += (share - p.share) * p.meanPenalty
		p.share = share
	}
}
