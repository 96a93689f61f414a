package general

import "prazo/internal/core/shop"

// A temper is how one thread searches. Shops differ in what helps, so threads do too.
type temper struct {
	frugality float64 // how much it values saving machine time
	boldFrom  float64 // the share of late orders from which it is bold

	// Where many orders are late, any move changes the cost of several. It then takes
	// more heat to get anywhere, and whole orders must move at once.
	bold bool
}

const boldHeat, boldFrugality = 3.5, 0.25

// Past mostBold tasks, a run is too short to mend what that heat undoes.
const mostBold = 1000

func (w *walker) chooseBoldness() {
	late := 0
	for _, lateness := range w.lateness {
		if lateness > 0 {
			late++
		}
	}
	w.bold = w.Settings.Objective == shop.Tardiness && len(w.Tasks) <= mostBold && float64(late) >= w.boldFrom*float64(len(w.Jobs))
}
