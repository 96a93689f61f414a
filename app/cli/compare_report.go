package cli

import (
	"fmt"
	"io"

	"prazo/internal/app/compare"
	"prazo/internal/core/i18n"
)

func printRound(w io.Writer, r compare.Round) {
	const line = "  %-18s %12s %9s %7s %8s  %s\n"
	fmt.Fprintf(w, "%s: %v\n", r.Instance, r.Objective)
	fmt.Fprintf(w, line, i18n.Say("Method"), i18n.Say("Value"), i18n.Say("Seconds"), "RDI", "RPD %", i18n.Say("Status"))
	for i, score := range r.Scores() {
		t, value := r.Trials[i], "-"
		if t.HasPlan() {
			value = i18n.Number(t.Measures.Value).String()
		}
		status := t.Outcome()
		for _, remark := range t.Remarks() {
			status += "  " + remark.String()
		}
		fmt.Fprintf(w, line, t.Method, value, i18n.Decimal{Value: t.Elapsed.Seconds(), Places: 3}, formatMean(score.RDI, 2), formatMean(score.RPD, 2), status)
	}
	fmt.Fprintln(w)
}

func printStandings(w io.Writer, rounds []compare.Round) {
	const line = "  %-18s %7s %8s %10s %9s %8v %6v %8v\n"
	fmt.Fprintln(w, i18n.Say("Means over {1} {1|instance|instances}", i18n.Count(len(rounds))))
	fmt.Fprintf(w, line, i18n.Say("Method"), "RDI", "RPD %", i18n.Say("Success %"), i18n.Say("Seconds"), i18n.Say("Applies"), i18n.Say("Plans"), i18n.Say("Optimal"))
	var zeroBest, failed, unfit bool
	for _, s := range compare.Standings(rounds) {
		fmt.Fprintf(w, line, s.Method, formatMean(s.RDI, 2), formatMean(s.RPD, 2), formatMean(s.Success, 1), formatMean(s.Seconds, 3), s.Applies, s.Plans, s.Optimal)
		zeroBest = zeroBest || s.RPD.Count < s.Plans
		failed = failed || s.Plans < s.Applies
		unfit = unfit || s.Applies < len(rounds)
	}
	if zeroBest {
		fmt.Fprintln(w, i18n.Say("RPD leaves out the instances whose best value is zero."))
	}
	if failed {
		fmt.Fprintln(w, i18n.Say("A run with no plan, or one that falls shorter than another, has an RDI of 100, and is left out of RPD."))
	}
	if unfit {
		fmt.Fprintln(w, i18n.Say("A method's means cover only the instances to which it applies."))
	}
}

func formatMean(m compare.Mean, places int) string {
	if v, known := m.Value(); known {
		return i18n.Decimal{Value: v, Places: places}.String()
	}
	return "-"
}
