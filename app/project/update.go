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

// An Update is what today's export would make of the current scenario.
type Update struct {
	Compared bool // the tables are sound before and after, so Orders and Same are known
	Orders   orderdiff.Changes
	Same     int           // orders that have not changed
	Assumed  int           // orders that the export has as open, but that are taken as finished because all went to plan
	Effect   i18n.Phrase   // on the plan; zero if there is none
	Notes    []i18n.Phrase // of what is dropped, kept or added
	Faults   sheet.Faults  // of the merged tables, at the export's cells where they come from it
	Warnings sheet.Faults

	before, after Project
}

// Updated merges an export into the tables, and repairs the plan. It is slow. News has the time to go on from, or is nil.
// The error says why the export cannot go in at all.
func (p Project) Updated(export *importers.Source, news *replan.News) (*Update, error) {
	u, o := &Update{before: p}, importers.Options{}
	var notes []i18n.Phrase
	if news != nil {
		o.Set = []string{nowAssignment(p.Data.Problem.Settings, news.Now)}
	}
	// Time passes first, or today's new orders would be taken as made yesterday.
	passes := news != nil && news.AsPlanned && p.Board != nil && news.Now != p.Data.Problem.Settings.Now
	if passes {
		passed, err := p.Data.After(p.Board, *news, nil)
		if err != nil {
			return nil, err
		}
		p.Data = &passed.data
		p.stage = inUse
		notes = passed.board.Notes
		p = p.withBoard(passed.board)
	}
	merged, err := merge.Export(p.Data.Tables, p.Data.Problem, export, o)
	if err == nil {
		if tables := p.withEarlyStartsAsPieces(merged.Problem.Settings); tables != nil {
			merged, err = merge.Export(tables, p.Data.Problem, export, o)
		}
	}
	if merged == nil {
		return nil, err
	}
	u.Orders, u.Notes, u.Warnings = merged.Orders, slices.Concat(notes, asNotes(merged.Notes)), merged.Warnings
	errors.As(err, &u.Faults)
	u.Compared = merged.Problem != nil && p.Data.Problem != nil
	if u.Compared {
		u.Same = len(merged.Problem.Orders) - len(u.Orders.New) - len(u.Orders.Changed)
	}
	p = p.withTables(merged.Tables)
	u.after = p.withData(p.checkTables())
	if b := u.after.Board; b != nil {
		u.Effect = u.after.Repaired()
		if passes && !merged.Reported {
			u.Assumed = countFinishedOrders(u.before.Board, b)
		}
		b.Notes = append(b.Notes, u.Notes...)
	} else if u.after.HasPlan() {
		u.Effect = i18n.Say("The plan stays on show, marked as out of date. {1}", u.after.OutOfDate())
	}
	return u, nil
}

// withEarlyStartsAsPieces is nil unless lots that are under way began before today's Start. Then it is the tables, with the pieces
// that those have made: today's cannot say when they began, and they would begin again.
func (p Project) withEarlyStartsAsPieces(today shop.Settings) []sheet.Table {
	if p.Board == nil || !today.Dated() || !p.Data.Problem.Settings.Dated() || p.Data.Problem.SizesLots() {
		return nil
	}
	old := p.Data.Problem
	lapse := replan.ElapsedTime{Now: old.Settings.Now, Start: old.Settings.At(today.Start), StockCounted: true}
	if !slices.ContainsFunc(old.Progress, func(r shop.ProgressReport) bool { return r.Started < lapse.Start }) {
		return nil
	}
	next, _, _ := replan.Resume(old, p.Board.Plan, lapse)
	tables, _ := Rewritten(p.Data.Tables, next, replan.News{Now: lapse.Now}) // they are sound
	return tables
}

// countFinishedOrders counts the orders that had lots before, and are still there but have none.
func countFinishedOrders(before, after *report.Board) (count int) {
	had, has := ordersWithLots(before), ordersWithLots(after)
	for _, o := range after.Problem.Orders {
		if had[o.Name] && !has[o.Name] {
			count++
		}
	}
	return count
}

func ordersWithLots(b *report.Board) (orders map[string]bool) {
	orders = map[string]bool{}
	for _, l := range b.Plan.Lots {
		orders[b.Problem.Orders[b.Problem.Lines[l.Line].Order].Name] = true
	}
	return orders
}

func asNotes(notes []i18n.Phrase) (all []i18n.Phrase) {
	for _, note := range notes {
		all = append(all, i18n.Say("Note: {1}.", note))
	}
	return all
}

// nowAssignment is the assignment for a time.
func nowAssignment(s shop.Settings, now shop.Time) string {
	if s.Dated() {
		return "Now=" + sheet.DateCell(s.Date(now)).Text
	}
	return "Now=" + strconv.FormatFloat(now.In(s.TimeUnit), 'f', -1, 64)
}

// Update takes one in, as a step to undo. It refuses if the project is no longer the one that it was made from.
func (e Editor) Update(change i18n.Phrase, u *Update) (taken bool) {
	d := e.doc
	if d.current != u.before || d.Planning() {
		return false
	}
	e.beginEdit(change)
	d.current = u.after
	d.tablesChanged()
	return true
}

// AtRest ends any run, and is then WhenChecked.
func (d *Document) AtRest(then func()) {
	d.endRun()
	d.WhenChecked(then)
}
