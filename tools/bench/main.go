// Command bench plans generated shops and the instances in a folder of benchmark data, and prints
// the values beside the published ones as Markdown tables.
package main

import (
	"fmt"
	"log"
	"os"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/spf13/pflag"

	"prazo/internal/core/solve"
	"prazo/internal/core/solve/catalogue"
)

type bench struct {
	method      solve.Method
	options     solve.Options
	seeds       int
	only        *regexp.Regexp
	extraRow    string
	peerCommand []string // a command, or nil
}

func main() {
	var b bench
	data := pflag.String("data", "", "the folder of benchmark data; without it, only the generated shops are run")
	chosen := pflag.StringSlice("suites", nil, "the suites to run (default all): "+strings.Join(suiteNames(), ", "))
	only := pflag.String("only", "", "a pattern for the instances to run")
	method := pflag.String("method", catalogue.Automatic, "the method")
	pflag.DurationVar(&b.options.Time, "time", 10*time.Second, "the time for each run")
	pflag.Int64Var(&b.options.Iterations, "iterations", 0, "moves for each thread")
	pflag.IntVar(&b.options.Threads, "threads", 0, "threads (default all cores)")
	pflag.IntVar(&b.seeds, "seeds", 1, "runs to average for each instance")
	pflag.StringVar(&b.extraRow, "add", "", "one row to add to each instance: release, pin or downtime")
	params := pflag.StringToString("param", nil, "a parameter of the method, as name=value")
	peer := pflag.String("peer", "", "a command that runs CP-SAT, such as 'python cpsat.py'; it is given FOLDER SECONDS WORKERS")
	pflag.Parse()
	for name, value := range *params {
		b.options.Params = append(b.options.Params, solve.Setting{Name: name, Value: value})
	}
	log.SetFlags(0)

	var ok bool
	b.method, ok = catalogue.Named(*method)
	if !ok {
		log.Fatalf("there is no method %q", *method)
	}
	var err error
	b.only, err = regexp.Compile(*only)
	if err != nil {
		log.Fatal(err)
	}
	if *peer != "" {
		b.peerCommand = strings.Fields(*peer)
	}
	for _, name := range *chosen {
		if !slices.Contains(suiteNames(), name) {
			log.Fatalf("there is no suite %q", name)
		}
	}
	_, noData := os.Stat(*data)
	if *chosen == nil && noData != nil {
		log.Print("There is no folder of benchmark data, so only the generated shops are run. Name one as in make bench DATA=folder.")
		*chosen = []string{generatedSuite}
	}
	for _, s := range suites() {
		if *chosen == nil || slices.Contains(*chosen, s.name) {
			if err := b.runSuite(s, *data); err != nil {
				log.Fatal(err)
			}
		}
	}
}

func (b bench) runSuite(s suite, data string) error {
	instances, err := s.instances(data)
	if err != nil {
		return err
	}
	instances = slices.DeleteFunc(instances, func(inst instance) bool { return !b.only.MatchString(inst.name) })
	if len(instances) == 0 {
		return nil
	}
	t := table{out: os.Stdout, columns: slices.Clone(s.columns)}
	if !slices.ContainsFunc(t.columns, func(c column) bool { return c.peerOnly }) {
		b.peerCommand = nil
	}
	if b.peerCommand == nil {
		t.columns = slices.DeleteFunc(t.columns, func(c column) bool { return c.peerOnly })
	}
	t.printHeader(s.name)
	for _, inst := range instances {
		r, err := b.measure(inst)
		if err != nil {
			return fmt.Errorf("%s: %w", inst.name, err)
		}
		t.printResult(r)
	}
	t.printSummary()
	return nil
}
