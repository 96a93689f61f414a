package app

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"prazo/internal/app/crashlog"
	"prazo/internal/core/i18n"
	"prazo/internal/importers/mapping"
	"prazo/internal/importers/sheet"
	"prazo/internal/importers/workbook"
)

// A source is what the session knows of the project's files.
type source struct {
	read  func() (*Project, error)
	files []string
	holds []mark // the scenarios that they hold
	ours  bool   // this session wrote them

	stamp   stamp // when they were read or written
	seen    stamp // at the last look
	heeded  stamp // the last change that was acted on or offered
	offered bool
}

// A stamp sums up the sizes and times of files. It is empty while one is missing, as in the middle of Excel's save.
type stamp string

// stampOf takes a folder to stand for its CSV files.
func stampOf(files []string) (_ stamp, newest time.Time) {
	var all strings.Builder
	for _, file := range files {
		paths := []string{file}
		if IsFolder(file) {
			paths = tablesIn(file)
		}
		for _, path := range paths {
			info, err := os.Stat(path)
			if err != nil {
				return "", newest
			}
			if fmt.Fprintln(&all, path, info.Size(), info.ModTime().UnixNano()); info.ModTime().After(newest) {
				newest = info.ModTime()
			}
		}
	}
	return stamp(all.String()), newest
}

func tablesIn(folder string) (paths []string) {
	entries, _ := ListFolder(folder, ".csv", ".tsv")
	for _, e := range entries {
		if !e.Folder {
			paths = append(paths, filepath.Join(folder, e.Name))
		}
	}
	return paths
}

// reader reads through m or, if that is nil, through any mapping in the folder that fits.
func reader(paths []string, m *mapping.Mapping, folder string) func() (*Project, error) {
	return func() (*Project, error) { return readPaths(paths, m, remembered(folder)) }
}

// load reads a project, and notes how its files are.
func load(read func() (*Project, error)) (*Project, *source, error) {
	began := time.Now()
	p, err := read()
	if err != nil {
		return nil, nil, err
	}
	if p.refused == nil && (p.Problem == nil || p.PlanRefused) {
		p.refused = planIn(p.Path)
	}
	src := &source{read: read, files: p.files}
	if now, newest := stampOf(p.files); newest.Before(began) || newest.After(time.Now()) { // else it changed while being read
		src.stamp = now
	}
	return p, src, nil
}

// planIn is a workbook's Plan sheet, or nil. It is kept beside faulty tables, for when they are mended.
func planIn(path string) *sheet.Table {
	if !strings.EqualFold(filepath.Ext(path), ".xlsx") {
		return nil
	}
	data, _ := os.ReadFile(path) // what cannot be read holds no plan
	tables, _ := sheet.ReadXLSX(data, workbook.IsPlan)
	if at := slices.IndexFunc(tables, func(t sheet.Table) bool { return workbook.IsPlan(t.Name) }); at >= 0 {
		return &tables[at]
	}
	return nil
}

// Files are those that the project was read from, or last saved to.
func (s *Session) Files() []string { return s.source.files }

// SourceChanged reports whether the file has changed, and the user is yet to say whether to reload it.
func (s *Session) SourceChanged() bool { return s.source.offered }

// IgnoreSource keeps the work as it is, until the file changes again.
func (s *Session) IgnoreSource() {
	s.source.offered = false
	s.host.Changed()
}

// watchSource acts on a change once two looks in a row agree, so that a file half written is not read.
func (s *Session) watchSource() {
	src := s.source
	if s.looking || len(src.files) == 0 {
		return
	}
	s.looking = true
	go func() {
		now, _ := stampOf(src.files)
		s.host.Post(func() {
			settled := now != "" && now == src.seen
			s.looking, src.seen = false, now
			if src != s.source || s.Busy() || !settled || now == src.stamp || now == src.heeded {
				return
			}
			if src.heeded = now; s.Edited() || s.Board != nil || s.Planning() || s.Typing {
				src.offered = true
				s.host.Changed()
			} else {
				s.reload(false)
			}
		})
	}()
}

// Reload reads the files again, as one step to undo. The plan stays if it fits.
// A file that has no scenarios replaces the tables of the current one only.
func (s *Session) Reload() { s.reload(true) }

func (s *Session) reload(asked bool) {
	old, before, name := s.source, s.Work, i18n.Name(s.Project.Title)
	var p *Project
	var src *source
	var unread error
	old.offered = false
	s.chore(i18n.Say("Reading {1} again…", name), i18n.Say("Cannot read {1} again", name), func() error {
		if unread = crashlog.Guard(func() (err error) { p, src, err = load(old.read); return err }); asked {
			return unread
		}
		return nil
	}, func() {
		switch {
		case old != s.source:
		case unread != nil || !asked && (s.Work != before || s.Planning() || s.Typing):
			old.offered, s.Status = true, i18n.Say("{1} has not been read again.", name)
		default:
			s.replaceTables(p, src)
			s.Status = i18n.Say("{1} has been read again. Undo brings back the data as it was.", name)
		}
	})
}

func (s *Session) replaceTables(p *Project, src *source) {
	s.endRun()
	s.record(i18n.Say("reading the file again"))
	s.editions++
	p.edition, s.source = s.editions, src
	var fromFile *scenarios
	if saved := p.scenarios; saved != nil { // they replace the session's
		namesake, _ := s.scenario(saved.all[saved.current].Name)
		s.Work = namesake.Work
		s.takeScenarios(p)
		fromFile = s.scenarios
	}
	held := Work{Project: p, Board: p.stored, scenarios: fromFile}
	if plan := s.planSheet(); plan != nil && !p.Mapped {
		s.Project = p
		s.revise(p.Tables)
		held.Project = s.Project
	} else {
		s.withdrawn = cmp.Or(plan, p.refused)
		s.accept(p)
		s.settleIn()
	}
	src.holds = held.marks()
}
