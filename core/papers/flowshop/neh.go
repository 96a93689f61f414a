package flowshop

import (
	"cmp"
	"context"
	"math"
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
)

// A sortRule is the order in which NEH takes the jobs.
type sortRule struct {
	time   func(l *Line, job int) shop.Time
	sign   shop.Time
	answer i18n.Phrase
	number string // in the names of the methods
}

const longestFirst, shortestFirst = -1, 1

// The sortRules of table 3.2, in its order.
var (
	sortRules = []sortRule{
		{(*Line).timeOnFirstMachine, longestFirst, i18n.Say("Longest on the first machine"), "1"},
		{(*Line).OnLast, longestFirst, i18n.Say("Longest on the last machine"), "2"},
		{(*Line).totalTime, longestFirst, i18n.Say("Longest overall"), "3"},
		{(*Line).timeOnFirstMachine, shortestFirst, i18n.Say("Shortest on the first machine"), "4"},
		{(*Line).OnLast, shortestFirst, i18n.Say("Shortest on the last machine"), "5"},
		shortestOverall,
	}
	shortestOverall = sortRule{time: (*Line).totalTime, sign: shortestFirst, answer: i18n.Say("Shortest overall"), number: "6"}
)

// sortedJobs lists the jobs by a time, rising or falling. Ties keep the input order.
func (l *Line) sortedJobs(time func(*Line, int) shop.Time, sign shop.Time) []int {
	jobs := make([]int, l.Jobs)
	for j := range jobs {
		jobs[j] = j
	}
	slices.SortStableFunc(jobs, func(a, b int) int { return cmp.Compare(sign*time(l, a), sign*time(l, b)) })
	return jobs
}

// neh inserts each job where the sequence so far costs least (algorithm 6).
// If the context ends, the remaining jobs stay in the rule's order.
func neh(ctx context.Context, eval *evaluator, rule sortRule) []int {
	sequence := eval.sortedJobs(rule.time, rule.sign)
	for k := 1; k < len(sequence) && ctx.Err() == nil; k++ {
		best, least := k, math.Inf(1)
		for to := 0; to <= k && ctx.Err() == nil; to++ {
			Insert(sequence, k, to)
			if cost := eval.cost(sequence[:k+1]); cost < least {
				best, least = to, cost
			}
			Insert(sequence, to, k)
		}
		Insert(sequence, k, best)
	}
	return sequence
}
