package mapping

import (
	"slices"
)

// maxSheetsToLink is the most sheets among which links are guessed, since every pair is tried. It is a rule of thumb.
const maxSheetsToLink = 16

// A linker links sheets to the sheet of orders, which is the root of the join, in a trial copy of a mapping. It refers to
// sheets by their indexes in pages.
type linker struct {
	*Mapping
	pages        []*Page
	root         int
	members      []int // the root, and the sheets that are linked to it so far, directly or not
	routingSheet int   // the sheet that stays apart as Routings, or -1 if the join must supply the routings too
}

// suggestLinks links sheets if they do not make a consistent workbook one by one, or if links replace a database's numbers
// with names. The mapping stays as it is unless the linked one is consistent and better.
func (m *Mapping) suggestLinks(pages []*Page) {
	if len(pages) < 2 || len(pages) > maxSheetsToLink || m.IsWorkbook() && m.IsComplete() {
		return
	}
	root := m.findOrderSheet(pages)
	if root < 0 {
		return
	}
	// A list of orders with two more columns of figures passes for a grid of times, so that guess is not trusted.
	mayBeList := slices.ContainsFunc(m.Sheets, func(s Sheet) bool { return s.Role == TimeGrid && s.has(order) })
	wasConsistent := !mayBeList && m.isConsistent(pages)
	// If there are components, their routings belong to no order, and a join would lose them.
	if wasConsistent && (m.countWeakNames(pages) == 0 || m.countSheetsFeeding(components) > 0) {
		return
	}
	// Try keeping each sheet of routings apart, and last try joining everything.
	var routingSheets []int
	for i, s := range m.Sheets {
		if !wasConsistent && s.feedsOnly(routings) {
			routingSheets = append(routingSheets, i)
		}
	}
	// Try keeping each sheet of routings apart, and last (-1) try joining everything. A mapping that was consistent tries only
	// the last.
	for _, routingSheet := range append(routingSheets, -1) {
		l := linker{Mapping: m.Clone(), pages: pages, root: root, members: []int{root}, routingSheet: routingSheet}
		l.linkAll()
		// The only member is the root if nothing could be linked.
		if len(l.members) == 1 || !l.isConsistent(pages) {
			continue
		}
		if !wasConsistent || l.countWeakNames(pages) < m.countWeakNames(pages) {
			*m = *l.Mapping
			return
		}
	}
}

// orderSheetPoints scores a sheet as the list of orders, by the fields that it has. Times count against it, because a sheet
// of operations often repeats the orders' columns. The points are rules of thumb.
var orderSheetPoints = map[Field]int{due: 2, quantity: 2, product: 1, customer: 1, runTime: -4, rate: -4}

// findOrderSheet returns the index of the visible page that looks most like a list of orders, or -1 if none scores above 0.
func (m *Mapping) findOrderSheet(pages []*Page) int {
	best, bestScore := -1, 0
	for i, p := range pages {
		s := p.Suggest(Flat)
		score := 0
		for f, points := range orderSheetPoints {
			if s.has(f) {
				score += points
			}
		}
		if score > bestScore && s.has(order) && m.Sheets[i].mayHoldOrdersOrRoutings() && !p.Hidden {
			best, bestScore = i, score
		}
	}
	return best
}

// mayHoldOrdersOrRoutings is false only for a sheet that is known to be another table. An unused sheet may hold anything.
func (s Sheet) mayHoldOrdersOrRoutings() bool {
	return s.targetTables() == nil || s.feeds(orders) || s.feeds(routings)
}

// firstSheetFeeding returns the joined page and the layout of the first sheet that feeds a table. There must be one. A WorkbookTable
// sheet has no chosen columns, so they are guessed.
func (m *Mapping) firstSheetFeeding(pages []*Page, table Role) (*Page, Sheet) {
	i := slices.IndexFunc(m.Sheets, func(s Sheet) bool { return s.feeds(table) })
	if m.Sheets[i].Role == WorkbookTable {
		return pages[i], pages[i].Suggest(table)
	}
	return m.JoinedPages(pages)[i], m.Sheets[i]
}

// isConsistent reports whether the mapping is complete, and has one sheet of orders and one of routings that covers most
// of those orders' products. One sheet may be both.
func (m *Mapping) isConsistent(pages []*Page) bool {
	if !m.IsComplete() || m.countSheetsFeeding(orders) > 1 || m.countSheetsFeeding(routings) > 1 {
		return false
	}
	orderPage, orderLayout := m.firstSheetFeeding(pages, orders)
	routingPage, routingLayout := m.firstSheetFeeding(pages, routings)
	if orderPage == routingPage {
		return true
	}
	byProduct := []Key{{Own: routingLayout.Columns[product], Other: orderLayout.Columns[product]}}
	return orderLayout.has(product) && 2*orderPage.countMatches(routingPage, byProduct) > len(orderPage.sampleRows())
}

// countWeakNames counts how many of Product and Machine have a weak name in the routings. The mapping must have routings.
func (m *Mapping) countWeakNames(pages []*Page) (n int) {
	p, s := m.firstSheetFeeding(pages, routings)
	for _, f := range []Field{product, machine} {
		if p.isWeakName(s.Columns[f], f) {
			n++
		}
	}
	return n
}

