package store

import (
	"time"

	"prazo/internal/app/crashlog"
	"prazo/internal/app/project"
	"prazo/internal/app/project/forms"
	"prazo/internal/app/update/merge"
	"prazo/internal/core/advise/replan"
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/importers"
	"prazo/internal/importers/mapping"
)

// A Proposal is an update from an export, which the user can preview and adjust before it is applied.
type Proposal struct {
	Paths             []string         // the export's files
	Mapping           *mapping.Mapping // the mapping through which the export is read, or nil if it needs none
	NeedsConfirmation bool             // the user must confirm the mapping first, and the fields below are not set

	// Time holds the Now to move on to, and whether work has gone to plan until then. The host changes those two fields,
	// and then calls [Updater.Preview]. Time is nil if the user cannot choose Now for this update.
	Time *forms.Form
	// The latest preview has set one of these: what the update would do, or why it cannot be made.
	Update  *project.Update
	Refusal error

	export      *importers.Source
	movesTime   bool   // the export by itself would change the setting Now or Start
	openCount   int    // Document.OpenCount when the proposal was made; the proposal is void once another project is open
	previewing  bool   // a preview is being made in the background
	stale       bool   // Time has changed since that preview began, so another must follow
	onPreviewed func() // the callback of the latest request for a preview
}

// suggestTime sets Time and movesTime. The suggested Now is the one that the export states, or else the wall clock's time if
// that lies within the plan, or else the first date in the export. Time stays nil for tables with errors or periods, and if the
// export's times cannot be compared with the project's times.
func (pr *Proposal) suggestTime(p project.Project, wallClock time.Time) {
	oldProblem := p.Data.Problem
	if oldProblem == nil || oldProblem.SizesLots() {
		return
	}
	old := oldProblem.Settings
	oldNowText := forms.TypedPoint(old, old.Now)
	pr.Time = &forms.Form{Now: oldNowText, Machine: forms.None, Product: forms.None}
	if p.Board != nil {
		*pr.Time = forms.NewForm(p.Board, wallClock)
	}
	// This trial merge only finds today's settings, so its error is dropped. computeUpdate merges again, and reports any error.
	merged, _ := merge.Export(p.Data.Tables, oldProblem, pr.export, importers.Options{})
	if merged == nil || merged.Problem == nil {
		pr.movesTime = old.Dated() // Unknown, so assume that it does in a shop with dates.
		return
	}
	today := merged.Problem.Settings
	// Dates can always be compared with dates, and plain numbers only with numbers of the same unit.
	timesAreComparable := today.Dated() == old.Dated() && (old.Dated() || today.TimeUnit == old.TimeUnit)
	if !timesAreComparable {
		pr.Time = nil
		return
	}
	exportNow := today.Now
	if old.Dated() {
		exportNow = old.At(today.Date(exportNow)) // Count it from the old Start, like old.Now.
	}
	pr.movesTime = exportNow != old.Now || !today.Start.Equal(old.Start)
	// A mapping only derives Now from the export's first date, so the wall clock's suggestion wins over it.
	prefersClock := pr.export.Mapped && pr.Time.Now != oldNowText
	if exportNow > old.Now && !prefersClock {
		pr.Time.Now = forms.TypedPoint(old, exportNow)
	}
	if merged.Reported {
		pr.Time.AsPlanned = false // The export says what has been done.
	}
}

// computeUpdate merges the export into a project and repairs the plan, with Now as the form gives it. form may be nil.
// It is slow, and changes nothing. A panic is returned as the refusal.
func (pr *Proposal) computeUpdate(p project.Project, form *forms.Form) (update *project.Update, refusal error) {
	refusal = crashlog.Guard(func() (err error) {
		var newTime *replan.News
		if form != nil && p.Data.Problem != nil {
			newTime, err = pr.readForm(*form, p.Data.Problem.Settings)
			if err != nil {
				return err
			}
		}
		update, err = p.PrepareUpdate(pr.export, newTime)
		return err
	})
	return update, refusal
}

// readForm parses the time that the user has entered. It returns nil and no error if neither the user nor the export moves the
// time, so that there is nothing to replan for. s has the project's settings before the update.
func (pr *Proposal) readForm(form forms.Form, s shop.Settings) (*replan.News, error) {
	entered, err := form.Read(s)
	if err != nil {
		return nil, err
	}
	if form.Now == forms.TypedPoint(s, s.Now) {
		entered.Now = s.Now // The form shows Now rounded, so unchanged text stands for the exact time.
	}
	switch {
	case entered.Now < s.Now:
		return nil, i18n.Say("Now cannot go back: it stands at {1}.", s.SayPoint(s.Now))
	case entered.Now == s.Now && !pr.movesTime:
		return nil, nil
	}
	return &entered, nil
}
