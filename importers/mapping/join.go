package mapping

import (
	"slices"
	"strings"

	"prazo/internal/core/i18n"
	"prazo/internal/importers/sheet"
)

// A Link adds a sheet's columns to the rows of another sheet that have the same keys, like a left join in SQL. A row that
// matches several rows is read once with each.
type Link struct {
	To   string `json:"to"` // the name of the other sheet
	Keys []Key  `json:"keys"`
}

// A Key is a pair of columns whose values must match, by their headings.
type Key struct {
	Own   string `json:"own"`   // in the sheet that has the Link
	Other string `json:"other"` // in the sheet that Link.To names
}

// A joinInfo tells where the cells of a joined page come from.
type joinInfo struct {
	parts    []joinPart // the root first, and each other part after its parent
	rows     [][]int    // for each row of data, its row in each part, or -1 where none matched
	tooLarge bool       // the join would exceed maxJoinedCells, so the page has no rows
}

// A joinPart is one of the pages in a join. The root has only its Page set.
type joinPart struct {
	*Page
	offset           int   // of its first column in the joined page
	parent           int   // the index of the part that it is linked to
	keyColumns       []int // in its own page
	parentKeyColumns []int // in its parent's page
}

// maxJoinedCells keeps a join on the wrong columns from exhausting the memory.
const maxJoinedCells = 10_000_000

// JoinedPages returns the pages, in the same order, with each root of a join replaced by the joined page. A Sheet's columns
// refer to these pages. The last join of each root is cached.
func (m *Mapping) JoinedPages(pages []*Page) []*Page {
	if !slices.ContainsFunc(m.Sheets, func(s Sheet) bool { return s.Link != nil }) {
		return pages
	}
	joined := slices.Clone(pages)
	for i, p := range pages {
		parts := m.joinParts(pages, i)
		// The page is no root, or nothing is linked to it.
		if len(parts) < 2 {
			continue
		}
		joined[i] = p.cachedJoin.Load()
		if joined[i] == nil || !slices.EqualFunc(joined[i].join.parts, parts, joinPart.equals) {
			joined[i] = joinPages(parts, p.dataRows)
			p.cachedJoin.Store(joined[i])
		}
	}
	return joined
}

func (a joinPart) equals(b joinPart) bool {
	sameKeys := slices.Equal(a.keyColumns, b.keyColumns) && slices.Equal(a.parentKeyColumns, b.parentKeyColumns)
	return a.Page == b.Page && a.parent == b.parent && sameKeys
}

// joinParts lists pages[root] and the pages that are linked to it, directly or not, breadth first. It skips a link whose key
// columns are missing. It returns nil if the page cannot be a root. A root has headings, is converted to a table, is no
// grid, and is not itself linked to another sheet.
func (m *Mapping) joinParts(pages []*Page, root int) []joinPart {
	rootSheet := m.Sheets[root]
	isConvertedList := rootSheet.targetTables() != nil && rootSheet.Role != WorkbookTable && !rootSheet.Role.IsGrid()
	if !isConvertedList || rootSheet.Link != nil || pages[root].Header < 0 {
		return nil
	}
	parts := []joinPart{{Page: pages[root]}} // This is also the queue of the search. No page enters twice, so a cycle of links ends.
	width := len(pages[root].labels)
	for parent := 0; parent < len(parts); parent++ {
		for i, s := range m.Sheets {
			linksToParent := s.Link != nil && nameKey(s.Link.To) == nameKey(parts[parent].Name)
			if !linksToParent || slices.ContainsFunc(parts, func(p joinPart) bool { return p.Page == pages[i] }) {
				continue
			}
			columns, parentColumns := keyColumnsOf(s.Link.Keys, pages[i], parts[parent].Page)
			if len(columns) == 0 || slices.Contains(columns, -1) || slices.Contains(parentColumns, -1) {
				continue
			}
			parts = append(parts, joinPart{Page: pages[i], offset: width, parent: parent, keyColumns: columns, parentKeyColumns: parentColumns})
			width += len(pages[i].labels)
		}
	}
	return parts
}

// keyColumnsOf returns the columns of the keys in a linked page and in its parent, with -1 for a heading that is missing.
func keyColumnsOf(keys []Key, linked, parent *Page) (linkedColumns, parentColumns []int) {
	for _, k := range keys {
		linkedColumns = append(linkedColumns, linked.Column(k.Own))
		parentColumns = append(parentColumns, parent.Column(k.Other))
	}
	return linkedColumns, parentColumns
}

