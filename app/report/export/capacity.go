package export

import (
	"slices"

	"github.com/xuri/excelize/v2"

	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// capacity shows how each machine spends its open time.
func (r report) capacity() {
	r.loadSheet(i18n.Say("Capacity"), i18n.Say("Machine"), func(spans []shop.Span) (names []string, loads [][]plan.Load) {
		for _, m := range r.p.Machines {
			if names = append(names, m.Name); m.Unlimited {
				names[len(names)-1] = i18n.Say("{1} (unlimited)", i18n.Name(m.Name)).String()
			}
		}
		return names, plan.Loads(r.p, r.Plan, spans)
	})
}

// resourceCapacity is the same for crews and tools, each with all its places together.
func (r report) resourceCapacity() {
	if !r.isFactory || len(r.p.Crews)+len(r.p.Tools) == 0 {
		return
	}
	r.loadSheet(i18n.Say("Capacity of crews and tools"), i18n.Say("Crew or tool"), func(spans []shop.Span) (names []string, loads [][]plan.Load) {
		for _, each := range plan.ResourceLoads(r.p, r.Plan, spans) {
			names, loads = append(names, r.p.ResourceName(each.Resource)), append(loads, each.Loads)
		}
		return names, loads
	})
}

// loadSheet goes up to the end of the plan or the periods, in all and bucket by bucket.
func (r report) loadSheet(name, what i18n.Phrase, rows func([]shop.Span) ([]string, [][]plan.Load)) {
	spans, times := r.buckets()
	remark := i18n.Say("The last columns give the utilisation of each period. A blank means closed.")
	if !r.p.SizesLots() {
		spans[len(spans)-1].To = r.Measures.Makespan
		remark = i18n.Say("The last columns give the utilisation of each stretch, headed by its end. A blank means closed.")
	}
	names, loads := rows(spans)
	pg := r.list(listing{
		name: name.String(), tab: navy, noFilter: true, rows: len(loads),
		heads: slices.Concat(heads(what, r.inUnits(i18n.Say("Open")),
			r.inUnits(i18n.Say("Run")), r.inUnits(i18n.Say("Setup")), r.inUnits(i18n.Say("Idle")), i18n.Say("Utilisation")), times),
		row: func(m int) []cell {
			total := plan.Total(loads[m])
			cells := []cell{
				text(names[m]), r.duration(total.Open),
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
