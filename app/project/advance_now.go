package project

import (
	"slices"

	"prazo/internal/app/crashlog"
	"prazo/internal/app/project/edit"
	"prazo/internal/core/advise/replan"
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/importers/byname"
	"prazo/internal/importers/workbook"
)

// A Passing counts what has become of the lots that an edit has moved Now past.
type Passing struct {
	Done, UnderWay int // taken to have gone to plan
	Unreported     int // planned again
}

// Say is zero if there were none.
func (p Passing) Say() i18n.Phrase {
	switch {
	case p.Unreported > 0:
		return i18n.Say("Now has moved on, but nothing new is reported as done, so the lots that were to start before it are planned again: {1}. If they went to plan, undo this and use Replan.", i18n.Count(p.Unreported))
	case p.Done+p.UnderWay > 0:
		return i18n.Say("Lots taken as done: {1}. Under way: {2}.", i18n.Count(p.Done), i18n.Count(p.UnderWay))
	}
	return i18n.Phrase{}
}

// checkEdit is checked for tables that the planner has changed. If only Now has moved on, all is taken to have gone to plan,
// unless the floor reports for itself. It is slow.
func (p Project) checkEdit() *Data {
	d, last := p.checkTables(), p.stale
	if last == nil || last.board == nil || last.data.Problem == nil || d.Problem == nil {
		return d
	}
	if last.differsOnlyInNow(d) {
		d = last.advanceAsPlanned(d)
		if d.repair.advancedFrom != nil {
			return d
		}
	}
	return last.expirePins(d)
}

// advanceAsPlanned leaves the data as it is where the floor reports, or Now has gone back.
func (stale *stalePlan) advanceAsPlanned(d *Data) *Data {
	now := d.Problem.Settings.Now
	for now < stale.data.Problem.Settings.Now && stale.data.repair.advancedFrom != nil { // a Now that was mistyped must leave nothing done
		stale = stale.data.repair.advancedFrom
		at := edit.Find(stale.data.Tables, "Settings")
		settings := d.Tables[edit.Find(d.Tables, "Settings")]
		if at < 0 {
			at = len(stale.data.Tables)
		}
		back := *d
		back.Tables, back.edition = edit.With(stale.data.Tables, at, settings), newEdition()
		d = back.readTables(nil, stale.board)
	}
	old := stale.data.Problem
	if now <= old.Settings.Now || slices.ContainsFunc(old.Progress, func(r shop.ProgressReport) bool { return !r.Assumed }) {
		return d
	}
	_ = crashlog.Guard(func() error { // if it is refused, the lots are planned again, and that is told
		a, err := stale.data.After(stale.board, replan.News{Now: now, AsPlanned: true, PurchasesOrdered: true}, nil)
		if err == nil {
			d = stale.advancedData(a)
		}
		return err
	})
	return d
}

// expirePins takes the start off the pins that Now has just passed, or their lots would count as done.
// Pins that were changed along with Now may be meant to say so.
func (stale *stalePlan) expirePins(d *Data) *Data {
	if d.Problem == nil || !edit.Same("Pins", stale.data.Tables, d.Tables) {
		return d
	}
	old, now := stale.data.Problem.Settings, d.Problem.Settings.Now
	since := old.Now + byname.Plan{Start: old.Start}.Shift(d.Problem)
	if now <= since {
		return d
	}
	p := workbook.ReadDraft(d.Tables, nil).Problem // with the pins as they are written
	passed := func(pin shop.Pin) bool { return since <= pin.Start && pin.Start < now }
	if p == nil || !slices.ContainsFunc(p.Pins, passed) {
		return d
	}
	for i, pin := range p.Pins {
		if passed(pin) {
			p.Pins[i].Start = shop.Never
		}
	}
	freed := *d
	freed.Tables, freed.edition = withPins(d.Tables, p), newEdition()
	d = freed.readTables(nil, stale.board)
	if b := d.repair.board; b != nil {
		b.Notes = append(b.Notes, i18n.Say("Pins whose start has passed now keep only their machine."))
	}
	return d
}

func (stale *stalePlan) differsOnlyInNow(d *Data) bool {
	before, after := stale.data.Problem.Settings, d.Problem.Settings
	if before.Now == after.Now {
		return false
	}
	before.Now = after.Now
	return before == after && edit.SameExcept("Settings", stale.data.Tables, d.Tables)
}

// advancedData is the data that time has made of the last plan's.
func (stale *stalePlan) advancedData(a Amendment) *Data {
	d, b := &a.data, a.board
	r := repair{board: b, advancedFrom: stale, passedLots: Passing{Done: len(stale.board.Plan.Lots) - len(a.Earlier.Lots)}}
	for _, l := range b.Plan.Lots {
		if l.SetupStart < b.Problem.Settings.Now {
			r.passedLots.UnderWay++
		}
	}
	r.summary = b.SayRepair(stale.board, byname.Earlier{Plan: a.Earlier})
	if r.passedLots != (Passing{}) {
		r.summary = i18n.Say("{1} {2}", r.passedLots.Say(), r.summary)
	}
	b.Notes = slices.Insert(b.Notes, 0, r.summary)
	d.repair, d.edition = r, newEdition()
	return d
}