// linkKey returns the text by which a row is matched on some columns, or "" if any of those cells is blank. Leading zeros
// are dropped, because one export may have 000123 where the other has 123. Each value has a separator before it, so a key of
// only zeros is not "". Row -1, which stands for no match, gives "".
func (p *Page) linkKey(row int, columns []int) (key string) {
	for _, column := range columns {
		if !isFilled(p.At(row, column)) {
			return ""
		}
		key += "\x00" + strings.TrimLeft(nameKey(p.At(row, column).Text), "0")
	}
	return key
}

// rowsByKey groups the rows of data by their linkKey. It leaves out the rows that have none.
func (p *Page) rowsByKey(columns []int) map[string][]int {
	rows := make(map[string][]int, len(p.dataRows))
	for _, row := range p.dataRows {
		key := p.linkKey(row, columns)
		rows[key] = append(rows[key], row)
	}
	delete(rows, "")
	return rows
}

// joinPages makes one page of some rows of the root, which is parts[0], and the rows of the other parts that match them. The
// parts' columns stand side by side, and their headings are in row 0. If the page would be too large, it gets no rows of
// data, and checkLinks reports that.
func joinPages(parts []joinPart, rootRows []int) *Page {
	last := parts[len(parts)-1]
	width := last.offset + len(last.labels)
	j := &joinInfo{parts: parts}
	// The limit on cells becomes a limit on rows. The max only guards against dividing by zero.
	j.rows, j.tooLarge = matchRows(parts, rootRows, maxJoinedCells/max(1, width))

	table := &sheet.Table{Name: parts[0].Name, Rows: make([][]sheet.Cell, 1+len(j.rows)), DecimalPoint: true}
	for row := range table.Rows {
		table.Rows[row] = make([]sheet.Cell, width)
	}
	var labels []label
	for k, part := range parts {
		labels = append(labels, part.labels...)
		table.DecimalPoint = table.DecimalPoint && part.DecimalPoint
		for row := range table.Rows {
			// For row 0, rowIn gives the part's row of headings. A part with no matching row (-1) leaves its cells blank.
			if partRow := j.rowIn(k, row); partRow >= 0 {
				copy(table.Rows[row][part.offset:], part.Rows[partRow])
			}
		}
	}
	p := &Page{Table: table, columnByKey: map[string]int{}, headingWidth: width, join: j}
	for row := range j.rows {
		p.dataRows = append(p.dataRows, 1+row)
	}
	p.setLabels(labels)
	return p
}

// matchRows works out joinInfo.rows, adding one part at a time. It gives up if there would be more than maxRows. Each result
// has, for one row of the join, the row of each part. rootRows are the rows of parts[0] to start from.
func matchRows(parts []joinPart, rootRows []int, maxRows int) (rows [][]int, tooLarge bool) {
	for _, row := range rootRows {
		rows = append(rows, []int{row})
	}
	for _, part := range parts[1:] {
		byKey := part.rowsByKey(part.keyColumns)
		var extended [][]int
		for _, row := range rows {
			matches := byKey[parts[part.parent].linkKey(row[part.parent], part.parentKeyColumns)]
			if matches == nil {
				matches = []int{-1} // The row is kept, with blanks for this part.
			}
			if len(extended)+len(matches) > maxRows {
				return nil, true
			}
			for _, match := range matches {
				extended = append(extended, append(slices.Clip(row), match)) // Clip makes each match get a copy of the row.
			}
		}
		rows = extended
	}
	return rows, false
}

// rowIn returns the row of a part that went into a row of the joined page, or -1 if none matched.
func (j *joinInfo) rowIn(part, row int) int {
	if row == 0 {
		return j.parts[part].Header
	}
	return j.rows[row-1][part]
}

// rootPage returns the first part of a joined page, and any other page itself.
func (p *Page) rootPage() *Page {
	if p.join != nil {
		return p.join.parts[0].Page
	}
	return p
}

// linkColumns lists the key columns of a joined page, by their indexes in that page: the columns from the linked sheets, and
// the columns of their parents that they match. Both lists are nil for any other page.
func (p *Page) linkColumns() (linked, parents []int) {
	if p.join == nil {
		return nil, nil
	}
	for _, part := range p.join.parts[1:] {
		for i := range part.keyColumns {
			linked = append(linked, part.offset+part.keyColumns[i])
			parents = append(parents, p.join.parts[part.parent].offset+part.parentKeyColumns[i])
		}
	}
	return linked, parents
}

