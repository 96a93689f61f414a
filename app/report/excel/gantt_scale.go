package excel

import (
	"iter"
	"slices"

	"prazo/internal/app/report/content"
	"prazo/internal/app/report/filter"
	"prazo/internal/core/shop"
)

// A scale maps time to the Gantt sheet's columns. It cuts time into intervals of equal length, which are numbered from 0,
// and each column shows one interval.
type scale struct {
	origin             shop.Time // the start of interval 0
	intervalLength     shop.Time // the time that one column stands for
	columnsPerDivision int       // a division is the columns from one label of the time axis to the next, as on a ruler
	columnsPerSection  int       // the most columns across a page; a whole number of divisions
}

// span is the time that the interval with an index covers.
func (s scale) span(interval int) shop.Span {
	from := s.origin + shop.Time(interval)*s.intervalLength
	return shop.Span{From: from, To: from + s.intervalLength}
}

// intervalAt is the index of the interval in which a time lies, or 0 for a time before the origin.
func (s scale) intervalAt(t shop.Time) int { return max(0, int((t-s.origin)/s.intervalLength)) }

// divisionLength is the time from one label of the axis to the next.
func (s scale) divisionLength() shop.Time { return s.intervalLength * shop.Time(s.columnsPerDivision) }

// A ganttSection is the part of the chart's time that is drawn across one page. For each of its columns, from the left, it has the
// index of the scale's interval that the column shows. It is made of whole divisions of the axis. The indexes are consecutive,
// except where a compact workbook leaves out closed time.
type ganttSection []int

// skipsTimeBefore reports whether closed time is left out between a column and the one before it.
func (s ganttSection) skipsTimeBefore(column int) bool {
	return column > 0 && s[column] != s[column-1]+1
}

// shownSpan is the time that the chart covers, which is never empty. A compact workbook leaves out the past.
func (g ganttWriter) shownSpan() shop.Span {
	span := shop.Span{To: g.Measures.Makespan}
	if g.Compact {
		span.From = g.Problem.Settings.Now
	}
	span = g.Selection.ClipToDates(span)
	return shop.Span{From: span.From, To: max(span.To, span.From+1)}
}

// chooseScale picks the scale for the chart of some machines, and cuts the chart into sections. It tries ever coarser scales, and
// takes the first that needs only one section, or at which the sections are few enough and the median lot is no wider than its
// label needs. The candidates never run out, so it always finds one. A scale that is plainly too fine is passed over before its
// sections are worked out, which would be slow. A compact workbook has no sections if the machines are closed all the time.
func (g ganttWriter) chooseScale(machines []int) (chosen scale, sections []ganttSection) {
	const maxShrinkage = 8 // skipping closed time is not expected to shorten the chart by more than this factor
	maxSections := g.maxSections(len(machines))
	medianRun := g.medianRun()
	span := g.shownSpan()
	candidates := plainScales(g.Problem.Settings.TimeUnit, span.From)
	if g.Problem.Settings.Dated() {
		candidates = g.datedScales(span.From)
	}
	isAnyOpen := g.anyOpenTest(machines)
	for chosen = range candidates {
		// The quotient is the number of full sections before the chart's last moment, if no closed time were left out.
		if chosen.intervalAt(span.To-1)/chosen.columnsPerSection >= maxShrinkage*maxSections {
			continue
		}
		if g.Compact {
			sections = g.openSections(chosen, span, isAnyOpen)
		} else {
			sections = equalSections(chosen, span)
		}
		barsAreNarrowEnough := medianRun <= g.labelColumns*chosen.intervalLength
		if len(sections) <= 1 || len(sections) <= maxSections && barsAreNarrowEnough {
			break
		}
	}
	return chosen, sections
}

// maxSections is how many sections a chart may have, which is at least one. Each section repeats the machines' rows, so many machines
// lower the limit. The numbers are rules of thumb; raising them gives wider bars on more pages.
func (g ganttWriter) maxSections(machineCount int) int {
	sections, rows := 12, 1200
	if g.Compact { // people prefer more pages to bars with no names
		sections, rows = 26, 4000
	}
	return max(1, min(sections, rows/max(1, machineCount)))
}

// medianRun is the median run time of the lots that the filter keeps. It counts one extra run of zero, which is the result if
// there are no lots, and makes it the lower of two middle values.
func (g ganttWriter) medianRun() shop.Time {
	runs := []shop.Time{0}
	for _, lot := range g.KeptLots() {
		runs = append(runs, g.Plan.Lots[lot].Run(g.Problem))
	}
	slices.Sort(runs)
	return runs[len(runs)/2]
}

// anyOpenTest returns a test of whether any of some machines is open in a span. Unlimited machines are seldom closed, so they
// count only if there are no others.
func (g ganttWriter) anyOpenTest(machines []int) func(shop.Span) bool {
	hours := g.Problem.Hours()
	limited := slices.DeleteFunc(slices.Clone(machines), func(machine int) bool { return g.Problem.Machines[machine].Unlimited })
	if len(limited) > 0 {
		machines = limited
	}
	return func(span shop.Span) bool {
		return slices.ContainsFunc(machines, func(machine int) bool { return hours[machine].OpenTime(span) > 0 })
	}
}

// equalSections cuts the time from the scale's origin to the end of a span into sections of full width, with no time left out.
// The span's start is not used, since the scale begins at or before it. The last section may reach past the span.
func equalSections(s scale, span shop.Span) (sections []ganttSection) {
	sectionCount := divideUp(s.intervalAt(span.To-1)+1, s.columnsPerSection)
	intervals := content.Indexes(sectionCount * s.columnsPerSection)
	for section := range slices.Chunk(intervals, s.columnsPerSection) {
		sections = append(sections, section)
	}
	return sections
}

