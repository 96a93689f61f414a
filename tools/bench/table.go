package main

import (
	"fmt"
	"io"
	"math"
	"slices"
	"strings"
)

// A table prints results as Markdown, each row as soon as it is measured.
type table struct {
	out     io.Writer
	columns []column
	results []result
}

func (t *table) printHeader(title string) {
	fmt.Fprintf(t.out, "\n### %s\n\n", title)
	t.printRow("Instance", func(c column) string { return c.heading })
	fmt.Fprintf(t.out, "|---|%s\n", strings.Repeat("--:|", len(t.columns)))
}

func (t *table) printResult(r result) {
	t.results = append(t.results, r)
	t.printRow(r.name, func(c column) string { return c.formatFigure(c.figure(r)) })
}

// printSummary prints the rows of means and worst figures, and compares Prazo's bounds with any published ones.
func (t *table) printSummary() {
	t.printRow("**Mean**", t.summaryCell(mean))
	t.printRow("**Worst**", t.summaryCell(slices.Max))
	var boundPercentages []float64
	for _, r := range t.results {
		if published := r.references["lower_bound"]; published > 0 {
			boundPercentages = append(boundPercentages, 100*r.bound/published)
		}
	}
	if boundPercentages != nil {
		fmt.Fprintf(t.out, "\nThe bound is on average %.1f %% of the published one.\n", mean(boundPercentages))
	}
}

// summaryCell returns a function that makes a column's cell in a summary row, over the instances that have a figure. If some have
// none, the cell says so, because it then cannot be compared with other columns. aggregate reduces those figures to one, such as
// their mean. The cell is blank for a column that is not summarised.
func (t *table) summaryCell(aggregate func([]float64) float64) func(column) string {
	return func(c column) string {
		var figures []float64
		for _, r := range t.results {
			if figure := c.figure(r); !math.IsNaN(figure) && !math.IsInf(figure, 0) {
				figures = append(figures, figure)
			}
		}
		if !c.summarised || figures == nil {
			return ""
		}
		text := "**" + c.formatFigure(aggregate(figures)) + "**"
		if len(figures) < len(t.results) {
			text += fmt.Sprintf(" (%d of %d)", len(figures), len(t.results))
		}
		return text
	}
}

// printRow prints a label, followed by the cell of each column.
func (t *table) printRow(label string, cell func(column) string) {
	line := "| " + label + " |"
	for _, c := range t.columns {
		line += strings.TrimRight(" "+cell(c), " ") + " |"
	}
	fmt.Fprintln(t.out, line)
}

// formatFigure formats a figure of the column, or says why there is none.
func (c column) formatFigure(figure float64) string {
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