// isKey reports whether a column is on either side of a link.
func (p *Page) isKey(heading string) bool {
	return slices.Contains(slices.Concat(p.linkColumns()), p.Column(heading))
}

// findPart returns the index of the part that holds a cell of a joined page, and whether a row of that part matched. If
// none did, the index is that of the part nearest to the root at which the chain of matches broke. The row must not be -1.
func (o origin) findPart() (k int, isMatched bool) {
	j := o.page.join
	for k+1 < len(j.parts) && j.parts[k+1].offset <= o.column {
		k++
	}
	isMatched = j.rowIn(k, o.row) >= 0
	for !isMatched && j.rowIn(j.parts[k].parent, o.row) < 0 { // This ends, because the root always has a row.
		k = j.parts[k].parent
	}
	return k, isMatched
}

// inUserSheet turns an origin in a joined page into the cell of the user's own sheet that was copied there. If the cell is
// blank because no linked row matched, the result is the first key cell of the row that found no match. An origin that stands
// for a whole joined page becomes the whole of its root page. An origin in a page that is not joined stays as it is.
func (o origin) inUserSheet() origin {
	j := o.page.join
	// Row -1 is the whole page. The root of a page that is not joined is that page itself.
	if j == nil || o.row < 0 {
		return origin{page: o.page.rootPage(), row: o.row, column: o.column}
	}
	k, isMatched := o.findPart()
	part := j.parts[k]
	// For a cell with no match, part is the first one on the way from the root that has no row, so its parent has one.
	if !isMatched {
		return origin{page: j.parts[part.parent].Page, row: j.rowIn(part.parent, o.row), column: part.parentKeyColumns[0]}
	}
	// Column -1 is the whole row. findPart puts it in the root, whose offset is 0, so it stays -1. Any other column is at or
	// after its part's offset. The max is therefore only a safeguard, which treats any negative column as -1.
	return origin{page: part.Page, row: j.rowIn(k, o.row), column: max(-1, o.column-part.offset)}
}

// unmatchedReason returns a message and true if a cell of a joined page is blank because no linked row matched.
func (o origin) unmatchedReason() (i18n.Phrase, bool) {
	if o.page.join == nil || o.row < 0 {
		return i18n.Phrase{}, false
	}
	k, isMatched := o.findPart()
	if isMatched {
		return i18n.Phrase{}, false
	}
	linkedSheet, key := o.page.join.parts[k].Name, o.inUserSheet().cell().Text
	return i18n.Say("no row of {1} belongs to “{2}”; add one, or remove this row", i18n.Name(linkedSheet), i18n.Name(key)), true
}

// checkLinks reports joins that are too large and links that lead to no join, and warns of linked rows that are not used.
// The pages are those of JoinedPages.
func (c *converter) checkLinks(pages []*Page) {
	isJoined := map[*Page]bool{}
	for _, p := range pages {
		if p.join == nil {
			continue
		}
		for _, part := range p.join.parts {
			isJoined[part.Page] = true
		}
		if p.join.tooLarge {
			c.fail(sheet.TableFault(p.Name, i18n.Say(
				"joined with its linked sheets, it would have more than {1} cells; check the columns by which they are linked", i18n.Count(maxJoinedCells))))
		} else {
			c.warnOfUnmatchedRows(p.join)
		}
	}
	for i, s := range c.Sheets {
		if (s.Link != nil || s.Role == Linked) && !isJoined[pages[i]] {
			c.fail(sheet.TableFault(pages[i].Name, i18n.Say("its link leads to no sheet that is read; choose the sheet, and a column in each that holds the same keys")))
		}
	}
}

// warnOfUnmatchedRows gives one warning for each linked sheet that has rows which are in no row of the join.
func (c *converter) warnOfUnmatchedRows(j *joinInfo) {
	for k := 1; k < len(j.parts); k++ {
		part := j.parts[k]
		isMatched := map[int]bool{}
		for _, partRows := range j.rows {
			isMatched[partRows[k]] = true
		}
		unmatched := slices.DeleteFunc(slices.Clone(part.dataRows), func(row int) bool { return isMatched[row] })
		if len(unmatched) == 0 {
			continue
		}
		note := i18n.Say("rows that belong to none of {1}, and are not used with it: {2}", i18n.Name(j.parts[part.parent].Name), i18n.Count(len(unmatched)))
		c.warn(part.rowOrigin(unmatched[0]).fault(note).WithRowsLeftOut(len(unmatched)))
	}
}
