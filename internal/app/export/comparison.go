package export

import (
	"io"
	"strings"

	"github.com/xuri/excelize/v2"

	"prazo/internal/app/compare"
	"prazo/internal/app/safefile"
	"prazo/internal/core/say"
)

// Comparison writes one or more rounds to a path that CanWrite accepts.
func Comparison(path string, rounds []compare.Round) error {
	return safefile.Write(path, func(w io.Writer) error {
		if extension(path) == ".json" {
			return ComparisonJSON(w, rounds)
		}
		return writeBook(w, say.That("Comparison of methods"), func(b *book) {
			b.standings(compare.Standings(rounds))
			b.trials(rounds)
		})
	})
}

func (b *book) standings(all []compare.Standing) {
	pg := b.list(listing{
		name: say.That("Methods").String(), tab: navy, noFilter: true, rows: len(all),
		heads: heads(say.That("Method"), say.That("Mean RDI"), say.That("Mean RPD (%)"), say.That("Success rate (%)"), say.That("Mean time (s)"),
			say.That("Applies to"), say.That("Plans found"), say.That("Proven optimal"), say.That("Instances in RPD")),
		row: func(i int) []cell {
			s := all[i]
			return []cell{
				text(s.Method), average(s.RDI), average(s.RPD), average(s.Success), average(s.Seconds),
				amount(float64(s.Applies)), amount(float64(s.Plans)), amount(float64(s.Optimal)), amount(float64(s.RPD.Count)),
			}
		},
	})
	for _, remark := range []say.Phrase{
		say.That("RDI is 0 for the best value found on an instance, and 100 for the worst or for no plan."),
		say.That("RPD is the per cent above the best value. It leaves out runs with no plan, and instances whose best value is zero."),
		say.That("Success rate is how often a method found the best value, ties included."),
	} {
		pg.row(label(remark).with(remarkLook))
	}
	down := func(column int) [2]address { return [2]address{{column, 2}, {column, 1 + len(all)}} }
	pg.draw(chart{kind: excelize.Col, title: say.That("Mean RDI (lower is better) and success rate"), rows: 14, categories: down(1), series: []series{
		{address{2, 1}, down(2), orange}, {address{4, 1}, down(4), blue},
	}})
	pg.close()
}

func (b *book) trials(rounds []compare.Round) {
	methods := len(rounds[0].Trials)
	b.list(listing{
		name: say.That("Runs").String(), tab: navy, rows: len(rounds) * methods,
		heads: heads(say.That("Instance"), say.That("Objective"), say.That("Method"), say.That("Status"), say.That("Value"), say.That("Bound"),
			say.That("Time (s)"), say.That("RDI"), say.That("RPD (%)"), say.That("Notes")),
		row: func(i int) []cell {
			r := rounds[i/methods]
			t, score := r.Trials[i%methods], r.Scores()[i%methods]
			value := decimalIf(float64(t.Measures.Value), t.HasPlan())
			value.bold = score.Best
			return []cell{
				text(r.Instance), text(r.Objective.String()), text(t.Method), text(t.Outcome()), value, decimalIf(float64(t.Bound), t.HasBound),
				decimalIf(t.Elapsed.Seconds(), t.Unfit == nil), average(score.RDI), average(score.RPD), text(strings.Join(remarks(t), " ")),
			}
		},
	}).close()
}

func average(m compare.Mean) cell { return decimalIf(m.Value()) }

func decimalIf(n float64, known bool) cell {
	if !known {
		return cell{}
	}
	return number(n, asDecimal)
}

func remarks(t compare.Trial) (texts []string) {
	for _, remark := range t.Remarks() {
		texts = append(texts, remark.String())
	}
	return texts
}
