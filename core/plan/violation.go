package plan

import (
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
)

// A Rule is one of the things that the checker holds a plan to.
type Rule int

// The rules.
const (
	KnownLot     Rule = iota // the lot names a step of the problem, on a machine that can do it
	OneAtATime               // a machine holds one lot at a time
	SetupTime                // a setup that is needed gets its time
	RunTime                  // the run takes its time while the machine is open
	Released                 // nothing starts before its order's release
	Material                 // nothing starts before the step before has finished
	Complete                 // each need has one lot of the right size, and there are no others
	SameSequence             // all machines take the orders in one order
	ToolCopies               // a tool is held by no more lots than it has copies
	Pinned                   // a pinned lot has its machine and start
	NotInThePast             // any other starts from Now on

	InOnePeriod     // a lot lies within one period
	LotSize         // it is whole, and with a setup at least the minimum
	OneSetupAPeriod // a step has at most one lot with a setup in a period
	Demand          // demand is in stock when it is due
)

// NoLot is the Lot of a violation that is about something missing.
const NoLot = -1

// A Violation is a broken rule. It is an error that tells the planner what is wrong.
type Violation struct {
	Rule Rule
	Lot  int
	i18n.Phrase
}

// Faults leaves out unmet demand: a plan that only falls short can still be shown and measured.
func Faults(violations []Violation) (faults []Violation) {
	for _, v := range violations {
		if v.Rule != Demand {
			faults = append(faults, v)
		}
	}
	return faults
}

// Say names the lot for the planner.
func (l Lot) Say(p *shop.Problem) i18n.Phrase {
	if product := &p.Products[l.Product]; l.Line == NoLine {
		return i18n.Say("the lot of {1} × {2} (step {3})", i18n.Number(l.Quantity.Pieces()), i18n.Name(product.Name), i18n.Count(product.Steps[l.Step].Number))
	}
	return SayStep(p, l.LineStep())
}

// SayStep names the lot of a line and step.
func SayStep(p *shop.Problem, at shop.LineStep) i18n.Phrase {
	line, step := at.Line, at.Step
	product := &p.Products[p.Lines[line].Product]
	return i18n.Say("order {1} ({2}, step {3})",
		i18n.Name(p.Orders[p.Lines[line].Order].Name), i18n.Name(product.Name), i18n.Count(product.Steps[step].Number))
}
