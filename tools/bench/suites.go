package main

import (
	"encoding/csv"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"prazo/internal/importers"
)

// A suite is a table of reference values, whose first column names the instances beside it.
type suite struct {
	name    string
	table   string   // within the data folder; with no columns, a pattern for instances that are held against their own bound
	columns []string // the reference is the least of these
	against string   // what the reference is
	format  string
	keeps   func(name string) bool // nil for the whole table
}

func suites() []suite {
	const annealing = "annealing_10s_1_thread_measured"
	flexible := func(name string) bool { return strings.HasPrefix(name, "mk") }
	return []suite{
		{"flexible-job-shop", "job-shop/published.csv", []string{"best_known_makespan"}, "Best known", "", flexible},
		{"job-shop", "job-shop/published.csv", []string{"best_known_makespan"}, "Best known", "", func(name string) bool { return !flexible(name) }},
		{"parallel-machines", "parallel-machines/published.csv", []string{"best_published"}, "Best published", "vallada", nil},
		{"parallel-small", "parallel-machines/small/published.csv", []string{"optimum"}, "Optimum", "vallada", nil},
		{"flow-shop", "flow-shop/published.csv", []string{"best_known_makespan"}, "Best known", "taillard", nil},
		{"common-due-date", "flow-shop/common-due-date.csv", []string{annealing}, "Annealing", "taillard", nil},
		{"single-machine", "single-machine/published.csv", []string{"optimum"}, "Optimum", "", nil},
		{"lot-sizing", "lot-sizing/published.csv", []string{"glsp_fjs", "tsp_fjs", "fjs_ls", "ht1", "ht2", "ht3", "hk1", "hj1"}, "Best published", "", nil},
		{"lot-sizing-reference", "lot-sizing/reference.csv", []string{"feasible_plan_measured"}, "Reference", "", nil},
		{"plant", "plant/reference.csv", []string{"feasible_plan_measured"}, "Reference", "", nil},
		{"plant-bounds", "plant/R?", nil, "Own bound", "", nil},
		{"order-scheduling", "order-scheduling/reference.csv", []string{annealing}, "Annealing", "", nil},
		{"hybrid-flow-shop", "hybrid-flow-shop/reference.csv", []string{annealing}, "Annealing", "", nil},
	}
}

type instance struct {
	name, path       string
	options          importers.Options
	reference, bound float64
}

func (s suite) instances(data string) ([]instance, error) {
	table := filepath.Join(data, s.table)
	if s.columns == nil {
		return folders(table)
	}
	file, err := os.Open(table)
	if err != nil {
		return nil, fmt.Errorf("%w; name the folder of benchmark data, as in make bench DATA=folder", err)
	}
	defer file.Close()
	rows, err := csv.NewReader(file).ReadAll()
	if err != nil || len(rows) == 0 {
		return nil, fmt.Errorf("%s is not a table: %w", table, err)
	}
	var instances []instance
	for _, row := range rows[1:] {
		in := instance{name: row[0], path: find(filepath.Dir(table), row[0]), options: importers.Options{Format: s.format}, reference: math.Inf(1)}
		for c, header := range rows[0] {
			if value, err := strconv.ParseFloat(row[c], 64); err == nil && slices.Contains(s.columns, header) {
				in.reference = min(in.reference, value)
			}
			if header == "lower_bound" {
				in.bound, _ = strconv.ParseFloat(row[c], 64) // zero if there is none
			}
			if header == "due" {
				in.name += ", due " + row[c]
				in.options.Set = []string{"Objective=earliness-tardiness", "Due=" + row[c]}
			}
		}
		instances = append(instances, in)
	}
	return instances, nil
}

func folders(pattern string) (instances []instance, err error) {
	paths, err := filepath.Glob(pattern)
	for _, path := range paths {
		instances = append(instances, instance{name: filepath.Base(path), path: path})
	}
	return instances, err
}

// find is the instance's file, whatever its extension, or else its folder.
func find(dir, name string) string {
	if files, _ := filepath.Glob(filepath.Join(dir, name+".*")); files != nil {
		return files[0]
	}
	return filepath.Join(dir, name)
}
