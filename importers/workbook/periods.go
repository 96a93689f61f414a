package workbook

import (
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
)

const maxPeriods = 1000

func (r *reader) readPeriods() {
	t := r.openTable(periodsTable)
	if t == nil {
		return
	}
	names, lengths := t.columns["Period"], t.columns["Length"]
	var end shop.Time
	for row := range t.rows() {
		name := names.text(row)
		length, ok := lengths.duration(row)
		switch {
		case len(r.p.Periods) == maxPeriods:
			names.fail(row, i18n.Say("there are more than {1} periods; use longer ones", i18n.Count(maxPeriods)))
			return
		case name != "" && slices.ContainsFunc(r.p.Periods, func(p shop.Period) bool { return p.Name == name }):
			names.fail(row, i18n.Say("the period {1} is listed twice; give each a name of its own", quoted(names.at(row))))
		case ok && length == 0:
			lengths.fail(row, i18n.Say("the period has no length; give it one, or remove the row"))
		case ok && end+length > shop.Horizon/2:
			lengths.fail(row, i18n.Say("the periods last more than {1} years; check their lengths and the time unit", horizonYears/2))
			return
		}
		r.p.Periods = append(r.p.Periods, shop.Period{Name: name, Span: shop.Span{From: end, To: end + length}})
		end += length
	}
	if r.p.Settings.SameSequence {
		t.fail(t.header, 0, i18n.Say("with periods, lots belong to no order, so Same sequence cannot hold; set it to no, or remove the periods"))
	}
	if r.p.Settings.Objective == shop.TotalCost {
		r.objective.refuseWithPeriods(r.objective.row, i18n.Say("the cost of machines is not weighed"))
	}
}

// refuseWithPeriods refuses, once for a column, what lot sizing cannot honour. The reason follows "with periods,".
func (c *column) refuseWithPeriods(row int, reason i18n.Phrase) {
	if c.p.SizesLots() && c.isFirst("periods") {
		c.fail(row, i18n.Say("with periods, {1}; remove this, or the periods", reason))
	}
}

// warnOfDueAfterPeriods says when the periods bring a line's due date forward.
func (r *reader) warnOfDueAfterPeriods(dues *column, row int, line shop.Line) {
	if r.faults.count == 0 && r.p.SizesLots() && line.HasDue() && line.Due > r.p.PeriodsEnd() {
		dues.warn(row, i18n.Say("this line is due after the last period, so it is wanted by {1}, when that ends; add periods, or remove the line",
			r.p.Settings.SayPoint(r.p.PeriodsEnd())))
	}
}
