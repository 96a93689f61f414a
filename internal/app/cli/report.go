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
	row(w, "Method", fmt.Sprintf("%s, %.2f s", r.Method, r.Elapsed.Seconds()))
	describe(w, p, r.Plan, r.Measures)
	if gap, known := r.Gap(); r.Status == solve.Optimal {
		row(w, "Quality", "optimal: no plan is better")
	} else if known {
		row(w, "Quality", fmt.Sprintf("no plan is below %v, which is %.1f %% less", say.Number(r.Bound), 100*gap))
	}
	for _, sentence := range r.Shortfall(p) {
		row(w, "Shortfall", sentence.String())
	}
}

func describe(w io.Writer, p *shop.Problem, pl plan.Plan, m plan.Measures) {
	s := p.Settings
	row(w, "Objective", fmt.Sprintf("%v = %v", s.Objective, say.Number(m.Value)))
	row(w, "Lots", say.Count(len(pl.Lots)).String())
	row(w, "Finish", s.SayPoint(m.Makespan).String())
	if p.HasDueDates() {
		row(w, "On time", fmt.Sprintf("%v of %v orders", say.Count(len(p.Orders)-m.Late), say.Count(len(p.Orders))))
	}
	row(w, "Setups", s.SayDuration(m.Setup).String())
}

func row(w io.Writer, label, value string) { fmt.Fprintf(w, "%-10s %s\n", label, value) }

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
	line := fmt.Sprintf("%s, %.1f s: best %v", r.Method, r.Elapsed.Seconds(), say.Number(r.Measures.Value))
	if r.Status == solve.Shortfall {
		line = fmt.Sprintf("%s, %.1f s: demand is short by %v", r.Method, r.Elapsed.Seconds(), say.Number(r.Measures.Short.Pieces()))
	} else if r.HasBound {
		line += fmt.Sprintf(", bound %v", say.Number(r.Bound))
	}
	fmt.Fprintf(p.w, "\r%-*s", progressWidth, line)
}

func (p *progress) clear() { fmt.Fprintf(p.w, "\r%*s\r", progressWidth, "") }
