package workbook

import (
	"slices"
	"strconv"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/importers/byname"
	"prazo/internal/importers/schema"
	"prazo/internal/importers/spelling"
	"prazo/internal/importers/tabular"
	"prazo/internal/importers/values"
)

// flowColumns are the columns of Routings that say how pieces pass from step to step. Their values belong to the step,
// whichever of its rows gives them.
var flowColumns = [...]string{"After", "Wait", "Transfer", "Yield"}

// hasFlow reports whether a row of Routings fills any of the flowColumns.
func (t *table) hasFlow(row int) bool {
	return slices.ContainsFunc(flowColumns[:], func(name string) bool { return t.Columns[name].IsFilled(row) })
}

// A stepColumn identifies the value of one of the flowColumns for one step.
type stepColumn struct {
	step *shop.Step
	name string
}

// readFlows reads the flowColumns of the rows into their steps. It runs after the steps are made, since After refers to other
// steps. entries has one routing for each row that fills any of those columns.
func (t *table) readFlows(entries []routing) {
	afters := t.Columns["After"]
	waits := t.Columns["Wait"]
	transfers := t.Columns["Transfer"]
	yields := t.Columns["Yield"]
	firstRows := map[stepColumn]int{} // the first row that gave each step a value in each column
	for _, entry := range entries {
		row := entry.row
		step, before := t.stepOf(entry) // before is the product's lower steps
		// checkAgreement reports an error if an earlier row has given the step another value in the column. isSame says whether
		// this row's value equals the step's, so the step must be changed only after the call.
		checkAgreement := func(c *tabular.Column, isSame bool) {
			key := stepColumn{step, c.Name}
			if first, isRepeat := firstRows[key]; !isRepeat {
				firstRows[key] = row
			} else if !isSame {
				c.Fail(row, i18n.Say("{1} belongs to the step, and {2} gives it another; write it alike, or on one row only", schema.Term(c.Name), c.Address(first)))
			}
		}
		if after, ok := t.readAfter(afters, entry, before); ok {
			// A nil After means the step before, and an empty one means no predecessor. slices.Equal cannot tell the two apart.
			checkAgreement(afters, slices.Equal(after, step.After) && (after == nil) == (step.After == nil))
			step.After = after
			if after != nil {
				t.refuseWithPeriods(afters, row, i18n.Say("each step follows the one before"))
			}
		}
		if wait, ok := waits.Duration(row); ok {
			checkAgreement(waits, wait == step.Wait)
			step.Wait = wait
			if wait != 0 {
				t.refuseWithPeriods(waits, row, i18n.Say("pieces are in stock as soon as their lot ends"))
			}
		}
		if transfer, ok := transfers.Quantity(row); ok {
			checkAgreement(transfers, transfer == step.Transfer)
			step.Transfer = transfer
			if transfer != 0 {
				t.refuseWithPeriods(transfers, row, i18n.Say("pieces are in stock only when their lot ends"))
			}
		}
		if share, ok := yields.Share(row, 1); ok { // at most 100%
			yield := shop.QuantityOf(share) % shop.Piece // 100% is stored as zero
			checkAgreement(yields, yield == step.Yield)
			step.Yield = yield
			if yield != 0 {
				t.refuseWithPeriods(yields, row, i18n.Say("every piece that is started counts as good"))
			}
		}
	}
}

// stepOf returns a routing's step, and the product's steps before it. For a faulty row it returns a step that is
// thrown away, so that the row's other cells can still be checked.
func (r *reader) stepOf(entry routing) (step *shop.Step, before []shop.Step) {
	if entry.product != unknown {
		steps := r.p.Products[entry.product].Steps
		if s, ok := byname.FindStep(steps, entry.step); ok {
			return &steps[s], steps[:s]
		}
	}
	return new(shop.Step), nil
}

// readAfter reads a routing's After as indexes into before, the product's lower steps. The result is empty for "start", and
// nil if the step simply follows the one before, as for shop.Step.After. So "start" on a first step is nil too. ok is false if the
// cell is blank or at fault.
func (r *reader) readAfter(c *tabular.Column, entry routing, before []shop.Step) (after []int, ok bool) {
	after = []int{}
	if !c.Says(entry.row, "start") {
		after, ok = r.readPredecessors(c, entry, before)
		if !ok {
			return nil, false
		}
	}
	if len(before) == 0 || slices.Equal(after, []int{len(before) - 1}) {
		return nil, true
	}
	return after, true
}

// readPredecessors reads an After such as 10+20 as indexes into before, the product's lower steps. It returns false if the cell is
// blank, is a word for none, or names a step that is not in before.
func (r *reader) readPredecessors(c *tabular.Column, entry routing, before []shop.Step) (indexes []int, ok bool) {
	text := c.Text(entry.row)
	if values.IsNone(text) {
		return nil, false
	}
	numbers, ok := values.ParseSteps(text)
	if !ok {
		c.Fail(entry.row, i18n.Say("{1} does not name steps; write their numbers as 10+20, or start for none", spelling.Quote(text)))
		return nil, false
	}
	for _, number := range numbers {
		s, found := byname.FindStep(before, number)
		if found {
			indexes = append(indexes, s)
			continue
		}
		switch {
		case entry.product == unknown: // the row has an error already, and no steps to compare with
		case number >= entry.step:
			c.Fail(entry.row, i18n.Say("step {1} can follow only lower steps, and {2} is not one; number the steps in the order of the work", stepName(entry.step), stepName(number)))
		case !r.hasFaultySteps():
			c.Fail(entry.row, i18n.Say("{1} has no step {2}; write one of its steps in Routings", i18n.Name(r.p.Products[entry.product].Name), stepName(number)))
		}
		return nil, false
	}
	return indexes, true
}

// stepName shows a step's number in a message, without digit grouping.
func stepName(number int) i18n.Name { return i18n.Name(strconv.Itoa(number)) }
