package flowshop

import (
	"cmp"
	"context"
	"math"
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
)

// A rule is the order in which NEH takes the jobs.
type rule struct {
	time   func(l *Line, job int) shop.Time
	sign   shop.Time
	answer i18n.Phrase
	number string // in the names of the methods
}

const longestFirst, shortestFirst = -1, 1

// The rules of table 3.2, in its order.
var (
	rules = []rule{
		{(*Line).onFirst, longestFirst, i18n.Say("Longest on the first machine"), "1"},
		{(*Line).OnLast, longestFirst, i18n.Say("Longest on the last machine"), "2"},
		{(*Line).onAll, longestFirst, i18n.Say("Longest overall"), "3"},
		{(*Line).onFirst, shortestFirst, i18n.Say("Shortest on the first machine"), "4"},
		{(*Line).OnLast, shortestFirst, i18n.Say("Shortest on the last machine"), "5"},
		shortestOverall,
	}
	shortestOverall = rule{time: (*Line).onAll, sign: shortestFirst, answer: i18n.Say("Shortest overall"), number: "6"}
)

// sorted lists the jobs by a time, rising or falling. Ties keep the input order.
func (l *Line) sorted(time func(*Line, int) shop.Time, sign shop.Time) []int {
	jobs := make([]int, l.Jobs)
	for j := range jobs {
		jobs[j] = j
	}
	slices.SortStableFunc(jobs, func(a, b int) int { return cmp.Compare(sign*time(l, a), sign*time(l, b)) })
	return jobs
}

// neh inserts each job where the sequence so far costs least (algorithm 6).
// If the context ends, the remaining jobs stay in the rule's order.
func neh(ctx context.Context, t *timer, r rule) []int {
	sequence := t.sorted(r.time, r.sign)
	for k := 1; k < len(sequence) && ctx.Err() == nil; k++ {
		best, least := k, math.Inf(1)
		for to := 0; to <= k && ctx.Err() == nil; to++ {
			Insert(sequence, k, to)
			if cost := t.cost(sequence[:k+1]); cost < least {
				best, least = to, cost
			}
			Insert(sequence, to, k)
		}
		Insert(sequence, k, best)
	}
	return sequence
}
