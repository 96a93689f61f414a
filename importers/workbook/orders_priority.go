package workbook

import (
	"cmp"
	"maps"
	"regexp"
	"slices"
	"strconv"

	"prazo/internal/core/i18n"
	"prazo/internal/importers/schema"
	"prazo/internal/importers/sheet"
	"prazo/internal/importers/spelling"
	"prazo/internal/importers/tabular"
	"prazo/internal/importers/values"
)

// priorityWeights are the weights that the words stand for. They are a rule of thumb.
var priorityWeights = map[string]float64{"urgent": 8, "high": 4, "normal": 1, "low": 0.25}

// rankInText matches a rank such as P1, #2, 3rd or "1 - High".
var rankInText = regexp.MustCompile(`^[Pp#]?(\d{1,9})(?:[.,]0+)?(?:$|[ºª°]|\s|-|st$|nd$|rd$|th$)`)

// A priority is a rank from 1 or, if word is set, one of schema.PriorityChoices.
type priority struct {
	rank float64
	word string
}

// readPriority reads a rank or a word. It returns false for a blank, and warns of text that is no priority.
func readPriority(c *tabular.Column, row int) (priority, bool) {
	cell := c.At(row)
	if cell.Kind == sheet.Number && cell.Number >= 0 {
		return priority{rank: cell.Number}, true
	}
	if parts := rankInText.FindStringSubmatch(cell.Text); parts != nil && cell.Kind == sheet.Text {
		rank, _ := strconv.ParseFloat(parts[1], 64) // parts[1] is only digits, such as the 2 of "P2", so this cannot fail
		return priority{rank: rank}, true
	}
	word, ok := schema.MatchName(cell.Text, schema.PriorityChoices...)
	if !ok && values.IsFilled(cell) {
		c.WarnOnce(cell.Text, row, i18n.Say("{1} is not a priority, and is not used; write a rank from 1, or one of: {2}", spelling.QuoteCell(cell), schema.TermList(schema.PriorityChoices)))
	}
	return priority{word: word}, ok
}

// weighByPriority sets the weight of each order that has no Weight from its first line with a Priority. A word has its weight in
// priorityWeights. Of the ranks that occur, the least urgent (the highest number) weighs 1, and each more urgent one weighs 1
// more: ranks 1, 2 and 5 weigh 3, 2 and 1. If some orders get no weight from Priority, the ranks start at 2, to stay above the
// default weight of 1. firsts is indexed like Problem.Orders.
func (t *table) weighByPriority(firsts []firstRows) {
	c := t.Columns["Priority"]
	if !c.Exists() {
		return
	}
	priorities := map[int]priority{}  // by order
	weights := map[priority]float64{} // zero for a rank, until the ranks are sorted
	for i, line := range t.p.Lines {
		hasWeight := firsts[line.Order].weight != 0 // this is the row of the Weight, not its value
		if hasWeight {
			continue
		}
		linePriority, ok := readPriority(c, t.lineRows[i])
		if !ok {
			continue
		}
		if first, has := priorities[line.Order]; !has {
			priorities[line.Order] = linePriority
			weights[linePriority] = priorityWeights[linePriority.word]
		} else if linePriority != first {
			c.Warn(t.lineRows[i], i18n.Say("order {1} already has another priority, which is kept", i18n.Name(t.orderName(i))))
		}
	}
	if len(priorities) == 0 {
		return
	}
	// The ranks come first, from the last rank up, and then the words by weight.
	levels := slices.SortedFunc(maps.Keys(weights), func(a, b priority) int {
		return cmp.Or(cmp.Compare(weights[a], weights[b]), cmp.Compare(b.rank, a.rank))
	})
	lastRankWeight := 1.0
	if len(priorities) < len(t.p.Orders) {
		lastRankWeight = 2
	}
	for i, level := range levels {
		if level.word == "" {
			weights[level] = lastRankWeight + float64(i)
		}
	}
	for order, level := range priorities {
		t.p.Orders[order].Weight = weights[level]
	}
	c.Warn(c.Header, i18n.Say("where there is no Weight, Priority stands for one: {1}", sayWeights(levels, weights)))
}

// sayWeights lists the priorities with their weights, in the reverse order of levels, and leaves out the middle of a long
// list.
func sayWeights(levels []priority, weights map[priority]float64) (list i18n.List) {
	const mostShown = 8
	for i, level := range slices.Backward(levels) {
		var name i18n.Value = schema.Term(level.word)
		if level.word == "" {
			name = i18n.Say("rank {1}", i18n.Number(level.rank))
		}
		if i == 0 || len(list) < mostShown-1 { // the last place is kept for levels[0]
			list = append(list, i18n.Say("{1} weighs {2}", name, i18n.Number(weights[level])))
		}
	}
	return list
}
