package store

import (
	"path/filepath"
	"slices"
	"strings"

	"prazo/internal/app/project"
	"prazo/internal/core/i18n"
	"prazo/internal/importers"
)

// SaveSuggestion is a new file beside the source, unless the source is itself such a file.
func SaveSuggestion(d *project.Data) string {
	mark := i18n.Say("{1} (Prazo)", i18n.Name("")).String()
	return workbookBesideSource(d, i18n.Say("{1} (Prazo)", i18n.Name(strings.TrimSuffix(titleWithoutExtension(d).String(), mark))))
}

// OutputPath suggests where to export one kind of output: beside the source, and never onto it. An example has no folder.
func OutputPath(d *project.Data, kind i18n.Phrase, extension string) string {
	return strings.TrimSuffix(workbookBesideSource(d, i18n.Say("{1} {2}", titleWithoutExtension(d), kind)), ".xlsx") + extension
}

// ComparisonPath is OutputPath for a comparison.
func ComparisonPath(d *project.Data) string {
	return workbookBesideSource(d, i18n.Say("{1} comparison", titleWithoutExtension(d)))
}

func titleWithoutExtension(d *project.Data) i18n.Name {
	name := d.Title
	if extension := filepath.Ext(name); slices.Contains(importers.Extensions(), strings.ToLower(extension)) {
		name = strings.TrimSuffix(name, extension)
	}
	return i18n.Name(name)
}

func workbookBesideSource(d *project.Data, title i18n.Phrase) string {
	name := title.String() + ".xlsx"
	if d.Path == "" {
		return name
	}
	return filepath.Join(filepath.Dir(d.Path), name)
}

// Names lists files without their folders.
func Names(paths []string) (names i18n.List) {
	for _, path := range paths {
		names = append(names, i18n.Name(filepath.Base(path)))
	}
	return names
}
