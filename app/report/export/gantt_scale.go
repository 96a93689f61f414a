package export

import (
	"iter"
	"slices"

	"prazo/internal/app/report/filter"
	"prazo/internal/core/shop"
)

// A scale cuts time into slots, one for each column. Like a line of text, the chart wraps
// into bands of one page's width.
type scale struct {
	origin       shop.Time // the first slot's start
	slot         shop.Time
	slotsPerTick int
	slotsPerBand int
}

func (s scale) span(slot int) shop.Span {
	from := s.origin + shop.Time(slot)*s.slot
	return shop.Span{From: from, To: from + s.slot}
}

func (s scale) slotAt(t shop.Time) int { return max(0, int((t-s.origin)/s.slot)) }

func (s scale) tick() shop.Time { return s.slot * shop.Time(s.slotsPerTick) }

// A band lists its slots, in whole ticks. It skips closed time that is folded away.
type band []int

// folds reports whether time is left out before a column.
func (b band) folds(column int) bool { return column > 0 && b[column] != b[column-1]+1 }

// ganttSpan is the time to show. A compact workbook leaves out the past.
func (r report) ganttSpan() shop.Span {
	span := shop.Span{To: r.Measures.Makespan}
	if r.Compact {
		span.From = r.p.Settings.Now
	}
	span = r.only.Within(span)
	return shop.Span{From: span.From, To: max(span.To, span.From+1)}
}

// scale is the finest one that gives a usual lot just room for its label, in not too many bands.
func (r report) scale(machines []int) (chosen scale, bands []band) {
	const mostFolded = 8 // a scale whose bands would be too many even so is not worth cutting
	mostBands := 12
	mostRows := 1200
	slotsForALot := shop.Time(7)
	if r.Compact { // more pages are better than bars with no names
		mostBands, mostRows = 26, 4000
	}
	if r.p.SizesLots() {
		slotsForALot = 20 // the label has a size and a product
	}
	lengths := []shop.Time{0}
	for _, i := range kept(len(r.Plan.Lots), r.only.Lot) {
		lengths = append(lengths, r.Plan.Lots[i].Run(r.p))
	}
	slices.Sort(lengths)
	usual := lengths[len(lengths)/2]
	limit := max(1, min(mostBands, mostRows/max(1, len(machines))))
	span := r.ganttSpan()
	scales := plainScales(r.p.Settings.TimeUnit, span.From)
	if r.p.Settings.Dated() {
		scales = r.datedScales(span.From)
	}
	isShown := r.shownTime(machines)
	for chosen = range scales {
		if chosen.slotAt(span.To-1)/chosen.slotsPerBand >= mostFolded*limit {
			continue
		}
		bands = r.bands(chosen, span, isShown)
		if len(bands) <= 1 || len(bands) <= limit && usual <= slotsForALot*chosen.slot {
			break
		}
	}
	return chosen, bands
}

// shownTime folds, in a compact workbook, the time in which all the machines are closed. An unlimited one, which is
// seldom closed, counts only if there are no others.
func (r report) shownTime(machines []int) func(shop.Span) bool {
	all := r.p.Hours()
	if limited := slices.DeleteFunc(slices.Clone(machines), func(m int) bool { return r.p.Machines[m].Unlimited }); len(limited) > 0 {
		machines = limited
	}
	return func(tick shop.Span) bool {
		return !r.Compact || slices.ContainsFunc(machines, func(m int) bool { return all[m].OpenTime(tick) > 0 })
	}
}

// bands of a compact workbook end with the span, and keep a day together if it fits. Those of the full one are all as long.
func (r report) bands(s scale, span shop.Span, isShown func(shop.Span) bool) (bands []band) {
	slots := s.slotAt(span.To-1) + 1
	if !r.Compact {
		for b := range slices.Chunk(upTo((slots+s.slotsPerBand-1)/s.slotsPerBand*s.slotsPerBand), s.slotsPerBand) {
			bands = append(bands, b)
		}
		return bands
	}
	var days []band
	for first := 0; first < slots; first += s.slotsPerTick {
		from, set := s.span(first).From, r.p.Settings
		if !isShown(shop.Span{From: from, To: from + s.tick()}) {
			continue
		}
		if n := len(days); n == 0 || !set.Dated() || len(days[n-1]) == s.slotsPerBand || s.span(days[n-1][0]).From < filter.DayOf(set, from).From {
			days = append(days, nil)
		}
		for k := range s.slotsPerTick {
			days[len(days)-1] = append(days[len(days)-1], first+k)
		}
	}
	for _, day := range days {
		if n := len(bands); n == 0 || len(bands[n-1])+len(day) > s.slotsPerBand {
			bands = append(bands, nil)
		}
		bands[len(bands)-1] = append(bands[len(bands)-1], day...)
	}
	return bands
}

// plainScales have ticks at round numbers of units.
func plainScales(unit, from shop.Time) iter.Seq[scale] {
	return func(yield func(scale) bool) {
		for power := unit / 1000; ; power *= 10 {
			for _, tick := range []struct {
				length shop.Time
				slots  int
			}{{10, 10}, {10, 8}, {20, 10}, {20, 8}, {40, 10}, {50, 10}, {50, 8}} {
				length := tick.length * power
				if !yield(scale{
					origin:       from - from%length,
					slot:         length / shop.Time(tick.slots),
					slotsPerTick: tick.slots,
					slotsPerBand: 160,
				}) {
					return
				}
			}
		}
	}
}

var (
	clockScales = []scale{
		{0, shop.Minute, 10, 120}, {0, 5 * shop.Minute, 12, 144}, {0, 10 * shop.Minute, 6, 144}, {0, 20 * shop.Minute, 6, 144}, {0, 30 * shop.Minute, 6, 144},
		{0, shop.Hour, 6, 168}, {0, 2 * shop.Hour, 12, 168}, {0, 4 * shop.Hour, 6, 168}, {0, 12 * shop.Hour, 14, 168},
	}
	// foldingScales have shorter ticks, which follow the shifts closely. A week of two shifts is one band of half hours.
	foldingScales = []scale{
		{0, shop.Minute, 10, 120}, {0, 5 * shop.Minute, 12, 156}, {0, 10 * shop.Minute, 6, 162}, {0, 15 * shop.Minute, 4, 160}, {0, 20 * shop.Minute, 3, 162}, {0, 30 * shop.Minute, 4, 160},
		{0, 40 * shop.Minute, 3, 168}, {0, shop.Hour, 3, 168}, {0, 2 * shop.Hour, 12, 168}, {0, 4 * shop.Hour, 6, 168}, {0, 12 * shop.Hour, 14, 168},
	}
)

// datedScales have ticks on round hours and days.
func (r report) datedScales(from shop.Time) iter.Seq[scale] {
	return func(yield func(scale) bool) {
		scales, today := clockScales, r.sinceMidnight(from)
		if r.Compact {
			scales = foldingScales
		}
		for _, s := range scales {
			s.origin = from - today
			if s.slot < 10*shop.Minute {
				s.origin = from - today%shop.Hour
			}
			if !yield(s) {
				return
			}
		}
		for slot := shop.Day; yield(scale{origin: from - today, slot: slot, slotsPerTick: 14, slotsPerBand: 168}); slot *= 2 {
		}
	}
}
