package plan

import (
	"cmp"
	"slices"
	"sort"

	"prazo/internal/core/shop"
)

// A Usage is how a machine or a resource spends its open time.
type Usage struct {
	Open, Run, Setup shop.Time
}

// Idle is the open time with no work.
func (u Usage) Idle() shop.Time { return u.Open - u.Run - u.Setup }

// Utilisation is the share of the open time, from 0 to 1, that goes to runs and setups.
func (u Usage) Utilisation() float64 {
	if u.Open == 0 {
		return 0
	}
	return float64(u.Run+u.Setup) / float64(u.Open)
}

// TotalUsage adds usages up.
func TotalUsage(usage []Usage) Usage {
	var total Usage
	for _, u := range usage {
		total = Usage{Open: total.Open + u.Open, Run: total.Run + u.Run, Setup: total.Setup + u.Setup}
	}
	return total
}

// MachineUsage is each machine's usage in each of the spans, which must be sorted and must not overlap. Time that a run takes
// outside the shifts counts as open. An unlimited machine counts as running while any of its lots runs, and otherwise as
// setting up while any is set up.
func MachineUsage(p *shop.Problem, pl Plan, spans []shop.Span) [][]Usage {
	if now := p.Settings.Now; now > 0 && p.SizesLots() { // the periods that are over have neither lots nor hours
		spans = slices.Clone(spans)
		for k, s := range spans {
			spans[k] = shop.Span{From: max(now, s.From), To: max(now, s.To)}
		}
	}
	tk := newTimekeeper(p, pl, pl.options(p))
	usage := make([][]Usage, len(p.Machines))
	busy := make([]struct{ setups, runs []shop.Span }, len(p.Machines))
	for m := range usage {
		usage[m] = openUsage(spans, tk.machines[m])
	}
	for act := range tk.activities(p, pl.ByMachine(p), tk.options) {
		ph, b := tk.phasesOf(act, 0), &busy[act.machine]
		b.setups, b.runs = ph.setup.appendOpenParts(b.setups), ph.run.appendOpenParts(b.runs)
	}
	for m, b := range busy {
		if p.Machines[m].Unlimited {
			b.runs = union(b.runs)
			b.setups = outside(union(b.setups), b.runs)
		}
		splitBySpan(b.setups, spans, func(k int, part shop.Span) { usage[m][k].Setup += part.Length() })
		splitBySpan(b.runs, spans, func(k int, part shop.Span) {
			usage[m][k].Run += part.Length()
			// Add the part of the run that lies outside the shifts, so that the utilisation cannot pass 1.
			if p.Machines[m].WhenClosed == shop.RunOn {
				usage[m][k].Open += part.Length() - tk.machines[m].OpenTime(part)
			}
		})
	}
	return usage
}

// A ResourceUsage is how all the units of a crew or a tool together spend their open time. Half a person counts for half the time.
type ResourceUsage struct {
	shop.Resource
	BySpan []Usage
}

// CrewAndToolUsage is like MachineUsage, for the crews and then the tools.
func CrewAndToolUsage(p *shop.Problem, pl Plan, spans []shop.Span) (all []ResourceUsage) {
	if len(p.Crews)+len(p.Tools) == 0 {
		return nil
	}
	tk := newTimekeeper(p, pl, pl.options(p))
	for crew, units := range tk.crewUnits {
		all = append(all, ResourceUsage{shop.Resource{Kind: shop.CrewKind, Index: crew}, openUsage(spans, units...)})
	}
	for tool, hours := range tk.tools {
		usage := openUsage(spans, hours)
		for k := range usage {
			usage[k].Open = usage[k].Open.For(shop.Quantity(p.Tools[tool].Count) * shop.Piece) // times the number of copies
		}
		all = append(all, ResourceUsage{shop.Resource{Kind: shop.ToolKind, Index: tool}, usage})
	}
	var setups, runs []shop.Span
	queues := pl.ByMachine(p)
	tk.resolveShares(queues, 0)
	for act := range tk.activities(p, queues, tk.options) {
		ph := tk.phasesOf(act, 0)
		setups, runs = ph.setup.appendOpenParts(setups[:0]), ph.run.appendOpenParts(runs[:0])
		tk.eachReservation(act, ph, func(r Reservation) {
			row := r.Resource.Index
			if r.Resource.Kind == shop.ToolKind {
				row += len(p.Crews) // the tools come after the crews
			}
			share := func(part shop.Span) shop.Time { return mulDiv(part.Length(), r.Share, shop.Piece) }
			if r.During != shop.DuringRun {
				splitBySpan(setups, spans, func(k int, part shop.Span) { all[row].BySpan[k].Setup += share(part) })
			}
			if r.During != shop.DuringSetup {
				splitBySpan(runs, spans, func(k int, part shop.Span) { all[row].BySpan[k].Run += share(part) })
			}
		})
	}
	return all
}

