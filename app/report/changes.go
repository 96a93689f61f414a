package report

import (
	"prazo/internal/app/report/chart/wording"
	"prazo/internal/app/report/content"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
)

// A ChangeGrouping says what each entry of a list of changes is about.
type ChangeGrouping int

// The groupings.
const (
	ChangesByOrder ChangeGrouping = iota // the orders that finish at another time, from FinishChanges
	ChangesByLot                         // the lots that have moved, from Changes
)

// A ChangeList describes one way to list how a plan differs from the one before.
type ChangeList struct {
	Grouping ChangeGrouping
	Title    i18n.Phrase // with the number of entries
	Summary  i18n.Phrase
}

// ChangeLists returns the lists of changes that suit the plan, with the default first. There is always at least one.
func (b *Board) ChangeLists() []ChangeList {
	byLot := ChangeList{
		Grouping: ChangesByLot,
		Title:    i18n.Say("Lots ({1})", i18n.Count(len(b.Changes))),
		Summary:  content.SayChangeCounts(b.Counts),
	}
	if !traitsOf(b.Problem).ordersHaveLots {
		return []ChangeList{byLot}
	}
	byOrder := ChangeList{
		Grouping: ChangesByOrder,
		Title:    i18n.Say("Orders ({1})", i18n.Count(len(b.FinishChanges))),
		Summary:  content.SayFinishChanges(b.FinishChanges, b.Measures),
	}
	return []ChangeList{byOrder, byLot}
}

// SayChange words one of the board's changes: which lot it is about, and how that lot has moved.
func (b *Board) SayChange(change plan.Change) (lot i18n.Value, how i18n.Phrase) {
	planned := b.Plan.Lots[change.Lot]
	return b.sayOperation(planned.OperationID()), wording.HowMoved(b.Problem, planned, change)
}
