package cli

import (
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/spf13/pflag"

	"prazo/internal/core/methods"
	"prazo/internal/core/solve"
)

const maxThreads = 256

// effort is the flags of every command that runs a method.
type effort struct {
	solve.Options
	flags  *pflag.FlagSet
	params []string
}

func effortFlags(flags *pflag.FlagSet) *effort {
	e := &effort{flags: flags}
	flags.DurationVar(&e.Time, "time", 10*time.Second, "how long to plan, such as 500ms, 10s or 2m")
	flags.IntVar(&e.Threads, "threads", 0, "how many threads to use (default all cores)")
	flags.Uint64Var(&e.Seed, "seed", 1, "the seed of the random choices")
	flags.Int64Var(&e.Iterations, "iterations", 0, "moves for each thread, in place of a time limit: the plan is then repeatable")
	flags.StringArrayVar(&e.params, "param", nil, "a parameter of the method, as name=value; may be repeated")
	return e
}

func (e *effort) options() (solve.Options, error) {
	o := e.Options
	switch {
	case o.Time <= 0:
		return o, misuse(errors.New("--time must be above zero, such as 10s"))
	case e.flags.Changed("threads") && (o.Threads < 1 || o.Threads > maxThreads):
		return o, misuse(fmt.Errorf("--threads must be from 1 to %d", maxThreads))
	case e.flags.Changed("iterations") && o.Iterations < 1:
		return o, misuse(errors.New("--iterations must be 1 or more"))
	case o.Iterations > 0 && !e.flags.Changed("time"):
		o.Time = 0
	}
	var err error
	o.Params, err = parseSettings(e.params)
	return o, err
}

func parseSettings(params []string) (settings []solve.Setting, err error) {
	for _, param := range params {
		name, value, ok := strings.Cut(param, "=")
		if !ok {
			return nil, misuse(fmt.Errorf("--param takes name=value, not %q", param))
		}
		settings = append(settings, solve.Setting{Name: name, Value: value})
	}
	return settings, nil
}

func methodNamed(name string) (solve.Method, error) {
	m, ok := methods.Named(strings.ToLower(name))
	if !ok {
		return m, misuse(fmt.Errorf("there is no method %q; prazo-cli methods lists them", name))
	}
	return m, nil
}
