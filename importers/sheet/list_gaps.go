package sheet

import (
	"slices"
	"unicode"
)

// A gap is a run of spaces between two words of the headings.
type gap struct {
	from, to int // positions in the line; the next word starts at to
	cut      int // the position in the gap at which the rows below are emptiest
}

func (g gap) isSingleSpace() bool { return g.to-g.from == 1 }

// findGaps lists the gaps between the words of the headings. occupancy gives, for each position, the number of rows that
// have a character there.
func findGaps(headings printedLine, occupancy []int) (gaps []gap) {
	// The headings may be longer than every row. Clip keeps the added zeros out of the caller's array.
	occupancy = append(slices.Clip(occupancy), make([]int, max(0, len(headings)-len(occupancy)))...)
	from := -1 // the position after the last character that is not a space, or -1 before the first
	for position, r := range headings {
		if r == ' ' {
			continue
		}
		if from >= 0 && position > from {
			gaps = append(gaps, gap{from: from, to: position, cut: from + emptiestPosition(occupancy[from:position])})
		}
		from = position + 1
	}
	return gaps
}

// emptiestPosition returns the last index of the longest run of the lowest occupancy, and the later run in a tie. A shorter
// run may be a space that every value has inside it. occupancy must not be empty. occupancy has, for each position of one gap,
// the number of rows with a character there.
func emptiestPosition(occupancy []int) (position int) {
	least := slices.Min(occupancy)
	run := 0
	longest := 0
	for at, count := range occupancy {
		run++
		if count > least {
			run = 0
		} else if run >= longest {
			position, longest = at, run
		}
	}
	return position
}

// gapsBetweenHeadings lists the gaps that separate columns, without those inside a heading such as "Time per piece (min)".
// A single space separates two headings only if it runs down through all the rows, with values on both sides.
func gapsBetweenHeadings(headings printedLine, occupancy []int) []gap {
	hasCapitals := slices.ContainsFunc(headings, unicode.IsUpper)
	gaps := slices.DeleteFunc(findGaps(headings, occupancy), func(g gap) bool {
		next := headings[g.to]
		// A bracket continues a heading, and so does a word in lower case where the headings use capitals.
		continuesHeading := next == '(' || next == '[' || hasCapitals && unicode.IsLower(next)
		return g.isSingleSpace() && (continuesHeading || isOccupied(occupancy, g.from, g.to))
	})
	return joinEmptyColumns(gaps, occupancy)
}

// joinEmptyColumns joins each column that has no values to a neighbour whose heading is a single space away, by removing the
// gap between them. It goes from right to left, so that a removal does not move the columns that are still to come. occupancy
// gives, for each position in the line, the number of rows with a character there. gaps is changed in place.
func joinEmptyColumns(gaps []gap, occupancy []int) []gap {
	for i := len(gaps); i >= 0; i-- { // column i lies between gaps i-1 and i
		from, to := 0, len(occupancy)
		if i > 0 {
			from = gaps[i-1].cut
		}
		if i < len(gaps) {
			to = gaps[i].cut
		}
		if from < to && isOccupied(occupancy, from, to) {
			continue
		}
		canJoinLeft := i > 0 && gaps[i-1].isSingleSpace()
		canJoinRight := i < len(gaps) && gaps[i].isSingleSpace()
		// The empty column's heading is only one word of a longer heading. If it could join either neighbour, look below the
		// first letter of the next heading. Values that start there are aligned to the left, so that heading begins there, and
		// the word belongs to the left. Otherwise the values are aligned to the right, and the word begins their heading.
		if canJoinRight && (!canJoinLeft || !isOccupied(occupancy, gaps[i].to, gaps[i].to+1)) {
			gaps = slices.Delete(gaps, i, i+1)
		} else if canJoinLeft {
			gaps = slices.Delete(gaps, i-1, i)
		}
	}
	return gaps
}

// isOccupied reports whether any row has a character at a position in [from, to).
func isOccupied(occupancy []int, from, to int) bool {
	counts := occupancy[min(from, len(occupancy)):min(to, len(occupancy))]
	return slices.ContainsFunc(counts, func(count int) bool { return count > 0 })
}

func cutPositions(gaps []gap) []int {
	positions := make([]int, len(gaps))
	for i, g := range gaps {
		positions[i] = g.cut
	}
	return positions
}
