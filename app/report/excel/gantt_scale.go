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
	origin        shop.Time // the start of slice 0
	sliceLength   shop.Time // the length of a slice
	slicesPerTick int
	slicesPerBand int
}

// span is the time of a slice.
func (s scale) span(slice int) shop.Span {
	from := s.origin + shop.Time(slice)*s.sliceLength
	return shop.Span{From: from, To: from + s.sliceLength}
}

// sliceAt is the slice in which a time lies, or 0 for a time before the origin.
func (s scale) sliceAt(t shop.Time) int { return max(0, int((t-s.origin)/s.sliceLength)) }

func (s scale) tickLength() shop.Time { return s.sliceLength * shop.Time(s.slicesPerTick) }

// A band gives the slice of each of its columns, in whole ticks. In a compact workbook it skips closed time.
type band []int

// skipsTimeBefore reports whether closed time is left out between a column and the one before it.
func (b band) skipsTimeBefore(column int) bool { return column > 0 && b[column] != b[column-1]+1 }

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
func (g ganttWriter) chooseScale(machines []int) (chosen scale, bands []band) {
	const maxShrinkage = 8 // skipping closed time is not expected to shorten the chart by more than this factor
	maxBands := g.maxBands(len(machines))
	medianRun := g.medianRun()
	span := g.shownSpan()
	candidates := plainScales(g.Problem.Settings.TimeUnit, span.From)
	if g.Problem.Settings.Dated() {
		candidates = g.datedScales(span.From)
	}
	isAnyOpen := g.openTest(machines)
	for chosen = range candidates {
		if chosen.sliceAt(span.To-1)/chosen.slicesPerBand >= maxShrinkage*maxBands {
			continue
		}
		if g.Compact {
			bands = g.openBands(chosen, span, isAnyOpen)
		} else {
			bands = equalBands(chosen, span)
		}
		barsAreNarrowEnough := medianRun <= g.labelColumns*chosen.sliceLength
		if len(bands) <= 1 || len(bands) <= maxBands && barsAreNarrowEnough {
			break
		}
	}
	return chosen, bands
}

// maxBands is how many bands the chart of so many machines may have. It limits both the bands and the sheet's rows.
// The limits are rules of thumb; raising them gives wider bars on more pages.
func (g ganttWriter) maxBands(machines int) int {
	bands, rows := 12, 1200
	if g.Compact { // people prefer more pages to bars with no names
		bands, rows = 26, 4000
	}
	return max(1, min(bands, rows/max(1, machines)))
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

// openTest returns a test of whether any of some machines is open in a span. Unlimited machines are seldom closed, so they
// count only if there are no others.
func (g ganttWriter) openTest(machines []int) func(shop.Span) bool {
	hours := g.Problem.Hours()
	limited := slices.DeleteFunc(slices.Clone(machines), func(machine int) bool { return g.Problem.Machines[machine].Unlimited })
	if len(limited) > 0 {
		machines = limited
	}
	return func(span shop.Span) bool {
		return slices.ContainsFunc(machines, func(machine int) bool { return hours[machine].OpenTime(span) > 0 })
	}
}

// equalBands covers a span with bands that are all full.
func equalBands(s scale, span shop.Span) (bands []band) {
	bandCount := divideUp(s.sliceAt(span.To-1)+1, s.slicesPerBand)
	for b := range slices.Chunk(content.Indexes(bandCount*s.slicesPerBand), s.slicesPerBand) {
		bands = append(bands, b)
	}
	return bands
}

// openBands covers the open time of a span, and keeps each day in one band if it fits.
func (g ganttWriter) openBands(s scale, span shop.Span, isOpen func(shop.Span) bool) (bands []band) {
	for _, day := range g.openDays(s, span, isOpen) {
		if len(bands) == 0 || len(bands[len(bands)-1])+len(day) > s.slicesPerBand {
			bands = append(bands, nil)
		}
		bands[len(bands)-1] = append(bands[len(bands)-1], day...)
	}
	return bands
}

// openDays lists the slices of the ticks in which isOpen holds, up to the end of a span. They come in groups that should stay in one
// band: a day's ticks, or as many of them as fill a band. Without dates, each tick is a group.
func (g ganttWriter) openDays(s scale, span shop.Span, isOpen func(shop.Span) bool) (days []band) {
	settings := g.Problem.Settings
	continuesDay := func(tickStart shop.Time) bool {
		if len(days) == 0 || !settings.Dated() {
			return false
		}
		day := days[len(days)-1]
		return len(day) != s.slicesPerBand && s.span(day[0]).From >= filter.DayOf(settings, tickStart).From
	}
	for first := 0; first <= s.sliceAt(span.To-1); first += s.slicesPerTick {
		tickStart := s.span(first).From
		if !isOpen(shop.Span{From: tickStart, To: tickStart + s.tickLength()}) {
			continue
		}
		if !continuesDay(tickStart) {
			days = append(days, nil)
		}
		for i := range s.slicesPerTick {
			days[len(days)-1] = append(days[len(days)-1], first+i)
		}
	}
	return days
}

// plainScales yields ever coarser scales, without end, for a problem with no dates. Their ticks are at round numbers of time units,
// beginning with a hundredth of a unit. Each scale starts at the last tick at or before from.
func plainScales(unit, from shop.Time) iter.Seq[scale] {
	const slicesPerBand = 160
	steps := []struct {
		tickLength    shop.Time // times a power of ten
		slicesPerTick int
	}{{10, 10}, {10, 8}, {20, 10}, {20, 8}, {40, 10}, {50, 10}, {50, 8}}
	return func(yield func(scale) bool) {
		for power := unit / 1000; ; power *= 10 {
			for _, step := range steps {
				tickLength := step.tickLength * power
				s := newScale(tickLength/shop.Time(step.slicesPerTick), step.slicesPerTick, slicesPerBand)
				s.origin = from - from%tickLength
				if !yield(s) {
					return
				}
			}
		}
	}
}

func newScale(sliceLength shop.Time, slicesPerTick, slicesPerBand int) scale {
	return scale{sliceLength: sliceLength, slicesPerTick: slicesPerTick, slicesPerBand: slicesPerBand}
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
			if s.sliceLength < 10*shop.Minute {
				s.origin = from - g.timeOfDay(from)%shop.Hour
			}
			if !yield(s) {
				return
			}
		}
		wholeDays := scale{origin: midnight, sliceLength: shop.Day, slicesPerTick: 14, slicesPerBand: 168}
		for yield(wholeDays) {
			wholeDays.sliceLength *= 2
		}
	}
}
