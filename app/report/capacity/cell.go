package capacity

import (
	"math"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// Full is the share of its open time from which a resource is called full. It is a rule of thumb.
const Full = 0.95

// A Cell has the figures of one row in one column.
type Cell struct {
	plan.Usage // what the plan has there
	Demand     Demand
}

// Demand is the work that cannot begin before Since, and must be done by the end of a column for its orders to be on time.
// Since is the start of that column or of an earlier one: whichever makes the work fit worst.
type Demand struct {
	Since shop.Time
	Work  shop.Time
	Open  shop.Time // the open time from Since to the end of the column
}

// Share is the work as a share of the open time. It is above 1 for an overload, and huge if there is work but no open time.
func (d Demand) Share() float64 { return float64(d.Work) / float64(max(1, d.Open)) }

// Excess is the work that does not fit in the open time. Up to a millionth of that time counts as a rounding error.
func (d Demand) Excess() shop.Time {
	if excess := d.Work - d.Open; excess > d.Open/1e6 {
		return excess
	}
	return 0
}

// A Measure chooses which work a cell compares with its open time.
type Measure int

// The measures.
const (
	Planned  Measure = iota // the work that the plan has in the cell
	Demanded                // the work that the due dates demand
)

// Share is the cell's work, by a measure, as a share of the open time.
func (c Cell) Share(measure Measure) float64 {
	if measure == Demanded {
		return c.Demand.Share()
	}
	return c.Utilisation()
}

// Percent is Share as a whole percentage. It never rounds an overload down to 100, or a little work down to 0.
func (c Cell) Percent(measure Measure) int {
	const maxShare = 99.99 // keeps the number to four digits
	percent := int(math.Round(100 * min(maxShare, c.Share(measure))))
	switch {
	case measure == Demanded && c.Overloaded():
		return max(101, percent)
	case c.Share(measure) > 0:
		return max(1, percent)
	}
	return 0
}

// Overloaded reports whether more work is demanded than fits.
func (c Cell) Overloaded() bool { return c.Demand.Excess() > 0 }

// isWorseThan reports whether c needs more attention than other. Any cell is worse than a closed one. Otherwise an overloaded
// cell is worse than one that is not, and after that the fuller cell is worse.
func (c Cell) isWorseThan(other Cell, measure Measure) bool {
	switch {
	case other.Open == 0:
		return true
	case c.Overloaded() != other.Overloaded():
		return c.Overloaded()
	}
	return c.Share(measure) > other.Share(measure)
}
