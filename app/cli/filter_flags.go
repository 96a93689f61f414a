package cli

import (
	"errors"
	"math"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"prazo/internal/app/report/filter"
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/importers/spelling"
)

// filterFlagValues is the flags that choose which part of the plan the outputs show.
type filterFlagValues struct {
	flags *pflag.FlagSet
	dates string
	names []string
	late  bool
}

func filterFlags(flags *pflag.FlagSet) *filterFlagValues {
	n := &filterFlagValues{flags: flags}
	flags.StringVar(&n.dates, "dates", "", i18n.Say("show only these dates in the outputs: today, tomorrow, this-week, next-week, or as 2026-03-02..2026-03-06").String())
	flags.StringArrayVar(&n.names, "only", nil, i18n.Say("show only this machine, group, tool, crew, product, order or customer; may be repeated").String())
	flags.BoolVar(&n.late, "late", false, i18n.Say("show only the late orders").String())
	return n
}

func (n *filterFlagValues) anyGiven() bool {
	return n.flags.Changed("dates") || n.names != nil || n.late
}

// parse gives all that is wrong with the flags at once.
func (n *filterFlagValues) parse(p *shop.Problem) (filter.Filter, error) {
	f, errs := filter.Filter{Late: n.late}, []error{nil}
	if n.flags.Changed("dates") { // an empty one is likely a script's unset variable
		f.Dates, errs[0] = parseDates(n.dates, p)
	}
	for _, name := range n.names {
		term, err := termNamed(name, filter.NamesOf(p))
		f, errs = f.With(term), append(errs, err)
	}
	if err := errors.Join(errs...); err != nil {
		return f, usageError(err)
	}
	return f, nil
}

// kindPrefixes tell apart things of one name, as in product:1042. Like the flags, they are alike in every language.
var kindPrefixes = []string{
	filter.Group: "group", filter.Machine: "machine", filter.Tool: "tool", filter.Crew: "crew", filter.Product: "product", filter.Order: "order", filter.Customer: "customer",
}

func termNamed(text string, names *filter.Names) (filter.Term, error) {
	name, ofOtherKind := text, func(filter.Term) bool { return false }
	if word, rest, found := strings.Cut(text, ":"); found && slices.Contains(kindPrefixes, word) && len(names.Named(text)) == 0 {
		name = rest
		ofOtherKind = func(t filter.Term) bool { return kindPrefixes[t.Kind] != word }
	}
	terms := slices.DeleteFunc(names.Named(name), ofOtherKind)
	if exact := slices.DeleteFunc(slices.Clone(terms), func(t filter.Term) bool { return t.Name != name }); len(exact) > 0 {
		terms = exact
	}
	switch len(terms) {
	case 0:
		var known []string
		for _, t := range slices.DeleteFunc(names.Suggest("", math.MaxInt), ofOtherKind) {
			known = append(known, t.Name)
		}
		problem := i18n.Say("--only: nothing is called “{1}”; give the whole name of a machine, group, tool, crew, product, order or customer", i18n.Name(text))
		return filter.Term{}, spelling.SuggestFrom(problem, name, known)
	case 1:
		return terms[0], nil
	}
	var choices i18n.List
	for _, t := range terms {
		choices = append(choices, i18n.Name(kindPrefixes[t.Kind]+":"+t.Name))
	}
	return filter.Term{}, i18n.Say("--only: several things are called “{1}”; write one of {2}", i18n.Name(name), choices)
}
