package report

import (
	"prazo/internal/app/report/draw"
	"prazo/internal/core/advise/whylate"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
)

// Reasons say in words why an order finishes when it does.
type Reasons struct {
	whylate.Explanation
	Title   i18n.Phrase
	Late    bool
	Verdict []i18n.Phrase
	Stages  []Stage
}

// A Stage is what becomes of one of the order's lots.
type Stage struct {
	Title i18n.Phrase
	Links []Reason
}

// A Reason is one link of the chain.
type Reason struct {
	i18n.Phrase
	Waiting bool // it is neither setup nor run
}

// Why explains an order, late or not.
func (b *Board) Why(order int) (Reasons, error) {
	e, p := b.explainer(), b.Problem
	if e == nil {
		return Reasons{}, i18n.Say("with periods, lots belong to no order, so there is no chain to follow; the Stock and Capacity views show what is short, and where")
	}
	x, name := e.Order(order), i18n.Name(p.Orders[order].Name)
	r := Reasons{Explanation: x, Title: i18n.Say("What holds {1}?", name), Late: b.Measures.Orders[order].Late(), Verdict: e.Verdict(x)}
	if r.Late {
		r.Title = i18n.Say("Why is {1} late?", name)
	}
	if b.Finished[order] {
		r.Chain = nil
		return r, nil
	}
	if r.Late && !e.Hopeless(x) {
		r.Verdict = append(r.Verdict, i18n.Say("With the shop to itself it might be on time, finishing at {1} at best.", p.Settings.SayPoint(x.Alone)))
	}
	for i, link := range x.Chain {
		if i == 0 || link.Lot != x.Chain[i-1].Lot {
			r.Stages = append(r.Stages, Stage{Title: b.stageTitle(link.Lot)})
		}
		stage := &r.Stages[len(r.Stages)-1]
		stage.Links = append(stage.Links, Reason{e.Say(link), draw.Waiting(link)})
	}
	return r, nil
}

// stageTitle names the product too, where that is a component.
func (b *Board) stageTitle(lot int) i18n.Phrase {
	if lot == plan.NoLot {
		return i18n.Say("From stock")
	}
	p, l := b.Problem, b.Plan.Lots[lot]
	if l.Product == p.Lines[l.Line].Product {
		return draw.StepOn(p, l)
	}
	return i18n.Say("{1} · {2}", i18n.Name(p.Products[l.Product].Name), draw.StepOn(p, l))
}

// Latest is the order that is late by most.
func (b *Board) Latest() (order int, found bool) {
	for o, d := range b.Measures.Orders {
		if d.Late() && (!found || d.Lateness > b.Measures.Orders[order].Lateness) {
			order, found = o, true
		}
	}
	return order, found
}

// SayChange words one of the board's changes.
func (b *Board) SayChange(c plan.Change) (lot i18n.Value, how i18n.Phrase) {
	l := b.Plan.Lots[c.Lot]
	return b.sayLot(l.OperationID()), draw.HowMoved(b.Problem, l, c)
}
