package workbook

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"prazo/internal/core/shop"
)

// A NamedLine is a row of Orders, with what tells it from its order's other rows once they have moved.
type NamedLine struct {
	Order    string
	Line     int // within the order, from 1
	Product  string
	Quantity shop.Quantity // with what has been delivered
	Due      shop.Time
}

// NameLines names each of the problem's lines.
func NameLines(p *shop.Problem) []NamedLine {
	named, numbers := make([]NamedLine, len(p.Lines)), lineNumbers(p)
	for i, l := range p.Lines {
		named[i] = NamedLine{
			Order:    p.Orders[l.Order].Name,
			Line:     numbers[i],
			Product:  p.Products[l.Product].Name,
			Quantity: l.Quantity + l.Delivered,
			Due:      l.Due,
		}
	}
	return named
}

// A lineKey is how a lot names its line. Without a number, only the product tells lines apart.
type lineKey struct {
	order   string
	line    int
	product string
}

func lineKeyOf(n NamedLot) lineKey {
	if n.Line == 0 {
		return lineKey{order: n.Order, product: n.Product}
	}
	return lineKey{order: n.Order, line: n.Line}
}

// unknownDue is that of a line of which only the lots are known.
const unknownDue = shop.Never + 1

// orderLines are those that were ordered then. What is not known of a line is told by its last lot.
func (np NamedPlan) orderLines() []NamedLine {
	lines := slices.Clone(np.Lines)
	at := make(map[lineKey]int, len(np.Lines))
	ends := map[int]shop.Time{}
	for i, l := range lines {
		at[lineKey{order: l.Order, line: l.Line}] = i
	}
	var reported []NamedLot
	for _, r := range np.Past.Reports {
		if r.Order != "" {
			reported = append(reported, r.lot())
		}
	}
	for _, n := range slices.Concat(reported, np.Lots) {
		i, known := at[lineKeyOf(n)]
		if !known {
			i, at[lineKeyOf(n)], lines = len(lines), len(lines), append(lines, NamedLine{})
		}
		if !known || i >= len(np.Lines) && n.End >= ends[i] {
			lines[i] = NamedLine{Order: n.Order, Line: n.Line, Product: n.Product, Quantity: n.Quantity, Due: unknownDue}
			ends[i] = n.End
		}
	}
	return lines
}

// A foundLine is an old line in a problem.
type foundLine struct {
	index   int
	product string // as it was called
}

func (np NamedPlan) linesIn(p *shop.Problem) map[lineKey]foundLine {
	old := np.orderLines()
	matched := matchLines(old, NameLines(p), np.Shift(p))
	matchComponents(old, matched, p)
	found := make(map[lineKey]foundLine, len(old))
	for i, l := range old {
		if matched[i] != unknown {
			found[lineKeyOf(NamedLot{Order: l.Order, Line: l.Line, Product: l.Product})] = foundLine{matched[i], l.Product}
		}
	}
	return found
}

// codeKey is the same for a name in another case or spacing, or without its leading zeros.
func codeKey(name string) string {
	if isDigits(name) {
		return cmp.Or(strings.TrimLeft(name, "0"), "0")
	}
	return looseKey(name)
}

var variantSuffix = regexp.MustCompile(` \(\d+\)$`)

// Original is a product's name without the number that a mapping gives each further way of making it.
func Original(product string) string {
	if !strings.HasSuffix(product, ")") {
		return product
	}
	return variantSuffix.ReplaceAllString(product, "")
}

// A matchKey is what two lines are compared by.
type matchKey struct {
	order, product string
	quantity       shop.Quantity
	due            shop.Time
}

// What a comparison heeds, beside the order and the original product. The higher counts more.
const byQuantity, byDue, byVariant = 1, 2, 4

