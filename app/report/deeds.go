package report

import (
	"prazo/internal/app/report/draw"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// Deeds lists what has been done, the latest first. With periods there are none, since what is made is stock.
func (b *Board) Deeds() []plan.CompletedWork { return b.deeds() }

func deeds(p *shop.Problem) []plan.CompletedWork {
	if p.SizesLots() || !p.HasProgress() {
		return nil
	}
	return plan.ListCompletedWork(p)
}

// SayDeed words one of them: its lot, its pieces, and how that is known.
func (b *Board) SayDeed(d plan.CompletedWork) (lot i18n.Value, pieces, source i18n.Phrase) {
	p, good := b.Problem, i18n.Number(d.Done.Pieces())
	pieces = i18n.Say("{1} done", good)
	if d.Good > 0 {
		pieces = i18n.Say("{1} of {2} done", good, i18n.Number((d.Done + d.Good).Pieces()))
	}
	if d.Scrap > 0 {
		pieces = i18n.Say("{1}, {2} scrap", pieces, i18n.Number(d.Scrap.Pieces()))
	}
	if d.Machine != shop.NoMachine {
		pieces = i18n.Say("{1} · {2}", pieces, i18n.Name(p.Machines[d.Machine].Name))
	}
	switch at := draw.ShortPoint(p.Settings, d.At); {
	case d.Reported:
		source = i18n.Say("Reported, {1}", at)
	case d.At > 0:
		source = i18n.Say("Taken as planned, {1}", at)
	case d.Product != p.Lines[d.Line].Product:
		source = i18n.Say("Has been used, so it was made or in stock")
	default:
		source = i18n.Say("Known from what followed")
	}
	return b.sayLot(d.OperationID), pieces, source
}

func (b *Board) sayLot(at shop.OperationID) i18n.Phrase {
	p, product := b.Problem, &b.Problem.Products[at.Product]
	if at.Line == plan.NoLine {
		return i18n.Say("{1} · step {2}", i18n.Name(product.Name), i18n.Count(product.Steps[at.Step].Number))
	}
	return i18n.Say("{1} · {2} · step {3}", i18n.Name(p.Orders[p.Lines[at.Line].Order].Name), i18n.Name(product.Name), i18n.Count(product.Steps[at.Step].Number))
}
