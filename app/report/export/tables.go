package export

import (
	"io"

	"prazo/internal/app/report/excel"
	"prazo/internal/app/store/safefile"
	"prazo/internal/core/i18n"
	"prazo/internal/importers/sheet"
)

// Tables writes the user's own tables as a workbook, each cell in its place, whether or not they make a valid problem.
func Tables(path string, tables []sheet.Table) error {
	if extension(path) != ".xlsx" {
		return i18n.Say("cannot write {1}: the name must end in .xlsx", i18n.Name(path))
	}
	return safefile.Write(path, func(w io.Writer) error { return excel.WriteTables(w, i18n.Say("Production data"), tables) })
}
