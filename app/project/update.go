package project

import (
	"errors"
	"slices"
	"strconv"

	"prazo/internal/app/report"
	"prazo/internal/app/update/merge"
	"prazo/internal/app/update/orderdiff"
	"prazo/internal/core/advise/replan"
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/importers"
	"prazo/internal/importers/sheet"
)

// An Update is what merging today's export would make of the current scenario. Editor.ApplyUpdate takes it in.
type Update struct {
	Compared        bool // The tables are sound both before and after, so Orders and UnchangedOrders are known.
	Orders          orderdiff.Changes
	UnchangedOrders int           // the orders that have not changed
	AssumedFinished int           // the orders that are open in the export, but are taken as finished because all went to plan
	Effect          i18n.Phrase   // what happens to the plan; zero if there is no plan
	Notes           []i18n.Phrase // what is dropped, kept or added
	Faults          sheet.Faults  // the faults of the merged tables; a fault from the export points to the export's cell
	Warnings        sheet.Faults

	before, after Project
}

// PrepareUpdate merges an export into the tables, and repairs the plan. It is slow. news has the new Now, or is nil to leave
// Now to the tables; with news, the project must have a problem. An error means that the export cannot be merged at
// all. Faults in the merged tables are part of the Update instead.
func (p Project) PrepareUpdate(export *importers.Source, news *replan.News) (*Update, error) {
	update := &Update{before: p}
	var options importers.Options
	if news != nil {
		options.Set = []string{nowAssignment(p.Data.Problem.Settings, news.Now)}
	}
	// The plan is moved on to the new Now before the merge, or today's new orders would be taken as made yesterday.
	advances := news != nil && news.AsPlanned && p.Board != nil && news.Now != p.Data.Problem.Settings.Now
	var advanceNotes []i18n.Phrase
	if advances {
		advanced, err := p.Data.ApplyNews(p.Board, *news, nil)
		if err != nil {
			return nil, err
		}
		p.Data = &advanced.data
		p.stage = inUse
		p = p.withBoard(advanced.board)
		advanceNotes = advanced.board.Notes
	}
	merged, err := merge.Export(p.Data.Tables, p.Data.Problem, export, options)
	if err == nil {
		// Today's Start is known only after a merge. If lots under way began before it, their reports are rewritten, and
		// the export is merged into the rewritten tables instead.
		if tables := p.withEarlyStartsAsPieces(merged.Problem.Settings); tables != nil {
			merged, err = merge.Export(tables, p.Data.Problem, export, options)
		}
	}
	if merged == nil {
		return nil, err
	}
	// If Export returns both a result and an error, the error is the faults of the merged tables.
	errors.As(err, &update.Faults)
	update.Orders = merged.Orders
	update.Notes = slices.Concat(advanceNotes, asNotes(merged.Notes))
	update.Warnings = merged.Warnings
	update.Compared = merged.Problem != nil && p.Data.Problem != nil
	if update.Compared {
		update.UnchangedOrders = len(merged.Problem.Orders) - len(update.Orders.New) - len(update.Orders.Changed)
	}
	p = p.withTables(merged.Tables)
	update.after = p.withData(p.checkTables())
	if board := update.after.Board; board != nil {
		update.Effect = update.after.RepairSummary()
		// If the export itself says what has been done, no finished order is counted as assumed.
		if advances && !merged.Reported {
			update.AssumedFinished = countFinishedOrders(update.before.Board, board)
		}
		// checkTables has only just made this board, so nothing shares it and it may be changed.
		board.Notes = append(board.Notes, update.Notes...)
	} else if update.after.HasPlan() {
		update.Effect = i18n.Say("The plan stays on show, marked as out of date. {1}", update.after.WhyOutOfDate())
	}
	return update, nil
}

// withEarlyStartsAsPieces deals with lots under way that began before the Start in today's settings. Today's tables
// cannot hold such a start time, so those lots would begin again. It returns the project's tables with a report of the
// pieces that each such lot has made so far, in place of its start time. It returns nil if there are no such lots, and
// unless there is a plan with dates and without periods.
func (p Project) withEarlyStartsAsPieces(today shop.Settings) []sheet.Table {
	old := p.Data.Problem
	if p.Board == nil || !today.Dated() || !old.Settings.Dated() || old.SizesLots() {
		return nil
	}
	// Now stays where it is: Resume is called only to rewrite the reports for the later Start. The stock is already up
	// to date for the work so far, so StockCounted keeps that work from using it again.
	elapsed := replan.ElapsedTime{Now: old.Settings.Now, Start: old.Settings.At(today.Start), StockCounted: true}
	if !slices.ContainsFunc(old.Progress, func(r shop.ProgressReport) bool { return r.Started < elapsed.Start }) {
		return nil
	}
	// Only the problem is needed, and not the unfinished lots or the purchases that Resume also returns.
	resumed, _, _ := replan.Resume(old, p.Board.Plan, elapsed)
	// Writing fails only for tables with faults, and tables that have a Board have none.
	tables, _ := TablesAfterNews(p.Data.Tables, resumed, replan.News{Now: elapsed.Now})
	return tables
}

// countFinishedOrders counts the orders that have lots in before, and that are still in after but have no lots there.
func countFinishedOrders(before, after *report.Board) (count int) {
	had, has := ordersWithLots(before), ordersWithLots(after)
	for _, o := range after.Problem.Orders {
		if had[o.Name] && !has[o.Name] {
			count++
		}
	}
	return count
}

// ordersWithLots returns the set of the names of the orders that have a lot in the plan.
func ordersWithLots(b *report.Board) (orders map[string]bool) {
	orders = map[string]bool{}
	for _, l := range b.Plan.Lots {
		orders[b.Problem.Orders[b.Problem.Lines[l.Line].Order].Name] = true
	}
	return orders
}

// asNotes turns clauses into sentences that begin with "Note:".
func asNotes(notes []i18n.Phrase) (all []i18n.Phrase) {
	for _, note := range notes {
		all = append(all, i18n.Say("Note: {1}.", note))
	}
	return all
}

// nowAssignment returns the text that sets Now in importers.Options.Set, such as "Now=2027-01-05 08:00".
func nowAssignment(s shop.Settings, now shop.Time) string {
	if s.Dated() {
		return "Now=" + sheet.DateCell(s.Date(now)).Text
	}
	return "Now=" + strconv.FormatFloat(now.In(s.TimeUnit), 'f', -1, 64)
}
