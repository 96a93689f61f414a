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
	time   func(inst *Instance, job int) shop.Time // the sort key
	sign   shop.Time                               // longestFirst or shortestFirst
	answer i18n.Phrase                             // the rule's name in the window
	number string                                  // the last character of the methods' names
}

// These are the directions of a sort, as factors on its key.
const longestFirst, shortestFirst = -1, 1

// These are the sort rules of Vasquez (2017), table 3.2, in its order.
var (
	sortRules = []sortRule{
		{time: (*Instance).timeOnFirstMachine, sign: longestFirst, answer: i18n.Say("Longest on the first machine"), number: "1"},
		{time: (*Instance).TimeOnLastMachine, sign: longestFirst, answer: i18n.Say("Longest on the last machine"), number: "2"},
		{time: (*Instance).totalTime, sign: longestFirst, answer: i18n.Say("Longest overall"), number: "3"},
		{time: (*Instance).timeOnFirstMachine, sign: shortestFirst, answer: i18n.Say("Shortest on the first machine"), number: "4"},
		{time: (*Instance).TimeOnLastMachine, sign: shortestFirst, answer: i18n.Say("Shortest on the last machine"), number: "5"},
		shortestOverall,
	}
	shortestOverall = sortRule{time: (*Instance).totalTime, sign: shortestFirst, answer: i18n.Say("Shortest overall"), number: "6"}
)

// sortedJobs lists the jobs by a time. The sign is longestFirst or shortestFirst. Ties keep the input order.
func (inst *Instance) sortedJobs(time func(*Instance, int) shop.Time, sign shop.Time) []int {
	jobs := make([]int, inst.Jobs)
	for j := range jobs {
		jobs[j] = j
	}
	slices.SortStableFunc(jobs, func(a, b int) int { return cmp.Compare(sign*time(inst, a), sign*time(inst, b)) })
	return jobs
}

// neh is the insertion heuristic of Nawaz, Enscore and Ham (Vasquez 2017, algorithm 6). It takes the jobs in the rule's order,
// and inserts each at the position where the partial sequence costs least. If the context ends, the remaining jobs stay in the
// rule's order.
func neh(ctx context.Context, eval *evaluator, rule sortRule) []int {
	sequence := eval.sortedJobs(rule.time, rule.sign)
	for next := 1; next < len(sequence) && ctx.Err() == nil; next++ {
		bestPosition, bestCost := next, math.Inf(1)
		for to := 0; to <= next && ctx.Err() == nil; to++ {
			Insert(sequence, next, to)
			if cost := eval.cost(sequence[:next+1]); cost < bestCost {
				bestPosition, bestCost = to, cost
			}
			Insert(sequence, to, next) // undo
		}
		Insert(sequence, next, bestPosition)
	}
	return sequence
}
