package sheet

import (
	"slices"
	"unicode"
)

// A gap is a run of spaces between two words of the headings.
type gap struct {
	from, to int
	place    int // where the rows below have least
}

func (g gap) isNarrow() bool { return g.to-g.from == 1 }

// gapsOf takes, for each place, the number of rows that have something there.
func gapsOf(headings printed, busy []int) (gaps []gap) {
	busy = append(slices.Clip(busy), make([]int, max(0, len(headings)-len(busy)))...)
	from := -1 // until the first word has ended
	for at, r := range headings {
		if r == ' ' {
			continue
		}
		if from >= 0 && at > from {
			gaps = append(gaps, gap{from: from, to: at, place: from + quietest(busy[from:at])})
		}
		from = at + 1
	}
	return gaps
}

// quietest is the end of the longest run of the least count. A shorter one may be a space inside each value.
func quietest(busy []int) (place int) {
	least := slices.Min(busy)
	run := 0
	longest := 0
	for at, count := range busy {
		run++
		if count > least {
			run = 0
		} else if run >= longest {
			place, longest = at, run
		}
	}
	return place
}

// betweenHeadings leaves out the gaps inside a heading, such as those of "Time per piece (min)".
// One space parts two headings only if it runs down through all the rows, with values on both sides.
func betweenHeadings(headings printed, busy []int) []gap {
	holds := func(from, to int) bool {
		return slices.ContainsFunc(busy[min(from, len(busy)):min(to, len(busy))], func(count int) bool { return count > 0 })
	}
	hasCapitals := slices.ContainsFunc(headings, unicode.IsUpper)
	gaps := slices.DeleteFunc(gapsOf(headings, busy), func(g gap) bool {
		next := headings[g.to]
		return g.isNarrow() && (holds(g.from, g.to) || next == '(' || next == '[' || hasCapitals && unicode.IsLower(next))
	})
	for i := len(gaps); i >= 0; i-- { // the column between gaps i-1 and i
		from, to := 0, len(busy)
		if i > 0 {
			from = gaps[i-1].place
		}
		if i < len(gaps) {
			to = gaps[i].place
		}
		left := i > 0 && gaps[i-1].isNarrow()
		right := i < len(gaps) && gaps[i].isNarrow()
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

func placesOf(gaps []gap) []int {
	places := make([]int, len(gaps))
	for i, g := range gaps {
		places[i] = g.place
	}
	return places
}
