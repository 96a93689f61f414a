// Package app is what a user does with Prazo: open a project, plan it in the background,
// read the plan and export it. It knows no window.
package app

import (
	"errors"
	"path/filepath"
	"slices"
	"strings"

	"prazo/internal/assets/examples"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
	"prazo/internal/importers"
	"prazo/internal/importers/mapping"
	"prazo/internal/importers/sheet"
	"prazo/internal/importers/workbook"
)

// A Project is one edition of the tables, and what they mean. It is never changed.
type Project struct {
	Title    string
	Path     string        // empty for an example
	Problem  *shop.Problem // nil when there are faults
	Tables   []sheet.Table
	Faults   sheet.Faults
	Warnings sheet.Faults
	Facts    i18n.Phrase // its size and shape

	PlanRefused bool        // the plan that came with the tables breaks a rule
	Misfit      i18n.Phrase // says which
	Mapped      bool        // the tables are faulty sheets in the user's own layout, to be mended in the file
	Checking    bool        // the tables have been edited; there is no Problem yet, and the faults are the old ones

	Mapping  *mapping.Mapping // that the files were read through, or that is suggested; nil for a workbook
	Recalled bool             // it was saved for an earlier file
	Unsure   bool             // the user has yet to confirm it, or to answer a question

	draft   *Draft       // while Unsure
	stored  *Board       // the plan that came with the tables, if it fits them
	refused *sheet.Table // the file's plan, if it does not
	files   []string     // to watch
	edition int          // 0 as opened

	scenarios *scenarios // that came with it, until a session takes them
}

// readPaths reads files together. The project takes its name from the first.
func readPaths(paths []string, m *mapping.Mapping, saved []*mapping.Mapping) (_ *Project, err error) {
	paths = slices.Clone(paths)
	for i := range paths {
		if paths[i], err = filepath.Abs(paths[i]); err != nil {
			return nil, err
		}
	}
	if len(paths) == 1 {
		paths[0] = importers.Meant(paths[0])
	}
	source, err := importers.Open(paths[0], importers.Options{With: paths[1:], Mapping: m, Saved: saved, Scenarios: true})
	p, err := newProject(filepath.Base(paths[0]), paths[0], source, err)
	if err == nil {
		p.scenarios = p.readScenarios(source.Scenarios)
	}
	return p, err
}

func readExample(e examples.Example) (*Project, error) {
	source, err := importers.OpenFS(examples.Files, e.Name, importers.Options{})
	if err == nil {
		source.Tables = workbook.Local(source.Tables...)
	}
	return newProject(e.Title.String(), "", source, err)
}

// newProject accepts a source with faults, as long as there are tables to show them in.
func newProject(title, path string, source *importers.Source, err error) (*Project, error) {
	p := &Project{Title: title, Path: path, Facts: i18n.Say("Cannot be planned yet")}
	if err != nil && (!errors.As(err, &p.Faults) || source == nil || len(source.Tables) == 0) {
		return nil, err
	}
	p.Tables, p.Warnings = source.Tables, source.Warnings
	if p.Mapped = source.Mapped && err != nil; source.Mapped && err == nil {
		p.Tables, p.Warnings = workbook.Local(workbook.Tables(source.Problem)...), placeless(source.Warnings)
	}
	p.files, p.Mapping, p.Recalled = source.Files, source.Mapping, source.Recalled
	p.Unsure = source.Unsure || p.Mapped && slices.ContainsFunc(p.Faults, func(f sheet.Fault) bool { return f.Question != nil })
	if p.Unsure {
		p.draft = &Draft{Paths: p.files, Pages: mapping.Pages(p.Tables)}
		p.draft.suggest(p.Mapping)
	}
	if err == nil {
		p.Problem = source.Problem
		p.Facts = i18n.Say("Orders: {1} · Machines: {2} · {3}", i18n.Count(len(p.Problem.Orders)), i18n.Count(len(p.Problem.Machines)), p.Problem.Shape().Name())
		p.restore(source)
	}
	return p, nil
}

// placeless words the place into each note, for cells that are not among the tables on show.
func placeless(notes sheet.Faults) (worded sheet.Faults) {
	for _, note := range notes {
		worded = append(worded, sheet.Whole("", i18n.Say("{1}", i18n.Cause(note))))
	}
	return worded
}

func (p *Project) restore(source *importers.Source) {
	if source.Plan == nil {
		return
	}
	broken := plan.Faults(plan.Check(p.Problem, *source.Plan))
	switch p.PlanRefused = broken != nil; len(broken) {
	case 0:
		p.stored = NewBoard(p.Problem, solve.Stored(p.Problem, source.Method, *source.Plan))
	case 1:
		p.Misfit = i18n.Say("It does not fit, because {1}.", broken[0])
	default:
		p.Misfit = i18n.Say("It does not fit, because {1}. Other broken rules: {2}.", broken[0], i18n.Count(len(broken)-1))
	}
}

// at is the project under another name.
func (p *Project) at(title, path string) *Project {
	if title == p.Title && path == p.Path {
		return p
	}
	moved := *p
	moved.Title, moved.Path = title, path
	return &moved
}

// ComparisonPath is OutputPath for a comparison.
func (p *Project) ComparisonPath() string { return p.beside(i18n.Say("{1} comparison", p.stem())) }

func (p *Project) stem() i18n.Name {
	name := p.Title
	if extension := filepath.Ext(name); strings.EqualFold(extension, ".xlsx") || strings.EqualFold(extension, ".csv") {
		name = strings.TrimSuffix(name, extension)
	}
	return i18n.Name(name)
}

func (p *Project) beside(title i18n.Phrase) string {
	name := title.String() + ".xlsx"
	if p.Path == "" {
		return name
	}
	return filepath.Join(filepath.Dir(p.Path), name)
}
