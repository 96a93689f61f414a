package export

import (
	"slices"

	"github.com/xuri/excelize/v2"

	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// A loadRow is how one thing spends its open time, bucket by bucket.
type loadRow struct {
	name  string
	loads []plan.Usage
}

// capacity shows how each machine spends its open time. A compact workbook has the crews and tools below.
func (r report) capacity() {
	what := i18n.Say("Machine")
	if r.Compact && len(r.p.Crews)+len(r.p.Tools) > 0 {
		what = i18n.Say("Machine, crew or tool")
	}
	r.loadSheet(i18n.Say("Capacity"), what, func(spans []shop.Span) (rows []loadRow) {
		loads := plan.MachineUsage(r.p, r.Plan, spans)
		for _, k := range r.keptMachines() {
			name := r.p.Machines[k].Name
			if r.p.Machines[k].Unlimited {
				name = i18n.Say("{1} (unlimited)", i18n.Name(name)).String()
			}
			rows = append(rows, loadRow{name, loads[k]})
		}
		if r.Compact {
			rows = append(rows, r.resourceLoads(spans)...)
		}
		return rows
	})
}

// resourceCapacity is the same for crews and tools, each with all its places together.
func (r report) resourceCapacity() {
	if r.isFactory && len(r.p.Crews)+len(r.p.Tools) > 0 {
		r.loadSheet(i18n.Say("Capacity of crews and tools"), i18n.Say("Crew or tool"), r.resourceLoads)
	}
}

func (r report) resourceLoads(spans []shop.Span) (rows []loadRow) {
	for _, each := range plan.CrewAndToolUsage(r.p, r.Plan, spans) {
		if r.only.Resource(each.Resource) {
			rows = append(rows, loadRow{r.p.ResourceName(each.Resource), each.BySpan})
		}
	}
	return rows
}

// loadSheet goes up to the end of the plan or the periods, in all and bucket by bucket.
func (r report) loadSheet(name, what i18n.Phrase, rowsFor func([]shop.Span) []loadRow) {
	spans, times := r.buckets()
	remark := i18n.Say("The last columns give the utilisation of each period. A blank means closed.")
	if !r.p.SizesLots() && len(spans) > 0 {
		last := &spans[len(spans)-1]
		last.To = r.only.Within(shop.Span{From: last.From, To: r.Measures.Makespan}).To
		remark = i18n.Say("The last columns give the utilisation of each stretch, headed by its end. A blank means closed.")
		if r.Compact && r.p.Settings.Dated() {
			remark = i18n.Say("The last columns give the utilisation of each stretch, headed by its first day. A blank means closed.")
			for k, span := range spans { // as on the front page
				times[k] = r.day(span.From)
			}
		}
	}
	rows := rowsFor(spans)
	pg := r.list(listing{
		name: name.String(), tab: navy, noFilter: !r.Compact, rows: len(rows),
		heads: slices.Concat(heads(what, r.inUnits(i18n.Say("Open")),
			r.inUnits(i18n.Say("Run")), r.inUnits(i18n.Say("Setup")), r.inUnits(i18n.Say("Idle")), i18n.Say("Utilisation")), times),
		row: func(m int) []cell {
			total := plan.TotalUsage(rows[m].loads)
			cells := []cell{
				text(rows[m].name), r.duration(total.Open),
				r.duration(total.Run), r.duration(total.Setup), r.duration(total.Idle()), utilisation(total),
			}
			cells[len(cells)-1].bold = true
			for _, load := range rows[m].loads {
				cells = append(cells, utilisation(load))
			}
			return cells
		},
	})
	defer pg.close()
	head := pg.rows - len(rows)
	pg.row(label(remark).with(remarkLook))
	if r.Compact || len(rows) == 0 {
		return
	}
	down := func(column int) [2]address { return [2]address{{column, head + 1}, {column, head + len(rows)}} }
	pg.draw(chart{kind: excelize.ColStacked, title: r.inUnits(i18n.Say("Use of open time")), rows: 13, categories: down(1), series: []series{
		{address{3, head}, down(3), blue}, {address{4, head}, down(4), orange}, {address{5, head}, down(5), silver},
	}})
}

// utilisation is the darker the busier.
func utilisation(load plan.Usage) cell {
	if load.Open == 0 {
		return cell{}
	}
	shades := [...]colour{white, "E8F1FA", "CFE2F3", "AFCFEA", "86B6DF"}
	c := number(load.Utilisation(), asPercent)
	c.fill = shades[min(int(c.number*float64(len(shades))), len(shades)-1)]
	return c
}
