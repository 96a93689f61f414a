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

// Read makes a project of what an importer returned: source, and its error err. Faults in the cells are kept in the
// project, as long as there are tables to show them in. Any other error is returned.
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

// Unpack makes a project of the sheets that Pack returned.
func Unpack(title, path string, files []string, sheets []sheet.Table) (Project, error) {
	saved, _, faults := scenariosheet.Unpack(sheets)
	if faults != nil {
		return Project{}, faults
	}
	p := (&Data{Title: title, Path: path, Files: files}).projectFromSheets(sheets)
	p.scenarios = p.Data.readScenarios(saved)
	return p, nil
}

// WithStoredPlanAsStale keeps a stored plan that could not be shown, because the tables have faults or the repair
// failed. The plan becomes stale, to be repaired once the tables are mended. findPlan returns the plan's sheet, or nil
// if the file has none. It may be slow, so it is called only if the sheet is needed.
func (p Project) WithStoredPlanAsStale(findPlan func() *sheet.Table) Project {
	isSound := p.Data.Problem != nil && p.Data.repair.failure.IsZero()
	if p.stale != nil || isSound {
		return p
	}
	if planSheet := findPlan(); planSheet != nil {
		p.stale = &stalePlan{sheet: planSheet, whyOutOfDate: p.Data.sayWhyNoPlan()}
	}
	return p
}

// RepairSummary says what the repair changed to make the plan fit the tables. It is zero if there was no repair.
func (p Project) RepairSummary() i18n.Phrase { return p.Data.repair.summary }

// Pack returns the whole project as sheets to save. Each scenario's tables are passed through prepare first.
func (p Project) Pack(prepare func([]sheet.Table) []sheet.Table) []sheet.Table {
	if p.scenarios == nil {
		return prepare(p.sheets())
	}
	var all []scenariosheet.Scenario
	for _, scenario := range p.Scenarios() {
		all = append(all, scenariosheet.Scenario{
			Name:     scenario.Name,
			Method:   scenario.Method,
			Current:  scenario.Current,
			Baseline: scenario.Baseline,
			Tables:   prepare(scenario.sheets()),
		})
	}
	return scenariosheet.Pack(all)
}

// sheets returns what is saved of one scenario: its tables with the chosen objective, its plan, and the format version.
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

// projectFromSheets reads one scenario from its saved sheets, with the title and the files of d. Sheets that are neither
// a plan nor one of Prazo's tables are ignored, and so is a plan's sheet that holds only the format version.
func (d *Data) projectFromSheets(sheets []sheet.Table) Project {
	p := Project{Data: &Data{Title: d.Title, Path: d.Path, Files: d.Files, edition: newEdition()}}
	for _, t := range sheets {
		switch isPlan := schema.IsPlan(t.Name); {
		case isPlan && !plansheet.IsOnlyFormat(t):
			p.stale = &stalePlan{sheet: &t}
		case !isPlan && schema.IsTable(t.Name):
			p.Data.Tables = append(p.Data.Tables, t)
		}
	}
	return p.withData(p.checkTables())
}

// readScenarios reads the scenarios that were saved in the same file as d, or returns nil if there are none. The current
// scenario is not read again, since d is its data.
func (d *Data) readScenarios(saved []scenariosheet.Scenario) *scenarioSet {
	if saved == nil {
		return nil
	}
	all := make([]Scenario, len(saved))
	for i, scenario := range saved {
		all[i] = Scenario{Name: scenario.Name, Current: scenario.Current, Baseline: scenario.Baseline, Method: scenario.Method}
		if !scenario.Current {
			all[i].Project = d.projectFromSheets(scenario.Tables)
		}
	}
	return newScenarioSet(all)
}
