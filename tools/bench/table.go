package main

import (
	"fmt"
	"io"
	"math"
	"slices"
	"strings"
)

// A table prints each row as soon as it is measured.
type table struct {
	out     io.Writer
	columns []column
	results []result
}

func (t *table) begin(title string) {
	fmt.Fprintf(t.out, "\n### %s\n\n", title)
	t.row("Instance", func(c column) string { return c.heading })
	fmt.Fprintf(t.out, "|---|%s\n", strings.Repeat("--:|", len(t.columns)))
}

func (t *table) add(r result) {
	t.results = append(t.results, r)
	t.row(r.name, func(c column) string { return c.show(c.of(r)) })
}

func (t *table) end() {
	t.row("**Mean**", t.summary(mean))
	t.row("**Worst**", t.summary(slices.Max))
	var ofPublished []float64
	for _, r := range t.results {
		if published := r.figures["lower_bound"]; published > 0 {
			ofPublished = append(ofPublished, 100*r.bound/published)
		}
	}
	if ofPublished != nil {
		fmt.Fprintf(t.out, "\nThe bound is on average %.1f %% of the published one.\n", mean(ofPublished))
	}
}

// summary is over the instances that have a figure. It says so when these are not all, as it then cannot be compared with the next column's.
func (t *table) summary(sumUp func([]float64) float64) func(column) string {
	return func(c column) string {
		var figures []float64
		for _, r := range t.results {
			if figure := c.of(r); !math.IsNaN(figure) && !math.IsInf(figure, 0) {
				figures = append(figures, figure)
			}
		}
		if !c.summed || figures == nil {
			return ""
		}
		text := "**" + c.show(sumUp(figures)) + "**"
		if len(figures) < len(t.results) {
			text += fmt.Sprintf(" (%d of %d)", len(figures), len(t.results))
		}
		return text
	}
}

func (t *table) row(label string, cell func(column) string) {
	line := "| " + label + " |"
	for _, c := range t.columns {
		line += strings.TrimRight(" "+cell(c), " ") + " |"
	}
	fmt.Fprintln(t.out, line)
}

func (c column) show(figure float64) string {
	switch {
	case math.IsNaN(figure):
		return "n/a"
	case math.IsInf(figure, 0):
		return "no plan"
	}
	return fmt.Sprintf(c.format, figure)
}

func mean(figures []float64) (total float64) {
	for _, figure := range figures {
		total += figure
	}
	return total / float64(len(figures))
}