func matchKeyOf(l NamedLine, compared int) matchKey {
	key := matchKey{order: l.Order, product: l.Product}
	if compared&byVariant == 0 {
		key.product = Original(key.product)
	}
	if compared&byDue != 0 {
		key.due = l.Due
	}
	if compared&byQuantity != 0 {
		key.quantity = l.Quantity
	}
	return key
}

// matchLines gives each old line its index among the new, or unknown. The shift makes the old times count from the new Start.
// Among an order's lines for one product, those that agree most are paired first; then the nearest Due decides, and then the place.
func matchLines(then, now []NamedLine, shift shop.Time) []int {
	found := slices.Repeat([]int{unknown}, len(then))
	left := indexesBelow(len(then))
	free := indexesBelow(len(now))
	then, now = normalizedLines(then, shift), normalizedLines(now, 0)
	for heed := byQuantity | byDue | byVariant; heed >= 0 && len(left) > 0 && len(free) > 0; heed-- {
		alike := make(map[matchKey][]int, len(left))
		for _, i := range left {
			like := matchKeyOf(then[i], heed)
			alike[like] = append(alike[like], i)
		}
		free = slices.DeleteFunc(free, func(line int) bool {
			best, like := unknown, matchKeyOf(now[line], heed)
			for _, i := range alike[like] {
				if found[i] == unknown && (best == unknown || lineDistance(then[i], now[line]) < lineDistance(then[best], now[line])) {
					best = i
				}
			}
			if best == unknown || heed&byDue == 0 && isNewCallOff(then, now, found, best, line) {
				return false
			}
			found[best] = line
			return true
		})
		left = slices.DeleteFunc(left, func(i int) bool { return found[i] != unknown })
	}
	return found
}

func lineDistance(a, b NamedLine) shop.Time {
	if a.Due == unknownDue {
		a.Due = b.Due
	}
	return 2*max(a.Due-b.Due, b.Due-a.Due) + shop.Time(oneUnless(a.Line == b.Line))
}

// isNewCallOff spots call-offs, of which the first has been delivered and another added at the end:
// the old line's next has stayed, and is due between the two.
func isNewCallOff(then, now []NamedLine, found []int, was, line int) bool {
	old := then[was]
	for i := was + 1; i < len(then) && then[i].Order == old.Order; i++ {
		if next := then[i]; next.Product == old.Product && found[i] != unknown && found[i] < line && old.Due < next.Due && next.Due < now[line].Due {
			return true
		}
	}
	return false
}

func normalizedLines(lines []NamedLine, shift shop.Time) []NamedLine {
	lines = slices.Clone(lines)
	for i := range lines {
		l := &lines[i]
		l.Order, l.Product = codeKey(l.Order), codeKey(l.Product)
		if l.Due < shop.Never {
			l.Due += shift
		}
	}
	return lines
}

func indexesBelow(n int) []int {
	numbers := make([]int, n)
	for i := range numbers {
		numbers[i] = i
	}
	return numbers
}

// matchComponents finds the lines of which only a component's lot is known.
func matchComponents(old []NamedLine, found []int, p *shop.Problem) {
	if !slices.Contains(found, unknown) {
		return
	}
	order := looseIndexOf(p.Orders, func(o shop.Order) string { return o.Name })
	product := looseIndexOf(p.Products, func(x shop.Product) string { return x.Name })
	users := newPinLines(p)
	numbers := lineNumbers(p)
	taken := map[int]bool{}
	for _, line := range found {
		taken[line] = true
	}
	for i, l := range old {
		if found[i] != unknown || l.Due != unknownDue || order(l.Order) == unknown || product(l.Product) == unknown {
			continue
		}
		lines := slices.DeleteFunc(users.making(product(l.Product), users.ofOrder[order(l.Order)]), func(line int) bool { return taken[line] && l.Line != 0 })
		if len(lines) > 0 {
			found[i] = lines[max(0, slices.IndexFunc(lines, func(line int) bool { return numbers[line] == l.Line }))]
			taken[found[i]] = true
		}
	}
}
