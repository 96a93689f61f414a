package mapping

import (
	"slices"
	"strings"

	"prazo/internal/importers/sheet"
	"prazo/internal/importers/values"
)

// suggestUnits finds the columns that give each row's units. A column of units whose heading mentions the setup serves
// Setup. If Time and Setup both have a column of units next to them on the same side, each takes that column. Otherwise the
// column just right of Time, or else the first column of units, becomes Unit, which serves Setup too if Setup has none.
func (p *Page) suggestUnits(s *Sheet) {
	const left, right = -1, 1
	p.assignFirstSpare(s, setupUnit, func(h string) bool {
		return s.has(setup) && mentions(p.label(h).above+" "+h, headingStems[setup]...) && p.holdsUnits(h)
	})
	unitHeadings := slices.DeleteFunc(p.SpareHeadings(*s), func(h string) bool { return !p.holdsUnits(h) })
	isUnitBeside := func(f Field, side int) func(string) bool {
		return func(h string) bool {
			return s.has(f) && p.Column(h) == p.Column(s.Columns[f])+side && slices.Contains(unitHeadings, h)
		}
	}
	for _, side := range []int{right, left} {
		if slices.ContainsFunc(unitHeadings, isUnitBeside(runTime, side)) && slices.ContainsFunc(unitHeadings, isUnitBeside(setup, side)) {
			p.assignFirstSpare(s, unit, isUnitBeside(runTime, side))
			p.assignFirstSpare(s, setupUnit, isUnitBeside(setup, side))
		}
	}
	p.assignFirstSpare(s, unit, isUnitBeside(runTime, right))
	p.assignFirstSpare(s, unit, func(h string) bool { return slices.Contains(unitHeadings, h) })
}

// holdsUnits reports whether most of a column's values are units of time or rate. Of single letters only H counts, because
// S, M and D are as likely to be codes or sizes.
func (p *Page) holdsUnits(heading string) bool {
	return p.mostly(heading, func(c sheet.Cell) bool {
		_, isUnit := p.label(heading).parseUnitCell(c.Text)
		return isUnit && (len(c.Text) > 1 || strings.EqualFold(c.Text, "h"))
	})
}

// StatesPiecesPerTime reports whether the sheet itself says how many pieces its times are for, as "min/100 pcs" does. It
// looks in the captions of a grid, and otherwise in the heading of Time and then in the column of units. A heading that says
// "per piece" does not count if the user has chosen WholeOrder.
func (p *Page) StatesPiecesPerTime(s Sheet) bool {
	if s.Role == TimeGrid {
		return p.captionMeasure(s).HasBase()
	}
	inHeading := p.label(s.Columns[runTime]).measure()
	isOverruled := inHeading.Pieces == 1 && s.TimeFor == WholeOrder
	if inHeading.HasBase() && !isOverruled {
		return true
	}
	return p.mostly(s.Columns[unit], func(c sheet.Cell) bool {
		// A cell that is no unit gives the zero measure, which has no base.
		inRow, _ := p.label(s.Columns[unit]).parseUnitCell(c.Text)
		return inRow.HasBase()
	})
}

// hasColumnUnit reports whether the mapping or the label gives one unit for the whole of a field's column.
func (p *Page) hasColumnUnit(s Sheet, f Field) bool {
	return s.Units[f] != "" || p.label(s.Columns[f]).measure().Unit != 0 || f == rate && rateNote(s.Columns[f]) != ""
}

// lacksUnit reports whether a field's column holds plain numbers, and nothing gives their unit.
func (p *Page) lacksUnit(s Sheet, f Field) bool {
	return !p.hasColumnUnit(s, f) && !s.has(s.unitField(f)) && p.mostly(s.Columns[f], isPlainNumber)
}

// guessUnit returns the value for s.Units[f]: a unit in a grid's captions, or among the words of a heading, as in "Run
// hours". It is "" if there is none, and also for a rate or a unit in the heading's brackets, which are read anyway.
func (p *Page) guessUnit(s Sheet, f Field) string {
	if s.Role.IsGrid() && f == runTime {
		return firstUnitIn(strings.Join(p.captionNotes(s), " "))
	}
	heading := p.label(s.Columns[f]).heading
	m, _ := values.MeasureIn(heading)
	if m.IsRate || hasUnitInBrackets(heading) {
		return ""
	}
	return unitName(m.Unit)
}

// captionNotes lists the bracketed notes in a grid's captions, which may give its unit. The captions are the heading over
// the names of the rows, the sheet's name, and the cells above the headings, in that order. A caption with no note gives "".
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

// captionMeasure returns what a grid's captions say of all its figures. An earlier caption wins over a later one.
func (p *Page) captionMeasure(s Sheet) (m values.Measure) {
	for _, note := range p.captionNotes(s) {
		inNote, _ := values.ParseMeasure(note)
		m = m.Or(inNote)
	}
	return m
}

// holdsRates guesses whether a grid's figures are rates and not times: by its units, or by its name if it has none.
func (p *Page) holdsRates(s Sheet) bool {
	m := p.captionMeasure(s)
	for _, l := range p.labels {
		m = m.Or(l.statedMeasure)
	}
	isNamedForSpeeds := hasWord(p.Name, "rate", "rates", "taxas") || mentions(p.Name, "speed", "velocid", "vitesse", "cadenc", "cadênc", "geschwindig")
	return m.IsRate || m.Unit == 0 && isNamedForSpeeds
}

// guessTimeFor guesses whether the times are for a piece or for the whole order. The guess is certain if the unit or the
// heading says. Where the sheet states how many pieces a time is for, the result is Piece, because that leaves the times as
// they are. In a sheet with no products, each order has its own times, so they are taken to be for the whole order.
func (p *Page) guessTimeFor(s Sheet) (timeFor TimeFor, isCertain bool) {
	heading := p.label(s.Columns[runTime]).name
	saysPiece := mentions(heading, "piece", "unit", "pc", "cycle", "ciclo", "peça", "pç", "unid", "stück", "pieza", "pièce")
	saysOrder := mentions(heading, "total", "order", "ordem", "pedido", "gesamt")
	switch {
	case p.StatesPiecesPerTime(s), saysPiece && !saysOrder:
		return Piece, true
	case saysOrder && !saysPiece:
		return WholeOrder, true
	case !s.has(product) || p.timesVaryWithQuantity(s):
		return WholeOrder, false
	}
	return Piece, false
}

// timesVaryWithQuantity compares each row with the first that has the same product, step and machine. It reports whether a
// different quantity comes with a different time more often than with the same time.
func (p *Page) timesVaryWithQuantity(s Sheet) bool {
	type operationKey struct{ product, step, machine string }
	text := func(row int, f Field) string { return p.At(row, p.Column(s.Columns[f])).Text }
	firstRows := map[operationKey]int{}
	sameTime, differentTime := 0, 0
	for _, row := range p.dataRows {
		key := operationKey{product: text(row, product), step: text(row, step), machine: text(row, machine)}
		first, seen := firstRows[key]
		switch {
		case !seen:
			firstRows[key] = row
		case text(first, quantity) == text(row, quantity): // This row tells nothing.
		case text(first, runTime) == text(row, runTime):
			sameTime++
		default:
			differentTime++
		}
	}
	return differentTime > sameTime
}
