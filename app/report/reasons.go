package report

import (
	"prazo/internal/app/report/chart/planfacts"
	"prazo/internal/app/report/chart/wording"
	"prazo/internal/app/report/content"
	"prazo/internal/core/advise/whylate"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
)

// Reasons say in words why an order finishes when it does.
type Reasons struct {
	whylate.Explanation
	Title   i18n.Phrase
	Late    bool
	Verdict []i18n.Phrase // sums up the chain
	Stages  []Stage
}

// A Stage is the part of the chain that is about one of the order's lots.
type Stage struct {
	Title i18n.Phrase
	Links []Reason
}

// A Reason is one link of the chain of waits and work that leads to an order's finish.
type Reason struct {
	i18n.Phrase
	Waiting bool // the time is neither setup nor run
}

// CheckExplainable returns the reason why no order of this plan can be explained, or nil if ExplainOrder works for them all.
func (b *Board) CheckExplainable() error {
	if b.explainer() == nil {
		return i18n.Say("with periods, lots belong to no order, so there is no chain to follow; the Stock and Capacity views show what is short, and where")
	}
	return nil
}

// ExplainOrder explains when an order finishes, whether it is late or not. An order that the shop floor has finished gets
// only a verdict, with no chain. The only error is the one that CheckExplainable returns. The chain is the sequence of waits
// and work that leads to the finish. Its links are grouped into one Stage for each lot.
func (b *Board) ExplainOrder(order int) (Reasons, error) {
	if err := b.CheckExplainable(); err != nil {
		return Reasons{}, err
	}
	explainer := b.explainer()
	p := b.Problem
	explanation := explainer.ExplainOrder(order)
	name := i18n.Name(p.Orders[order].Name)
	reasons := Reasons{
		Explanation: explanation,
		Title:       i18n.Say("What holds {1}?", name),
		Late:        b.Measures.Orders[order].Late(),
		Verdict:     explainer.Verdict(explanation),
	}
	if reasons.Late {
		reasons.Title = i18n.Say("Why is {1} late?", name)
	}
	if b.Finished[order] {
		reasons.Chain = nil
		return reasons, nil
	}
	if reasons.Late && !explainer.IsLateEvenAlone(explanation) {
		earliest := p.Settings.SayPoint(explanation.FinishAlone)
		reasons.Verdict = append(reasons.Verdict, i18n.Say("With the shop to itself it might be on time, finishing at {1} at best.", earliest))
	}
	sameLot := func(a, b whylate.Link) bool { return a.Lot == b.Lot }
	for links := range content.ConsecutiveGroups(explanation.Chain, sameLot) {
		stage := Stage{Title: b.stageTitle(links[0].Lot)}
		for _, link := range links {
			stage.Links = append(stage.Links, Reason{Phrase: explainer.Say(link), Waiting: planfacts.IsWait(link)})
		}
		reasons.Stages = append(reasons.Stages, stage)
	}
	return reasons, nil
}

// stageTitle names a lot's step and machine, and also its product if that is a component. The lot is plan.NoLot for pieces that
// come from stock.
func (b *Board) stageTitle(lot int) i18n.Phrase {
	if lot == plan.NoLot {
		return i18n.Say("From stock")
	}
	p := b.Problem
	planned := b.Plan.Lots[lot]
	if planned.Product == p.Lines[planned.Line].Product {
		return wording.StepAndMachine(p, planned)
	}
	return i18n.Say("{1} · {2}", i18n.Name(p.Products[planned.Product].Name), wording.StepAndMachine(p, planned))
}

// LatestOrder finds the order with the greatest lateness. Found is false if no order is late.
func (b *Board) LatestOrder() (order int, found bool) {
	for candidate, delivery := range b.Measures.Orders {
		if delivery.Late() && (!found || delivery.Lateness > b.Measures.Orders[order].Lateness) {
			order = candidate
			found = true
		}
	}
	return order, found
}
