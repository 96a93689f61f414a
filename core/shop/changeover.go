package shop

import (
	"iter"
	"maps"
	"slices"
)

// A Family is an index into Problem.Families.
type Family int32

// Stand-ins for a family or a machine in changeovers and downtime.
const (
	NoFamily     Family = -1 // as From: the machine's start
	AnyFamily    Family = -2 // any family other than the one at the other end
	EveryMachine        = -1
)

// A Changeover is the time that a setup takes on top of the option's own.
type Changeover struct {
	Machine  int
	From, To Family
	Time     Time
}

// Changeovers is the table of changeovers, with wildcards. Its memory grows with its rows, not with the pairs of families.
// The zero value is an empty table.
type Changeovers struct {
	times    map[changeoverKey]Time
	patterns uint8 // bit k is set if some row has the pattern k, so that Between can skip the others
}

// A changeoverKey packs machine, from and to into 16, 24 and 24 bits.
type changeoverKey uint64

// keyOf packs a row's machine and families. Subtracting the lowest stand-in from each keeps the parts from being negative.
func keyOf(machine int, from, to Family) changeoverKey {
	return changeoverKey(machine-EveryMachine)<<48 | changeoverKey(from-AnyFamily)<<24 | changeoverKey(to-AnyFamily)
}

// A pattern tells which of a row's machine, From and To name something, and so are no wildcard.
type pattern uint8

const (
	namesFrom pattern = 1 << iota
	namesTo
	namesMachine
)

// bySpecificity is the order in which rows win: one that names more comes first. Among equals the machine counts most, then To.
var bySpecificity = [...]pattern{
	namesMachine | namesTo | namesFrom,
	namesMachine | namesTo, namesMachine | namesFrom, namesTo | namesFrom,
	namesMachine, namesTo, namesFrom,
	0,
}

// Set adds a row, or replaces the one with the same machine and families.
func (c *Changeovers) Set(row Changeover) {
	if c.times == nil {
		c.times = map[changeoverKey]Time{}
	}
	var named pattern
	if row.Machine != EveryMachine {
		named |= namesMachine
	}
	if row.From != AnyFamily {
		named |= namesFrom
	}
	if row.To != AnyFamily {
		named |= namesTo
	}
	c.patterns |= 1 << named
	c.times[keyOf(row.Machine, row.From, row.To)] = row.Time
}

// Row finds the row with exactly this machine and these families.
func (c *Changeovers) Row(machine int, from, to Family) (Time, bool) {
	t, ok := c.times[keyOf(machine, from, to)]
	return t, ok
}

// Between is the changeover from one family to another on a machine, by the most specific row that applies. It is zero if none does.
func (c *Changeovers) Between(machine int, from, to Family) Time {
	for _, named := range bySpecificity {
		if c.patterns&(1<<named) == 0 {
			continue
		}
		rowMachine := EveryMachine
		rowFrom, rowTo := AnyFamily, AnyFamily
		if named&namesMachine != 0 {
			rowMachine = machine
		}
		if named&namesFrom != 0 {
			rowFrom = from
		}
		if named&namesTo != 0 {
			rowTo = to
		}
		// A wildcard stands for a different family. It covers neither staying in one family nor the machine's start.
		wildcardForSameFamily := from == to && (rowFrom != from || rowTo != to)
		wildcardForStart := from == NoFamily && rowFrom != from
		if wildcardForSameFamily || wildcardForStart {
			continue
		}
		if time, ok := c.Row(rowMachine, rowFrom, rowTo); ok {
			return time
		}
	}
	return 0
}

// Len is the number of rows.
func (c *Changeovers) Len() int { return len(c.times) }

// All yields the rows in no fixed order.
func (c *Changeovers) All() iter.Seq[Changeover] { return c.rows(maps.Keys(c.times)) }

// Sorted yields the rows by machine, From and To.
func (c *Changeovers) Sorted() iter.Seq[Changeover] {
	return c.rows(slices.Values(slices.Sorted(maps.Keys(c.times))))
}

// rows unpacks each key into its row. It is the inverse of keyOf: the machine is in the top 16 bits, then From and To have 24 bits
// each, and each was stored less its lowest stand-in.
func (c *Changeovers) rows(keys iter.Seq[changeoverKey]) iter.Seq[Changeover] {
	const familyMask = 1<<24 - 1
	return func(yield func(Changeover) bool) {
		for k := range keys {
			if !yield(Changeover{
				Machine: int(k>>48) + EveryMachine,
				From:    Family(k>>24&familyMask) + AnyFamily,
				To:      Family(k&familyMask) + AnyFamily,
				Time:    c.times[k],
			}) {
				return
			}
		}
	}
}
