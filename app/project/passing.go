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

// edited is checked for tables that the planner has changed. If only Now has moved on, all is taken to have gone to plan,
// unless the floor reports for itself. It is slow.
func (p Project) edited() *Data {
	d, last := p.checked(), p.last
	if last == nil || last.board == nil || last.data.Problem == nil || d.Problem == nil {
		return d
	}
	if last.differsOnlyInNow(d) {
		d = last.asPlanned(d)
		if d.repair.passed != nil {
			return d
		}
	}
	return last.expirePins(d)
}

// asPlanned leaves the data as it is where the floor reports, or Now has gone back.
func (last *lastPlan) asPlanned(d *Data) *Data {
	now := d.Problem.Settings.Now
	for now < last.data.Problem.Settings.Now && last.data.repair.passed != nil { // a Now that was mistyped must leave nothing done
		last = last.data.repair.passed
		at := edit.Find(last.data.Tables, "Settings")
		settings := d.Tables[edit.Find(d.Tables, "Settings")]
		if at < 0 {
			at = len(last.data.Tables)
		}
		back := *d
		back.Tables, back.edition = edit.With(last.data.Tables, at, settings), newEdition()
		d = back.interpret(nil, last.board)
	}
	old := last.data.Problem
	if now <= old.Settings.Now || slices.ContainsFunc(old.Progress, func(r shop.ProgressReport) bool { return !r.Assumed }) {
		return d
	}
	_ = crashlog.Guard(func() error { // if it is refused, the lots are planned again, and that is told
		a, err := last.data.After(last.board, replan.News{Now: now, AsPlanned: true, PurchasesOrdered: true}, nil)
		if err == nil {
			d = last.passedTo(a)
		}
		return err
	})
	return d
}

// expirePins takes the start off the pins that Now has just passed, or their lots would count as done.
// Pins that were changed along with Now may be meant to say so.
func (last *lastPlan) expirePins(d *Data) *Data {
	if d.Problem == nil || !edit.Same("Pins", last.data.Tables, d.Tables) {
		return d
	}
	old, now := last.data.Problem.Settings, d.Problem.Settings.Now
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
	d = freed.interpret(nil, last.board)
	if b := d.repair.board; b != nil {
		b.Notes = append(b.Notes, i18n.Say("Pins whose start has passed now keep only their machine."))
	}
	return d
}

func (last *lastPlan) differsOnlyInNow(d *Data) bool {
	was, is := last.data.Problem.Settings, d.Problem.Settings
	if was.Now == is.Now {
		return false
	}
	was.Now = is.Now
	return was == is && edit.SameBut("Settings", last.data.Tables, d.Tables)
}

// passedTo is the data that time has made of the last plan's.
func (last *lastPlan) passedTo(a Amendment) *Data {
	d, b := &a.data, a.board
	r := repair{board: b, passed: last, passing: Passing{Done: len(last.board.Plan.Lots) - len(a.Earlier.Lots)}}
	for _, l := range b.Plan.Lots {
		if l.SetupStart < b.Problem.Settings.Now {
			r.passing.UnderWay++
		}
	}
	r.cost = b.SayRepair(last.board, byname.Earlier{Plan: a.Earlier})
	if r.passing != (Passing{}) {
		r.cost = i18n.Say("{1} {2}", r.passing.Say(), r.cost)
	}
	b.Notes = slices.Insert(b.Notes, 0, r.cost)
	d.repair, d.edition = r, newEdition()
	return d
}
