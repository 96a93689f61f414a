package byname

import (
	"regexp"
	"slices"
	"strings"

	"prazo/internal/core/shop"
	"prazo/internal/importers/spelling"
)

// A Line is a row of Orders, with the values by which it can be recognised after the rows have moved.
type Line struct {
	Order    string
	Line     int // within the order, from 1
	Product  string
	Quantity shop.Quantity // with what has been delivered
	Due      shop.Time
}

// NameLines returns the problem's order lines with names in place of indexes.
func NameLines(p *shop.Problem) []Line {
	named, numbers := make([]Line, len(p.Lines)), lineNumbers(p)
	for i, l := range p.Lines {
		named[i] = Line{
			Order:    p.Orders[l.Order].Name,
			Line:     numbers[i],
			Product:  p.Products[l.Product].Name,
			Quantity: l.Quantity + l.Delivered,
			Due:      l.Due,
		}
	}
	return named
}

// A lineKey is how a lot refers to its line: by order and line number or, where it has no number, by order and product.
type lineKey struct {
	order   string
	line    int
	product string
}

func lineKeyOf(named Lot) lineKey {
	if named.Line == 0 {
		return lineKey{order: named.Order, product: named.Product}
	}
	return lineKey{order: named.Order, line: named.Line}
}

// unknownDue is the Due of a line that is known only from its lots. It differs from shop.Never, which means that the line is known
// to have no due date.
const unknownDue = shop.Never + 1

// orderLines returns the order lines as they were when the plan was made: first the lines that the plan lists, and then the lines
// that only its lots and reports mention. A line of the second kind is reconstructed from its lot or report that ends last, which
// is the likeliest to have the ordered product and quantity rather than a component's.
func (earlier Plan) orderLines() []Line {
	lines := slices.Clone(earlier.Lines)
	indexes := make(map[lineKey]int, len(earlier.Lines))
	for i, l := range lines {
		indexes[lineKey{order: l.Order, line: l.Line}] = i
	}
	var reported []Lot
	for _, r := range earlier.Past.Reports {
		if r.Order != "" {
			reported = append(reported, r.AsLot())
		}
	}
	lastEnds := map[int]shop.Time{} // by reconstructed line
	for _, lot := range slices.Concat(reported, earlier.Lots) {
		i, isIndexed := indexes[lineKeyOf(lot)]
		if !isIndexed {
			i = len(lines)
			indexes[lineKeyOf(lot)] = i
			lines = append(lines, Line{})
		}
		isReconstructed := i >= len(earlier.Lines)
		if !isIndexed || isReconstructed && lot.End >= lastEnds[i] {
			lines[i] = Line{Order: lot.Order, Line: lot.Line, Product: lot.Product, Quantity: lot.Quantity, Due: unknownDue}
			lastEnds[i] = lot.End
		}
	}
	return lines
}

// A foundLine is a line of an earlier plan that has been found in the current problem.
type foundLine struct {
	index   int    // into Problem.Lines
	product string // the product's name in the earlier plan
}

// linesIn finds the plan's order lines in p. Lines that are gone are not in the result.
func (earlier Plan) linesIn(p *shop.Problem) map[lineKey]foundLine {
	old := earlier.orderLines()
	matched := MatchLines(old, NameLines(p), earlier.Shift(p))
	matchComponents(old, matched, p)
	found := make(map[lineKey]foundLine, len(old))
	for i, l := range old {
		if matched[i] != Unknown {
			found[lineKeyOf(Lot{Order: l.Order, Line: l.Line, Product: l.Product})] = foundLine{matched[i], l.Product}
		}
	}
	return found
}

var variantSuffix = regexp.MustCompile(` \(\d+\)$`)

// OriginalProduct removes from a product's name the suffix, such as " (2)", that a mapping gives to each further way of making the
// product.
func OriginalProduct(product string) string {
	if !strings.HasSuffix(product, ")") {
		return product
	}
	return variantSuffix.ReplaceAllString(product, "")
}

// A matchKey holds the values in which two lines must agree to be paired. A value that is not compared is zero.
type matchKey struct {
	order, product string
	quantity       shop.Quantity
	due            shop.Time
}

// These flags say what a matchKey compares besides the order and the original product. A higher flag matters more.
const byQuantity, byDue, byVariant = 1, 2, 4

// matchKeyOf makes a line's key. compared is a set of the flags byQuantity, byDue and byVariant.
func matchKeyOf(l Line, compared int) matchKey {
	key := matchKey{order: l.Order, product: l.Product}
	if compared&byVariant == 0 {
		key.product = OriginalProduct(key.product)
	}
	if compared&byDue != 0 {
		key.due = l.Due
	}
	if compared&byQuantity != 0 {
		key.quantity = l.Quantity
	}
	return key
}

