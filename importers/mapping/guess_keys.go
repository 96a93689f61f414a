package mapping

import (
	"slices"

	"prazo/internal/importers/spelling"
	"prazo/internal/importers/values"
)

// guessKeys finds the columns by which at least half of the page's sampleRows match rows of the linked page, or returns nil.
// It adds pairs of columns greedily, as long as no match is lost, until they identify one row of the linked page. In each
// Key, Own is a heading of linked and Other is a heading of p.
func (p *Page) guessKeys(linked *Page) (keys []Key) {
	candidates, distinctValues := p.candidateKeys(linked)
	minMatches := (len(p.sampleRows()) + 1) / 2
	hasOrderOrProduct := false
	for _, k := range candidates {
		reusesColumn := slices.ContainsFunc(keys, func(chosen Key) bool { return chosen.Own == k.Own || chosen.Other == k.Other })
		// A column with only one value cannot tell rows apart, so it is of no use as a further key.
		addsNothing := keys != nil && distinctValues[k.Other] <= 1
		if reusesColumn || addsNothing {
			continue
		}
		matches := p.countMatches(linked, append(slices.Clip(keys), k))
		if matches < minMatches {
			continue
		}
		keys = append(keys, k)
		minMatches = matches
		hasOrderOrProduct = hasOrderOrProduct || p.label(k.Other).isKnownAs(order) || p.label(k.Other).isKnownAs(product)
		if linkedColumns, _ := keyColumnsOf(keys, linked, p); linked.isUnique(linkedColumns) {
			return keys
		}
	}
	// The loop has ended without keys that identify one linked row.
	if keys == nil {
		return nil
	}
	// A row matches several linked rows. That is right for an order and its steps, but not for two sheets that only share
	// a column such as Machine. So the keys must name an order or a product, or identify the page's own rows, or be an ID.
	_, pageColumns := keyColumnsOf(keys, linked, p)
	if hasOrderOrProduct || p.isUnique(pageColumns) || p.isID(keys[0].Other) {
		return keys
	}
	return nil
}

// candidateKeys lists the pairs of columns whose headings suggest a key; a column of dates is never one. The pairs whose
// column in p has the most distinct values come first. distinctValues has that number of values, by p's heading.
func (p *Page) candidateKeys(linked *Page) (candidates []Key, distinctValues map[string]int) {
	distinctValues = map[string]int{}
	for _, heading := range p.UsedHeadings() {
		for _, linkedHeading := range linked.UsedHeadings() {
			if mayBeSameKey(p.label(heading), linked.label(linkedHeading)) && !p.mostly(heading, isDate) {
				candidates = append(candidates, Key{Own: linkedHeading, Other: heading})
				distinctValues[heading] = len(p.rowsByKey([]int{p.Column(heading)}))
			}
		}
	}
	slices.SortStableFunc(candidates, func(a, b Key) int { return distinctValues[b.Other] - distinctValues[a.Other] })
	return candidates, distinctValues
}

// isID reports whether a column's name has a word such as ID, No or Code.
func (p *Page) isID(heading string) bool {
	return slices.ContainsFunc(values.Words(p.label(heading).name), isIDWord)
}

// mayBeSameKey reports whether two columns name the same kind of thing, or have the same heading. A shared heading that
// Prazo knows, such as Quantity, is taken to stand for a value and does not count, except for Line and Operation.
func mayBeSameKey(a, b label) bool {
	if slices.ContainsFunc([]Field{order, product, machine, step}, func(f Field) bool { return a.isKnownAs(f) && b.isKnownAs(f) }) {
		return true
	}
	if a.name == "" || spelling.Fold(a.name) != spelling.Fold(b.name) {
		return false
	}
	return !isHeading(a.name) || a.isKnownAs("Line") || a.isKnownAs(operation)
}

// countMatches counts the rows of the page's sample that match some row of the linked page.
func (p *Page) countMatches(linked *Page, keys []Key) (n int) {
	linkedColumns, pageColumns := keyColumnsOf(keys, linked, p)
	byKey := linked.rowsByKey(linkedColumns)
	for _, row := range p.sampleRows() {
		if byKey[p.linkKey(row, pageColumns)] != nil {
			n++
		}
	}
	return n
}

// isUnique reports whether no two rows have the same key in these columns. Rows with a blank key do not count.
func (p *Page) isUnique(columns []int) bool {
	for _, rows := range p.rowsByKey(columns) {
		if len(rows) > 1 {
			return false
		}
	}
	return true
}
