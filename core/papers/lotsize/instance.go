// Package lotsize has the published lot-sizing methods (Souza 2022): three models, and
// relax-and-fix heuristics on the third. Equation numbers are those of the dissertation.
// Each model leaves out plans that the shop allows, so none of them gives a bound.
package lotsize

import (
	"prazo/internal/core/shop"
	"prazo/internal/core/work"
	"prazo/internal/core/work/periodic"
)

// An instance is a plant in working time, which all its machines share.
type instance struct {
	*periodic.Plant
	clock *work.Clock
	spans []shop.Span       // the periods
	most  []periodic.Pieces // by operation: more than this is never worth making
	on    [][]*periodic.Way // by machine, without the operations that stock covers
}

func newInstance(p *shop.Problem) *instance {
	in := &instance{Plant: periodic.New(p), on: make([][]*periodic.Way, len(p.Machines))}
	if len(in.Clocks) > 0 {
		in.clock = in.Clocks[0]
	}
	for _, period := range p.Periods {
		in.spans = append(in.spans, shop.Span{From: in.clock.Worked(period.From), To: in.clock.Worked(period.To)})
	}
	in.most = make([]periodic.Pieces, len(in.Ops))
	for _, item := range in.Items {
		wanted := in.Ops[item.Last].Need
		for op := item.Last; op >= item.First && wanted > in.Ops[op].Stock; op-- {
			wanted += in.minLot(op) - 1 - in.Ops[op].Stock
			in.most[op] = wanted
		}
	}
	for machine, ways := range in.ByMachine() {
		for _, way := range ways {
			if in.most[way.Op] > 0 {
				in.on[machine] = append(in.on[machine], way)
			}
		}
	}
	return in
}

// minLot is the least lot that every machine accepts.
func (in *instance) minLot(op int) (least periodic.Pieces) {
	for _, way := range in.Ops[op].Ways {
		least = max(least, way.MinLot)
	}
	return least
}

func (in *instance) isFirst(op int) bool { return op == in.Items[in.Ops[op].Item].First }

func (in *instance) isLast(op int) bool { return op == in.Items[in.Ops[op].Item].Last }

// needBy is the least that an operation must have made by the end of a period: all that is due
// before the next one ends, since the models count stock only between periods. Period -1 ends at zero.
func (in *instance) needBy(op, period int) periodic.Pieces {
	if period+1 == len(in.spans) {
		return in.Ops[op].Need
	}
	return in.NeedBy(op, in.clock.Earliest(in.spans[period+1].To)-1)
}

// dueWithinAPeriod reports whether needBy brings any demand forward.
func (in *instance) dueWithinAPeriod() bool {
	for _, item := range in.Items {
		for _, d := range item.Demands {
			span, due := in.spans[in.PeriodEnding(d.Deadline)], in.clock.Worked(d.Deadline)
			if span.From < due && due < span.To {
				return true
			}
		}
	}
	return false
}

func (in *instance) units(t shop.Time) float64 { return t.In(in.Settings.Unit) }

// capacity is C, and also the least G that works, since the models count time from each period's start.
func (in *instance) capacity(period int) float64 { return in.units(in.spans[period].Length()) }

// largest is the most that one lot can usefully hold.
func (in *instance) largest(way *periodic.Way, period int) float64 {
	if way.Time == 0 {
		return float64(in.most[way.Op])
	}
	return float64(min(in.most[way.Op], periodic.Pieces(in.spans[period].Length()/way.Time)))
}
