package list

import (
	"prazo/internal/app/report/content"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// CompletedWork is the list of the steps at which some pieces are already done. A row is an index into the completed work.
type CompletedWork struct {
	OperationNames
	GoodPieces, Scrap, LeftToMake Column

	// LastReport is blank for work that is known only from a later step.
	LastReport, KnownFrom Column
}

// NewCompletedWork defines the list of some completed work. A quantity of zero is shown as a blank.
func NewCompletedWork(r *content.Report, work []plan.CompletedWork) CompletedWork {
	blankIfZero := func(title i18n.Phrase, quantity func(row int) shop.Quantity) Column {
		return QuantityColumn(title, quantity).BlankWhere(func(row int) bool { return quantity(row) <= 0 })
	}
	hasNoTime := func(row int) bool { return work[row].At == 0 && !work[row].Reported } // The work is known only from a later step.
	return CompletedWork{
		OperationNames: newOperationNames(r, func(row int) plan.Lot { return content.LotOf(work[row]) }),
		GoodPieces:     blankIfZero(i18n.Say("Good pieces"), func(row int) shop.Quantity { return work[row].Done }),
		Scrap:          blankIfZero(i18n.Say("Scrap"), func(row int) shop.Quantity { return work[row].Scrap }),
		LeftToMake:     blankIfZero(i18n.Say("Left to make"), func(row int) shop.Quantity { return work[row].Good }), // Good is what is still to come
		LastReport:     timeColumn(r.Problem, i18n.Say("Last word"), Point, func(row int) shop.Time { return work[row].At }).BlankWhere(hasNoTime),
		KnownFrom:      TextColumn(i18n.Say("Known from"), func(row int) i18n.Value { return sayHowKnown(work[row]) }),
	}
}

// sayHowKnown says how Prazo knows that some work is done: the shop floor reported it, a later step has had the pieces,
// or it is assumed to have gone as the earlier plan had it. Assumed work has an assumed report, which gives it a time or a machine,
// whereas work that is known only from a later step has no report at all.
func sayHowKnown(work plan.CompletedWork) i18n.Phrase {
	switch {
	case work.Reported:
		return i18n.Say("A report")
	case work.At == 0 && work.Machine == shop.NoMachine:
		return i18n.Say("A later step")
	}
	return i18n.Say("The earlier plan")
}
