package cli

import (
	"fmt"
	"io"
	"os"
	"time"

	"golang.org/x/term"

	"prazo/internal/core/plan"
	"prazo/internal/core/say"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
)

func summarise(w io.Writer, p *shop.Problem, r solve.Result) {
	if !r.HasPlan() {
		return
	}
	row(w, say.That("Method"), say.That("{1}, {2} s", say.Name(r.Method), say.Decimal{Value: r.Elapsed.Seconds(), Places: 2}))
	describe(w, p, r.Plan, r.Measures)
	if gap, known := r.Gap(); r.Status == solve.Optimal {
		row(w, say.That("Quality"), say.That("optimal: no plan is better"))
	} else if known && r.Bound > 0 {
		row(w, say.That("Quality"), say.That("no plan is below {1}, which is {2} % less", say.Number(r.Bound), say.Decimal{Value: 100 * gap, Places: 1}))
	}
	for _, sentence := range r.Shortfall(p) {
		row(w, say.That("Shortfall"), sentence)
	}
}

func describe(w io.Writer, p *shop.Problem, pl plan.Plan, m plan.Measures) {
	s := p.Settings
	row(w, say.That("Objective"), say.That("{1} = {2}", s.Objective, say.Number(m.Value)))
	row(w, say.That("Lots"), say.Count(len(pl.Lots)))
	row(w, say.That("Finish"), s.SayPoint(m.Makespan))
	if p.HasDueDates() {
		row(w, say.That("On time"), say.That("{1} of {2} {2|order|orders}", say.Count(len(p.Orders)-m.Late), say.Count(len(p.Orders))))
	}
	row(w, say.That("Setups"), s.SayDuration(m.Setup))
}

func row(w io.Writer, label, value say.Value) { fmt.Fprintf(w, "%-10s %s\n", label, value) }

// progress keeps one line up to date on a terminal, and is silent elsewhere.
type progress struct {
	w     io.Writer
	shown time.Duration
}

const progressWidth = 72

func newProgress(w io.Writer) *progress {
	if f, ok := w.(*os.File); !ok || !term.IsTerminal(int(f.Fd())) {
		w = io.Discard
	}
	return &progress{w: w, shown: -time.Hour}
}

func (p *progress) show(r solve.Result) {
	if !r.HasPlan() || r.Elapsed-p.shown < 40*time.Millisecond {
		return
	}
	p.shown = r.Elapsed
	method, seconds := say.Name(r.Method), say.Decimal{Value: r.Elapsed.Seconds(), Places: 1}
	line := say.That("{1}, {2} s: best {3}", method, seconds, say.Number(r.Measures.Value))
	if r.Status == solve.Shortfall {
		line = say.That("{1}, {2} s: demand is short by {3}", method, seconds, say.Number(r.Measures.Short.Pieces()))
	} else if r.HasBound {
		line = say.That("{1}, bound {2}", line, say.Number(r.Bound))
	}
	fmt.Fprintf(p.w, "\r%-*s", progressWidth, line)
}

func (p *progress) clear() { fmt.Fprintf(p.w, "\r%*s\r", progressWidth, "") }
