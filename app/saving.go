package app

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"prazo/internal/app/project/edit"
	"prazo/internal/app/report/export"
	"prazo/internal/core/i18n"
	"prazo/internal/importers/sheet"
	"prazo/internal/importers/workbook"
)

// A mark tells one state of a scenario from another, whether or not it is the current one.
type mark struct {
	name     string
	baseline bool
	edition  int
	board    *Board
}

func (w Work) marks() (marks []mark) {
	if w.scenarios == nil {
		return []mark{{edition: w.Project.edition, board: w.Board}}
	}
	for _, each := range w.Scenarios() {
		marks = append(marks, mark{each.Name, each.Baseline, each.Project.edition, each.Board})
	}
	return marks
}

// Edited reports whether the tables, or the scenarios that there are, differ from those on disk.
func (s *Session) Edited() bool {
	return s.Project != nil && !slices.EqualFunc(s.marks(), s.source.holds, func(now, saved mark) bool {
		now.board = saved.board
		return now == saved
	})
}

// Unsaved reports whether closing the project would lose edits or a plan.
func (s *Session) Unsaved() bool {
	switch {
	case s.Project == nil:
		return false
	case s.Edited(), s.Board == nil && s.Comparing() && slices.ContainsFunc(s.Comparison.Contenders, Contender.HasPlan):
		return true
	}
	return !slices.EqualFunc(s.marks(), s.source.holds, func(now, saved mark) bool {
		return now.board == nil || now.board == saved.board || now.board == s.exported && s.scenarios == nil
	})
}

// sheets are all of the current scenario, as tables.
func (w Work) sheets() []sheet.Table {
	tables := slices.Clip(w.Project.Tables)
	if w.Objective != w.stated {
		tables = edit.WithSetting(tables, "Objective", workbook.Term(w.Objective.String()).String())
	}
	if plan := w.planSheet(); plan != nil {
		tables = append(tables, workbook.Local(*plan)...)
	}
	return tables
}

// Save writes the tables, the objective and the plan of each scenario to a workbook, which is the project's file from then on.
// It calls saved if that was all the work there is.
func (s *Session) Save(path string, saved func()) {
	s.whenChecked(func() {
		w, opened := s.withMethod(), s.Opened
		var now stamp
		s.write(path, func() error {
			s.disk.Lock()
			defer s.disk.Unlock()
			err := export.Tables(path, w.workbook(edit.Typed))
			now, _ = stampOf([]string{path})
			return err
		}, func() {
			if s.Status = i18n.Say("Saved as {1}", i18n.Name(path)); opened != s.Opened {
				return
			}
			s.source = &source{read: reader([]string{path}, nil, ""), files: []string{path}, stamp: now, seen: now, holds: w.marks(), ours: true}
			s.Project = s.Project.at(filepath.Base(path), path)
			saved()
		})
	})
}

// SaveInPlace saves without a question if the file is just as this session saved it. Otherwise it calls ask.
func (s *Session) SaveInPlace(saved, ask func()) {
	src, path := s.source, s.Project.Path
	if !src.ours {
		ask()
		return
	}
	var now stamp
	s.chore(s.Status, i18n.Say("Cannot write {1}", i18n.Name(path)), func() error {
		now, _ = stampOf(src.files)
		return nil
	}, func() {
		if src == s.source && now == src.stamp {
			s.Save(path, saved)
		} else if src == s.source {
			ask()
		}
	})
}

// SaveSuggestion is a new file beside the source, unless the source is itself such a file.
func (p *Project) SaveSuggestion() string {
	mark := i18n.Say("{1} (Prazo)", i18n.Name("")).String()
	return p.beside(i18n.Say("{1} (Prazo)", i18n.Name(strings.TrimSuffix(p.stem().String(), mark))))
}

// Replacing makes the question to ask before a file is overwritten. The question looks at the disk, so any goroutine may call it.
func (s *Session) Replacing() func(path string) i18n.Phrase {
	src := *s.source
	return func(path string) i18n.Phrase {
		target, err := os.Stat(path)
		isSource := err == nil && slices.ContainsFunc(src.files, func(file string) bool {
			info, err := os.Stat(file)
			return err == nil && os.SameFile(info, target)
		})
		if !isSource {
			return i18n.Say("{1} already exists. Replacing it cannot be undone.", i18n.Name(path))
		}
		question := i18n.Say("{1} is the file that this data comes from. Whatever the Data view does not show would be lost: other sheets, formulas, formatting and charts. An export also leaves out unused columns. This cannot be undone.", i18n.Name(path))
		if now, _ := stampOf(src.files); now != src.stamp {
			return i18n.Say("{1} The file has also been changed since Prazo read it, and those changes would be lost too.", question)
		}
		return question
	}
}
