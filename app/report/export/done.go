package export

import (
	"slices"

	"prazo/internal/app/report/draw"
	"prazo/internal/app/report/filter"
	"prazo/internal/core/advise/replan"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// progress is how far the floor has come by Now.
type progress struct {
	deeds  []plan.CompletedWork // the latest first
	pieces map[shop.OperationID]shop.Quantity
	begun  map[shop.OperationID]bool
}

func progressOf(p *shop.Problem) progress {
	if p.SizesLots() || !p.HasProgress() {
		return progress{}
	}
	g := progress{
		deeds:  plan.ListCompletedWork(p),
		pieces: map[shop.OperationID]shop.Quantity{},
		begun:  replan.UnderWay(p),
	}
	for _, d := range g.deeds {
		g.pieces[d.OperationID] = d.Done
	}
	return g
}

// deedLot stands for a deed where a lot is worded.
func deedLot(d plan.CompletedWork) plan.Lot {
	return plan.Lot{Line: d.Line, Product: d.Product, WorkOrder: d.WorkOrder, Step: d.Step, Machine: d.Machine}
}

// status is empty for a lot that has yet to be begun. Its quantity is what is left, beside any pieces that this tells of.
func (r outcome) status(lot int) string {
	l, now := r.Plan.Lots[lot], r.p.Settings.Now
	done := i18n.Number(r.pieces[l.OperationID()].Pieces())
	switch underWay := l.SetupStart < now || r.begun[l.OperationID()] && r.pins[l.OperationID()].Timed(); {
	case l.End <= now && l.SetupStart < now: // a pin holds it in the past
		return i18n.Say("Done").String()
	case underWay && done > 0:
		return i18n.Say("Under way; {1} done before", done).String()
	case underWay:
		return i18n.Say("Under way").String()
	case done > 0:
		return i18n.Say("{1} done before", done).String()
	}
	return ""
}

// toDo is each machine's lots that the filter keeps, and that have not ended by Now.
func (r outcome) toDo() [][]int {
	queues, now := make([][]int, len(r.queues)), r.p.Settings.Now
	for m, queue := range r.queues {
		queues[m] = slices.DeleteFunc(slices.Clone(queue), func(lot int) bool {
			l := &r.Plan.Lots[lot]
			return l.End <= now && l.SetupStart < now || !r.only.Lot(lot)
		})
	}
	return queues
}

// lastDone names the latest few lots that a machine has finished, or is zero.
func (r outcome) lastDone(machine int) i18n.Phrase {
	const most = 3
	var names i18n.List
	named := map[shop.OperationID]bool{} // once for all its work orders
	for _, d := range r.deeds {
		step := shop.OperationID{Line: d.Line, Product: d.Product, Step: d.Step}
		if l := deedLot(d); d.Machine == machine && d.Good == 0 && len(names) < most && !named[step] {
			named[step] = true
			names = append(names, i18n.Say("{1} · {2} · step {3}", i18n.Name(orderName(r.p, l)), i18n.Name(productName(r.p, l)), i18n.Count(r.p.Products[l.Product].Steps[l.Step].Number)))
		}
	}
	if names == nil {
		return i18n.Phrase{}
	}
	return i18n.Say("Last done here: {1}", names)
}

// fromNow adds to a list's title the time from which it counts, if that is not Start.
func (r outcome) fromNow(title i18n.Phrase) i18n.Phrase {
	if s := r.p.Settings; s.Now > 0 {
		return i18n.Say("{1}, from {2}", title, draw.ShortPoint(s, s.Now))
	}
	return title
}

// workDone lists the steps through which some pieces have been.
func (r report) workDone() {
	if len(r.deeds) == 0 {
		return
	}
	said := func(head i18n.Phrase, say func(*shop.Problem, plan.Lot) string) lotColumn {
		return lotColumn{head, func(i int) cell { return text(say(r.p, deedLot(r.deeds[i]))) }}
	}
	pieces := func(head i18n.Phrase, of func(plan.CompletedWork) shop.Quantity) lotColumn {
		return lotColumn{head, func(i int) cell {
			if q := of(r.deeds[i]); q > 0 {
				return amount(q.Pieces())
			}
			return cell{}
		}}
	}
	named := r.during(filter.Dates{})
	rows := kept(len(r.deeds), func(i int) bool {
		d := r.deeds[i]
		return named.Order(r.p.Lines[d.Line].Order) && (d.Machine == shop.NoMachine || named.Machine(d.Machine)) && r.isDuring(d.At)
	})
	r.list(lotListing(i18n.Say("Work done"), withData(rows, []lotColumn{
		said(i18n.Say("Order"), orderName), said(i18n.Say("Product"), productName), said(i18n.Say("Work order"), r.workOrderName), said(i18n.Say("Step"), stepName),
		said(i18n.Say("Machine"), func(p *shop.Problem, l plan.Lot) string {
			if l.Machine == shop.NoMachine {
				return ""
			}
			return machineName(p, l)
		}),
		pieces(i18n.Say("Good pieces"), func(d plan.CompletedWork) shop.Quantity { return d.Done }),
		pieces(i18n.Say("Scrap"), func(d plan.CompletedWork) shop.Quantity { return d.Scrap }),
		pieces(i18n.Say("Left to make"), func(d plan.CompletedWork) shop.Quantity { return d.Good }),
		{r.when(i18n.Say("Last word")), func(i int) cell {
			if d := r.deeds[i]; d.At != 0 || d.Reported {
				return r.point(d.At)
			}
			return cell{}
		}},
		{i18n.Say("Known from"), func(i int) cell { return label(sourceOf(r.deeds[i])) }},
	}), rows)).close()
}

func sourceOf(d plan.CompletedWork) i18n.Phrase {
	switch {
	case d.Reported:
		return i18n.Say("A report")
	case d.At == 0 && d.Machine == shop.NoMachine:
		return i18n.Say("A later step")
	}
	return i18n.Say("The earlier plan")
}
