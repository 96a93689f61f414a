package app

import (
	"prazo/internal/importers/sheet"
	"prazo/internal/importers/workbook"
)

// workbook is all of the work as sheets. Each scenario's tables go through ready first.
func (w Work) workbook(ready func([]sheet.Table) []sheet.Table) []sheet.Table {
	if w.scenarios == nil {
		return ready(w.sheets())
	}
	var all []workbook.Scenario
	for _, each := range w.Scenarios() {
		all = append(all, workbook.Scenario{Name: each.Name, Method: each.method, Current: each.Current, Baseline: each.Baseline, Tables: ready(each.sheets())})
	}
	return workbook.PackScenarios(all)
}

// withSheets is a project of the same file, with the tables and the plan that are among the sheets.
func (p *Project) withSheets(sheets []sheet.Table) *Project {
	other := &Project{Title: p.Title, Path: p.Path, files: p.files}
	for _, t := range sheets {
		if workbook.IsPlan(t.Name) {
			other.refused = &t
		} else if workbook.IsTable(t.Name) {
			other.Tables = append(other.Tables, t)
		}
	}
	return other.interpret(other.refused)
}

// readScenarios reads those that were saved with the project, which is the current one.
func (p *Project) readScenarios(saved []workbook.Scenario) *scenarios {
	if saved == nil {
		return nil
	}
	all := make([]Scenario, len(saved))
	for i, each := range saved {
		if all[i] = (Scenario{Name: each.Name, Current: each.Current, Baseline: each.Baseline, method: each.Method}); each.Current {
			continue
		}
		read := p.withSheets(each.Tables)
		w := Work{Project: read, Board: read.stored, withdrawn: read.refused}
		if read.Problem != nil {
			w.Objective, w.stated = read.Problem.Settings.Objective, read.Problem.Settings.Objective
		}
		all[i].Work = w
	}
	return newScenarios(all)
}

// takeScenarios moves the scenarios of a project that has just been read into the session.
func (s *Session) takeScenarios(p *Project) {
	if s.scenarios, p.scenarios = p.scenarios, nil; s.scenarios == nil {
		return
	}
	for _, each := range s.scenarios.all {
		if !each.Current {
			s.editions++
			each.Project.edition = s.editions
		}
	}
	s.takeMethod(s.scenarios)
}
