package project

import (
	"slices"

	"prazo/internal/app/project/edit"
	"prazo/internal/core/i18n"
	"prazo/internal/importers"
	"prazo/internal/importers/plansheet"
	"prazo/internal/importers/scenariosheet"
	"prazo/internal/importers/schema"
	"prazo/internal/importers/sheet"
	"prazo/internal/importers/versions"
)

// Read makes a project of what an importer gave. Faults are no error, as long as there are tables to show them in.
func Read(title, path string, source *importers.Source, err error) (Project, error) {
	d, err := newData(title, path, source, err)
	if err != nil {
		return Project{}, err
	}
	if d.Problem != nil {
		d.repair = restoreStoredPlan(source)
	}
	return Project{scenarios: d.readScenarios(source.Scenarios)}.withData(d), nil
}

// Unpack is the reverse of Pack.
func Unpack(title, path string, files []string, sheets []sheet.Table) (Project, error) {
	saved, _, faults := scenariosheet.Unpack(sheets)
	if faults != nil {
		return Project{}, faults
	}
	p := (&Data{Title: title, Path: path, Files: files}).projectFromSheets(sheets)
	p.scenarios = p.Data.readScenarios(saved)
	return p, nil
}

// OrOutOfDate keeps the plan that find gives beside tables that did not take it, for when they are mended.
func (p Project) OrOutOfDate(find func() *sheet.Table) Project {
	if p.stale != nil || p.Data.Problem != nil && p.Data.repair.failure.IsZero() {
		return p
	}
	if found := find(); found != nil {
		p.stale = &stalePlan{sheet: found, whyOutOfDate: p.Data.sayWhyNoPlan()}
	}
	return p
}

// Repaired says what it took to make the stored plan fit tables that were changed elsewhere, or is zero.
func (p Project) Repaired() i18n.Phrase { return p.Data.repair.summary }

// Pack is all of the project as sheets. Each scenario's tables go through ready first.
func (p Project) Pack(prepare func([]sheet.Table) []sheet.Table) []sheet.Table {
	if p.scenarios == nil {
		return prepare(p.sheets())
	}
	var all []scenariosheet.Scenario
	for _, each := range p.Scenarios() {
		all = append(all, scenariosheet.Scenario{Name: each.Name, Method: each.Method, Current: each.Current, Baseline: each.Baseline, Tables: prepare(each.sheets())})
	}
	return scenariosheet.Pack(all)
}

// sheets are all of the current scenario, as tables.
func (p Project) sheets() []sheet.Table {
	tables := slices.Clip(p.Data.Tables)
	if p.Objective != p.statedObjective {
		tables = edit.WithSetting(tables, "Objective", schema.Term(p.Objective.String()).String())
	}
	if plan := p.planSheet(); plan != nil {
		tables = append(tables, schema.Localize(*plan)...)
	}
	return versions.WithFormatVersion(tables, p.Data.Problem)
}

// projectFromSheets is a project of the same file, with the tables and the plan that are among the sheets.
func (d *Data) projectFromSheets(sheets []sheet.Table) (p Project) {
	other := &Data{Title: d.Title, Path: d.Path, Files: d.Files, edition: newEdition()}
	for _, t := range sheets {
		switch isPlan := schema.IsPlan(t.Name); {
		case isPlan && !plansheet.IsOnlyFormat(t):
			p.stale = &stalePlan{sheet: &t}
		case !isPlan && schema.IsTable(t.Name):
			other.Tables = append(other.Tables, t)
		}
	}
	p.Data = other
	return p.withData(p.checkTables())
}

// readScenarios reads those that were saved with the data, which is the current one's.
func (d *Data) readScenarios(saved []scenariosheet.Scenario) *scenarioSet {
	if saved == nil {
		return nil
	}
	all := make([]Scenario, len(saved))
	for i, each := range saved {
		all[i] = (Scenario{Name: each.Name, Current: each.Current, Baseline: each.Baseline, Method: each.Method})
		if !each.Current {
			all[i].Project = d.projectFromSheets(each.Tables)
		}
	}
	return newScenarioSet(all)
}
