// Package list defines each list of a plan once: orders, late orders, dispatch lists, purchases, changes, and the figures for
// management. A list is a struct of Columns whose cells are typed. Three renderers show the columns that they have room for:
// ui/listing in the window, app/report/excel and app/report/pdf. So a heading means the same in all three.
//
// Scripts read the Excel sheets, so the heading and the meaning of a column that a release has exported must not change.
package list

import (
	"cmp"
	"slices"

	"prazo/internal/app/report/content"
	"prazo/internal/app/report/naturalsort"
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
)

// A Column is one fact about each row of a list. Each list says what its rows' numbers index.
// A column of words needs only a Title and a Text.
type Column struct {
	Title i18n.Phrase
	Kind  Kind
	Text  func(row int) i18n.Value // the cell as people read it

	IsAlarming func(row int) bool // marks lateness or urgency; may be nil
	IsBold     func(row int) bool // may be nil

	Share  float32 // of the list's width in the window
	Unused bool    // the shop has no data for the column, so the window leaves it out
	IsLong bool    // the text may take many lines on paper
	InDays bool    // if the problem has dates, a spreadsheet gives the duration in days

	cell    func(row int) Cell // nil if Text is the whole value
	compare func(a, b int) int // nil if the column cannot be sorted by
}

// Cell is the typed value in a row.
func (c Column) Cell(row int) Cell {
	if c.cell == nil {
		return wordsCell(c.Text(row))
	}
	return c.cell(row)
}

// Alarms reports whether a row's cell is to stand out as a warning.
func (c Column) Alarms(row int) bool { return c.IsAlarming != nil && c.IsAlarming(row) }

// Emphasises reports whether a row's cell is to be bold.
func (c Column) Emphasises(row int) bool { return c.IsBold != nil && c.IsBold(row) }

// TextColumn makes a column of words, which sorts in natural order. The column caches its sort keys, so a row's text must not
// change, and only one goroutine may sort by it.
func TextColumn(title i18n.Phrase, text func(row int) i18n.Value) Column {
	keys := map[int]string{} // by row, since a sort asks for each key many times
	sortKey := func(row int) string {
		if _, isKnown := keys[row]; !isKnown {
			keys[row] = naturalsort.Key(text(row).String())
		}
		return keys[row]
	}
	return Column{Title: title, Text: text, compare: compareBy(sortKey)}
}

// NameColumn is TextColumn for text that needs no translation.
func NameColumn(title i18n.Phrase, name func(row int) string) Column {
	return TextColumn(title, func(row int) i18n.Value { return i18n.Name(name(row)) })
}

// QuantityColumn makes a column of numbers of pieces.
func QuantityColumn(title i18n.Phrase, quantity func(row int) shop.Quantity) Column {
	return numberColumn(title, Quantity, func(row int) float64 { return quantity(row).Pieces() })
}

// numberColumn makes a sortable column of the kind Serial or Quantity. Numbers are worded without the problem's settings, so it passes none.
func numberColumn(title i18n.Phrase, kind Kind, number func(row int) float64) Column {
	column := typedColumn(shop.Settings{}, title, kind, func(row int) Cell { return Cell{Kind: kind, Number: number(row)} })
	column.compare = compareBy(number)
	return column
}

// timeColumn makes a column of points in time or of durations. It is blank for shop.Never, which sorts last.
func timeColumn(p *shop.Problem, title i18n.Phrase, kind Kind, timeOf func(row int) shop.Time) Column {
	column := typedColumn(p.Settings, title, kind, func(row int) Cell { return timeCell(kind, timeOf(row)) })
	column.compare = compareBy(timeOf)
	return column
}

// checkboxColumn makes a column with an empty box to tick in every row.
func checkboxColumn(title i18n.Phrase) Column {
	return typedColumn(shop.Settings{}, title, Checkbox, func(int) Cell { return Cell{Kind: Checkbox} })
}

// typedColumn makes a column whose Text words its cells. Only cells of time need the settings.
func typedColumn(settings shop.Settings, title i18n.Phrase, kind Kind, cell func(row int) Cell) Column {
	return Column{Title: title, Kind: kind, cell: cell, Text: func(row int) i18n.Value { return cell(row).Say(settings) }}
}

// compareBy returns a function that compares two rows by their keys.
func compareBy[T cmp.Ordered](key func(row int) T) func(a, b int) int {
	return func(a, b int) int { return cmp.Compare(key(a), key(b)) }
}

// BlankWhere returns the column with no value in the rows that pass a test. The column is not asked for the text or the cell of such
// a row, so the test can guard against a row that has none. Sorting still goes by the original values.
func (c Column) BlankWhere(isBlank func(row int) bool) Column {
	changed := c
	changed.cell = func(row int) Cell {
		if isBlank(row) {
			return blank
		}
		return c.Cell(row)
	}
	changed.Text = func(row int) i18n.Value {
		if isBlank(row) {
			return i18n.Name("")
		}
		return c.Text(row)
	}
	return changed
}

// AsWords returns the column with its values worded, so that a spreadsheet shows them as the window would.
func (c Column) AsWords() Column {
	changed := c
	changed.Kind = Words
	changed.cell = func(row int) Cell {
		if c.Cell(row).Kind == Blank {
			return blank
		}
		return wordsCell(c.Text(row))
	}
	return changed
}

// mapRows returns the column for use in another list. sourceRow takes a row of that other list, and gives the row of this column to show.
// The result cannot be sorted by. IsBold is not mapped, and would get the other list's rows, so set it only on the result.
func (c Column) mapRows(sourceRow func(row int) int) Column {
	changed := c
	changed.compare = nil
	changed.cell = func(row int) Cell { return c.Cell(sourceRow(row)) }
	changed.Text = func(row int) i18n.Value { return c.Text(sourceRow(row)) }
	changed.IsAlarming = func(row int) bool { return c.Alarms(sourceRow(row)) }
	return changed
}

// WithData leaves out the columns that are empty in all of some rows. If there are no rows, every column stays.
func WithData(rows []int, columns ...Column) []Column {
	return slices.DeleteFunc(slices.Clone(columns), func(c Column) bool {
		hasData := slices.ContainsFunc(rows, func(row int) bool { return !c.Cell(row).IsEmpty() })
		return len(rows) > 0 && !hasData
	})
}

// ShareWidth leaves out the unused columns, and scales the shares of the others so that they add up to 1. It returns a copy.
// At least one of the columns that stay must have a Share.
func ShareWidth(columns []Column) []Column {
	columns = slices.DeleteFunc(slices.Clone(columns), func(c Column) bool { return c.Unused })
	var total float32
	for _, c := range columns {
		total += c.Share
	}
	for i := range columns {
		columns[i].Share /= total
	}
	return columns
}

// Sortable reports whether the rows can be sorted by the column.
func (c Column) Sortable() bool { return c.compare != nil }

// Sorted lists the rows from 0 to count-1 in the column's order. Ties keep their order, as do all rows if the column is not Sortable.
func (c Column) Sorted(count int, descending bool) []int {
	rows := content.Indexes(count)
	if c.compare == nil {
		return rows
	}
	slices.SortFunc(rows, func(a, b int) int {
		if descending {
			return cmp.Or(c.compare(b, a), a-b)
		}
		return cmp.Or(c.compare(a, b), a-b)
	})
	return rows
}
