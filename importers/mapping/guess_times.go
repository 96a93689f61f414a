package mapping

import (
	"slices"
	"strings"

	"prazo/internal/importers/sheet"
	"prazo/internal/importers/values"
)

// suggestUnits finds the columns that give each row's units. Of several, each belongs to the time beside it.
func (p *Page) suggestUnits(s *Sheet) {
	p.assignFirstSpare(s, setupUnit, func(h string) bool {
		return s.has(setup) && mentions(p.label(h).above+" "+h, headingStems[setup]...) && p.holdsUnits(h)
	})
	found := slices.DeleteFunc(p.Spare(*s), func(h string) bool { return !p.holdsUnits(h) })
	isBeside := func(f Field, side int) func(string) bool {
		return func(h string) bool {
			return s.has(f) && p.Column(h) == p.Column(s.Columns[f])+side && slices.Contains(found, h)
		}
	}
	for _, side := range []int{1, -1} {
		if slices.ContainsFunc(found, isBeside(runTime, side)) && slices.ContainsFunc(found, isBeside(setup, side)) {
			p.assignFirstSpare(s, unit, isBeside(runTime, side))
			p.assignFirstSpare(s, setupUnit, isBeside(setup, side))
		}
	}
	p.assignFirstSpare(s, unit, isBeside(runTime, 1))
	p.assignFirstSpare(s, unit, func(h string) bool { return slices.Contains(found, h) })
}

func (p *Page) holdsUnits(heading string) bool {
	return p.mostly(heading, func(c sheet.Cell) bool {
		_, ok := p.label(heading).parseUnitCell(c.Text)
		return ok && (len(c.Text) > 1 || strings.EqualFold(c.Text, "h"))
	})
}

// StatesBase reports whether the sheet itself says how many pieces its times are for.
func (p *Page) StatesBase(s Sheet) bool {
	if s.Role == TimeGrid {
		return p.captionMeasure(s).HasBase()
	}
	m := p.label(s.Columns[runTime]).measure()
	return m.HasBase() && (m.Pieces != 1 || s.TimeFor != WholeOrder) || p.mostly(s.Columns[unit], func(c sheet.Cell) bool {
		m, _ := p.label(s.Columns[unit]).parseUnitCell(c.Text)
		return m.HasBase()
	})
}

// lacksUnit reports whether nothing says what a column's figures count.
func (p *Page) lacksUnit(s Sheet, f Field) bool {
	return s.Units[f] == "" && !s.has(s.unitField(f)) && p.label(s.Columns[f]).measure().Unit == 0 && (f != rate || rateNote(s.Columns[f]) == "") &&
		p.mostly(s.Columns[f], func(c sheet.Cell) bool {
			_, isPlain := numberIn(c, sheet.Point)
			return isPlain
		})
}

// guessUnit finds a unit that is not in the brackets of the field's own heading, where the reader would see it.
func (p *Page) guessUnit(s Sheet, f Field) string {
	if s.Role.IsGrid() && f == runTime {
		return firstUnitIn(strings.Join(p.captionNotes(s), " "))
	} else if m, _ := values.MeasureIn(p.label(s.Columns[f]).heading); !m.IsRate && !hasUnitInBrackets(p.label(s.Columns[f]).heading) {
		return unitName(m.Unit)
	}
	return ""
}

// captionNotes are the bracketed notes that may give the unit of a grid: in its corner, its name and its titles.
func (p *Page) captionNotes(s Sheet) (notes []string) {
	texts := []string{s.Columns[fromFamily], s.Columns[product], s.Columns[order], p.Name}
	for _, row := range p.Rows[:max(0, p.Header)] {
		for _, cell := range row {
			texts = append(texts, cell.Text)
		}
	}
	for _, text := range texts {
		_, note := splitNote(text)
		notes = append(notes, note)
	}
	return notes
}

// captionMeasure is what the captions say of all the figures of a grid.
func (p *Page) captionMeasure(s Sheet) (m values.Measure) {
	for _, note := range p.captionNotes(s) {
		more, _ := values.ParseMeasure(note)
		m = m.Or(more)
	}
	return m
}

// holdsSpeeds goes by a grid's units, or else by its name.
func (p *Page) holdsSpeeds(s Sheet) bool {
	m := p.captionMeasure(s)
	for _, l := range p.labels {
		m = m.Or(l.statedMeasure)
	}
	return m.IsRate || m.Unit == 0 && (hasWord(p.Name, "rate", "rates", "taxas") || mentions(p.Name, "speed", "velocid", "vitesse", "cadenc", "cadênc", "geschwindig"))
}

// guessTimeFor goes by the heading, which is sure, or else by whether a product's time changes with its quantity.
func (p *Page) guessTimeFor(s Sheet) (covers TimeFor, sure bool) {
	heading := p.label(s.Columns[runTime]).name
	if p.StatesBase(s) {
		return Piece, true
	}
	piece := mentions(heading, "piece", "unit", "pc", "cycle", "ciclo", "peça", "pç", "unid", "stück", "pieza", "pièce")
	whole := mentions(heading, "total", "order", "ordem", "pedido", "gesamt")
	if piece && !whole {
		return Piece, true
	} else if whole && !piece {
		return WholeOrder, true
	}
	type job struct{ product, step, machine string }
	firsts, votes := map[job]int{}, 0
	text := func(row int, f Field) string { return p.At(row, p.Column(s.Columns[f])).Text }
	for _, row := range p.dataRows {
		j := job{product: text(row, product), step: text(row, step), machine: text(row, machine)}
		switch first, seen := firsts[j]; {
		case !seen:
			firsts[j] = row
		case text(first, quantity) == text(row, quantity):
		case text(first, runTime) == text(row, runTime):
			votes--
		default:
			votes++
		}
	}
	if votes > 0 || !s.has(product) {
		return WholeOrder, false
	}
	return Piece, false
}
