package workbook

import (
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/importers/schema"
	"prazo/internal/importers/tabular"
)

// maxPeriods limits the rows of Periods.
const maxPeriods = 1000

// readPeriods reads the table Periods, whose rows follow each other from Start. They switch lot sizing on.
func (r *reader) readPeriods() {
	t := r.openTable(schema.PeriodsTable)
	if t == nil {
		return
	}
	names, lengths := t.Columns["Period"], t.Columns["Length"]
	var end shop.Time
	for row := range t.DataRows() {
		name := names.Text(row)
		length, ok := lengths.Duration(row)
		switch {
		case len(r.p.Periods) == maxPeriods:
			names.Fail(row, i18n.Say("there are more than {1} periods; use longer ones", i18n.Count(maxPeriods)))
			return
		case name != "" && slices.ContainsFunc(r.p.Periods, func(p shop.Period) bool { return p.Name == name }):
			names.Fail(row, i18n.Say("the period {1} is listed twice; give each a name of its own", names.Quote(row)))
		case ok && length == 0:
			lengths.Fail(row, i18n.Say("the period has no length; give it one, or remove the row"))
		case ok && end+length > shop.Horizon/2: // half, to keep well inside the horizon
			lengths.Fail(row, i18n.Say("the periods last more than {1} years; check their lengths and the time unit", tabular.HorizonYears/2))
			return
		}
		r.p.Periods = append(r.p.Periods, shop.Period{Name: name, Span: shop.Span{From: end, To: end + length}})
		end += length
	}
	if r.p.Settings.SameSequence {
		t.FailAt(t.Header, 0, i18n.Say("with periods, lots belong to no order, so Same sequence cannot hold; set it to no, or remove the periods"))
	}
	if r.p.Settings.Objective == shop.TotalCost {
		r.refuseWithPeriods(r.objectiveCell.Column, r.objectiveCell.row, i18n.Say("the cost of machines is not weighed"))
	}
}

// refuseWithPeriods reports an error if the problem has periods, for a value that lot sizing cannot honour. It does so once
// for each column. The reason follows the words "with periods,".
func (r *reader) refuseWithPeriods(c *tabular.Column, row int, reason i18n.Phrase) {
	if r.p.SizesLots() && c.IsNewTopic("periods") {
		c.Fail(row, i18n.Say("with periods, {1}; remove this, or the periods", reason))
	}
}

// warnOfDueAfterPeriods warns of a line that is due after the last period, since it is then wanted when that period ends. After
// any error it says nothing, since the periods may be incomplete.
func (r *reader) warnOfDueAfterPeriods(dues *tabular.Column, row int, line shop.Line) {
	if r.Errors.Count == 0 && line.HasDue() && line.Due > r.p.PeriodsEnd() {
		dues.Warn(row, i18n.Say("this line is due after the last period, so it is wanted by {1}, when that ends; add periods, or remove the line",
			r.p.Settings.SayPoint(r.p.PeriodsEnd())))
	}
}
