package store

import (
	"slices"
	"time"

	"prazo/internal/app/background"
	"prazo/internal/app/crashlog"
	"prazo/internal/app/project"
	"prazo/internal/app/project/news"
	"prazo/internal/app/update/merge"
	"prazo/internal/core/advise/replan"
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/importers"
	"prazo/internal/importers/mapping"
)

// An Updater puts today's export into the open project, which stays tied to its own file.
type Updater struct {
	Clock func() time.Time

	files  *Files
	doc    *project.Document
	worker *background.Worker
}

// NewUpdater updates the document of files.
func NewUpdater(f *Files) *Updater {
	return &Updater{Clock: time.Now, files: f, doc: f.doc, worker: f.worker}
}

// A Proposal is an update that has changed nothing yet.
type Proposal struct {
	Paths   []string
	Mapping *mapping.Mapping // that the export is read through, or nil
	Unsure  bool             // the mapping has to be confirmed first; there is nothing more to the proposal

	// Time has Now and AsPlanned. The host changes them, then calls Try. It is nil if the update cannot move Now.
	Time *news.Form
	// One of these is set: what comes of the proposal as it was last tried.
	Update  *project.Update
	Refusal error

	export            *importers.Source
	movesTime         bool // the export would, by itself: Now or Start
	projectNumber     int
	previewing, stale bool
	onPreviewed       func() // once the tries are over
}

// Propose reads an export, then calls proposed. The mapping is nil for one that is remembered, or none. A run under way is ended.
func (up *Updater) Propose(paths []string, m *mapping.Mapping, proposed func(*Proposal)) {
	up.doc.AtRest(func() {
		p := up.doc.Project()
		status := up.worker.Status
		folder := up.files.Mappings
		clock := up.Clock()
		pr := &Proposal{projectNumber: up.doc.Opened()}
		up.worker.RunWithStatus(i18n.Say("Opening {1}…", Names(paths)), i18n.Say("Cannot open {1}", Names(paths)), func() error {
			export, err := openPaths(paths, importers.Options{Mapping: m, Saved: rememberedMappings(folder), Export: true})
			if len(export.Tables) == 0 {
				return err
			}
			pr.export, pr.Paths, pr.Mapping, pr.Unsure = export, export.Files, export.Mapping, export.NeedsAnswer(err)
			if !pr.Unsure {
				pr.suggestTime(p, clock)
				pr.Update, pr.Refusal = pr.computeUpdate(p, pr.Time)
			}
			return nil
		}, func() {
			up.worker.Status = status
			if pr.projectNumber == up.doc.Opened() {
				proposed(pr)
			}
		})
	})
}

// suggestTime goes by the time that the export states, then by the clock, then by the export's first date.
func (pr *Proposal) suggestTime(p project.Project, clock time.Time) {
	old := p.Data.Problem
	if old == nil || old.SizesLots() {
		return
	}
	s := old.Settings
	pr.Time = &news.Form{Now: news.TypedPoint(s, s.Now), Machine: news.None, Product: news.None}
	stands := pr.Time.Now
	if p.Board != nil {
		*pr.Time = news.Blank(p.Board, clock)
	}
	merged, _ := merge.Export(p.Data.Tables, old, pr.export, importers.Options{})
	if merged == nil || merged.Problem == nil {
		pr.movesTime = s.Dated() // for all that is known
		return
	}
	today := merged.Problem.Settings
	if today.Dated() != s.Dated() || today.TimeUnit != s.TimeUnit && !s.Dated() { // the two tell the time in different ways
		pr.Time = nil
		return
	}
	now := today.Now
	if s.Dated() {
		now = s.At(today.Date(now))
	}
	pr.movesTime = now != s.Now || !today.Start.Equal(s.Start)
	if now > s.Now && (!pr.export.Mapped || pr.Time.Now == stands) {
		pr.Time.Now = news.TypedPoint(s, now)
	}
	pr.Time.AsPlanned = pr.Time.AsPlanned && !merged.Reported
}

func (pr *Proposal) computeUpdate(p project.Project, form *news.Form) (u *project.Update, refusal error) {
	refusal = crashlog.Guard(func() (err error) {
		var told *replan.News
		if form != nil && p.Data.Problem != nil {
			told, err = pr.readForm(*form, p.Data.Problem.Settings)
			if err != nil {
				return err
			}
		}
		u, err = p.Updated(pr.export, told)
		return err
	})
	return u, refusal
}

// readForm is nil if Now stays where it is anyway.
func (pr *Proposal) readForm(form news.Form, s shop.Settings) (*replan.News, error) {
	told, err := form.Read(s)
	if form.Now == news.TypedPoint(s, s.Now) {
		told.Now = s.Now // it is shown rounded
	}
	switch {
	case err != nil:
		return nil, err
	case told.Now < s.Now:
		return nil, i18n.Say("Now cannot go back: it stands at {1}.", s.SayPoint(s.Now))
	case told.Now == s.Now && !pr.movesTime:
		return nil, nil
	}
	return &told, nil
}

// Try works the proposal out again in the background, then calls tried. One try runs at a time.
func (up *Updater) Try(pr *Proposal, tried func()) {
	pr.onPreviewed, pr.stale = tried, pr.previewing
	if pr.stale || pr.projectNumber != up.doc.Opened() {
		return
	}
	pr.previewing = true
	up.doc.AtRest(func() {
		p, form := up.doc.Project(), pr.Time
		if form != nil {
			form = new(*form)
		}
		var u *project.Update
		var refusal error
		up.worker.Go(func() { u, refusal = pr.computeUpdate(p, form) }, func() {
			pr.previewing = false
			if pr.stale {
				up.Try(pr, pr.onPreviewed)
				return
			}
			pr.Update, pr.Refusal = u, refusal
			pr.onPreviewed()
		})
	})
}

// Apply takes in the update as it was last tried, as one step to undo.
// It reports false if that is not the latest word, because a try is under way or the project has changed since.
func (up *Updater) Apply(pr *Proposal) (applied bool) {
	u := pr.Update
	if pr.previewing || u == nil || !project.NewEditor(up.doc).Update(i18n.Say("the update from {1}", Names(pr.Paths)), u) {
		return false
	}
	src := up.files.source
	src.exportKeys = exportKeysOf(pr.Paths, pr.Mapping).withOlder(src.exportKeys)
	if slices.Equal(pr.Paths, src.files) {
		src.reloadOffered = false
	}
	told := i18n.Say("Updated from {1}.", Names(pr.Paths))
	if c := u.Orders; u.Compared {
		told = i18n.Say("{1} Orders: {2} new, {3} changed, {4} gone.", told, i18n.Count(len(c.New)), i18n.Count(len(c.Changed)), i18n.Count(len(c.Gone)))
	}
	if !u.Effect.IsZero() {
		told = i18n.Say("{1} {2}", told, u.Effect)
	}
	up.worker.ShowStatus(told)
	return true
}
