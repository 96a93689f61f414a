package workbook

import (
	"cmp"
	"maps"
	"regexp"
	"slices"
	"strconv"

	"prazo/internal/core/i18n"
	"prazo/internal/importers/sheet"
)

var (
	priorityWords   = []string{"urgent", "high", "normal", "low"}
	priorityWeights = map[string]float64{"urgent": 8, "high": 4, "normal": 1, "low": 0.25}
	rankInText      = regexp.MustCompile(`^[Pp#]?(\d{1,9})(?:[.,]0+)?(?:$|[ºª°]|\s|-|st$|nd$|rd$|th$)`)
)

// A priority is a rank, or else one of priorityWords.
type priority struct {
	rank float64
	word string
}

func (c *column) readPriority(row int) (priority, bool) {
	cell := c.at(row)
	if cell.Kind == sheet.Number && cell.Number >= 0 {
		return priority{rank: cell.Number}, true
	}
	if parts := rankInText.FindStringSubmatch(cell.Text); parts != nil && cell.Kind == sheet.Text {
		rank, _ := strconv.ParseFloat(parts[1], 64)
		return priority{rank: rank}, true
	}
	word, ok := which(cell.Text, priorityWords...)
	if !ok && filled(cell) {
		c.warnOnce(cell.Text, row, i18n.Say("{1} is not a priority, and is not used; write a rank from 1, or one of: {2}", quoted(cell), termsOf(priorityWords)))
	}
	return priority{word: word}, ok
}

// weighByPriority gives each order that has no Weight that of its first line with a Priority.
// The last rank weighs 1, or 2 if some orders have none, and each rank before it weighs 1 more.
func (t *table) weighByPriority(firsts []firstRows) {
	c := t.columns["Priority"]
	given := map[int]priority{}
	weights := map[priority]float64{}
	if c.index < 0 {
		return
	}
	for i, line := range t.p.Lines {
		if firsts[line.Order].weight != 0 {
			continue
		}
		next, ok := c.readPriority(t.lineRows[i])
		if first, has := given[line.Order]; ok && !has {
			given[line.Order], weights[next] = next, priorityWeights[next.word]
		} else if ok && next != first {
			c.warn(t.lineRows[i], i18n.Say("order {1} already has another priority, which is kept", i18n.Name(t.p.Orders[line.Order].Name)))
		}
	}
	if len(given) == 0 {
		return
	}
	kinds := slices.SortedFunc(maps.Keys(weights), func(a, b priority) int {
		return cmp.Or(cmp.Compare(weights[a], weights[b]), cmp.Compare(b.rank, a.rank))
	})
	last := 1.0
	if len(given) < len(t.p.Orders) {
		last = 2
	}
	for i, kind := range kinds { // the ranks come first, from the last
		if kind.word == "" {
			weights[kind] = last + float64(i)
		}
	}
	for order, kind := range given {
		t.p.Orders[order].Weight = weights[kind]
	}
	c.warn(c.header, i18n.Say("where there is no Weight, Priority stands for one: {1}", sayWeights(kinds, weights)))
}

// sayWeights lists them from the first, and leaves out the middle of a long list.
func sayWeights(kinds []priority, weights map[priority]float64) (list i18n.List) {
	const mostShown = 8
	for i, kind := range slices.Backward(kinds) {
		var name i18n.Value = Term(kind.word)
		if kind.word == "" {
			name = i18n.Say("rank {1}", i18n.Number(kind.rank))
		}
		if i == 0 || len(list) < mostShown-1 {
			list = append(list, i18n.Say("{1} weighs {2}", name, i18n.Number(weights[kind])))
		}
	}
	return list
}