// MatchLines returns, for each earlier line, its index among the current lines, or Unknown. shift makes the earlier times
// count from the current Start. Among an order's lines for one product, those that agree in most values are paired first.
// Ties go to the nearest Due, and then to the same line number.
func MatchLines(earlier, current []Line, shift shop.Time) []int {
	earlier = normalizedLines(earlier, shift)
	current = normalizedLines(current, 0)
	found := slices.Repeat([]int{Unknown}, len(earlier))
	unmatched := indexesBelow(len(earlier)) // the earlier lines that have no partner yet
	free := indexesBelow(len(current))      // likewise, the current lines
	// Counting the flags down tries every combination of them, the strictest first.
	for compared := byQuantity | byDue | byVariant; compared >= 0 && len(unmatched) > 0 && len(free) > 0; compared-- {
		candidates := make(map[matchKey][]int, len(unmatched))
		for _, i := range unmatched {
			key := matchKeyOf(earlier[i], compared)
			candidates[key] = append(candidates[key], i)
		}
		ignoresDue := compared&byDue == 0
		var stillFree []int
		for _, line := range free {
			best := nearestUnmatched(current[line], candidates[matchKeyOf(current[line], compared)], earlier, found)
			// A pair with different due dates may really be two different deliveries under one order; see isNewCallOff.
			if best == Unknown || ignoresDue && isNewCallOff(earlier, current, found, best, line) {
				stillFree = append(stillFree, line)
			} else {
				found[best] = line
			}
		}
		free = stillFree
		unmatched = slices.DeleteFunc(unmatched, func(i int) bool { return found[i] != Unknown })
	}
	return found
}

// nearestUnmatched returns the candidate with the least lineDistance from a current line, or Unknown. The candidates index
// earlier and found, and those that have been found already are passed over.
func nearestUnmatched(line Line, candidates []int, earlier []Line, found []int) int {
	best := Unknown
	for _, i := range candidates {
		if found[i] != Unknown {
			continue
		}
		if best == Unknown || lineDistance(earlier[i], line) < lineDistance(earlier[best], line) {
			best = i
		}
	}
	return best
}

// lineDistance ranks candidates for a pair: by the difference of their due dates, and then by whether their line numbers
// differ. The difference is doubled, so that the 1 for the line number only breaks ties. An unknown due date fits any.
func lineDistance(earlier, current Line) shop.Time {
	var dueGap shop.Time
	if earlier.Due != unknownDue {
		dueGap = max(earlier.Due-current.Due, current.Due-earlier.Due)
	}
	return 2*dueGap + shop.Time(oneUnless(earlier.Line == current.Line))
}

// isNewCallOff reports whether current[line] is a new line that only looks like earlier[candidate]. That happens in a rolling
// schedule of call-offs (repeated deliveries under one order), whose first line has been delivered while a new one was added at
// the end. The sign is that a line of the same product, which followed the candidate, is still there, above the new line, and is
// due between the two. Call-offs are taken to be listed together, so the search stops at the first line of another order. found
// has the matches so far, by earlier line.
func isNewCallOff(earlier, current []Line, found []int, candidate, line int) bool {
	old := earlier[candidate]
	for i := candidate + 1; i < len(earlier) && earlier[i].Order == old.Order; i++ {
		next := earlier[i]
		isStillThere := found[i] != Unknown && found[i] < line
		isDueBetween := old.Due < next.Due && next.Due < current[line].Due
		if next.Product == old.Product && isStillThere && isDueBetween {
			return true
		}
	}
	return false
}

// normalizedLines returns a copy of the lines that is fit to be compared: names become keys, and due dates are shifted.
func normalizedLines(lines []Line, shift shop.Time) []Line {
	lines = slices.Clone(lines)
	for i := range lines {
		l := &lines[i]
		l.Order, l.Product = spelling.CodeKey(l.Order), spelling.CodeKey(l.Product)
		if l.Due < shop.Never { // shop.Never and unknownDue are not times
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

// matchComponents completes found, which has the index in p.Lines of each old line, for the lines that are known only from a lot
// of a component. Such a line is matched with a line of the same order whose product contains that component: the one with the
// same number, or else the first.
func matchComponents(old []Line, found []int, p *shop.Problem) {
	if !slices.Contains(found, Unknown) {
		return
	}
	orderIndex := LooseIndexOf(p.Orders, func(o shop.Order) string { return o.Name })
	productIndex := LooseIndexOf(p.Products, func(x shop.Product) string { return x.Name })
	finder := NewLineFinder(p)
	numbers := lineNumbers(p)
	isMatched := map[int]bool{}
	for _, line := range found {
		isMatched[line] = true
	}
	for i, l := range old {
		isKnownOnlyFromLots := l.Due == unknownDue
		if found[i] != Unknown || !isKnownOnlyFromLots {
			continue
		}
		order, product := orderIndex(l.Order), productIndex(l.Product)
		if order == Unknown || product == Unknown {
			continue
		}
		lines := finder.LinesThatMake(product, finder.LinesOfOrder[order])
		if l.Line != 0 { // a numbered line is distinct from every other, so it cannot share a match
			lines = slices.DeleteFunc(lines, func(line int) bool { return isMatched[line] })
		}
		if len(lines) == 0 {
			continue
		}
		sameNumber := slices.IndexFunc(lines, func(line int) bool { return numbers[line] == l.Line })
		// sameNumber is -1 if no line has the number, and the first line is then taken.
		found[i] = lines[max(0, sameNumber)]
		isMatched[found[i]] = true
	}
}

// LinesByOrder groups the indexes of lines by the spelling.CodeKey of their order.
func LinesByOrder(lines []Line) map[string][]int {
	orders := map[string][]int{}
	for i, line := range lines {
		orders[spelling.CodeKey(line.Order)] = append(orders[spelling.CodeKey(line.Order)], i)
	}
	return orders
}
