package lagrange

import "prazo/internal/core/shop"

// A prize is what a machine gets for doing a task. In return it pays the task's share of the order's penalty.
type prize struct {
	value          float64
	share          float64
	penalty        penalty
	latenessOffset shop.Time // the order is late by at least the task's end plus this

	visits      float64 // on the latest paths
	penaltySum  float64 // the whole penalties at those visits
	meanPenalty float64 // a running mean of the penalty at a visit
}

func (p *prize) penaltyAt(end shop.Time) float64 { return p.penalty.at(end + p.latenessOffset) }

// recency is the weight of the latest visits in the typical penalty.
const recency = 0.2

// redistributePenalty moves an order's penalty towards the tasks that make it latest. Their prizes follow, to keep them on the paths.
func redistributePenalty(prizes []*prize, pace float64) {
	var highest, total float64
	for _, p := range prizes {
		if p.visits > 0 {
			p.meanPenalty += recency * (p.penaltySum/p.visits - p.meanPenalty)
		}
		highest = max(highest, p.meanPenalty)
	}
	if highest == 0 {
		return
	}
	grown := func(p *prize) float64 { return p.share * (1 + pace*p.meanPenalty/highest) }
	for _, p := range prizes {
		total += grown(p)
	}
	for _, p := range prizes {
		share := grown(p) / total
		p.share, p.value = share, p.value+(share-p.share)*p.meanPenalty
	}
}
