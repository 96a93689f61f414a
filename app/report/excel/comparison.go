package excel

import (
	"io"
	"strings"

	"github.com/xuri/excelize/v2"

	"prazo/internal/app/compare"
	"prazo/internal/core/i18n"
)

// WriteComparison writes a comparison of methods: each method's averages, and then every run. There must be at least one round.
func WriteComparison(out io.Writer, rounds []compare.Round) error {
	return writeBook(out, i18n.Say("Comparison of methods"), func(b *book) {
		b.writeStandings(compare.Standings(rounds))
		b.writeTrials(rounds)
	})
}

// writeStandings gives each method's averages over the instances, with a chart.
func (b *book) writeStandings(standings []compare.Standing) {
	const headingRow, methodColumn, rdiColumn, successColumn = 1, 1, 2, 4 // in the table below, counted from one
	ws := b.writeTable(table{
		name:     i18n.Say("Methods").String(),
		tab:      navy,
		noFilter: true,
		headings: headings(i18n.Say("Method"), i18n.Say("Mean RDI"), i18n.Say("Mean RPD (%)"), i18n.Say("Success rate (%)"), i18n.Say("Mean time (s)"),
			i18n.Say("Applies to"), i18n.Say("Plans found"), i18n.Say("Proven optimal"), i18n.Say("Instances in RPD")),
		rowCount: len(standings),
		row: func(i int) []cell {
			s := standings[i]
			return []cell{
				text(s.Method), meanCell(s.RDI), meanCell(s.RPD), meanCell(s.Success), meanCell(s.Seconds),
				countCell(s.Applies), countCell(s.Plans), countCell(s.Optimal), countCell(s.RPD.Count),
			}
		},
	})
	for _, remark := range []i18n.Phrase{
		i18n.Say("RDI is 0 for the best value found on an instance, and 100 for the worst or for no plan."),
		i18n.Say("RPD is the per cent above the best value. It leaves out runs with no plan, and instances whose best value is zero."),
		i18n.Say("Success rate is how often a method found the best value, ties included."),
	} {
		ws.row(label(remark).styled(remarkStyle))
	}
	count := len(standings)
	ws.appendChart(chart{
		kind:         excelize.Col,
		title:        i18n.Say("Mean RDI (lower is better) and success rate"),
		heightInRows: 14,
		categories:   columnRange(methodColumn, headingRow+1, headingRow+count),
		series:       []series{columnSeries(rdiColumn, headingRow, count, orange), columnSeries(successColumn, headingRow, count, blue)},
	})
	ws.close()
}

// writeTrials has a row for each method on each instance. Every round has the same methods.
func (b *book) writeTrials(rounds []compare.Round) {
	methods := len(rounds[0].Trials)
	b.writeTable(table{
		name: i18n.Say("Runs").String(),
		tab:  navy,
		headings: headings(i18n.Say("Instance"), i18n.Say("Objective"), i18n.Say("Method"), i18n.Say("Status"), i18n.Say("Value"), i18n.Say("Bound"),
			i18n.Say("Time (s)"), i18n.Say("RDI"), i18n.Say("RPD (%)"), i18n.Say("Notes")),
		rowCount: len(rounds) * methods,
		row:      func(i int) []cell { return trialRow(rounds[i/methods], i%methods) },
	}).close()
}

// trialRow renders the run of one method, which is given by its index in the round. The best value is bold.
func trialRow(round compare.Round, method int) []cell {
	trial := round.Trials[method]
	score := round.Scores()[method]
	value := decimalOrBlank(float64(trial.Measures.Value), trial.HasPlan())
	value.bold = score.Best
	var remarks []string
	for _, remark := range trial.Remarks() {
		remarks = append(remarks, remark.String())
	}
	return []cell{
		text(round.Instance), text(round.Objective.String()), text(trial.Method), text(trial.Outcome()),
		value, decimalOrBlank(float64(trial.Bound), trial.HasBound), decimalOrBlank(trial.Elapsed.Seconds(), trial.NotApplicable == nil),
		meanCell(score.RDI), meanCell(score.RPD), text(strings.Join(remarks, " ")),
	}
}

// meanCell is blank for a mean of nothing.
func meanCell(mean compare.Mean) cell { return decimalOrBlank(mean.Value()) }

// decimalOrBlank is a cell with two decimals, or an empty cell if the number is not known.
func decimalOrBlank(n float64, isKnown bool) cell {
	if !isKnown {
		return cell{}
	}
	return number(n, asDecimal)
}
