package export

import (
	"slices"

	"github.com/xuri/excelize/v2"

	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
)

// capacity shows how each machine spends its open time up to the end of the plan or the periods, in all and bucket by bucket.
func (r report) capacity() {
	spans, times := r.buckets()
	remark := i18n.Say("The last columns give the utilisation of each period. A blank means closed.")
	if !r.p.SizesLots() {
		spans[len(spans)-1].To = r.Measures.Makespan
		remark = i18n.Say("The last columns give the utilisation of each stretch, headed by its end. A blank means closed.")
	}
	loads := plan.Loads(r.p, r.Plan, spans)
	pg := r.list(listing{
		name: i18n.Say("Capacity").String(), tab: navy, noFilter: true, rows: len(loads),
		heads: slices.Concat(heads(i18n.Say("Machine"), r.inUnits(i18n.Say("Open")),
			r.inUnits(i18n.Say("Run")), r.inUnits(i18n.Say("Setup")), r.inUnits(i18n.Say("Idle")), i18n.Say("Utilisation")), times),
		row: func(m int) []cell {
			total := plan.Total(loads[m])
			cells := []cell{
				text(r.p.Machines[m].Name), r.duration(total.Open),
				r.duration(total.Run), r.duration(total.Setup), r.duration(total.Idle()), utilisation(total),
			}
			cells[len(cells)-1].bold = true
			for _, load := range loads[m] {
				cells = append(cells, utilisation(load))
			}
			return cells
		},
	})
	pg.row(label(remark).with(remarkLook))
	down := func(column int) [2]address { return [2]address{{column, 2}, {column, 1 + len(loads)}} }
	pg.draw(chart{kind: excelize.ColStacked, title: r.inUnits(i18n.Say("Use of open time")), rows: 13, categories: down(1), series: []series{
		{address{3, 1}, down(3), blue}, {address{4, 1}, down(4), orange}, {address{5, 1}, down(5), silver},
	}})
	pg.close()
}

// utilisation is the darker the busier.
func utilisation(load plan.Load) cell {
	if load.Open == 0 {
		return cell{}
	}
	shades := [...]colour{white, "E8F1FA", "CFE2F3", "AFCFEA", "86B6DF"}
	c := number(load.Utilisation(), asPercent)
	c.fill = shades[min(int(c.number*float64(len(shades))), len(shades)-1)]
	return c
}
