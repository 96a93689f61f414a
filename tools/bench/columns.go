package main

import "math"

// A column shows one figure of each result: NaN where there is none, and +Inf where no plan was found.
type column struct {
	heading, format string
	of              func(result) float64
	summed          bool // it has a mean and a worst
	ofPeer          bool // it is shown only with --peer
}

func seconds() column {
	return column{heading: "Seconds", format: "%.1f", of: func(r result) float64 { return r.seconds }}
}

// against holds values to the least of some columns of the table of reference values.
func against(heading string, references ...string) []column {
	return above(heading, func(r result) float64 {
		least := math.NaN()
		for _, name := range references {
			if value, ok := r.figures[name]; ok && (math.IsNaN(least) || value < least) {
				least = value
			}
		}
		return least
	})
}

func againstOwnBound() []column {
	return above("Own bound", func(r result) float64 { return math.Round(100*r.bound) / 100 })
}

func above(heading string, reference func(result) float64) []column {
	percent := func(value float64, r result) float64 {
		if value == reference(r) { // they may both be 0
			return 0
		}
		return 100 * (value/reference(r) - 1)
	}
	return []column{
		{heading: heading, format: "%.8g", of: reference},
		{heading: "Prazo", format: "%.2f", of: func(r result) float64 { return r.value }},
		{heading: "Above (%)", format: "%+.2f", of: func(r result) float64 { return percent(r.value, r) }, summed: true},
		{heading: "Bound", format: "%.2f", of: func(r result) float64 { return r.bound }},
		seconds(),
		{heading: "CP-SAT", format: "%.8g", of: func(r result) float64 { return r.peer }, ofPeer: true},
		{heading: "CP-SAT above (%)", format: "%+.2f", of: func(r result) float64 { return percent(r.peer, r) }, summed: true, ofPeer: true},
	}
}

// lateness shows the objective over the sum of the weights, in hours. A percentage would mean nothing above an optimum of 0.
func lateness(references ...column) []column {
	return append(references,
		column{heading: "Prazo (h)", format: "%.2f", of: func(r result) float64 { return r.value * r.hours }, summed: true},
		column{heading: "Bound (h)", format: "%.2f", of: func(r result) float64 { return r.bound * r.hours }},
		seconds())
}

// hours is a reference that is already a lateness.
func hours(heading, reference string) column {
	return column{heading: heading + " (h)", format: "%.2f", summed: true, of: func(r result) float64 {
		if value, ok := r.figures[reference]; ok {
			return value
		}
		return math.NaN()
	}}
}
