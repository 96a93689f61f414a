package mapping

import (
	"slices"

	"prazo/internal/importers/spelling"
	"prazo/internal/importers/values"
)

// guessKeys finds the columns by which most of the page's rows lead to those of another, or nil.
func (p *Page) guessKeys(linked *Page) (keys []Key) {
	var pairs []Key
	spread := map[string]int{}
	for _, other := range p.Named() {
		for _, own := range linked.Named() {
			if mayBeSameKey(p.label(other), linked.label(own)) && !p.mostly(other, isDate) {
				pairs, spread[other] = append(pairs, Key{own, other}), len(p.rowsByKey([]int{p.Column(other)}))
			}
		}
	}
	slices.SortStableFunc(pairs, func(a, b Key) int { return spread[b.Other] - spread[a.Other] })
	matched, isOfWork := (len(p.sampleRows())+1)/2, false
	for _, k := range pairs {
		isTaken := slices.ContainsFunc(keys, func(taken Key) bool { return taken.Own == k.Own || taken.Other == k.Other })
		if n := p.countMatches(linked, append(slices.Clip(keys), k)); n >= matched && !isTaken && (keys == nil || spread[k.Other] > 1) {
			keys, matched = append(keys, k), n
			isOfWork = isOfWork || p.label(k.Other).isKnownAs(order) || p.label(k.Other).isKnownAs(product)
		}
		if own, _ := keyColumnsOf(keys, linked, p); keys != nil && linked.isUnique(own) {
			return keys
		}
	}
	if _, other := keyColumnsOf(keys, linked, p); keys == nil || !isOfWork && !p.isUnique(other) && !p.isID(keys[0].Other) {
		return nil
	}
	return keys
}

func (p *Page) isID(heading string) bool {
	return slices.ContainsFunc(values.Words(p.label(heading).name), isIDWord)
}

// mayBeSameKey is true for columns that name the same kind of thing, or have the same heading and mean nothing else.
func mayBeSameKey(a, b label) bool {
	if slices.ContainsFunc([]Field{order, product, machine, step}, func(f Field) bool { return a.isKnownAs(f) && b.isKnownAs(f) }) {
		return true
	}
	return spelling.Fold(a.name) == spelling.Fold(b.name) && a.name != "" && (!isHeading(a.name) || a.isKnownAs("Line") || a.isKnownAs(operation))
}

// countMatches counts the page's first rows that have one in the linked page.
func (p *Page) countMatches(linked *Page, keys []Key) (n int) {
	own, other := keyColumnsOf(keys, linked, p)
	byKey := linked.rowsByKey(own)
	for _, row := range p.sampleRows() {
		if byKey[p.linkKey(row, other)] != nil {
			n++
		}
	}
	return n
}

func (p *Page) isUnique(columns []int) bool {
	for _, rows := range p.rowsByKey(columns) {
		if len(rows) > 1 {
			return false
		}
	}
	return true
}
