package cli

import (
	"fmt"
	"io"
	"os"
	"time"

	"golang.org/x/term"

	"prazo/internal/app/report/content"
	"prazo/internal/app/report/duedaterule"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
	"prazo/internal/importers/workbook"
)

func printInputSummary(w io.Writer, u workbook.Summary) {
	printRow(w, i18n.Say("Understood"), u.Size())
	printRow(w, i18n.Name(""), u.Dues())
	for _, o := range u.LeftOut {
		printRow(w, i18n.Say("Left out"), o.Reason())
	}
}

func printResult(w io.Writer, p *shop.Problem, r solve.Result) {
	if !r.HasPlan() {
		return
	}
	printRow(w, i18n.Say("Method"), i18n.Say("{1}, {2} s", i18n.Name(r.Method), i18n.Decimal{Value: r.Elapsed.Seconds(), Places: 2}))
	printMeasures(w, p, r.Plan, r.Measures)
	if gap, known := r.Gap(); r.Status == solve.Optimal {
		printRow(w, i18n.Say("Quality"), i18n.Say("optimal: no plan is better"))
	} else if gain, shown := duedaterule.SayGain(p, r); shown {
		printRow(w, i18n.Say("Quality"), i18n.Say("{1} than earliest due date first", gain))
	} else if known && r.Bound > 0 {
		printRow(w, i18n.Say("Quality"), i18n.Say("no plan is below {1}, which is {2} % less", i18n.Number(r.Bound), i18n.Decimal{Value: 100 * gap, Places: 1}))
	}
	for _, sentence := range r.Shortfall(p) {
		printRow(w, i18n.Say("Shortfall"), sentence)
	}
}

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

func printRow(w io.Writer, label, value i18n.Value) { fmt.Fprintf(w, "%-10s %s\n", label, value) }

// progressLine keeps one line up to date on a terminal, and is silent elsewhere.
type progressLine struct {
	w       io.Writer
	shownAt time.Duration
}

const progressWidth = 72

func newProgressLine(w io.Writer) *progressLine {
	return &progressLine{w: ifTerminal(w), shownAt: -time.Hour}
}

func ifTerminal(w io.Writer) io.Writer {
	if f, ok := w.(*os.File); !ok || !term.IsTerminal(int(f.Fd())) {
		return io.Discard
	}
	return w
}

func (p *progressLine) showResult(r solve.Result) {
	if !r.HasPlan() || r.Elapsed-p.shownAt < 40*time.Millisecond {
		return
	}
	p.shownAt = r.Elapsed
	method := i18n.Name(r.Method)
	seconds := i18n.Decimal{Value: r.Elapsed.Seconds(), Places: 1}
	line := i18n.Say("{1}, {2} s: best {3}", method, seconds, i18n.Number(r.Measures.Value))
	if r.Status == solve.Shortfall {
		line = i18n.Say("{1}, {2} s: demand is short by {3}", method, seconds, i18n.Number(r.Measures.Short.Pieces()))
	} else if r.HasBound {
		line = i18n.Say("{1}, bound {2}", line, i18n.Number(r.Bound))
	}
	p.showText(line)
}

func (p *progressLine) showText(line i18n.Phrase) {
	fmt.Fprintf(p.w, "\r%-*.*s", progressWidth, progressWidth, line)
}

func (p *progressLine) clear() { fmt.Fprintf(p.w, "\r%*s\r", progressWidth, "") }
