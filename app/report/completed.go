package report

import (
	"prazo/internal/app/report/chart/wording"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// CompletedWork lists the completed work, the latest first. With periods there is none, since what is made is stock.
func (b *Board) CompletedWork() []plan.CompletedWork { return b.completed() }

// SayWhyNoCompletedWork explains why CompletedWork is empty.
func (b *Board) SayWhyNoCompletedWork() i18n.Phrase { return traitsOf(b.Problem).whyNoCompletedWork }

// SayCompletedWork words some completed work: its operation, its pieces, and how it is known to be done.
func (b *Board) SayCompletedWork(work plan.CompletedWork) (operation i18n.Value, pieces, source i18n.Phrase) {
	return b.sayOperation(work.OperationID), b.sayPiecesDone(work), b.sayHowKnown(work)
}

// sayPiecesDone words the pieces that are done, with the total if some are still to make, any scrap, and the machine if it is
// known.
func (b *Board) sayPiecesDone(work plan.CompletedWork) i18n.Phrase {
	done := i18n.Number(work.Done.Pieces())
	pieces := i18n.Say("{1} done", done)
	if remaining := work.Good; remaining > 0 { // Good counts only the pieces that are still to come
		pieces = i18n.Say("{1} of {2} done", done, i18n.Number((work.Done + remaining).Pieces()))
	}
	if work.Scrap > 0 {
		pieces = i18n.Say("{1}, {2} scrap", pieces, i18n.Number(work.Scrap.Pieces()))
	}
	if work.Machine != shop.NoMachine {
		pieces = i18n.Say("{1} · {2}", pieces, i18n.Name(b.Problem.Machines[work.Machine].Name))
	}
	return pieces
}

// sayHowKnown words the evidence for some completed work: a report, an assumed report, or only a later step. Work with no time
// is of the last kind.
func (b *Board) sayHowKnown(work plan.CompletedWork) i18n.Phrase {
	when := wording.ShortTime(b.Problem.Settings, work.At)
	isComponent := work.Product != b.Problem.Lines[work.Line].Product
	switch {
	case work.Reported:
		return i18n.Say("Reported, {1}", when)
	case work.At > 0:
		return i18n.Say("Taken as planned, {1}", when)
	case isComponent:
		return i18n.Say("Has been used, so it was made or in stock")
	}
	return i18n.Say("Known from what followed")
}

// sayOperation names an operation by its order, if it has one, its product and its step.
func (b *Board) sayOperation(op shop.OperationID) i18n.Phrase {
	p := b.Problem
	product := i18n.Name(p.Products[op.Product].Name)
	step := i18n.Count(p.Products[op.Product].Steps[op.Step].Number)
	if op.Line == plan.NoLine {
		return i18n.Say("{1} · step {2}", product, step)
	}
	return i18n.Say("{1} · {2} · step {3}", i18n.Name(p.Orders[p.Lines[op.Line].Order].Name), product, step)
}
