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

// filterFlagValues holds the flags that choose which part of the plan the outputs show. They do not affect the planning.
type filterFlagValues struct {
	flags *pflag.FlagSet // tells which flags were given
	dates string
	names []string // the values of --only
	late  bool
}

func filterFlags(flags *pflag.FlagSet) *filterFlagValues {
	v := &filterFlagValues{flags: flags}
	flags.StringVar(&v.dates, "dates", "", i18n.Say("show only these dates in the outputs: today, tomorrow, this-week, next-week, or as 2026-03-02..2026-03-06").String())
	flags.StringArrayVar(&v.names, "only", nil, i18n.Say("show only this machine, group, tool, crew, product, order or customer; may be repeated").String())
	flags.BoolVar(&v.late, "late", false, i18n.Say("show only the late orders").String())
	return v
}

func (v *filterFlagValues) anyGiven() bool {
	return v.flags.Changed("dates") || v.names != nil || v.late
}

// parse makes a filter from the flags, whose names and dates refer to p. It reports all their errors at once.
func (v *filterFlagValues) parse(p *shop.Problem) (filter.Filter, error) {
	f := filter.Filter{Late: v.late}
	var errs []error
	if v.flags.Changed("dates") { // An empty value is refused too, as it is likely a script's unset variable.
		dates, err := parseDates(v.dates, p)
		f.Dates = dates
		errs = append(errs, err)
	}
	for _, name := range v.names {
		term, err := termNamed(name, filter.NamesOf(p))
		f = f.With(term)
		errs = append(errs, err)
	}
	if err := errors.Join(errs...); err != nil {
		return f, usageError(err)
	}
	return f, nil
}

// kindPrefixes has, by the kind of a filter term, the prefix that tells apart things of one name, as in product:1042.
// Like the flags, the prefixes are the same in every language.
var kindPrefixes = []string{
	filter.Group:    "group",
	filter.Machine:  "machine",
	filter.Tool:     "tool",
	filter.Crew:     "crew",
	filter.Product:  "product",
	filter.Order:    "order",
	filter.Customer: "customer",
}

// termNamed finds the one thing that a value of --only names. The value is a name, perhaps after one of kindPrefixes.
// Names are matched loosely, but an exact spelling wins. It is an error if nothing matches, or several things do.
func termNamed(text string, names *filter.Names) (filter.Term, error) {
	kind, name := splitKindPrefix(text, names) // kind is "machine" for "machine:Saw", and empty if there is no prefix
	isOfOtherKind := func(t filter.Term) bool { return kind != "" && kindPrefixes[t.Kind] != kind }
	terms := slices.DeleteFunc(names.Named(name), isOfOtherKind)
	exact := slices.DeleteFunc(slices.Clone(terms), func(t filter.Term) bool { return t.Name != name })
	if len(exact) > 0 {
		terms = exact
	}
	switch len(terms) {
	case 0:
		// An empty search text with no limit lists every term, among which a similar spelling is then looked for.
		allTerms := names.Suggest("", math.MaxInt)
		var known []string
		for _, t := range slices.DeleteFunc(allTerms, isOfOtherKind) {
			known = append(known, t.Name)
		}
		message := i18n.Say("--only: nothing is called “{1}”; give the whole name of a machine, group, tool, crew, product, order or customer", i18n.Name(text))
		return filter.Term{}, spelling.SuggestFrom(message, name, known)
	case 1:
		return terms[0], nil
	default:
		var choices i18n.List
		for _, t := range terms {
			choices = append(choices, i18n.Name(kindPrefixes[t.Kind]+":"+t.Name))
		}
		return filter.Term{}, i18n.Say("--only: several things are called “{1}”; write one of {2}", i18n.Name(name), choices)
	}
}

// splitKindPrefix splits "product:1042" into its kind and its name. kind is empty if the text has none of kindPrefixes, or if
// the whole text is itself the name of something.
func splitKindPrefix(text string, names *filter.Names) (kind, name string) {
	kind, name, hasColon := strings.Cut(text, ":")
	if hasColon && slices.Contains(kindPrefixes, kind) && len(names.Named(text)) == 0 {
		return kind, name
	}
	return "", text
}
