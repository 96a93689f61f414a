package export

import (
	"slices"
	"strings"

	"prazo/internal/app/report/draw"
	"prazo/internal/app/report/filter"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/importers/workbook"
)

// A duty is a row of the list of a machine, or of one person of a crew.
type duty struct {
	whose string
	lot   int
	hold  *plan.Reservation // nil on a machine's list
	about i18n.Phrase       // set on the row that heads a list, and has no lot
}

// duties are the machines' lists and then the crews'. One with no work is left out, unless the filter names its machine.
func (r report) duties() (all []duty) {
	queues := r.toDo()
	machines := r.keptMachines()
	if r.asksForCrews() {
		machines = nil
	}
	for _, m := range machines {
		name := r.p.Machines[m].Name
		about := i18n.Say("{1} {1|lot|lots}", i18n.Count(len(queues[m])))
		if len(queues[m]) == 0 {
			if !slices.Contains(r.Filter.Terms, filter.Term{Kind: filter.Machine, Name: name}) {
				continue
			}
			about = i18n.Say("No work is planned on this machine.")
		} else if done := r.lastDone(m); !done.IsZero() {
			about = i18n.Say("{1} · {2}", about, done)
		}
		all = append(all, duty{whose: name, about: about})
		for _, lot := range queues[m] {
			all = append(all, duty{whose: name, lot: lot})
		}
	}
	for c, holds := range r.crewWork() {
		about := i18n.Say("Work of {1}", i18n.Name(r.p.Crews[c].Name))
		if len(r.p.Crews[c].Shifts) > 1 {
			about = i18n.Say("When the shift changes, whoever takes over goes on with this list.")
		}
		for k, h := range holds {
			if k == 0 || h.Unit != holds[k-1].Unit {
				all = append(all, duty{whose: r.placeName(h), about: about})
			}
			all = append(all, duty{whose: all[len(all)-1].whose, lot: h.Lot, hold: &holds[k]})
		}
	}
	return all
}

// placeName numbers a person of a crew, or a copy of a tool, if there are several.
func (r report) placeName(h plan.Reservation) string {
	name := r.p.ResourceName(h.Resource)
	if i := h.Resource.Index; h.Resource.Kind == shop.CrewKind && r.places[i] == 1 || h.Resource.Kind == shop.ToolKind && r.p.Tools[i].Count == 1 {
		return name
	}
	return name + " " + i18n.Count(h.Unit+1).String()
}

// allDispatchLists share one sheet, and each starts a printed page. Every row names its list, for the filter and for a page that goes on.
func (r report) allDispatchLists() {
	duties := r.duties()
	work := slices.DeleteFunc(upTo(len(duties)), func(i int) bool { return !duties[i].about.IsZero() })
	columns := withData(work, r.dutyColumns(duties))
	l := lotListing(i18n.Say("Dispatch lists"), columns, upTo(len(duties)))
	isHead, row := func(i int) bool { return !duties[i].about.IsZero() }, l.row
	l.title = r.fromNow(i18n.Say("Dispatch lists")).String()
	l.tab = orange
	l.newPage = isHead
	l.row = func(i int) []cell {
		if !isHead(i) {
			return row(i)
		}
		return []cell{
			text(duties[i].whose).with(look{bold: true, size: 11, ink: navy, fill: mist, align: "left"}),
			label(duties[i].about).with(look{ink: slate, fill: mist, align: "left"}).across(len(columns) - 1),
		}
	}
	pg := r.list(l)
	if len(duties) == 0 {
		pg.row(label(i18n.Say("No machine has any work here.")))
	}
	pg.close()
}

func (r report) dutyColumns(duties []duty) []lotColumn {
	// column has one way for a machine's lot, and one for a person's hold.
	column := func(head i18n.Phrase, ofLot func(lot int) cell, ofHold func(plan.Reservation) cell) lotColumn {
		return lotColumn{head, func(i int) cell {
			if d := duties[i]; d.hold != nil {
				return ofHold(*d.hold)
			}
			return ofLot(duties[i].lot)
		}}
	}
	said := func(head i18n.Phrase, say func(*shop.Problem, plan.Lot) string) lotColumn {
		return column(head, func(lot int) cell { return text(say(r.p, r.Plan.Lots[lot])) }, func(h plan.Reservation) cell { return text(r.ofLoad(h, say)) })
	}
	alike := func(head i18n.Phrase, of func(lot int) cell) lotColumn {
		return lotColumn{head, func(i int) cell { return of(duties[i].lot) }}
	}
	lots := r.Plan.Lots
	whose := i18n.Say("Machine")
	blank := func(plan.Reservation) cell { return cell{} }
	if len(r.p.Crews) > 0 {
		whose = i18n.Say("Machine or person")
	}
	return []lotColumn{
		{whose, func(i int) cell { return text(duties[i].whose) }},
		column(r.when(i18n.Say("Start")), func(i int) cell { return r.point(lots[i].SetupStart) }, func(h plan.Reservation) cell { return r.point(h.From) }),
		column(r.when(i18n.Say("End")), func(i int) cell { return r.point(lots[i].End) }, func(h plan.Reservation) cell { return r.point(h.To) }),
		column(i18n.Say("Setup"), r.setupLength, blank),
		alike(i18n.Say("Load").Sense("oven"), func(i int) cell { return text(r.loads[i].name) }),
		said(i18n.Say("Order"), orderName), said(i18n.Say("Period"), periodName), said(i18n.Say("Product"), r.productAndWorkOrder), said(i18n.Say("Step"), stepName),
		column(i18n.Say("Quantity"), func(i int) cell { return amount(lots[i].Quantity.Pieces()) }, func(h plan.Reservation) cell { return amount(r.quantityOf(h).Pieces()) }),
		alike(i18n.Say("Tool"), func(i int) cell { return text(r.tools(i)) }),
		column(i18n.Say("With"), func(i int) cell { return text(strings.Join(r.crews(lots[i]), workbook.Both)) }, func(h plan.Reservation) cell {
			return label(i18n.Say("{1}: {2}", i18n.Name(machineName(r.p, lots[h.Lot])), i18n.Name(r.task(h))))
		}),
		column(r.when(i18n.Say("Due")), r.dueOf, blank),
		column(i18n.Say("Status"), func(i int) cell { return text(r.status(i)) }, func(h plan.Reservation) cell { return text(r.holdStatus(h)) }),
		tickColumn(),
	}
}

func (r report) productAndWorkOrder(p *shop.Problem, l plan.Lot) string {
	if number := r.workOrderName(p, l); number != "" {
		return i18n.Say("{1}, work order {2}", i18n.Name(productName(p, l)), i18n.Name(number)).String()
	}
	return productName(p, l)
}

func (r report) setupLength(lot int) cell {
	if r.setups[lot] == 0 {
		return cell{}
	}
	return label(draw.Work(r.p.Settings, r.setups[lot]))
}
