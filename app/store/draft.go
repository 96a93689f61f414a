package store

import (
	"path/filepath"

	"prazo/internal/app/project"
	"prazo/internal/core/i18n"
	"prazo/internal/importers"
	"prazo/internal/importers/mapping"
	"prazo/internal/importers/sheet"
	"prazo/internal/importers/workbook"
)

// A Draft is a mapping in the making, with the sheets that it is for.
type Draft struct {
	Paths   []string
	Pages   []*mapping.Page
	Mapping *mapping.Mapping // has a Sheet for each page; the host changes it, then calls Try
	Outcome *Outcome         // of the mapping as it was last tried, or nil
	Lasting []string         // those of the paths that are workbooks which Prazo saved

	previewing, stale bool
}

// An Outcome is what a draft's mapping makes of the sheets.
type Outcome struct {
	Understood       workbook.Summary // unless there are faults
	Faults, Warnings sheet.Faults
	Start            string // that the data suggests
}

func (d *Draft) guessMapping(known *mapping.Mapping) {
	d.Mapping = mapping.Guess(d.Pages, nil)
	if known != nil {
		d.Mapping.Keep(known, d.Pages)
	}
}

func (o *Outcome) fill(d *Draft, m *mapping.Mapping) error {
	o.Start = m.EarliestDay(d.Pages)
	source, err := importers.OpenThroughMapping(m, d.Pages, nil)
	o.Understood, o.Warnings = source.Summary, append(project.Unshown(source.Tables), source.Warnings...)
	return err
}

// MappingPath suggests where to save the mapping.
func (d *Draft) MappingPath() string {
	stem := d.Paths[0][:len(d.Paths[0])-len(filepath.Ext(d.Paths[0]))]
	return i18n.Say("{1} mapping", i18n.Name(stem)).String() + ".json"
}
