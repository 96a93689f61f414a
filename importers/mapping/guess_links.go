package mapping

import (
	"slices"
)

// With more sheets than this, trying all the pairs would take too long.
const maxSheetsToLink = 16

// A linker tries out the links that would make one sheet, the root, complete.
type linker struct {
	*Mapping
	pages        []*Page
	root         int
	members      []int // the root, and the sheets that lead to it
	routingSheet int   // the sheet that keeps the routings, or -1
}

// suggestLinks joins sheets if they do not make a workbook one by one, or name things only by a database's numbers.
func (m *Mapping) suggestLinks(pages []*Page) {
	if len(pages) < 2 || len(pages) > maxSheetsToLink || m.IsWorkbook() && m.IsComplete() {
		return
	}
	// A list of orders with two more columns of figures passes for a grid of times.
	mayBeList := slices.ContainsFunc(m.Sheets, func(s Sheet) bool { return s.Role == TimeGrid && s.has(order) })
	root, isSound := m.findOrderSheet(pages), m.isConsistent(pages) && !mayBeList
	if root < 0 || isSound && (m.countWeakNames(pages) == 0 || m.countSheetsFeeding(components) > 0) {
		return
	}
	asides := []int{-1}
	for i, s := range m.Sheets {
		if slices.Equal(s.targetTables(), []Role{routings}) && !isSound {
			asides = slices.Insert(asides, len(asides)-1, i)
		}
	}
	for _, aside := range asides {
		l := linker{Mapping: m.Clone(), pages: pages, root: root, members: []int{root}, routingSheet: aside}
		l.linkAll()
		if len(l.members) > 1 && l.isConsistent(pages) && (!isSound || l.countWeakNames(pages) < m.countWeakNames(pages)) {
			*m = *l.Mapping
			return
		}
	}
}

// findOrderSheet is the one that says most of orders, and least of how they are made.
func (m *Mapping) findOrderSheet(pages []*Page) int {
	best, most := -1, 0
	for i, p := range pages {
		s, score := p.Suggest(Flat), 0
		for f, points := range map[Field]int{due: 2, quantity: 2, product: 1, customer: 1, runTime: -4, rate: -4} {
			if s.has(f) {
				score += points
			}
		}
		if s.has(order) && score > most && m.Sheets[i].mayHoldOrdersOrRoutings() && !p.Hidden {
			best, most = i, score
		}
	}
	return best
}

// mayHoldOrdersOrRoutings is false for a sheet that is known to be another table than Orders or Routings.
func (s Sheet) mayHoldOrdersOrRoutings() bool {
	return s.targetTables() == nil || slices.Contains(s.targetTables(), orders) || slices.Contains(s.targetTables(), routings)
}

// firstSheetFeeding is the first sheet that adds to a table, with its columns even if it is read as it is.
func (m *Mapping) firstSheetFeeding(pages []*Page, table Role) (*Page, Sheet) {
	i := slices.IndexFunc(m.Sheets, func(s Sheet) bool { return slices.Contains(s.targetTables(), table) })
	if p := m.Joined(pages)[i]; m.Sheets[i].Role != Own {
		return p, m.Sheets[i]
	}
	return pages[i], pages[i].Suggest(table)
}

// isConsistent reports whether there is one sheet of orders, and one of routings that has its products.
func (m *Mapping) isConsistent(pages []*Page) bool {
	if !m.IsComplete() || m.countSheetsFeeding(orders) > 1 || m.countSheetsFeeding(routings) > 1 {
		return false
	}
	p, s := m.firstSheetFeeding(pages, orders)
	q, t := m.firstSheetFeeding(pages, routings)
	return p == q || s.has(product) && 2*p.countMatches(q, []Key{{t.Columns[product], s.Columns[product]}}) > len(p.sampleRows())
}

func (m *Mapping) countWeakNames(pages []*Page) (n int) {
	p, s := m.firstSheetFeeding(pages, routings)
	for _, f := range []Field{product, machine} {
		if p.isWeakName(s.Columns[f], f) {
			n++
		}
	}
	return n
}

