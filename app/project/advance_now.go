package project

import (
	"slices"

	"prazo/internal/app/crashlog"
	"prazo/internal/app/project/edit"
	"prazo/internal/core/advise/replan"
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/importers/byname"
	"prazo/internal/importers/sheet"
	"prazo/internal/importers/workbook"
)

// A PassedLots counts the lots that were to start before Now, after an edit has moved Now on.
type PassedLots struct {
	Done, UnderWay int // lots that are assumed to have gone to plan
	Unreported     int // lots that nobody has reported, and that are planned again
}

// Say describes the counts for the planner. It returns the zero phrase if they are all zero.
func (p PassedLots) Say() i18n.Phrase {
	switch {
	case p.Unreported > 0:
		return i18n.Say("Now has moved on, but nothing new is reported as done, so the lots that were to start before it are planned again: {1}. If they went to plan, undo this and use Replan.", i18n.Count(p.Unreported))
	case p.Done+p.UnderWay > 0:
		return i18n.Say("Lots taken as done: {1}. Under way: {2}.", i18n.Count(p.Done), i18n.Count(p.UnderWay))
	}
	return i18n.Phrase{}
}

// checkEdit is checkTables for tables that the planner has edited, with the rules for an edit that moves Now. If Now is
// all that has changed, advanceAsPlanned may assume that the work before it has gone to plan. If no work is assumed, the
// pins that Now has passed lose their start. Both rules need the plan from before the edit, and sound tables before and
// after. checkEdit is slow.
func (p Project) checkEdit() *Data {
	d := p.checkTables()
	stale := p.stale
	if stale == nil || stale.board == nil || stale.data.Problem == nil || d.Problem == nil {
		return d
	}
	if stale.differsOnlyInNow(d) {
		d = stale.advanceAsPlanned(d)
		if d.repair.advancedFrom != nil { // advanceAsPlanned has assumed the work, and has dealt with the pins too.
			return d
		}
	}
	return stale.expirePins(d)
}

// advanceAsPlanned returns d, in which only Now has changed, with assumed reports for all the work that the stale plan
// has before the new Now. It assumes nothing if Now has not moved on, or if the shop floor makes reports of its own.
func (stale *stalePlan) advanceAsPlanned(d *Data) *Data {
	now := d.Problem.Settings.Now
	// If Now was moved back, first take back the work that earlier edits assumed beyond it.
	stale, d = stale.rewind(d)
	old := stale.data.Problem
	hasRealReports := slices.ContainsFunc(old.Progress, func(r shop.ProgressReport) bool { return !r.Assumed })
	if now <= old.Settings.Now || hasRealReports {
		return d
	}
	// After an error d stays as it is: its lots are planned again, and its repair tells the planner so.
	_ = crashlog.Guard(func() error {
		amendment, err := stale.data.ApplyNews(stale.board, replan.News{Now: now, AsPlanned: true, PurchasesOrdered: true}, nil)
		if err == nil {
			d = stale.advancedData(amendment)
		}
		return err
	})
	return d
}

// rewind takes back the earlier advances of Now that went beyond the Now of d, so that a mistyped Now leaves no work
// marked as done. Each advance remembers the plan that it began from, in repair.advancedFrom, and rewind follows that
// chain. It returns the plan from before those advances, and that plan's tables with the Settings of d, checked anew. If
// there is nothing to take back, it returns stale and d.
func (stale *stalePlan) rewind(d *Data) (*stalePlan, *Data) {
	now := d.Problem.Settings.Now
	for now < stale.data.Problem.Settings.Now && stale.data.repair.advancedFrom != nil {
		stale = stale.data.repair.advancedFrom
		d = d.withEditedTables(withSettingsOf(stale.data.Tables, d.Tables)).readTables(nil, stale.board)
	}
	return stale, d
}

// withSettingsOf returns the tables with the Settings table of source in place of their own. Either may lack one.
func withSettingsOf(tables, source []sheet.Table) []sheet.Table {
	from := edit.Find(source, "Settings")
	if from < 0 {
		return edit.Without(tables, "Settings")
	}
	target := edit.Find(tables, "Settings")
	if target < 0 {
		target = len(tables)
	}
	return edit.WithTableAt(tables, target, source[from])
}

// expirePins returns d with the start taken off each pin that Now has just passed, since a lot that is pinned in the
// past would count as done. If the Pins table was edited too, the planner may have pinned a lot in the past on purpose,
// so d is left alone.
func (stale *stalePlan) expirePins(d *Data) *Data {
	// checkEdit has tested for a problem, but advanceAsPlanned may since have read the tables again and found faults.
	if d.Problem == nil || !edit.SameTable("Pins", stale.data.Tables, d.Tables) {
		return d
	}
	oldSettings := stale.data.Problem.Settings
	// The edit may have changed Start too. Shift is what must be added to an old time to count it from the new Start.
	oldNow := oldSettings.Now + byname.Plan{Start: oldSettings.Start}.Shift(d.Problem)
	now := d.Problem.Settings.Now
	if now <= oldNow {
		return d
	}
	p := workbook.ReadDraft(d.Tables, nil).Problem // a draft has the pins as they are written, and is ours to change
	isPassed := func(pin shop.Pin) bool { return oldNow <= pin.Start && pin.Start < now }
	if p == nil || !slices.ContainsFunc(p.Pins, isPassed) {
		return d
	}
	for i, pin := range p.Pins {
		if isPassed(pin) {
			p.Pins[i].Start = shop.Never
		}
	}
	d = d.withEditedTables(withPins(d.Tables, p)).readTables(nil, stale.board)
	// The repair has only just made this board, so nothing shares it and it may be changed.
	if board := d.repair.board; board != nil {
		board.Notes = append(board.Notes, i18n.Say("Pins whose start has passed now keep only their machine."))
	}
	return d
}

// differsOnlyInNow reports whether Now is the one difference between d and the data that the stale plan fitted.
func (stale *stalePlan) differsOnlyInNow(d *Data) bool {
	before, after := stale.data.Problem.Settings, d.Problem.Settings
	if before.Now == after.Now {
		return false
	}
	before.Now = after.Now
	return before == after && edit.SameExcept("Settings", stale.data.Tables, d.Tables)
}

// advancedData turns the amendment that moved the stale plan on to a later Now into checked data. Its repair counts the
// lots that are now done or under way, and remembers the stale plan, for rewind.
func (stale *stalePlan) advancedData(amendment Amendment) *Data {
	board := amendment.board
	// amendment.Earlier has the old plan's unfinished lots, so the other lots are done.
	passed := PassedLots{Done: len(stale.board.Plan.Lots) - len(amendment.Earlier.Lots)}
	for _, lot := range board.Plan.Lots {
		if lot.SetupStart < board.Problem.Settings.Now {
			passed.UnderWay++
		}
	}
	summary := board.SayRepair(stale.board, byname.Earlier{Plan: amendment.Earlier})
	if passed != (PassedLots{}) {
		summary = i18n.Say("{1} {2}", passed.Say(), summary)
	}
	board.Notes = slices.Insert(board.Notes, 0, summary)
	d := &amendment.data
	d.repair = repair{board: board, summary: summary, passedLots: passed, advancedFrom: stale}
	d.edition = newEdition()
	return d
}
