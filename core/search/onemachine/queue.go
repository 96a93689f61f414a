package onemachine

import "slices"

// A sequence is a sequence with its times.
type sequence struct {
	*model
	jobs []int32 // between two jobs 0

	// By position, and summed up to it: the end, the cost, and the weight of the late jobs.
	ends, costs, late []float64

	setups, closing []float64 // by position; the second is scratch
}

func newQueue(m *model) sequence {
	sums := func() []float64 { return make([]float64, m.width+1) }
	return sequence{
		model:   m,
		jobs:    make([]int32, m.width+1),
		ends:    sums(),
		costs:   sums(),
		late:    sums(),
		setups:  sums(),
		closing: sums(),
	}
}

func (q *sequence) cost() float64 { return q.costs[q.width] }

func (q *sequence) retime(from int) {
	for at := from; at <= q.width; at++ {
		job := q.jobs[at]
		q.setups[at] = q.setupsAfter(q.jobs[at-1])[job]
		q.ends[at] = q.ends[at-1] + q.arc(q.jobs[at-1], job)
		q.costs[at] = q.costs[at-1]
		q.late[at] = q.late[at-1]
		if lateness := q.ends[at] - q.due[job]; lateness > 0 {
			q.costs[at] += q.weight[job] * lateness
			q.late[at] += q.weight[job]
		}
	}
}

// An exchange swaps the positions from a up to b with those from c up to d. Those between them, if any, stay between them.
type exchange struct{ a, b, c, d int }

func (q *sequence) apply(x exchange) {
	slices.Reverse(q.jobs[x.a:x.b])
	slices.Reverse(q.jobs[x.b:x.c])
	slices.Reverse(q.jobs[x.c:x.d])
	slices.Reverse(q.jobs[x.a:x.d])
	q.retime(x.a)
}

// costChange is the change in cost, or any value from room up. The jobs that are late now give a bound on it at once.
func (q *sequence) costChange(x exchange, room float64) float64 {
	s, e := q.jobs, q.ends
	second := e[x.a-1] + q.arc(s[x.a-1], s[x.c]) - e[x.c]
	middle := 0.0
	end := e[x.d-1] + second
	last := s[x.d-1]
	if x.b < x.c {
		middle = end + q.arc(last, s[x.b]) - e[x.b]
		end, last = e[x.c-1]+middle, s[x.c-1]
	}
	first := end + q.arc(last, s[x.a]) - e[x.a]
	rest := e[x.b-1] + first + q.arc(s[x.b-1], s[x.d]) - e[x.d]
	bounds := [4]float64{q.least(x.a, x.b, first), q.least(x.b, x.c, middle), q.least(x.c, x.d, second), q.least(x.d, q.width, rest)}
	rise := bounds[0] + bounds[1] + bounds[2] + bounds[3]
	if rise < room {
		rise += q.shifted(x.a, x.b, first) - bounds[0]
	}
	if rise < room {
		rise += q.shifted(x.c, x.d, second) - bounds[2] + q.shifted(x.b, x.c, middle) - bounds[1]
	}
	if rise < room {
		rise += q.shifted(x.d, q.width, rest) - bounds[3]
	}
	return rise
}

// least is a bound on shifted.
func (q *sequence) least(from, to int, by float64) float64 {
	return max(by*(q.late[to-1]-q.late[from-1]), q.costs[from-1]-q.costs[to-1])
}

// shifted is the change in cost of moving some positions in time.
func (q *sequence) shifted(from, to int, by float64) float64 {
	rise := q.costs[from-1] - q.costs[to-1]
	for at, job := range q.jobs[from:to] {
		if lateness := q.ends[from+at] + by - q.due[job]; lateness > 0 {
			rise += q.weight[job] * lateness
		}
	}
	return rise
}

// longestString is the most jobs that move past any number of others.
const longestString = 16

// improveAt makes the best exchange that cuts before a position, and reports whether any helps.
// An exchange that adds much setup seldom does, so it is not costed.
func (q *sequence) improveAt(b int) bool {
	var best exchange
	least := -1e-9*q.cost() - 1e-6
	s, tolerance := q.jobs, q.meanSetup/2
	try := func(x exchange) {
		if rise := q.costChange(x, least); rise < least {
			best, least = x, rise
		}
	}
	after := q.setupsAfter(s[b-1])
	for d := b + 1; d <= q.width; d++ {
		q.closing[d] = after[s[d]] - q.setups[d]
	}
	for a := 1; a < b; a++ {
		into := q.setupsBefore(s[a])
		spare := tolerance + q.setups[a] + q.setups[b] - q.setupsBefore(s[b])[s[a-1]]
		if spare < 0 {
			continue
		}
		farthest := q.width
		if b-a > longestString {
			farthest = min(farthest, b+longestString)
		}
		for d := b + 1; d <= farthest; d++ {
			if into[s[d-1]]+q.closing[d] <= spare {
				try(exchange{a: a, b: b, c: b, d: d})
			}
		}
		if a+1 < b && into[s[b-1]]+q.setupsAfter(s[a])[s[b+1]]+q.setupsAfter(s[b])[s[a+1]]-q.setups[a+1]-q.setups[b+1] <= spare+tolerance {
			try(exchange{a: a, b: a + 1, c: b, d: b + 1})
		}
	}
	if best.a > 0 {
		q.apply(best)
	}
	return best.a > 0
}
