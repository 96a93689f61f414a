package sheet

import (
	"slices"
	"unicode"
)

// A gap is a run of spaces between two words of the headings.
type gap struct {
	from, to int
	cut      int // where the rows below have least
}

func (g gap) isSingleSpace() bool { return g.to-g.from == 1 }

// findGaps takes, for each place, the number of rows that have something there.
func findGaps(headings printedLine, occupancy []int) (gaps []gap) {
	occupancy = append(slices.Clip(occupancy), make([]int, max(0, len(headings)-len(occupancy)))...)
	from := -1 // until the first word has ended
	for at, r := range headings {
		if r == ' ' {
			continue
		}
		if from >= 0 && at > from {
			gaps = append(gaps, gap{from: from, to: at, cut: from + emptiestPosition(occupancy[from:at])})
		}
		from = at + 1
	}
	return gaps
}

// emptiestPosition is the end of the longest run of the least count. A shorter one may be a space inside each value.
func emptiestPosition(occupancy []int) (place int) {
	least := slices.Min(occupancy)
	run := 0
	longest := 0
	for at, count := range occupancy {
		run++
		if count > least {
			run = 0
		} else if run >= longest {
			place, longest = at, run
		}
	}
	return place
}

// gapsBetweenHeadings leaves out the gaps inside a heading, such as those of "Time per piece (min)".
// One space parts two headings only if it runs down through all the rows, with values on both sides.
func gapsBetweenHeadings(headings printedLine, occupancy []int) []gap {
	holds := func(from, to int) bool {
		return slices.ContainsFunc(occupancy[min(from, len(occupancy)):min(to, len(occupancy))], func(count int) bool { return count > 0 })
	}
	hasCapitals := slices.ContainsFunc(headings, unicode.IsUpper)
	gaps := slices.DeleteFunc(findGaps(headings, occupancy), func(g gap) bool {
		next := headings[g.to]
		return g.isSingleSpace() && (holds(g.from, g.to) || next == '(' || next == '[' || hasCapitals && unicode.IsLower(next))
	})
	for i := len(gaps); i >= 0; i-- { // the column between gaps i-1 and i
		from, to := 0, len(occupancy)
		if i > 0 {
			from = gaps[i-1].cut
		}
		if i < len(gaps) {
			to = gaps[i].cut
		}
		left := i > 0 && gaps[i-1].isSingleSpace()
		right := i < len(gaps) && gaps[i].isSingleSpace()
		switch {
		case from < to && holds(from, to):
		case right && (!left || !holds(gaps[i].to, gaps[i].to+1)): // figures stand under the last word of their heading
			gaps = slices.Delete(gaps, i, i+1)
		case left:
			gaps = slices.Delete(gaps, i-1, i)
		}
	}
	return gaps
}

func cutPositions(gaps []gap) []int {
	places := make([]int, len(gaps))
	for i, g := range gaps {
		places[i] = g.cut
	}
	return places
}
