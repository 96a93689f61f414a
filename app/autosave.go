package app

import (
	"log"
	"slices"
	"time"

	"prazo/internal/app/crashlog"
	"prazo/internal/app/store/recovery"
	"prazo/internal/core/i18n"
	"prazo/internal/importers/workbook"
)

// TickEvery is how often a host should call Tick.
const TickEvery = 500 * time.Millisecond

// restWhilePlanning spaces the copies of a plan that changes all the time.
const restWhilePlanning = 5 * time.Second

// An autosaver keeps the copy of unsaved work up to date.
type autosaver struct {
	folder  string // empty for no copies
	slot    *recovery.Slot
	kept    Work
	last    time.Time
	writing bool
	warned  bool
}

// Tick keeps a copy of unsaved work, and looks whether the source has changed.
func (s *Session) Tick() {
	if s.Project != nil {
		s.autosave()
		s.watchSource()
	}
}

// Close deletes the copy: the work has been saved, or the user has let it go.
func (s *Session) Close() {
	if s.auto.slot != nil {
		s.auto.slot.Discard()
	}
	s.auto = &autosaver{}
}

func (s *Session) autosave() {
	a, w := s.auto, s.Work
	switch {
	case a.folder == "" || a.writing:
		return
	case !s.Unsaved():
		if a.slot != nil {
			a.slot.Discard()
		}
		a.slot, a.kept = nil, Work{}
		return
	case w == a.kept || s.Planning() && time.Since(a.last) < restWhilePlanning:
		return
	case a.slot == nil:
		a.slot = recovery.NewSlot(a.folder)
	}
	a.writing = true
	slot, c := a.slot, recovery.Copy{Title: w.Project.Title, Path: w.Project.Path, Files: s.source.files, Stamp: string(s.source.stamp), Made: time.Now()}
	go func() {
		err := crashlog.Guard(func() error {
			c.Tables = w.workbook(slices.Clip)
			return slot.Keep(c)
		})
		s.host.Post(func() {
			if a.writing, a.kept, a.last = false, w, time.Now(); err != nil && !a.warned {
				a.warned = true
				log.Print(err)
				s.host.Failed(i18n.Say("Unsaved work would not survive a crash"), i18n.Say("Prazo cannot keep a copy of it, so save often. The cause: {1}", i18n.Cause(err)))
			}
		})
	}()
}

// Lost is work that a crash has left. It is held until one of Recover, Discard and Release is called.
type Lost struct {
	recovery.Copy
	*recovery.Slot
}

// KeepCopies has Tick keep unsaved work in a folder, and calls found if there is lost work in it.
func (s *Session) KeepCopies(folder string, found func(Lost)) {
	s.auto.folder = folder
	go func() {
		if slot, c := recovery.Orphan(folder); slot != nil {
			s.host.Post(func() { found(Lost{c, slot}) })
		}
	}()
}

// Recover opens lost work, as unsaved, then calls opened.
func (s *Session) Recover(l Lost, opened func()) {
	s.open(i18n.Name(l.Title), func() (*Project, error) {
		saved, _, faults := workbook.UnpackScenarios(l.Tables)
		if faults != nil {
			return nil, faults
		}
		p := (&Project{Title: l.Title, Path: l.Path, files: l.Files}).withSheets(l.Tables)
		p.scenarios = p.readScenarios(saved)
		return p, nil
	}, func() {
		s.source = &source{read: reader(l.Files, nil, s.Mappings), files: l.Files, stamp: stamp(l.Stamp)}
		if s.auto.slot != nil {
			s.auto.slot.Discard()
		}
		s.auto.slot = l.Slot // so that there is no moment without a copy
		s.Status = i18n.Say("The work is back. It is not saved yet.")
		opened()
	})
}
