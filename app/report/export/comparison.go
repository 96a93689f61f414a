package export

import (
	"io"

	"prazo/internal/app/compare"
	"prazo/internal/app/report/excel"
	"prazo/internal/app/report/planjson"
	"prazo/internal/app/store/safefile"
)

// Comparison writes one or more rounds of a comparison of methods, as JSON or as a workbook, to a path that CanWriteComparison accepts.
func Comparison(path string, rounds []compare.Round) error {
	return safefile.Write(path, func(w io.Writer) error {
		if extension(path) == ".json" {
			return planjson.WriteComparison(w, rounds)
		}
		return excel.WriteComparison(w, rounds)
	})
}
