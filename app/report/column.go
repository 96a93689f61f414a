package report

import (
	"cmp"
	"slices"

	"prazo/internal/app/report/natural"
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
)

// A Column is one of a list: of orders, of an order's components, or of purchases.
type Column struct {
	Title             i18n.Phrase
	Share             float32 // of the list's width
	Numeric           bool
	Text              func(row int) i18n.Value
	Worrying, Heading func(row int) bool // either may be nil

	Empty bool // the shop has nothing for it

	compare func(a, b int) int // nil if the rows have an order of their own
}

func quantityColumn(share float32, of func(int) shop.Quantity) Column {
	return Column{Title: i18n.Say("Quantity"), Share: share, Numeric: true, compare: by(of), Text: func(row int) i18n.Value { return i18n.Number(of(row).Pieces()) }}
}

// pointColumn is blank for shop.Never.
func pointColumn(title i18n.Phrase, share float32, at func(int) shop.Time, word func(shop.Time) i18n.Value) Column {
	return Column{Title: title, Share: share, Numeric: true, compare: by(at), Text: func(row int) i18n.Value {
		if at(row) == shop.Never {
			return Blank
		}
		return word(at(row))
	}}
}

func by[T cmp.Ordered](key func(int) T) func(a, b int) int {
	return func(a, b int) int { return cmp.Compare(key(a), key(b)) }
}

func textColumn(title i18n.Phrase, share float32, text func(int) i18n.Value) Column {
	keys := map[int]string{}
	return Column{Title: title, Share: share, Text: text, compare: by(func(o int) string {
		if _, known := keys[o]; !known {
			keys[o] = natural.Key(text(o).String())
		}
		return keys[o]
	})}
}

// Sortable is false if the rows have an order of their own.
func (c Column) Sortable() bool { return c.compare != nil }

// Filled drops the columns that are empty, and gives the others their room.
func Filled(columns []Column) []Column {
	columns = slices.DeleteFunc(slices.Clone(columns), func(c Column) bool { return c.Empty })
	var total float32
	for _, c := range columns {
		total += c.Share
	}
	for i := range columns {
		columns[i].Share /= total
	}
	return columns
}

// Sorted lists the first count rows by the column. Ties keep their order.
func (c Column) Sorted(count int, descending bool) []int {
	rows := make([]int, count)
	for o := range rows {
		rows[o] = o
	}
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
