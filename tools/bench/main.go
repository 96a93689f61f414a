// Command bench plans generated shops and the instances in a folder of benchmark data, and prints
// the values beside the published ones as Markdown tables.
//
// A suite (suites.go) names some instances and the columns of its table. With --peer, an external CP-SAT program,
// called the peer, also solves each instance that its model supports.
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

// A bench holds the settings from the command line.
type bench struct {
	method      solve.Method
	options     solve.Options
	seeds       int            // the number of runs to average for each instance
	only        *regexp.Regexp // matches the names of the instances to run
	extraRow    string         // the kind of row that addExtraRow adds, or ""
	peerCommand []string       // the program and arguments that run the peer, or nil
	dataFolder  string
	suites      []string // the names of the suites to run; nil for all
}

// main runs the chosen suites, or only the generated one if there is no folder of benchmark data.
func main() {
	log.SetFlags(0)
	b, err := parseFlags()
	if err != nil {
		log.Fatal(err)
	}
	_, err = os.Stat(b.dataFolder) // it also fails for "", when no folder is named
	if b.suites == nil && err != nil {
		log.Print("There is no folder of benchmark data, so only the generated shops are run. Name one as in make bench DATA=folder.")
		b.suites = []string{generatedSuite}
	}
	for _, s := range suites() {
		if b.suites != nil && !slices.Contains(b.suites, s.name) {
			continue
		}
		if err := b.runSuite(s); err != nil {
			log.Fatal(err)
		}
	}
}

// parseFlags reads the command line, and checks the names of the method and the suites.
func parseFlags() (bench, error) {
	var b bench
	pflag.StringVar(&b.dataFolder, "data", "", "the folder of benchmark data; without it, only the generated shops are run")
	pflag.StringSliceVar(&b.suites, "suites", nil, "the suites to run (default all): "+strings.Join(suiteNames(), ", "))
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
	var ok bool
	b.method, ok = catalogue.Named(*method)
	if !ok {
		return b, fmt.Errorf("there is no method %q", *method)
	}
	var err error
	b.only, err = regexp.Compile(*only)
	if err != nil {
		return b, err
	}
	if *peer != "" {
		b.peerCommand = strings.Fields(*peer)
	}
	for _, name := range b.suites {
		if !slices.Contains(suiteNames(), name) {
			return b, fmt.Errorf("there is no suite %q", name)
		}
	}
	return b, nil
}

// runSuite measures the suite's chosen instances, and prints their table. The peer runs only if the table has columns for
// it.
func (b bench) runSuite(s suite) error {
	instances, err := s.instances(b.dataFolder)
	if err != nil {
		return err
	}
	instances = slices.DeleteFunc(instances, func(inst instance) bool { return !b.only.MatchString(inst.name) })
	if len(instances) == 0 {
		return nil
	}
	t := table{out: os.Stdout, columns: slices.Clone(s.columns)}
	if !slices.ContainsFunc(t.columns, func(c column) bool { return c.peerOnly }) {
		b.peerCommand = nil // b is a copy, so this holds only for this suite.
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
