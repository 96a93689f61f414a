package excel

import (
	"iter"
	"slices"

	"prazo/internal/app/report/content"
	"prazo/internal/app/report/filter"
	"prazo/internal/core/shop"
)

// A scale cuts time into slices of equal length, one for each column. A band of slices is one page wide.
type scale struct {
	origin             shop.Time // the start of slice 0
	intervalLength     shop.Time // the length of a slice
	columnsPerDivision int
	columnsPerSection  int
}

// span is the time of a slice.
func (s scale) span(interval int) shop.Span {
	from := s.origin + shop.Time(interval)*s.intervalLength
	return shop.Span{From: from, To: from + s.intervalLength}
}

// intervalAt is the slice in which a time lies, or 0 for a time before the origin.
func (s scale) intervalAt(t shop.Time) int { return max(0, int((t-s.origin)/s.intervalLength)) }

func (s scale) divisionLength() shop.Time { return s.intervalLength * shop.Time(s.columnsPerDivision) }

// A ganttSection gives the slice of each of its columns, in whole ticks. In a compact workbook it skips closed time.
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

// chooseScale tries ever coarser scales. It takes the first at which the chart is one band, or at which the bands are few enough
// and the median lot is no wider than its label needs. The candidates never run out, so it always finds one.
// A scale that is plainly too fine is passed over before its bands are worked out, which would be slow.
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

// maxSections is how many bands the chart of so many machines may have. It limits both the bands and the sheet's rows.
// The limits are rules of thumb; raising them gives wider bars on more pages.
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

// equalSections covers a span with bands that are all full.
func equalSections(s scale, span shop.Span) (sections []ganttSection) {
	sectionCount := divideUp(s.intervalAt(span.To-1)+1, s.columnsPerSection)
	for section := range slices.Chunk(content.Indexes(sectionCount*s.columnsPerSection), s.columnsPerSection) {
		sections = append(sections, section)
	}
	return sections
}

// openSections covers the open time of a span, and keeps each day in one band if it fits.
func (g ganttWriter) openSections(s scale, span shop.Span, isOpen func(shop.Span) bool) (sections []ganttSection) {
	for _, day := range g.openDays(s, span, isOpen) {
		if len(sections) == 0 || len(sections[len(sections)-1])+len(day) > s.columnsPerSection {
			sections = append(sections, nil)
		}
		sections[len(sections)-1] = append(sections[len(sections)-1], day...)
	}
	return sections
}

// openDays lists the slices of the ticks in which isOpen holds, up to the end of a span. They come in groups that should stay in one
// band: a day's ticks, or as many of them as fill a band. Without dates, each tick is a group.
func (g ganttWriter) openDays(s scale, span shop.Span, isOpen func(shop.Span) bool) (days []ganttSection) {
	settings := g.Problem.Settings
	continuesDay := func(divisionStart shop.Time) bool {
		if len(days) == 0 || !settings.Dated() {
			return false
		}
		day := days[len(days)-1]
		return len(day) != s.columnsPerSection && s.span(day[0]).From >= filter.DayOf(settings, divisionStart).From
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

// plainScales yields ever coarser scales, without end, for a problem with no dates. Their ticks are at round numbers of time units,
// beginning with a hundredth of a unit. Each scale starts at the last tick at or before from.
func plainScales(unit, from shop.Time) iter.Seq[scale] {
	const columnsPerSection = 160
	roundDivisions := []struct {
		divisionLength     shop.Time // times a power of ten
		columnsPerDivision int
	}{{10, 10}, {10, 8}, {20, 10}, {20, 8}, {40, 10}, {50, 10}, {50, 8}}
	return func(yield func(scale) bool) {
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

func newScale(intervalLength shop.Time, columnsPerDivision, columnsPerSection int) scale {
	return scale{intervalLength: intervalLength, columnsPerDivision: columnsPerDivision, columnsPerSection: columnsPerSection}
}

var (
	// fullScales are those of a full workbook with dates, from the finest.
	fullScales = []scale{
		newScale(shop.Minute, 10, 120), newScale(5*shop.Minute, 12, 144), newScale(10*shop.Minute, 6, 144),
		newScale(20*shop.Minute, 6, 144), newScale(30*shop.Minute, 6, 144), newScale(shop.Hour, 6, 168),
		newScale(2*shop.Hour, 12, 168), newScale(4*shop.Hour, 6, 168), newScale(12*shop.Hour, 14, 168),
	}
	// compactScales have shorter ticks, so that the skipped time follows the shifts closely. A week of two shifts is one band of half hours.
	compactScales = []scale{
		newScale(shop.Minute, 10, 120), newScale(5*shop.Minute, 12, 156), newScale(10*shop.Minute, 6, 162),
		newScale(15*shop.Minute, 4, 160), newScale(20*shop.Minute, 3, 162), newScale(30*shop.Minute, 4, 160),
		newScale(40*shop.Minute, 3, 168), newScale(shop.Hour, 3, 168),
		newScale(2*shop.Hour, 12, 168), newScale(4*shop.Hour, 6, 168), newScale(12*shop.Hour, 14, 168),
	}
)

// datedScales yields ever coarser scales, without end, whose ticks are on round hours and days. The finest begin on the hour
// before from, and the others at midnight.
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
