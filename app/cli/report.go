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

func describeInput(w io.Writer, u workbook.Summary) {
	row(w, i18n.Say("Understood"), u.Size())
	row(w, i18n.Name(""), u.Dues())
	for _, o := range u.LeftOut {
		row(w, i18n.Say("Left out"), o.Reason())
	}
}

func summarise(w io.Writer, p *shop.Problem, r solve.Result) {
	if !r.HasPlan() {
		return
	}
	row(w, i18n.Say("Method"), i18n.Say("{1}, {2} s", i18n.Name(r.Method), i18n.Decimal{Value: r.Elapsed.Seconds(), Places: 2}))
	describe(w, p, r.Plan, r.Measures)
	if gap, known := r.Gap(); r.Status == solve.Optimal {
		row(w, i18n.Say("Quality"), i18n.Say("optimal: no plan is better"))
	} else if gain, shown := duedaterule.SayGain(p, r); shown {
		row(w, i18n.Say("Quality"), i18n.Say("{1} than earliest due date first", gain))
	} else if known && r.Bound > 0 {
		row(w, i18n.Say("Quality"), i18n.Say("no plan is below {1}, which is {2} % less", i18n.Number(r.Bound), i18n.Decimal{Value: 100 * gap, Places: 1}))
	}
	for _, sentence := range r.Shortfall(p) {
		row(w, i18n.Say("Shortfall"), sentence)
	}
}

func describe(w io.Writer, p *shop.Problem, pl plan.Plan, m plan.Measures) {
	s := p.Settings
	row(w, i18n.Say("Objective"), i18n.Say("{1} = {2}", s.Objective, i18n.Number(m.Value)))
	row(w, i18n.Say("Lots"), i18n.Count(len(pl.Lots)))
	row(w, i18n.Say("Finish"), s.SayPoint(m.Makespan))
	if p.HasDueDates() {
		row(w, i18n.Say("On time"), i18n.Say("{1} of {2} {2|order|orders}", i18n.Count(len(p.Orders)-m.Late), i18n.Count(len(p.Orders))))
	}
	row(w, i18n.Say("Setups"), s.SayDuration(m.Setup))
	if len(p.Materials) > 0 {
		row(w, i18n.Say("Purchases"), content.SayPurchases(p, plan.BuyersList(p, pl)))
	}
}

func row(w io.Writer, label, value i18n.Value) { fmt.Fprintf(w, "%-10s %s\n", label, value) }

// progress keeps one line up to date on a terminal, and is silent elsewhere.
type progress struct {
	w     io.Writer
	shown time.Duration
}

const progressWidth = 72

func newProgress(w io.Writer) *progress { return &progress{w: ifTerminal(w), shown: -time.Hour} }

func ifTerminal(w io.Writer) io.Writer {
	if f, ok := w.(*os.File); !ok || !term.IsTerminal(int(f.Fd())) {
		return io.Discard
	}
	return w
}

func (p *progress) show(r solve.Result) {
	if !r.HasPlan() || r.Elapsed-p.shown < 40*time.Millisecond {
		return
	}
	p.shown = r.Elapsed
	method := i18n.Name(r.Method)
	seconds := i18n.Decimal{Value: r.Elapsed.Seconds(), Places: 1}
	line := i18n.Say("{1}, {2} s: best {3}", method, seconds, i18n.Number(r.Measures.Value))
	if r.Status == solve.Shortfall {
		line = i18n.Say("{1}, {2} s: demand is short by {3}", method, seconds, i18n.Number(r.Measures.Short.Pieces()))
	} else if r.HasBound {
		line = i18n.Say("{1}, bound {2}", line, i18n.Number(r.Bound))
	}
	p.tell(line)
}

func (p *progress) tell(line i18n.Phrase) {
	fmt.Fprintf(p.w, "\r%-*.*s", progressWidth, progressWidth, line)
}

func (p *progress) clear() { fmt.Fprintf(p.w, "\r%*s\r", progressWidth, "") }
