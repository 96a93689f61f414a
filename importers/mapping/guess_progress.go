package mapping

import (
	"strings"

	"prazo/internal/importers/schema"
	"prazo/internal/importers/sheet"
	"prazo/internal/importers/values"
)

// suggestProgress finds the columns that say how far orders have got, and drops those that only have a fitting heading. On
// the first day such columns may be empty, so a column is refused only if its values speak against it.
func (p *Page) suggestProgress(s *Sheet) {
	if !s.feeds(orders) {
		return
	}
	p.dropFalseProgressColumns(s)
	// In a grid, these loose tests could take the column of a machine or a period.
	if !s.Role.IsGrid() {
		// isCountHeadedBy returns a test for a column of piece counts whose heading has one of the stems.
		isCountHeadedBy := func(stems ...string) func(string) bool {
			return func(h string) bool {
				meansSomethingElse := hasWord(h, "to", "not", "não", "date", "data", "remaining", "saldo") // as in "Not delivered"
				return mentions(h, stems...) && !meansSomethingElse && p.mayCountPieces(h)
			}
		}
		p.assignFirstSpare(s, stepStatus, func(h string) bool { return mentionsStatus(h) && mentions(h, "opera", "step", "etapa", "vorgang") })
		p.assignFirstSpare(s, status, mentionsStatus)
		p.assignFirstSpare(s, priority, func(h string) bool { return mentions(h, "prior") })
		p.assignFirstSpare(s, delivered, isCountHeadedBy("delivered", "shipped", "entregue", "expedid", "faturad", "geliefert"))
		p.assignFirstSpare(s, scrap, isCountHeadedBy("scrap", "reject", "refug", "sucata", "ausschuss"))
		p.assignFirstSpare(s, done, isCountHeadedBy("done", "produced", "complete", "good", "produzid", "apontad", "realizad", "gutmenge"))
	}
	if !s.has(done) && !s.has(stepStatus) { // Scrap alone is more likely an allowance than a report.
		delete(s.Columns, scrap)
	}
	p.assignFirstSpare(s, doneAt, p.mayHoldActualFinish)
	// A time of finishing is of no use without a report of what was finished.
	if !s.reportsProgress() {
		delete(s.Columns, doneAt)
	}
}

// dropFalseProgressColumns takes back the columns that were assigned by their headings, but hold something else.
func (p *Page) dropFalseProgressColumns(s *Sheet) {
	dropUnless := func(f Field, suits func(heading string) bool) {
		if s.has(f) && !suits(s.Columns[f]) {
			delete(s.Columns, f)
		}
	}
	dropUnless(status, func(h string) bool { // State and Estado may be part of an address.
		return mentionsStatus(h) || p.mostly(h, func(c sheet.Cell) bool { return values.StatusOf(c.Text) != values.UnknownStatus })
	})
	dropUnless(delivered, p.mayCountPieces)
	dropUnless(done, func(h string) bool {
		return p.mayCountPieces(h) || p.mostly(h, func(c sheet.Cell) bool { return schema.SaysAll(c) || schema.SaysNone(c) })
	})
	dropUnless(scrap, p.mayCountPieces)
	dropUnless(doneAt, p.mayHoldActualFinish)
}

func mentionsStatus(heading string) bool { return mentions(heading, "status", "situa") }

// mayCountPieces reports whether a column, which may be empty, could count pieces and not a share or a time.
func (p *Page) mayCountPieces(heading string) bool {
	isShare := mentions(heading, "percent", "pct", "rate", "taxa", "factor") || strings.Contains(heading, "%")
	isTime := mentions(heading, headingStems[runTime]...)
	isCount := func(c sheet.Cell) bool { return isFigure(c) && !strings.Contains(c.Text, "%") }
	return !isShare && !isTime && !p.mostlyNot(heading, isCount)
}

// mayHoldActualFinish reports whether a column, which may be empty, could say when work was really finished.
func (p *Page) mayHoldActualFinish(heading string) bool {
	isActual := mentions(heading, "actual", "real", "reported", "apont", "finished", "completed", "conclu", "done", "posting")
	isAnotherDate := mentions(heading, "start", "iníc", "inic", "plan", "deliver", "entreg")
	return isActual && !isAnotherDate && !p.mostlyNot(heading, isDate)
}