func (l *linker) linkAll() {
	l.Sheets[l.root].Role = orders
	wanted := []Field{product}
	if l.routingSheet < 0 {
		l.Sheets[l.root].Role, wanted = Flat, []Field{runTime, machine, product}
	}
	for _, f := range wanted {
		isMet := func(s Sheet) bool { return s.has(f) || f == runTime && s.has(rate) }
		if _, s := l.guessSoFar(); !isMet(s) {
			l.linkShortestPath(isMet)
		}
	}
	for at := 0; at < len(l.members); at++ { //nolint:intrange // it grows
		for i := range l.pages {
			l.tryLookUp(i, l.members[at])
		}
	}
	for i, s := range l.Sheets {
		if s.mayHoldOrdersOrRoutings() && i != l.routingSheet && !slices.Contains(l.members, i) {
			l.Sheets[i] = l.pages[i].Suggest(Unused)
		}
	}
	l.Sheets[l.root] = l.Joined(l.pages)[l.root].Suggest(l.Sheets[l.root].Role)
}

// guessSoFar is the guess for the root with the links so far, from its first rows.
func (l *linker) guessSoFar() (*Page, Sheet) {
	p := joinPages(l.joinParts(l.pages, l.root), l.pages[l.root].sampleRows())
	return p, p.Suggest(l.Sheets[l.root].Role)
}

func (l *linker) mayLink(i int) bool {
	return i != l.routingSheet && !slices.Contains(l.members, i) && len(l.pages[i].dataRows) > 0 && !l.pages[i].Hidden &&
		(l.Sheets[i].mayHoldOrdersOrRoutings() || slices.Contains(l.Sheets[i].targetTables(), "Machines") || slices.Contains(l.Sheets[i].targetTables(), "Products"))
}

// attach lets a sheet of machines or products stay one, if it says more than their names.
func (l *linker) attach(i, to int, keys []Key) {
	if s := l.Sheets[i]; s.mayHoldOrdersOrRoutings() || s.Role != Own && len(s.Columns) < 2 {
		l.Sheets[i] = l.pages[i].Suggest(Linked)
	}
	l.Sheets[i].Link = &Link{l.pages[to].Name, keys}
	l.members = append(l.members, i)
}

// linkShortestPath links the sheets on the shortest way to one that has what is wanted.
func (l *linker) linkShortestPath(isMet func(Sheet) bool) {
	parents, keys := map[int]int{}, map[int][]Key{}
	for queue := slices.Clone(l.members); len(queue) > 0; queue = queue[1:] {
		for i, p := range l.pages {
			if keys[i] != nil || !l.mayLink(i) {
				continue
			}
			keys[i] = l.pages[queue[0]].guessKeys(p)
			if keys[i] == nil {
				continue
			}
			parents[i], queue = queue[0], append(queue, i)
			if isMet(p.Suggest(Flat)) {
				for at := i; !slices.Contains(l.members, at); at = parents[at] {
					l.attach(at, parents[at], keys[at])
				}
				return
			}
		}
	}
}

// tryLookUp keeps a link that adds no rows, if it brings a field or a better name.
func (l *linker) tryLookUp(i, to int) {
	if !l.mayLink(i) {
		return
	}
	keys := l.pages[to].guessKeys(l.pages[i])
	if own, _ := keyColumnsOf(keys, l.pages[i], l.pages[to]); keys == nil || !l.pages[i].isUnique(own) {
		return
	}
	worth := func() (n int) {
		p, s := l.guessSoFar()
		for f, heading := range s.Columns {
			n++
			if !p.isWeakName(heading, f) {
				n++
			}
		}
		return n
	}
	before, was := worth(), l.Sheets[i]
	l.attach(i, to, keys)
	if worth() <= before {
		l.Sheets[i], l.members = was, l.members[:len(l.members)-1]
	}
}
