package mapping

import (
	"slices"
	"strings"

	"prazo/internal/core/i18n"
	"prazo/internal/importers/sheet"
)

// A Link adds a sheet's columns to the rows of another that have the same keys. A row that matches several is read once with each.
type Link struct {
	To   string `json:"to"`
	Keys []Key  `json:"keys"`
}

// A Key is a heading of the linked sheet, and the one that it matches in the other.
type Key struct {
	Own   string `json:"own"`
	Other string `json:"other"`
}

// A joinInfo tells where the cells of a joined page come from.
type joinInfo struct {
	parts    []joinPart
	rows     [][]int // for each row of data, its row in each part, or -1
	tooLarge bool
}

// A joinPart is one of the joined pages. Each but the first has its key in the columns own, and an earlier joinPart in other.
type joinPart struct {
	*Page
	offset, parent               int
	keyColumns, parentKeyColumns []int
}

const maxJoinedCells = 10_000_000

// Joined gives the pages as their sheets' columns are chosen: each with the columns of those that are linked to it.
func (m *Mapping) Joined(pages []*Page) []*Page {
	if !slices.ContainsFunc(m.Sheets, func(s Sheet) bool { return s.Link != nil }) {
		return pages
	}
	joined := slices.Clone(pages)
	for i, p := range pages {
		parts := m.joinParts(pages, i)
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
	return a.Page == b.Page && a.parent == b.parent && slices.Equal(a.keyColumns, b.keyColumns) && slices.Equal(a.parentKeyColumns, b.parentKeyColumns)
}

// joinParts lists a page and those that lead to it, but for any whose keys are not there.
func (m *Mapping) joinParts(pages []*Page, root int) []joinPart {
	if s := m.Sheets[root]; s.Link != nil || s.Role.IsGrid() || s.Role == Own || s.targetTables() == nil || pages[root].Header < 0 {
		return nil
	}
	parts, width := []joinPart{{Page: pages[root]}}, len(pages[root].labels)
	for k := 0; k < len(parts); k++ {
		for i, s := range m.Sheets {
			if s.Link == nil || nameKey(s.Link.To) != nameKey(parts[k].Name) || slices.ContainsFunc(parts, func(p joinPart) bool { return p.Page == pages[i] }) {
				continue
			}
			next := joinPart{Page: pages[i], offset: width, parent: k}
			next.keyColumns, next.parentKeyColumns = keyColumnsOf(s.Link.Keys, pages[i], parts[k].Page)
			if len(next.keyColumns) > 0 && !slices.Contains(next.keyColumns, -1) && !slices.Contains(next.parentKeyColumns, -1) {
				parts, width = append(parts, next), width+len(next.labels)
			}
		}
	}
	return parts
}

func keyColumnsOf(keys []Key, linked, to *Page) (own, other []int) {
	for _, k := range keys {
		own, other = append(own, linked.Column(k.Own)), append(other, to.Column(k.Other))
	}
	return own, other
}

// linkKey is empty if a cell is. One export has 000123 where the other has 123.
func (p *Page) linkKey(row int, columns []int) (text string) {
	for _, column := range columns {
		if !isFilled(p.At(row, column)) {
			return ""
		}
		text += "\x00" + strings.TrimLeft(nameKey(p.At(row, column).Text), "0")
	}
	return text
}

func (p *Page) rowsByKey(columns []int) map[string][]int {
	rows := make(map[string][]int, len(p.dataRows))
	for _, row := range p.dataRows {
		text := p.linkKey(row, columns)
		rows[text] = append(rows[text], row)
	}
	delete(rows, "")
	return rows
}

// joinPages makes one page of some rows of the first part, and of all that match them.
func joinPages(parts []joinPart, rows []int) *Page {
	j, last := &joinInfo{parts: parts}, parts[len(parts)-1]
	width := last.offset + len(last.labels)
	for _, row := range rows {
		j.rows = append(j.rows, []int{row})
	}
	for _, next := range parts[1:] {
		byKey, before := next.rowsByKey(next.keyColumns), j.rows
		j.rows = nil
		for _, row := range before {
			matches := byKey[parts[next.parent].linkKey(row[next.parent], next.parentKeyColumns)]
			if matches == nil {
				matches = []int{-1}
			}
			j.tooLarge = j.tooLarge || (len(j.rows)+len(matches))*width > maxJoinedCells
			if j.tooLarge {
				j.rows = nil
				break
			}
			for _, match := range matches {
				j.rows = append(j.rows, append(slices.Clip(row), match))
			}
		}
	}
	p := &Page{Table: &sheet.Table{Name: parts[0].Name, Rows: make([][]sheet.Cell, 1+len(j.rows)), DecimalPoint: true}, columnByKey: map[string]int{}, headingWidth: width, join: j}
	var labels []label
	for k, from := range parts {
		labels = append(labels, from.labels...)
		p.DecimalPoint = p.DecimalPoint && from.DecimalPoint
		for row := range p.Rows {
			if k == 0 {
				p.Rows[row] = make([]sheet.Cell, width)
			}
			if at := j.rowIn(k, row); at >= 0 {
				copy(p.Rows[row][from.offset:], from.Rows[at])
			}
		}
	}
	for row := range j.rows {
		p.dataRows = append(p.dataRows, 1+row)
	}
	p.setLabels(labels)
	return p
}

func (j *joinInfo) rowIn(part, row int) int {
	if row == 0 {
		return j.parts[part].Header
	}
	return j.rows[row-1][part]
}

// rootPage is the user's sheet that a page begins with.
func (p *Page) rootPage() *Page {
	if p.join != nil {
		return p.join.parts[0].Page
	}
	return p
}

// linkColumns are those of the linked sheets, and those that they match.
func (p *Page) linkColumns() (own, other []int) {
	for k := 1; p.join != nil && k < len(p.join.parts); k++ {
		linked := p.join.parts[k]
		for i := range linked.keyColumns {
			own = append(own, linked.offset+linked.keyColumns[i])
			other = append(other, p.join.parts[linked.parent].offset+linked.parentKeyColumns[i])
		}
	}
	return own, other
}

func (p *Page) isKey(heading string) bool {
	return slices.Contains(slices.Concat(p.linkColumns()), p.Column(heading))
}

// findPart finds the part of a cell of a joined page. If no row matched there, it is the first part on the way in which none did.
func (o origin) findPart() (k int, isMatched bool) {
	j := o.page.join
	for k+1 < len(j.parts) && j.parts[k+1].offset <= o.column {
		k++
	}
	isMatched = j.rowIn(k, o.row) >= 0
	for !isMatched && j.rowIn(j.parts[k].parent, o.row) < 0 {
		k = j.parts[k].parent
	}
	return k, isMatched
}

// inUserSheet leads from a joined page to the user's cell or, if there is none, to the key that matched nothing.
func (o origin) inUserSheet() origin {
	j := o.page.join
	if j == nil || o.row < 0 {
		return origin{page: o.page.rootPage(), row: o.row, column: o.column}
	}
	k, isMatched := o.findPart()
	at := j.parts[k]
	if !isMatched {
		return origin{page: j.parts[at.parent].Page, row: j.rowIn(at.parent, o.row), column: at.parentKeyColumns[0]}
	}
	return origin{page: at.Page, row: j.rowIn(k, o.row), column: max(-1, o.column-at.offset)}
}

// unmatchedReason says why a cell is blank, if that is for want of a matching row.
func (o origin) unmatchedReason() (why i18n.Phrase, ok bool) {
	if o.page.join == nil || o.row < 0 {
		return why, false
	}
	k, isMatched := o.findPart()
	at := o.inUserSheet()
	return i18n.Say("no row of {1} belongs to “{2}”; add one, or remove this row", i18n.Name(o.page.join.parts[k].Name), i18n.Name(at.page.At(at.row, at.column).Text)), !isMatched
}

// checkLinks objects to a link that leads nowhere, and counts the rows that nothing leads to.
func (c *converter) checkLinks(pages []*Page) {
	isJoined := map[*Page]bool{}
	for _, p := range pages {
		if p.join == nil {
			continue
		}
		if p.join.tooLarge {
			c.fail(sheet.TableFault(p.Name, i18n.Say("joined with its linked sheets, it would have more than {1} cells; check the columns by which they are linked", i18n.Count(maxJoinedCells))))
		}
		for k, linked := range p.join.parts {
			isJoined[linked.Page] = true
			isRead := map[int]bool{}
			for _, rows := range p.join.rows {
				isRead[rows[k]] = true
			}
			if unread := slices.DeleteFunc(slices.Clone(linked.dataRows), func(row int) bool { return isRead[row] }); len(unread) > 0 && k > 0 && !p.join.tooLarge {
				c.warnings = append(c.warnings, origin{page: linked.Page, row: unread[0], column: -1}.fault(
					i18n.Say("rows that belong to none of {1}, and are not used with it: {2}", i18n.Name(p.join.parts[linked.parent].Name), i18n.Count(len(unread)))).WithRowsLeftOut(len(unread)))
			}
		}
	}
	for i, s := range c.Sheets {
		if (s.Link != nil || s.Role == Linked) && !isJoined[pages[i]] {
			c.fail(sheet.TableFault(pages[i].Name, i18n.Say("its link leads to no sheet that is read; choose the sheet, and a column in each that holds the same keys")))
		}
	}
}
