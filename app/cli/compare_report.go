package cli

import (
	"fmt"
	"io"

	"prazo/internal/app/compare"
	"prazo/internal/core/i18n"
)

// printRound prints a table with each method's result on one instance. RDI is the relative deviation index, from 0 for the
// best method to 100 for the worst. RPD is the relative percentage deviation from the best value.
func printRound(w io.Writer, r compare.Round) {
	const format = "  %-18s %12s %9s %7s %8s  %s\n"
	fmt.Fprintf(w, "%s: %v\n", r.Instance, r.Objective)
	fmt.Fprintf(w, format, i18n.Say("Method"), i18n.Say("Value"), i18n.Say("Seconds"), "RDI", "RPD %", i18n.Say("Status"))
	for i, score := range r.Scores() {
		trial := r.Trials[i]
		value := "-"
		if trial.HasPlan() {
			value = i18n.Number(trial.Measures.Value).String()
		}
		status := trial.Outcome()
		for _, remark := range trial.Remarks() {
			status += "  " + remark.String()
		}
		seconds := i18n.Decimal{Value: trial.Elapsed.Seconds(), Places: 3}
		fmt.Fprintf(w, format, trial.Method, value, seconds, formatMean(score.RDI, 2), formatMean(score.RPD, 2), status)
	}
	fmt.Fprintln(w)
}

// printStandings prints a table with each method's means over all the rounds, and a footnote for each reason why some
// instances are missing from a mean. RDI and RPD are explained at printRound.
func printStandings(w io.Writer, rounds []compare.Round) {
	const format = "  %-18s %7s %8s %10s %9s %8v %6v %8v\n"
	fmt.Fprintln(w, i18n.Say("Means over {1} {1|instance|instances}", i18n.Count(len(rounds))))
	fmt.Fprintf(w, format, i18n.Say("Method"), "RDI", "RPD %", i18n.Say("Success %"), i18n.Say("Seconds"),
		i18n.Say("Applies"), i18n.Say("Plans"), i18n.Say("Optimal"))
	var anyBestIsZero, anyRunFailed, anyInapplicable bool
	for _, s := range compare.Standings(rounds) {
		fmt.Fprintf(w, format, s.Method, formatMean(s.RDI, 2), formatMean(s.RPD, 2), formatMean(s.Success, 1), formatMean(s.Seconds, 3),
			s.Applies, s.Plans, s.Optimal)
		anyBestIsZero = anyBestIsZero || s.RPD.Count < s.Plans // A plan has no RPD if the best value is zero.
		anyRunFailed = anyRunFailed || s.Plans < s.Applies
		anyInapplicable = anyInapplicable || s.Applies < len(rounds)
	}
	if anyBestIsZero {
		fmt.Fprintln(w, i18n.Say("RPD leaves out the instances whose best value is zero."))
	}
	if anyRunFailed {
		fmt.Fprintln(w, i18n.Say("A run with no plan, or one that falls shorter than another, has an RDI of 100, and is left out of RPD."))
	}
	if anyInapplicable {
		fmt.Fprintln(w, i18n.Say("A method's means cover only the instances to which it applies."))
	}
}

// formatMean formats a mean with the given number of decimal places, or returns "-" for a mean over no values.
func formatMean(m compare.Mean, places int) string {
	if v, known := m.Value(); known {
		return i18n.Decimal{Value: v, Places: places}.String()
	}
	return "-"
}
