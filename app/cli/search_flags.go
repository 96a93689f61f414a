package cli

import (
	"strings"
	"time"

	"github.com/spf13/pflag"

	"prazo/internal/core/i18n"
	"prazo/internal/core/solve"
	"prazo/internal/core/solve/catalogue"
)

const maxThreads = 256

// searchFlagValues is the flags of every command that runs a method.
type searchFlagValues struct {
	solve.Options
	flags  *pflag.FlagSet
	params []string
}

func methodFlags(flags *pflag.FlagSet) *searchFlagValues {
	e := searchFlags(flags, 10*time.Second, i18n.Say("how long to plan, such as 500ms, 10s or 2m"))
	flags.StringArrayVar(&e.params, "param", nil, i18n.Say("a parameter of the method, as name=value; may be repeated").String())
	return e
}

// searchFlags are those of effortFlags that do not depend on a choice of method.
func searchFlags(flags *pflag.FlagSet, usual time.Duration, timeHelp i18n.Phrase) *searchFlagValues {
	e := &searchFlagValues{flags: flags}
	flags.DurationVar(&e.Time, "time", usual, timeHelp.String())
	flags.IntVar(&e.Threads, "threads", 0, i18n.Say("how many threads to use (default all cores)").String())
	flags.Uint64Var(&e.Seed, "seed", 1, i18n.Say("the seed of the random choices").String())
	flags.Int64Var(&e.Iterations, "iterations", 0, i18n.Say("moves for each thread, in place of a time limit: the plan is then repeatable").String())
	return e
}

func (e *searchFlagValues) options() (solve.Options, error) {
	o := e.Options
	switch {
	case e.flags.Changed("time") && o.Time <= 0:
		return o, usageError(i18n.Say("--time must be above zero, such as 10s"))
	case e.flags.Changed("threads") && (o.Threads < 1 || o.Threads > maxThreads):
		return o, usageError(i18n.Say("--threads must be from 1 to {1}", i18n.Count(maxThreads)))
	case e.flags.Changed("iterations") && o.Iterations < 1:
		return o, usageError(i18n.Say("--iterations must be 1 or more"))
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
			return nil, usageError(i18n.Say("--param takes name=value, not \"{1}\"", i18n.Name(param)))
		}
		settings = append(settings, solve.Setting{Name: name, Value: value})
	}
	return settings, nil
}

func methodNamed(name string) (solve.Method, error) {
	m, ok := catalogue.Named(strings.ToLower(name))
	if !ok {
		return m, usageError(i18n.Say("there is no method \"{1}\"; prazo-cli methods lists them", i18n.Name(name)))
	}
	return m, nil
}