// openSections cuts the time from the scale's origin to the end of a span into sections, and leaves out each division of the axis
// for which isOpen is false. It fills each section with as many whole days as fit, so that a day is split only if it is wider than a page.
func (g ganttWriter) openSections(s scale, span shop.Span, isOpen func(shop.Span) bool) (sections []ganttSection) {
	for _, day := range g.openDays(s, span, isOpen) {
		if len(sections) == 0 || len(sections[len(sections)-1])+len(day) > s.columnsPerSection {
			sections = append(sections, nil)
		}
		sections[len(sections)-1] = append(sections[len(sections)-1], day...)
	}
	return sections
}

// openDays lists, day by day, the indexes of the intervals from the scale's origin to the end of a span. It leaves out each
// division of the axis for which isOpen is false. A day that is wider than a section is cut into several entries, so that every
// entry fits in a section. Without dates there are no days, and each division is an entry. Of span, only the end is used.
func (g ganttWriter) openDays(s scale, span shop.Span, isOpen func(shop.Span) bool) (days [][]int) {
	settings := g.Problem.Settings
	continuesDay := func(divisionStart shop.Time) bool {
		if len(days) == 0 || !settings.Dated() {
			return false
		}
		day := days[len(days)-1]
		isFull := len(day) == s.columnsPerSection // a section is a whole number of divisions, so a day never overshoots it
		isSameDay := s.span(day[0]).From >= filter.DayOf(settings, divisionStart).From
		return isSameDay && !isFull
	}
	for first := 0; first <= s.intervalAt(span.To-1); first += s.columnsPerDivision {
		divisionStart := s.span(first).From
		if !isOpen(shop.Span{From: divisionStart, To: divisionStart + s.divisionLength()}) {
			continue
		}
		if !continuesDay(divisionStart) {
			days = append(days, nil)
		}
		for i := range s.columnsPerDivision {
			days[len(days)-1] = append(days[len(days)-1], first+i)
		}
	}
	return days
}

// plainScales yields ever coarser scales, without end, for a problem with no dates. unit is the problem's time unit. The divisions
// of the axis are round numbers of units long, beginning with a hundredth of a unit. Each scale's origin is the last multiple of
// its division's length at or before from.
func plainScales(unit, from shop.Time) iter.Seq[scale] {
	const columnsPerSection = 160
	roundDivisions := []struct {
		divisionLength     shop.Time // times a power of ten
		columnsPerDivision int
	}{{10, 10}, {10, 8}, {20, 10}, {20, 8}, {40, 10}, {50, 10}, {50, 8}}
	return func(yield func(scale) bool) {
		// The first division is 10 times this power, which makes it a hundredth of a unit.
		for power := unit / 1000; ; power *= 10 {
			for _, division := range roundDivisions {
				divisionLength := division.divisionLength * power
				s := newScale(divisionLength/shop.Time(division.columnsPerDivision), division.columnsPerDivision, columnsPerSection)
				s.origin = from - from%divisionLength
				if !yield(s) {
					return
				}
			}
		}
	}
}

// newScale returns a scale whose origin the caller has yet to set.
func newScale(intervalLength shop.Time, columnsPerDivision, columnsPerSection int) scale {
	return scale{intervalLength: intervalLength, columnsPerDivision: columnsPerDivision, columnsPerSection: columnsPerSection}
}

var (
	// fullScales are the scales of a full workbook with dates, from the finest. The arguments are the time of one column,
	// the columns in a division of the axis, and the columns in a section.
	fullScales = []scale{
		newScale(shop.Minute, 10, 120), newScale(5*shop.Minute, 12, 144), newScale(10*shop.Minute, 6, 144),
		newScale(20*shop.Minute, 6, 144), newScale(30*shop.Minute, 6, 144), newScale(shop.Hour, 6, 168),
		newScale(2*shop.Hour, 12, 168), newScale(4*shop.Hour, 6, 168), newScale(12*shop.Hour, 14, 168),
	}
	// compactScales have shorter divisions, so that the skipped time follows the shifts closely. A week of two shifts is one section of half hours.
	compactScales = []scale{
		newScale(shop.Minute, 10, 120), newScale(5*shop.Minute, 12, 156), newScale(10*shop.Minute, 6, 162),
		newScale(15*shop.Minute, 4, 160), newScale(20*shop.Minute, 3, 162), newScale(30*shop.Minute, 4, 160),
		newScale(40*shop.Minute, 3, 168), newScale(shop.Hour, 3, 168),
		newScale(2*shop.Hour, 12, 168), newScale(4*shop.Hour, 6, 168), newScale(12*shop.Hour, 14, 168),
	}
)

// datedScales yields ever coarser scales, without end, for a problem with dates. The divisions of their axes are round numbers of
// minutes, hours or days long. A scale's origin is the last midnight at or before from or, for the finest scales, the last full hour.
// After the listed scales, a column is a day, then two days, then four, and so on.
func (g ganttWriter) datedScales(from shop.Time) iter.Seq[scale] {
	scales := fullScales
	if g.Compact {
		scales = compactScales
	}
	midnight := from - g.timeOfDay(from)
	return func(yield func(scale) bool) {
		for _, s := range scales {
			s.origin = midnight
			if s.intervalLength < 10*shop.Minute {
				s.origin = from - g.timeOfDay(from)%shop.Hour
			}
			if !yield(s) {
				return
			}
		}
		wholeDays := scale{origin: midnight, intervalLength: shop.Day, columnsPerDivision: 14, columnsPerSection: 168}
		for yield(wholeDays) {
			wholeDays.intervalLength *= 2
		}
	}
}
