package mapping

import (
	"slices"
	"strings"

	"prazo/internal/importers/schema"
	"prazo/internal/importers/sheet"
	"prazo/internal/importers/values"
)

// suggestProgress finds the columns that say how far orders have got. It lets go of those that have only the name of one.
// On the first day they may be empty, so a column is judged by what speaks against it.
func (p *Page) suggestProgress(s *Sheet) {
	if !slices.Contains(s.targetTables(), orders) {
		return
	}
	holdsOnly := func(h string, test func(sheet.Cell) bool) bool {
		return !p.mostly(h, func(c sheet.Cell) bool { return !test(c) })
	}
	counts := func(h string) bool {
		return !mentions(h, "percent", "pct", "rate", "taxa", "factor") && !mentions(h, headingStems[runTime]...) && !strings.Contains(h, "%") &&
			holdsOnly(h, func(c sheet.Cell) bool { return isFigure(c) && !strings.Contains(c.Text, "%") })
	}
	isStatus := func(h string) bool { return mentions(h, "status", "situa") }
	isActual := func(h string) bool {
		return mentions(h, "actual", "real", "reported", "apont", "finished", "completed", "conclu", "done", "posting") &&
			!mentions(h, "start", "iníc", "inic", "plan", "deliver", "entreg") && holdsOnly(h, isDate)
	}
	countOf := func(stems ...string) func(string) bool {
		return func(h string) bool {
			return mentions(h, stems...) && !hasWord(h, "to", "not", "não", "date", "data", "remaining", "saldo") && counts(h)
		}
	}
	keep := func(f Field, suits func(heading string) bool) {
		if s.has(f) && !suits(s.Columns[f]) {
			delete(s.Columns, f)
		}
	}
	keep(status, func(h string) bool { // State and Estado may be part of an address
		return isStatus(h) || p.mostly(h, func(c sheet.Cell) bool { return values.StatusOf(c.Text) != values.UnknownStatus })
	})
	keep(delivered, counts)
	keep(done, func(h string) bool {
		return counts(h) || p.mostly(h, func(c sheet.Cell) bool { return schema.SaysAll(c) || schema.SaysNone(c) })
	})
	keep(scrap, counts)
	keep(doneAt, isActual)
	if !s.Role.IsGrid() {
		p.assignFirstSpare(s, stepStatus, func(h string) bool { return isStatus(h) && mentions(h, "opera", "step", "etapa", "vorgang") })
		p.assignFirstSpare(s, status, isStatus)
		p.assignFirstSpare(s, priority, func(h string) bool { return mentions(h, "prior") })
		p.assignFirstSpare(s, delivered, countOf("delivered", "shipped", "entregue", "expedid", "faturad", "geliefert"))
		p.assignFirstSpare(s, scrap, countOf("scrap", "reject", "refug", "sucata", "ausschuss"))
		p.assignFirstSpare(s, done, countOf("done", "produced", "complete", "good", "produzid", "apontad", "realizad", "gutmenge"))
	}
	if !s.has(done) && !s.has(stepStatus) { // scrap alone is more likely an allowance
		delete(s.Columns, scrap)
	}
	p.assignFirstSpare(s, doneAt, isActual)
	if !s.reportsProgress() {
		delete(s.Columns, doneAt)
	}
}
