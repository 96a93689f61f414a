package main

import "math"

// A column shows one figure of each result: NaN where there is none, and +Inf where no plan was found.
type column struct {
	heading, format string
	figure          func(result) float64
	summarised      bool // it has a mean and a worst
	peerOnly        bool // it is shown only with --peer
}

func secondsColumn() column {
	return column{heading: "Seconds", format: "%.1f", figure: func(r result) float64 { return r.seconds }}
}

// columnsAgainstBest holds values to the least of some columns of the table of reference values.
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

func columnsAgainstOwnBound() []column {
	return gapColumns("Own bound", func(r result) float64 { return math.Round(100*r.bound) / 100 })
}

func gapColumns(heading string, reference func(result) float64) []column {
	percent := func(value float64, r result) float64 {
		if value == reference(r) { // they may both be 0
			return 0
		}
		return 100 * (value/reference(r) - 1)
	}
	return []column{
		{heading: heading, format: "%.8g", figure: reference},
		{heading: "Prazo", format: "%.2f", figure: func(r result) float64 { return r.value }},
		{heading: "Above (%)", format: "%+.2f", figure: func(r result) float64 { return percent(r.value, r) }, summarised: true},
		{heading: "Bound", format: "%.2f", figure: func(r result) float64 { return r.bound }},
		secondsColumn(),
		{heading: "CP-SAT", format: "%.8g", figure: func(r result) float64 { return r.peerValue }, peerOnly: true},
		{heading: "CP-SAT above (%)", format: "%+.2f", figure: func(r result) float64 { return percent(r.peerValue, r) }, summarised: true, peerOnly: true},
	}
}

// latenessColumns shows the objective over the sum of the weights, in hours. A percentage would mean nothing above an optimum of 0.
func latenessColumns(references ...column) []column {
	return append(references,
		column{heading: "Prazo (h)", format: "%.2f", figure: func(r result) float64 { return r.value * r.hoursPerUnit }, summarised: true},
		column{heading: "Bound (h)", format: "%.2f", figure: func(r result) float64 { return r.bound * r.hoursPerUnit }},
		secondsColumn())
}

// referenceHoursColumn is a reference that is already a lateness.
func referenceHoursColumn(heading, reference string) column {
	return column{heading: heading + " (h)", format: "%.2f", summarised: true, figure: func(r result) float64 {
		if value, ok := r.references[reference]; ok {
			return value
		}
		return math.NaN()
	}}
}
