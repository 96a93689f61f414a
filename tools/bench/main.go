// Command bench plans the instances in a folder of benchmark data, and prints
// the values beside the published ones as Markdown tables.
package main

import (
	"context"
	"fmt"
	"log"
	"math"
	"regexp"
	"slices"
	"time"

	"github.com/spf13/pflag"

	"prazo/internal/core/solve"
	"prazo/internal/core/solve/catalogue"
	"prazo/internal/importers"
)

type bench struct {
	method  solve.Method
	options solve.Options
	seeds   int
	only    *regexp.Regexp
	row     string
}

func main() {
	var b bench
	data := pflag.String("data", "", "the folder of benchmark data")
	chosen := pflag.StringSlice("suites", nil, "the suites to run (default all)")
	only := pflag.String("only", "", "a pattern for the instances to run")
	method := pflag.String("method", catalogue.Automatic, "the method")
	pflag.DurationVar(&b.options.Time, "time", 10*time.Second, "the time for each run")
	pflag.Int64Var(&b.options.Iterations, "iterations", 0, "moves for each thread")
	pflag.IntVar(&b.options.Threads, "threads", 0, "threads (default all cores)")
	pflag.IntVar(&b.seeds, "seeds", 1, "runs to average for each instance")
	pflag.StringVar(&b.row, "add", "", "one row to add to each instance: release, pin or downtime")
	params := pflag.StringToString("param", nil, "a parameter of the method, as name=value")
	pflag.Parse()
	for name, value := range *params {
		b.options.Params = append(b.options.Params, solve.Setting{Name: name, Value: value})
	}
	log.SetFlags(0)

	var ok bool
	if b.method, ok = catalogue.Named(*method); !ok {
		log.Fatalf("there is no method %q", *method)
	}
	var err error
	if b.only, err = regexp.Compile(*only); err != nil {
		log.Fatal(err)
	}
	for _, s := range suites() {
		if *chosen == nil || slices.Contains(*chosen, s.name) {
			if err := b.run(s, *data); err != nil {
				log.Fatal(err)
			}
		}
	}
}

func (b bench) run(s suite, data string) error {
	instances, err := s.instances(data)
	if err != nil {
		return err
	}
	instances = slices.DeleteFunc(instances, func(in instance) bool { return !b.only.MatchString(in.name) || s.keeps != nil && !s.keeps(in.name) })
	if len(instances) == 0 {
		return nil
	}
	fmt.Printf("\n### %s\n\n| Instance | %s | Prazo | Above (%%) | Bound | Seconds |\n|---|--:|--:|--:|--:|--:|\n", s.name, s.against)
	var total, ofBounds float64
	for _, in := range instances {
		m, err := b.measure(in)
		if err != nil {
			return fmt.Errorf("%s: %w", in.name, err)
		}
		if s.columns == nil {
			in.reference = math.Round(100*m.bound) / 100
		}
		above := 100 * (m.value/in.reference - 1)
		total, ofBounds = total+above, ofBounds+100*m.bound/in.bound
		fmt.Printf("| %s | %.8g | %.2f | %+.2f | %.2f | %.1f |\n", in.name, in.reference, m.value, above, m.bound, m.seconds)
	}
	fmt.Printf("| **Mean** | | | **%+.2f** | | |\n", total/float64(len(instances)))
	if instances[0].bound > 0 {
		fmt.Printf("\nThe bound is on average %.1f %% of the published one.\n", ofBounds/float64(len(instances)))
	}
	return nil
}

// means are over the seeds. The value is NaN if any run has no plan that meets the demand.
type means struct{ value, bound, seconds float64 }

func (b bench) measure(in instance) (m means, err error) {
	source, err := importers.Open(in.path, in.options)
	if err == nil && b.row != "" {
		err = b.addRow(source.Problem)
	}
	if err != nil {
		return m, err
	}
	runs := float64(b.seeds)
	for seed := range b.seeds {
		b.options.Seed = uint64(seed + 1)
		r, err := solve.Do(context.Background(), b.method, source.Problem, b.options, nil)
		if err != nil {
			return m, err
		}
		if !r.HasPlan() || r.Status == solve.Shortfall {
			return means{value: math.NaN(), seconds: r.Elapsed.Seconds()}, nil
		}
		m = means{m.value + float64(r.Measures.Value)/runs, m.bound + float64(r.Bound)/runs, m.seconds + r.Elapsed.Seconds()/runs}
	}
	return m, nil
}
