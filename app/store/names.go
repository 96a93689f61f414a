package store

import (
	"path/filepath"
	"slices"
	"strings"

	"prazo/internal/app/project"
	"prazo/internal/core/i18n"
	"prazo/internal/importers"
)

// SaveSuggestion suggests where to save a project: for "plant.csv", it is "plant (Prazo).xlsx" in the same folder.
// A title that already has that suffix does not get it twice.
func SaveSuggestion(d *project.Data) string {
	suffix := i18n.Say("{1} (Prazo)", i18n.Name("")).String()
	title := strings.TrimSuffix(titleWithoutExtension(d).String(), suffix)
	return pathBesideSource(d, i18n.Say("{1} (Prazo)", i18n.Name(title)), ".xlsx")
}

// OutputPath suggests where to export one kind of output, such as "plant dispatch.pdf" in the folder of "plant.xlsx".
// extension includes its dot.
func OutputPath(d *project.Data, kind i18n.Phrase, extension string) string {
	return pathBesideSource(d, i18n.Say("{1} {2}", titleWithoutExtension(d), kind), extension)
}

// ComparisonPath suggests where to export a comparison of methods.
func ComparisonPath(d *project.Data) string {
	return pathBesideSource(d, i18n.Say("{1} comparison", titleWithoutExtension(d)), ".xlsx")
}

// titleWithoutExtension returns the project's title without the extension of an input file. Any other ending stays, since
// a dot may be part of a folder's name.
func titleWithoutExtension(d *project.Data) i18n.Name {
	name := d.Title
	if extension := filepath.Ext(name); slices.Contains(importers.Extensions(), strings.ToLower(extension)) {
		name = strings.TrimSuffix(name, extension)
	}
	return i18n.Name(name)
}

// pathBesideSource returns the path of a file in the same folder as the project's. A built-in example has no folder, so
// for it the result is a bare file name.
func pathBesideSource(d *project.Data, title i18n.Phrase, extension string) string {
	name := title.String() + extension
	if d.Path == "" {
		return name
	}
	return filepath.Join(filepath.Dir(d.Path), name)
}

// BaseNames returns the names of files without their folders, as a list for a message.
func BaseNames(paths []string) (names i18n.List) {
	for _, path := range paths {
		names = append(names, i18n.Name(filepath.Base(path)))
	}
	return names
}
