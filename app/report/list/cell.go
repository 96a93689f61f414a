package list

import (
	"prazo/internal/app/report/chart/wording"
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/core/shop/spoken"
)

// A Kind is the type of a cell's value. It decides how each medium formats, aligns and heads the value.
type Kind int

// The kinds of cell and column.
const (
	Words    Kind = iota
	Serial        // a whole number that names something, such as a step or a person
	Quantity      // pieces, or another amount
	Point         // a point in time
	Deadline      // a point in time at which midnight is shown as the end of the day before
	Elapsed       // a duration on the clock, such as lateness
	WorkTime      // a duration in working time, which is never worded in days
	Checkbox      // an empty box to tick on paper
	Blank         // no value; only a cell can be of this kind
)

// A Cell is one typed value of a list.
type Cell struct {
	Kind   Kind
	Words  i18n.Value // of Words
	Number float64    // of a Serial or a Quantity
	Time   shop.Time  // of a Point, a Deadline, or an Elapsed or WorkTime duration
}

var blank = Cell{Kind: Blank}

// wordsCell makes a cell of text.
func wordsCell(words i18n.Value) Cell { return Cell{Kind: Words, Words: words} }

// timeCell makes a cell of a point in time or a duration. It is blank for shop.Never.
func timeCell(kind Kind, t shop.Time) Cell {
	if t == shop.Never {
		return blank
	}
	return Cell{Kind: kind, Time: t}
}

// IsEmpty reports whether the cell shows nothing.
func (c Cell) IsEmpty() bool { return c.Kind == Blank || c.Kind == Words && c.Words.String() == "" }

// Say words the cell for people, as the window and the PDF show it. A Checkbox and a Blank have no words.
func (c Cell) Say(settings shop.Settings) i18n.Value {
	switch c.Kind {
	case Words:
		return c.Words
	case Serial:
		return i18n.Count(c.Number)
	case Quantity:
		return i18n.Number(c.Number)
	case Point:
		return wording.ShortTime(settings, c.Time)
	case Deadline:
		return wording.ShortDue(settings, c.Time)
	case Elapsed:
		return spoken.Elapsed(settings, c.Time)
	case WorkTime:
		return spoken.WorkingTime(settings, c.Time)
	default:
		return i18n.Name("")
	}
}
