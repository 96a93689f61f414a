package plan

import (
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
)

// A Rule is one of the rules that the checker verifies.
type Rule int

// The rules.
const (
	KnownLot     Rule = iota // the lot names a step of the problem, a machine that can do it, and people that exist
	OneAtATime               // a machine works on one lot or batch at a time, unless it is unlimited
	SetupTime                // a setup that is needed gets its time
	RunTime                  // the run takes its time while the machine and all its units are open
	Released                 // nothing starts before its order's release
	Material                 // nothing starts before its predecessors, its components and their Waits are through
	Complete                 // each operation has one lot of the right size, and there are no other lots
	SameSequence             // all machines take the orders in one sequence
	ToolCopies               // a tool is in use no more often than it has copies
	Pinned                   // a pinned lot has its machine and start
	NotInThePast             // any other lot starts from Now on

	InOnePeriod     // a lot lies within one period
	LotSize         // a lot is whole pieces, and with a setup at least Min lot
	OneSetupAPeriod // a step has at most one lot with a setup in a period
	Demand          // demand is in stock when it is due

	NeverRunsOut // with Transfer, no piece is begun before it has arrived
	Staffed      // a lot has the people that it needs, and no others
	UnitShares   // the shares of one person add up to one at most
	Unbroken     // work on a machine that avoids pauses has none
	BatchFits    // the lots of a batch are of one family, and there is room for them
)

// NoLot is the Lot of a violation that is about something missing.
const NoLot = -1

// A Violation is a broken rule. It is an error that tells the planner what is wrong.
type Violation struct {
	Rule Rule
	Lot  int
	i18n.Phrase
}

// ExceptUnmetDemand is the violations that make a plan invalid. A plan that only falls short can still be shown and measured.
func ExceptUnmetDemand(violations []Violation) (faults []Violation) {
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
	return SayOperation(p, l.OperationID())
}

// SayOperation names an operation for the planner: by its order and step, with its product if that is a component,
// and with its work order if there may be several.
func SayOperation(p *shop.Problem, id shop.OperationID) i18n.Phrase {
	line, product := &p.Lines[id.Line], &p.Products[id.Product]
	order := i18n.Name(p.Orders[line.Order].Name)
	step := i18n.Count(product.Steps[id.Step].Number)
	var what i18n.Value = i18n.Name(product.Name)
	if id.Product != line.Product {
		what = i18n.Say("{1} for {2}", what, i18n.Name(p.Products[line.Product].Name)).Sense("component")
	}
	mayBeSplit := product.MaxLot > 0 && (id.Product != line.Product || line.Quantity > product.MaxLot)
	if id.WorkOrder != 0 || mayBeSplit {
		return i18n.Say("order {1} ({2}, work order {3}, step {4})", order, what, i18n.Count(id.WorkOrder+1), step)
	}
	return i18n.Say("order {1} ({2}, step {3})", order, what, step)
}
