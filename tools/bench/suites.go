package main

import "strings"

// A suite is some instances, and the table in which they are shown.
type suite struct {
	name      string
	instances instanceSource
	columns   []column
}

// An instanceSource lists instances, given the folder of benchmark data.
type instanceSource func(dataFolder string) ([]instance, error)

// generatedSuite names the only suite that needs no benchmark data.
const generatedSuite = "generated"

// suites lists all the suites, in the order in which they run.
func suites() []suite {
	annealing := columnsAgainstBest("Annealing", "annealing_10s_1_thread_measured")
	bestKnown := columnsAgainstBest("Best known", "best_known_makespan")
	reference := columnsAgainstBest("Reference", "feasible_plan_measured")
	best := columnsAgainstBest("Best published", "best")
	planted := latenessColumns(referenceHoursColumn("Dispatcher", "dispatcher_hours_measured"))
	return []suite{
		{generatedSuite, workshops, latenessColumns(referenceHoursColumn("Earliest due first", earliestDueDate))},
		{"planted", listedIn("planted/reference.csv", "").withPrefix("machining-"), planted},
		{"overloaded", listedIn("planted/reference.csv", "").withPrefix("overloaded-"), planted},
		{"factory", listedIn("planted/reference.csv", "").withPrefix("factory-"), latenessColumns()},
		{"workers", listedIn("workers/published.csv", ""), best},
		{"operators", listedIn("operators/published.csv", ""), best},
		{"hybrid-makespan", listedIn("hybrid-makespan/published.csv", ""), best},
		{"large-job-shop", listedIn("large-job-shop/published.csv", ""), best},
		{"flexible-job-shop", listedIn("job-shop/published.csv", "").withPrefix("mk"), bestKnown},
		{"job-shop", listedIn("job-shop/published.csv", "").withoutPrefix("mk"), bestKnown},
		{"parallel-machines", listedIn("parallel-machines/published.csv", "vallada"), columnsAgainstBest("Best published", "best_published")},
		{"parallel-small", listedIn("parallel-machines/small/published.csv", "vallada"), columnsAgainstBest("Optimum", "optimum")},
		{"flow-shop", listedIn("flow-shop/published.csv", "taillard"), bestKnown},
		{"common-due-date", listedIn("flow-shop/common-due-date.csv", "taillard"), annealing},
		{"single-machine", listedIn("single-machine/published.csv", ""), columnsAgainstBest("Optimum", "optimum")},
		{"lot-sizing", listedIn("lot-sizing/published.csv", ""), columnsAgainstBest("Best published", "glsp_fjs", "tsp_fjs", "fjs_ls", "ht1", "ht2", "ht3", "hk1", "hj1")},
		{"lot-sizing-reference", listedIn("lot-sizing/reference.csv", ""), reference},
		{"plant", listedIn("plant/reference.csv", ""), reference},
		{"plant-bounds", foldersMatching("plant/R?"), columnsAgainstOwnBound()},
		{"order-scheduling", listedIn("order-scheduling/reference.csv", ""), annealing},
		{"hybrid-flow-shop", listedIn("hybrid-flow-shop/reference.csv", ""), annealing},
	}
}

func suiteNames() (names []string) {
	for _, s := range suites() {
		names = append(names, s.name)
	}
	return names
}

func (s instanceSource) withPrefix(prefix string) instanceSource {
	return s.filterByPrefix(prefix, true)
}

func (s instanceSource) withoutPrefix(prefix string) instanceSource {
	return s.filterByPrefix(prefix, false)
}

// filterByPrefix keeps the instances whose names have the prefix or, if keepMatching is false, the instances whose names
// lack it.
func (s instanceSource) filterByPrefix(prefix string, keepMatching bool) instanceSource {
	return func(dataFolder string) (kept []instance, err error) {
		all, err := s(dataFolder)
		for _, inst := range all {
			if strings.HasPrefix(inst.name, prefix) == keepMatching {
				kept = append(kept, inst)
			}
		}
		return kept, err
	}
}
