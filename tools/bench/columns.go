package main

import "math"

// A column is one column of a table of results.
type column struct {
	heading    string
	format     string               // for fmt.Sprintf
	figure     func(result) float64 // NaN where there is no figure, and +Inf where no plan was found
	summarised bool                 // the table ends with the column's mean and worst
	peerOnly   bool                 // the column is shown only with --peer
}

func secondsColumn() column {
	return column{heading: "Seconds", format: "%.1f", figure: func(r result) float64 { return r.seconds }}
}

// columnsAgainstBest returns columns that compare each result with the lowest of the named reference values. An instance that
// has none of them shows "n/a". heading is the heading of the column that shows the reference value.
func columnsAgainstBest(heading string, references ...string) []column {
	return gapColumns(heading, func(r result) float64 {
		least := math.NaN()
		for _, name := range references {
			if value, ok := r.references[name]; ok && (math.IsNaN(least) || value < least) {
				least = value
			}
		}
		return least
	})
}

// columnsAgainstOwnBound returns columns that compare each result with Prazo's own lower bound, for instances with no
// reference value. The bound is rounded to two decimals, as it is shown.
func columnsAgainstOwnBound() []column {
	return gapColumns("Own bound", func(r result) float64 { return math.Round(100*r.bound) / 100 })
}

// gapColumns returns columns for a reference value, for Prazo's and the peer's values, and for how many percent each is
// above the reference.
func gapColumns(heading string, reference func(result) float64) []column {
	percentAbove := func(value float64, r result) float64 {
		if value == reference(r) { // they may both be 0
			return 0
		}
		return 100 * (value/reference(r) - 1)
	}
	return []column{
		{heading: heading, format: "%.8g", figure: reference},
		{heading: "Prazo", format: "%.2f", figure: func(r result) float64 { return r.value }},
		{heading: "Above (%)", format: "%+.2f", figure: func(r result) float64 { return percentAbove(r.value, r) }, summarised: true},
		{heading: "Bound", format: "%.2f", figure: func(r result) float64 { return r.bound }},
		secondsColumn(),
		{heading: "CP-SAT", format: "%.8g", figure: func(r result) float64 { return r.peerValue }, peerOnly: true},
		{heading: "CP-SAT above (%)", format: "%+.2f", figure: func(r result) float64 { return percentAbove(r.peerValue, r) }, summarised: true, peerOnly: true},
	}
}

// latenessColumns returns the given columns followed by Prazo's value and bound as weighted mean lateness in hours. A
// percentage would mean nothing above an optimum of 0.
func latenessColumns(references ...column) []column {
	return append(references,
		column{heading: "Prazo (h)", format: "%.2f", figure: func(r result) float64 { return r.value * r.hoursPerUnit }, summarised: true},
		column{heading: "Bound (h)", format: "%.2f", figure: func(r result) float64 { return r.bound * r.hoursPerUnit }},
		secondsColumn())
}

// referenceHoursColumn returns a column for a reference value that is already a mean lateness in hours.
func referenceHoursColumn(heading, reference string) column {
	return column{heading: heading + " (h)", format: "%.2f", summarised: true, figure: func(r result) float64 {
		if value, ok := r.references[reference]; ok {
			return value
		}
		return math.NaN()
	}}
}
