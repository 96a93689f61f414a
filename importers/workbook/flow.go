package workbook

import (
	"regexp"
	"slices"
	"strconv"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
)

// flowColumns belong to a step, whichever of its rows gives them.
var flowColumns = [...]string{"After", "Wait", "Transfer", "Yield"}

func (t *table) hasFlow(row int) bool {
	return slices.ContainsFunc(flowColumns[:], func(name string) bool { return filled(t.columns[name].at(row)) })
}

// A stepColumn is one of the flowColumns, for one step.
type stepColumn struct {
	step *shop.Step
	name string
}

// readFlows follows the making of the steps, to which After refers.
func (t *table) readFlows(rows []routing) {
	afters := t.columns["After"]
	waits := t.columns["Wait"]
	transfers := t.columns["Transfer"]
	yields := t.columns["Yield"]
	firstRows := map[stepColumn]int{}
	for _, r := range rows {
		row := r.row
		step := new(shop.Step)
		before := []shop.Step(nil)
		if r.product != unknown {
			if s, ok := findStep(t.p.Products[r.product].Steps, r.step); ok {
				step = &t.p.Products[r.product].Steps[s]
				before = t.p.Products[r.product].Steps[:s]
			}
		}
		agree := func(c *column, same, isPlain bool, reason i18n.Phrase) {
			if first, twice := firstRows[stepColumn{step, c.name}]; !twice {
				firstRows[stepColumn{step, c.name}] = row
			} else if !same {
				c.fail(row, i18n.Say("{1} belongs to the step, and {2} gives it another; write it alike, or on one row only", Term(c.name), c.place(first)))
			}
			if !isPlain {
				c.refuseWithPeriods(row, reason)
			}
		}
		if after, ok := afters.readAfter(r, before); ok {
			agree(afters, slices.Equal(after, step.After) && (after == nil) == (step.After == nil), after == nil, i18n.Say("each step follows the one before"))
			step.After = after
		}
		if wait, ok := waits.duration(row); ok {
			agree(waits, wait == step.Wait, wait == 0, i18n.Say("pieces are in stock as soon as their lot ends"))
			step.Wait = wait
		}
		if transfer, ok := transfers.quantity(row); ok {
			agree(transfers, transfer == step.Transfer, transfer == 0, i18n.Say("pieces are in stock only when their lot ends"))
			step.Transfer = transfer
		}
		if share, ok := yields.share(row, 1); ok {
			yield := shop.QuantityOf(share) % shop.Piece
			agree(yields, yield == step.Yield, yield == 0, i18n.Say("every piece that is started counts as good"))
			step.Yield = yield
		}
	}
}

// readAfter gives indexes among the steps before the row's. They are nil for just the last of those.
func (c *column) readAfter(entry routing, before []shop.Step) (after []int, ok bool) {
	text := c.text(entry.row)
	after = []int{}
	if !c.says(entry.row, "start") {
		if isNone(text) {
			return nil, false
		}
		numbers, ok := parseSteps(text)
		if !ok {
			c.fail(entry.row, i18n.Say("{1} does not name steps; write their numbers as 10+20, or start for none", quote(text)))
			return nil, false
		}
		for _, number := range numbers {
			s, found := findStep(before, number)
			switch {
			case entry.product == unknown:
			case number >= entry.step:
				c.fail(entry.row, i18n.Say("step {1} can follow only lower steps, and {2} is not one; number the steps in the order of the work", stepName(entry.step), stepName(number)))
			case !found && !c.unreadable[stepsOfRoutings]:
				c.fail(entry.row, i18n.Say("{1} has no step {2}; write one of its steps in Routings", i18n.Name(c.p.Products[entry.product].Name), stepName(number)))
			}
			after = append(after, s)
			if !found {
				return nil, false
			}
		}
	}
	if len(before) == 0 || slices.Equal(after, []int{len(before) - 1}) {
		return nil, true
	}
	return after, true
}

func stepName(number int) i18n.Name { return i18n.Name(strconv.Itoa(number)) }

var stepSeparator = regexp.MustCompile(`(?i)(\s+(and|e)\s+|[\s,;+&])+`)

// parseSteps reads "10+20" as rising numbers, each once.
func parseSteps(text string) (numbers []int, ok bool) {
	for _, part := range stepSeparator.Split(text, -1) {
		n, err := strconv.Atoi(part)
		if err != nil || n < 0 {
			return nil, false
		}
		numbers = append(numbers, n)
	}
	slices.Sort(numbers)
	return slices.Compact(numbers), len(numbers) > 0
}
