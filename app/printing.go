package app

import (
	"strings"

	"prazo/internal/app/report/export"
	"prazo/internal/core/i18n"
)

// Print writes the plan on show as a PDF or a picture. Unlike Export it does not keep the plan, which cannot be read back from those.
func (s *Session) Print(path string, o export.Options) {
	b := s.Board
	o.Name = s.Project.stem().String()
	s.write(path, func() error { return o.File(path, b.Problem, b.Result) }, func() {
		s.Status = i18n.Say("Exported to {1}", i18n.Name(path))
	})
}

// OutputPath suggests where to export one kind of output: beside the source, and never onto it. An example has no folder.
func (p *Project) OutputPath(kind i18n.Phrase, extension string) string {
	return strings.TrimSuffix(p.beside(i18n.Say("{1} {2}", p.stem(), kind)), ".xlsx") + extension
}
