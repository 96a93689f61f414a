package main

import "strings"

// A suite is some instances, and the table in which they are shown.
type suite struct {
	name      string
	instances source
	columns   []column
}

// A source lists instances, given the folder of benchmark data.
type source func(data string) ([]instance, error)

const generated = "generated"

func suites() []suite {
	annealing := against("Annealing", "annealing_10s_1_thread_measured")
	bestKnown := against("Best known", "best_known_makespan")
	reference := against("Reference", "feasible_plan_measured")
	best := against("Best published", "best")
	planted := lateness(hours("First release", "first_release_hours_measured"), hours("Dispatcher", "dispatcher_hours_measured"))
	return []suite{
		{generated, workshops, lateness(hours("Earliest due first", dueFirst))},
		{"planted", listed("planted/reference.csv", "").named("machining-"), planted},
		{"overloaded", listed("planted/reference.csv", "").named("overloaded-"), planted},
		{"factory", listed("planted/reference.csv", "").named("factory-"), lateness()},
		{"workers", listed("workers/published.csv", ""), best},
		{"operators", listed("operators/published.csv", ""), best},
		{"hybrid-makespan", listed("hybrid-makespan/published.csv", ""), best},
		{"large-job-shop", listed("large-job-shop/published.csv", ""), best},
		{"flexible-job-shop", listed("job-shop/published.csv", "").named("mk"), bestKnown},
		{"job-shop", listed("job-shop/published.csv", "").notNamed("mk"), bestKnown},
		{"parallel-machines", listed("parallel-machines/published.csv", "vallada"), against("Best published", "best_published")},
		{"parallel-small", listed("parallel-machines/small/published.csv", "vallada"), against("Optimum", "optimum")},
		{"flow-shop", listed("flow-shop/published.csv", "taillard"), bestKnown},
		{"common-due-date", listed("flow-shop/common-due-date.csv", "taillard"), annealing},
		{"single-machine", listed("single-machine/published.csv", ""), against("Optimum", "optimum")},
		{"lot-sizing", listed("lot-sizing/published.csv", ""), against("Best published", "glsp_fjs", "tsp_fjs", "fjs_ls", "ht1", "ht2", "ht3", "hk1", "hj1")},
		{"lot-sizing-reference", listed("lot-sizing/reference.csv", ""), reference},
		{"plant", listed("plant/reference.csv", ""), reference},
		{"plant-bounds", folders("plant/R?"), againstOwnBound()},
		{"order-scheduling", listed("order-scheduling/reference.csv", ""), annealing},
		{"hybrid-flow-shop", listed("hybrid-flow-shop/reference.csv", ""), annealing},
	}
}

func suiteNames() (names []string) {
	for _, s := range suites() {
		names = append(names, s.name)
	}
	return names
}

func (s source) named(prefix string) source { return s.where(prefix, true) }

func (s source) notNamed(prefix string) source { return s.where(prefix, false) }

func (s source) where(prefix string, has bool) source {
	return func(data string) (kept []instance, err error) {
		all, err := s(data)
		for _, in := range all {
			if strings.HasPrefix(in.name, prefix) == has {
				kept = append(kept, in)
			}
		}
		return kept, err
	}
}
