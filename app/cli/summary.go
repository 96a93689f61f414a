package cli

import (
	"io"

	"prazo/internal/app/report/content"
	"prazo/internal/app/report/duedaterule"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
	"prazo/internal/importers/workbook"
)

// printInputSummary prints what Prazo has understood of an input, and what it has left out, for the user to check.
func printInputSummary(w io.Writer, summary workbook.Summary) {
	printRow(w, i18n.Say("Understood"), summary.Size())
	printRow(w, i18n.Name(""), summary.Dues())
	for _, leftOut := range summary.LeftOut {
		printRow(w, i18n.Say("Left out"), leftOut.Reason())
	}
}

// printResult prints the summary of a run: its method, the plan's measures and quality, and any shortfall.
// It prints nothing if the run found no plan.
func printResult(w io.Writer, p *shop.Problem, r solve.Result) {
	if !r.HasPlan() {
		return
	}
	printRow(w, i18n.Say("Method"), i18n.Say("{1}, {2} s", i18n.Name(r.Method), i18n.Decimal{Value: r.Elapsed.Seconds(), Places: 2}))
	printMeasures(w, p, r.Plan, r.Measures)
	if quality, known := sayQuality(p, r); known {
		printRow(w, i18n.Say("Quality"), quality)
	}
	for _, sentence := range r.Shortfall(p) {
		printRow(w, i18n.Say("Shortfall"), sentence)
	}
}

// sayQuality says how good a plan is, by the first of these that is known: a proof that it is optimal, its gain over the
// earliest-due-date rule, or its gap to a bound above zero.
func sayQuality(p *shop.Problem, r solve.Result) (_ i18n.Phrase, known bool) {
	if r.Status == solve.Optimal {
		return i18n.Say("optimal: no plan is better"), true
	}
	if gain, hasGain := duedaterule.SayGain(p, r); hasGain {
		return i18n.Say("{1} than earliest due date first", gain), true
	}
	if gap, hasGap := r.Gap(); hasGap && r.Bound > 0 {
		return i18n.Say("no plan is below {1}, which is {2} % less", i18n.Number(r.Bound), i18n.Decimal{Value: 100 * gap, Places: 1}), true
	}
	return i18n.Phrase{}, false
}

// printMeasures prints the main figures of a plan.
func printMeasures(w io.Writer, p *shop.Problem, pl plan.Plan, m plan.Measures) {
	s := p.Settings
	printRow(w, i18n.Say("Objective"), i18n.Say("{1} = {2}", s.Objective, i18n.Number(m.Value)))
	printRow(w, i18n.Say("Lots"), i18n.Count(len(pl.Lots)))
	printRow(w, i18n.Say("Finish"), s.SayPoint(m.Makespan))
	if p.HasDueDates() {
		printRow(w, i18n.Say("On time"), i18n.Say("{1} of {2} {2|order|orders}", i18n.Count(len(p.Orders)-m.Late), i18n.Count(len(p.Orders))))
	}
	printRow(w, i18n.Say("Setups"), s.SayDuration(m.Setup))
	if len(p.Materials) > 0 {
		printRow(w, i18n.Say("Purchases"), content.SayPurchases(p, plan.BuyersList(p, pl)))
	}
}
