package cli

import (
	"fmt"
	"io"
	"os"
	"time"

	"golang.org/x/term"

	"prazo/internal/core/i18n"
	"prazo/internal/core/solve"
)

// A progressLine shows how a run is going, on one line of a terminal that it keeps overwriting.
type progressLine struct {
	w       io.Writer     // io.Discard if the output is not a terminal
	shownAt time.Duration // the run's elapsed time at the last result that was shown
}

// progressWidth is the number of characters to which the line is padded or cut. It fits a terminal of 80 columns.
const progressWidth = 72

// progressInterval is the least time between two results that are shown, since a search may improve its plan very often.
const progressInterval = 40 * time.Millisecond

// newProgressLine returns a line that is silent unless w is a terminal.
func newProgressLine(w io.Writer) *progressLine {
	return &progressLine{w: ifTerminal(w), shownAt: -progressInterval} // The first result is shown at once.
}

// ifTerminal returns w if it is a terminal, and otherwise a writer that discards everything.
func ifTerminal(w io.Writer) io.Writer {
	if f, ok := w.(*os.File); !ok || !term.IsTerminal(int(f.Fd())) {
		return io.Discard
	}
	return w
}

// showResult shows the best plan so far, unless there is none or the line has only just been written.
func (l *progressLine) showResult(r solve.Result) {
	if !r.HasPlan() || r.Elapsed-l.shownAt < progressInterval {
		return
	}
	l.shownAt = r.Elapsed
	method := i18n.Name(r.Method)
	seconds := i18n.Decimal{Value: r.Elapsed.Seconds(), Places: 1}
	text := i18n.Say("{1}, {2} s: best {3}", method, seconds, i18n.Number(r.Measures.Value))
	if r.Status == solve.Shortfall {
		text = i18n.Say("{1}, {2} s: demand is short by {3}", method, seconds, i18n.Number(r.Measures.Short.Pieces()))
	} else if r.HasBound {
		text = i18n.Say("{1}, bound {2}", text, i18n.Number(r.Bound))
	}
	l.showText(text)
}

// showText overwrites the line with a text, which is padded or cut to progressWidth.
func (l *progressLine) showText(text i18n.Phrase) {
	fmt.Fprintf(l.w, "\r%-*.*s", progressWidth, progressWidth, text)
}

// clear blanks the line, and leaves the cursor at its start for the next output.
func (l *progressLine) clear() { fmt.Fprintf(l.w, "\r%*s\r", progressWidth, "") }
