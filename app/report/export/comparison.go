package export

import (
	"io"
	"strings"

	"github.com/xuri/excelize/v2"

	"prazo/internal/app/compare"
	"prazo/internal/app/store/safefile"
	"prazo/internal/core/i18n"
)

// Comparison writes one or more rounds to a path that CanWrite accepts.
func Comparison(path string, rounds []compare.Round) error {
	return safefile.Write(path, func(w io.Writer) error {
		if extension(path) == ".json" {
			return ComparisonJSON(w, rounds)
		}
		return writeBook(w, i18n.Say("Comparison of methods"), func(b *book) {
			b.standings(compare.Standings(rounds))
			b.trials(rounds)
		})
	})
}

func (b *book) standings(all []compare.Standing) {
	pg := b.list(listing{
		name: i18n.Say("Methods").String(), tab: navy, noFilter: true, rows: len(all),
		heads: heads(i18n.Say("Method"), i18n.Say("Mean RDI"), i18n.Say("Mean RPD (%)"), i18n.Say("Success rate (%)"), i18n.Say("Mean time (s)"),
			i18n.Say("Applies to"), i18n.Say("Plans found"), i18n.Say("Proven optimal"), i18n.Say("Instances in RPD")),
		row: func(i int) []cell {
			s := all[i]
			return []cell{
				text(s.Method), average(s.RDI), average(s.RPD), average(s.Success), average(s.Seconds),
				amount(float64(s.Applies)), amount(float64(s.Plans)), amount(float64(s.Optimal)), amount(float64(s.RPD.Count)),
			}
		},
	})
	for _, remark := range []i18n.Phrase{
		i18n.Say("RDI is 0 for the best value found on an instance, and 100 for the worst or for no plan."),
		i18n.Say("RPD is the per cent above the best value. It leaves out runs with no plan, and instances whose best value is zero."),
		i18n.Say("Success rate is how often a method found the best value, ties included."),
	} {
		pg.row(label(remark).with(remarkLook))
	}
	down := func(column int) [2]address { return [2]address{{column, 2}, {column, 1 + len(all)}} }
	pg.draw(chart{kind: excelize.Col, title: i18n.Say("Mean RDI (lower is better) and success rate"), rows: 14, categories: down(1), series: []series{
		{address{2, 1}, down(2), orange}, {address{4, 1}, down(4), blue},
	}})
	pg.close()
}

func (b *book) trials(rounds []compare.Round) {
	methods := len(rounds[0].Trials)
	b.list(listing{
		name: i18n.Say("Runs").String(), tab: navy, rows: len(rounds) * methods,
		heads: heads(i18n.Say("Instance"), i18n.Say("Objective"), i18n.Say("Method"), i18n.Say("Status"), i18n.Say("Value"), i18n.Say("Bound"),
			i18n.Say("Time (s)"), i18n.Say("RDI"), i18n.Say("RPD (%)"), i18n.Say("Notes")),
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