// linkAll links the sheets that supply the fields which the root needs, and then any look-up tables that add something. The
// other sheets of orders or routings become unused.
func (l *linker) linkAll() {
	role, needed := orders, []Field{product}
	if l.routingSheet < 0 {
		role, needed = Flat, []Field{runTime, machine, product}
	}
	l.Sheets[l.root].Role = role
	for _, f := range needed {
		// A rate can take the place of the time.
		hasField := func(s Sheet) bool { return s.has(f) || f == runTime && s.has(rate) }
		if _, s := l.guessSoFar(); !hasField(s) {
			l.linkShortestPath(hasField)
		}
	}
	for k := 0; k < len(l.members); k++ { //nolint:intrange // tryLookUp adds members
		for i := range l.pages {
			l.tryLookUp(i, l.members[k])
		}
	}
	for i, s := range l.Sheets {
		if s.mayHoldOrdersOrRoutings() && i != l.routingSheet && !slices.Contains(l.members, i) {
			l.Sheets[i] = l.pages[i].Suggest(Unused)
		}
	}
	// The links are final, so the root's columns can now be guessed from the whole joined page.
	l.Sheets[l.root] = l.JoinedPages(l.pages)[l.root].Suggest(role)
}

// guessSoFar joins a sample of the root's rows by the links so far, and guesses the columns of the result.
func (l *linker) guessSoFar() (*Page, Sheet) {
	p := joinPages(l.joinParts(l.pages, l.root), l.pages[l.root].sampleRows())
	return p, p.Suggest(l.Sheets[l.root].Role)
}

// mayLink reports whether sheet i can still be linked. Of the other tables, only Machines and Products can.
func (l *linker) mayLink(i int) bool {
	s, p := l.Sheets[i], l.pages[i]
	isTaken := i == l.routingSheet || slices.Contains(l.members, i)
	hasSuitableRole := s.mayHoldOrdersOrRoutings() || s.feeds("Machines") || s.feeds("Products")
	return !isTaken && hasSuitableRole && len(p.dataRows) > 0 && !p.Hidden
}

// attach links sheet i to a parent, and makes it a member. The sheet's role becomes Linked, except that a sheet of machines
// or products keeps its role if it has more columns than the names.
func (l *linker) attach(i, parent int, keys []Key) {
	s := l.Sheets[i]
	hasOnlyNames := s.Role != WorkbookTable && len(s.Columns) < 2
	if s.mayHoldOrdersOrRoutings() || hasOnlyNames {
		l.Sheets[i] = l.pages[i].Suggest(Linked)
	}
	l.Sheets[i].Link = &Link{To: l.pages[parent].Name, Keys: keys}
	l.members = append(l.members, i)
}

// linkShortestPath searches breadth first, from the members and along guessed keys, for a sheet whose columns, guessed as
// Flat, pass isGoal. It links that sheet and those on the path to it, or none if there is no such sheet.
func (l *linker) linkShortestPath(isGoal func(Sheet) bool) {
	parents := map[int]int{} // by sheet: the sheet from which it was reached
	keys := map[int][]Key{}  // by sheet: the keys that link it to its parent; nil until it is reached
	for queue := slices.Clone(l.members); len(queue) > 0; queue = queue[1:] {
		parent := queue[0]
		for i, p := range l.pages {
			if keys[i] != nil || !l.mayLink(i) {
				continue
			}
			keys[i] = l.pages[parent].guessKeys(p)
			if keys[i] == nil {
				continue
			}
			parents[i] = parent
			queue = append(queue, i)
			if isGoal(p.Suggest(Flat)) {
				// Go back from the goal to a member. A link names its parent, so the parent may be attached after it.
				for k := i; !slices.Contains(l.members, k); k = parents[k] {
					l.attach(k, parents[k], keys[k])
				}
				return
			}
		}
	}
}

// tryLookUp links sheet i to a parent as a look-up table, which has at most one row for each key. It keeps the link only if
// that brings a new field or a better name.
func (l *linker) tryLookUp(i, parent int) {
	if !l.mayLink(i) {
		return
	}
	keys := l.pages[parent].guessKeys(l.pages[i])
	// Only the key columns of sheet i matter, and not those of the parent.
	keyColumns, _ := keyColumnsOf(keys, l.pages[i], l.pages[parent])
	if keys == nil || !l.pages[i].isUnique(keyColumns) {
		return
	}
	scoreBefore, unlinked := l.score(), l.Sheets[i]
	l.attach(i, parent, keys)
	if l.score() <= scoreBefore {
		l.Sheets[i] = unlinked
		l.members = l.members[:len(l.members)-1] // attach has put sheet i last.
	}
}

// score rates the join so far: one point for each field with a weak name, and two for each other field with a column.
func (l *linker) score() (points int) {
	p, s := l.guessSoFar()
	for f, heading := range s.Columns {
		points++
		if !p.isWeakName(heading, f) {
			points++
		}
	}
	return points
}
