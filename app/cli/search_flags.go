package cli

import (
	"strings"
	"time"

	"github.com/spf13/pflag"

	"prazo/internal/core/i18n"
	"prazo/internal/core/solve"
	"prazo/internal/core/solve/catalogue"
)

// maxThreads is the most that --threads accepts. It only guards against a mistyped number.
const maxThreads = 256

// searchFlagValues holds the flags that limit and seed a search.
type searchFlagValues struct {
	solve.Options                // as parsed, and not yet checked
	flags         *pflag.FlagSet // tells which flags were given
	params        []string       // each is name=value
}

// methodFlags declares the flags of a command in which the user chooses the method: those of searchFlags, and --param.
func methodFlags(flags *pflag.FlagSet) *searchFlagValues {
	v := searchFlags(flags, 10*time.Second, i18n.Say("how long to plan, such as 500ms, 10s or 2m"))
	flags.StringArrayVar(&v.params, "param", nil, i18n.Say("a parameter of the method, as name=value; may be repeated").String())
	return v
}

// searchFlags declares the flags that apply to any search. With a defaultTime of zero, the command chooses its own limit.
func searchFlags(flags *pflag.FlagSet, defaultTime time.Duration, timeHelp i18n.Phrase) *searchFlagValues {
	v := &searchFlagValues{flags: flags}
	flags.DurationVar(&v.Time, "time", defaultTime, timeHelp.String())
	flags.IntVar(&v.Threads, "threads", 0, i18n.Say("how many threads to use (default all cores)").String())
	flags.Uint64Var(&v.Seed, "seed", 1, i18n.Say("the seed of the random choices").String())
	flags.Int64Var(&v.Iterations, "iterations", 0, i18n.Say("moves for each thread, in place of a time limit: the plan is then repeatable").String())
	return v
}

// options checks the flags, and returns them as the options of a run.
func (v *searchFlagValues) options() (solve.Options, error) {
	o := v.Options
	switch {
	case v.flags.Changed("time") && o.Time <= 0:
		return o, usageError(i18n.Say("--time must be above zero, such as 10s"))
	case v.flags.Changed("threads") && (o.Threads < 1 || o.Threads > maxThreads):
		return o, usageError(i18n.Say("--threads must be from 1 to {1}", i18n.Count(maxThreads)))
	case v.flags.Changed("iterations") && o.Iterations < 1:
		return o, usageError(i18n.Say("--iterations must be 1 or more"))
	}
	if o.Iterations > 0 && !v.flags.Changed("time") {
		o.Time = 0 // The default time limit would keep the run from being repeatable.
	}
	var err error
	o.Params, err = parseSettings(v.params)
	return o, err
}

// parseSettings splits each value of --param into its name and value. The method or the generator checks them later.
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

// methodNamed finds a method of the catalogue by its name, in upper or lower case.
func methodNamed(name string) (solve.Method, error) {
	m, ok := catalogue.Named(strings.ToLower(name))
	if !ok {
		return m, usageError(i18n.Say("there is no method \"{1}\"; prazo-cli methods lists them", i18n.Name(name)))
	}
	return m, nil
}
