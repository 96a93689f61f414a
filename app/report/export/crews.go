package export

import (
	"slices"
	"strings"

	"prazo/internal/app/report/draw"
	"prazo/internal/app/report/paper"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// crewWork is each crew's holds that the filter keeps, and that are not over by Now, by place and time.
func (r outcome) crewWork() [][]plan.Reservation {
	work := make([][]plan.Reservation, len(r.p.Crews))
	for _, h := range r.holds {
		if now := r.p.Settings.Now; h.Resource.Kind == shop.CrewKind && (h.To > now || h.From >= now) && r.keepsHold(h) {
			work[h.Resource.Index] = append(work[h.Resource.Index], h)
		}
	}
	return work
}

func (r outcome) task(h plan.Reservation) string {
	task := i18n.Say("Setup and run")
	switch {
	case h.During == shop.DuringSetup:
		task = i18n.Say("Setup")
	case h.During == shop.DuringRun || r.setups[h.Lot] == 0:
		task = i18n.Say("Run")
	}
	if h.Share < shop.Piece {
		task = i18n.Say("{1}, {2} of the time", task, draw.Percent(h.Share.Pieces()))
	}
	return task.String()
}

// holdStatus is empty for a run that has yet to start, though its setup has.
func (r outcome) holdStatus(h plan.Reservation) string {
	if l := r.Plan.Lots[h.Lot]; h.From > max(l.SetupStart, r.p.Settings.Now) {
		return ""
	}
	return r.status(h.Lot)
}

// ofLoad joins what is said of each lot that a hold is for, leaving out repeats.
func (r outcome) ofLoad(h plan.Reservation, say func(*shop.Problem, plan.Lot) string) string {
	var all []string
	for _, lot := range r.together(h.Lot) {
		if said := say(r.p, r.Plan.Lots[lot]); said != "" && !slices.Contains(all, said) {
			all = append(all, said)
		}
	}
	return strings.Join(all, ", ")
}

func (r outcome) quantityOf(h plan.Reservation) (total shop.Quantity) {
	for _, lot := range r.together(h.Lot) {
		total += r.Plan.Lots[lot].Quantity
	}
	return total
}

func productName(p *shop.Problem, l plan.Lot) string { return p.Products[l.Product].Name }

func machineName(p *shop.Problem, l plan.Lot) string { return p.Machines[l.Machine].Name }

func (r outcome) workOrderName(_ *shop.Problem, l plan.Lot) string {
	if number := r.namer.WorkOrder(l.OperationID()); number > 0 {
		return i18n.Count(number).String()
	}
	return ""
}

// crewLists give each crew its work, person by person, with a box to tick.
func (r report) crewLists() {
	work := r.crewWork()
	if len(work) > mostDispatchSheets {
		holds := slices.Concat(work...)
		crew := lotColumn{i18n.Say("Crew"), func(i int) cell { return text(r.p.ResourceName(holds[i].Resource)) }}
		l := r.crewListing(i18n.Say("Work of the crews"), holds, crew)
		l.newPage = func(i int) bool { return holds[i].Resource != holds[i-1].Resource }
		r.list(l).close()
		return
	}
	for c, holds := range work {
		if !r.only.Resource(shop.Resource{Kind: shop.CrewKind, Index: c}) {
			continue
		}
		// The prefix keeps the sheet from being read back as a table, whatever the crew is called.
		crew := i18n.Name(r.p.Crews[c].Name)
		l := r.crewListing(i18n.Say("Work of {1}", crew), holds)
		l.title = r.fromNow(i18n.Say("Work of {1}", crew)).String()
		l.newPage = func(i int) bool { return holds[i].Unit != holds[i-1].Unit }
		pg := r.list(l)
		if len(holds) == 0 {
			pg.row(label(i18n.Say("No work is planned for this crew.")))
		}
		pg.close()
	}
}

func (r report) crewListing(name i18n.Phrase, holds []plan.Reservation, first ...lotColumn) listing {
	said := func(head i18n.Phrase, say func(*shop.Problem, plan.Lot) string) lotColumn {
		return lotColumn{head, func(i int) cell { return text(r.ofLoad(holds[i], say)) }}
	}
	rows := upTo(len(holds))
	l := lotListing(name, withData(rows, append(first,
		lotColumn{i18n.Say("Person"), func(i int) cell { return number(float64(holds[i].Unit+1), "0") }},
		lotColumn{r.when(i18n.Say("Start")), func(i int) cell { return r.point(holds[i].From) }},
		lotColumn{r.when(i18n.Say("End")), func(i int) cell { return r.point(holds[i].To) }},
		said(i18n.Say("Machine"), machineName),
		lotColumn{i18n.Say("Task"), func(i int) cell { return text(r.task(holds[i])) }},
		lotColumn{i18n.Say("Load").Sense("oven"), func(i int) cell { return text(r.loads[holds[i].Lot].name) }},
		said(i18n.Say("Order"), orderName), said(i18n.Say("Period"), periodName), said(i18n.Say("Product"), productName),
		said(i18n.Say("Work order"), r.workOrderName), said(i18n.Say("Step"), stepName),
		lotColumn{i18n.Say("Tool"), func(i int) cell { return text(r.tools(holds[i].Lot)) }},
		lotColumn{i18n.Say("Quantity"), func(i int) cell { return amount(r.quantityOf(holds[i]).Pieces()) }},
		lotColumn{i18n.Say("Status"), func(i int) cell { return text(r.holdStatus(holds[i])) }},
		tickColumn(),
	)), rows)
	l.tab = blue
	return l
}

// crewLists start a page for each place that has work, so that each person can take their own.
func (d printout) crewLists() {
	for c, holds := range d.crewWork() {
		crew, isOne := i18n.Name(d.p.Crews[c].Name), d.places[c] == 1
		for len(holds) > 0 {
			own := 1
			for own < len(holds) && holds[own].Unit == holds[0].Unit {
				own++
			}
			title := i18n.Say("Work of {1}", crew)
			if !isOne {
				title = i18n.Say("Work of {1}: person {2}", crew, i18n.Count(holds[0].Unit+1))
			}
			d.NewPage()
			d.Section(d.fromNow(title), 0)
			if len(d.p.Crews[c].Shifts) > 1 {
				d.Paragraph(i18n.Say("When the shift changes, whoever takes over goes on with this list."))
			}
			d.crewList(holds[:own])
			holds = holds[own:]
		}
	}
}

func (d printout) crewList(holds []plan.Reservation) {
	s := d.p.Settings
	said := func(head i18n.Phrase, say func(*shop.Problem, plan.Lot) string) paper.Column {
		return wordColumn(head, func(row int) string { return d.ofLoad(holds[row], say) })
	}
	d.Table(len(holds),
		wordColumn(i18n.Say("Start"), func(row int) string { return draw.ShortPoint(s, holds[row].From).String() }),
		wordColumn(i18n.Say("End"), func(row int) string { return draw.ShortPoint(s, holds[row].To).String() }),
		strong(said(i18n.Say("Machine"), machineName)),
		paper.Column{Head: i18n.Say("Task"), Cell: func(row int) paper.Cell { return withStatus(d.task(holds[row]), d.holdStatus(holds[row])) }},
		wordColumn(i18n.Say("Load").Sense("oven"), func(row int) string { return d.loads[holds[row].Lot].name }),
		strong(said(i18n.Say("Order"), orderName)), said(i18n.Say("Period"), periodName), said(i18n.Say("Product"), productName),
		said(i18n.Say("Work order"), d.workOrderName), said(i18n.Say("Step"), stepName),
		wordColumn(i18n.Say("Tool"), func(row int) string { return d.tools(holds[row].Lot) }),
		strong(quantityColumn(i18n.Say("Quantity"), func(row int) shop.Quantity { return d.quantityOf(holds[row]) })),
		paper.Column{Head: i18n.Say("Done"), Kind: paper.Tick})
}