// openUsage is, for each span, the total open time of some units, with no work yet.
func openUsage(spans []shop.Span, units ...shop.Hours) []Usage {
	usage := make([]Usage, len(spans))
	for k, span := range spans {
		for _, hours := range units {
			usage[k].Open += hours.OpenTime(span)
		}
	}
	return usage
}

// splitBySpan calls visit with each part of the work that lies in one of the spans, with that span's index. The spans must be sorted.
func splitBySpan(work, spans []shop.Span, visit func(span int, part shop.Span)) {
	for _, w := range work {
		first := sort.Search(len(spans), func(k int) bool { return spans[k].To > w.From })
		for k := first; k < len(spans) && spans[k].From < w.To; k++ {
			visit(k, w.Within(spans[k]))
		}
	}
}

// union sorts spans, and joins those that touch.
func union(spans []shop.Span) (joined []shop.Span) {
	slices.SortFunc(spans, func(a, b shop.Span) int { return cmp.Compare(a.From, b.From) })
	for _, s := range spans {
		if last := len(joined) - 1; last >= 0 && s.From <= joined[last].To {
			joined[last].To = max(joined[last].To, s.To)
		} else {
			joined = append(joined, s)
		}
	}
	return joined
}

// outside is the parts of spans that lie in none of the others, which must be sorted and must not touch.
func outside(spans, others []shop.Span) (parts []shop.Span) {
	for _, s := range spans {
		parts = slices.AppendSeq(parts, shop.Hours{Closed: others}.Open(s)) // what is open if only the others are closed
	}
	return parts
}

// SetupSpan is the time in which the lot's setup is done, given the setup's Hours and its working time. The run may start later.
func (l Lot) SetupSpan(h shop.Hours, setup shop.Time) shop.Span {
	return phase{jointHours{&h}, shop.Span{From: l.SetupStart, To: l.Start}}.upTo(setup).Span
}

// Utilisation is that of all machines together, from Now to the plan's horizon. Unlimited machines have no capacity to fill, and are left out.
func Utilisation(p *shop.Problem, pl Plan) float64 {
	var all []Usage
	for m, usage := range MachineUsage(p, pl, []shop.Span{pl.Remaining(p)}) {
		if !p.Machines[m].Unlimited {
			all = append(all, usage...)
		}
	}
	return TotalUsage(all).Utilisation()
}

// Buckets are the spans of time by which a plan is reported: the periods, if there are any. Otherwise they cut the rest of the plan
// into at most limit equal spans: whole days or weeks when times are dates, and else a round number of time units. A limit
// below 2 counts as 2, and the first span is cut off at Now.
func Buckets(p *shop.Problem, pl Plan, limit int) (spans []shop.Span) {
	for _, period := range p.Periods {
		spans = append(spans, period.Span)
	}
	if spans != nil {
		return spans
	}
	// The added 1 gives even a plan with nothing left one bucket.
	s, end := p.Settings, max(p.Settings.Now+1, pl.Horizon(p))
	origin, length := shop.Time(0), s.TimeUnit // the buckets' edges lie at whole lengths from the origin
	firstEdge := func() shop.Time { return s.Now - (s.Now-origin)%length }
	tooMany := func() bool { return (end-firstEdge()+length-1)/length > shop.Time(max(2, limit)) }
	if s.Dated() {
		hour, minute, second := s.Start.Clock()
		origin, length = -shop.Time(hour*3600+minute*60+second)*shop.Second, shop.Day // the midnight before time zero
		if tooMany() {
			daysSinceMonday := shop.Time((s.Start.Weekday() + 6) % 7)
			origin, length = origin-daysSinceMonday*shop.Day, shop.Week
		}
		for tooMany() {
			length *= 2
		}
	}
	// With dates, the length is long enough by now, so this loop runs only for plain numbers.
	for k := 0; tooMany(); k++ {
		length = length * [...]shop.Time{4, 5, 4}[k%3] / 2 // factors of 2, 2.5 and 2 in turn give 1, 2, 5, 10, 20 and so on
	}
	for from := firstEdge(); from < end; from += length {
		spans = append(spans, shop.Span{From: max(s.Now, from), To: from + length})
	}
	return spans
}
