package overview

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"prazo/internal/app/report/capacity"
	"prazo/internal/app/report/filter"
	"prazo/internal/core/advise/whylate"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// A Bottleneck is the machine, group, crew or tool for which the late orders wait longest, or else the fullest.
// It has no name if nothing has any work.
type Bottleneck struct {
	filter.Term
	Holds, Late int  // the late orders whose main reason it is, and all; with periods Holds is zero
	MakesShort  bool // with periods, it is the busiest of the machines that can make what is short

	Peak  shop.Span   // when it is full, or else when it is fullest
	When  i18n.Phrase // the same in words: "from 2 Mar to 13 Mar"
	Share float64     // of its open time that is in use then
}

// NearlyFull is the share of open time from which queues build up. A stretch of it is a peak, though only capacity.Full is called full.
const NearlyFull = 0.85

// Say words when it is full and what it holds up. It leaves the name to a heading.
func (b Bottleneck) Say() (sentences []i18n.Phrase) {
	share := i18n.Say("{1} %", i18n.Number(math.Round(100*b.Share)))
	switch {
	case b.Name == "":
		return []i18n.Phrase{i18n.Say("No machine has any work here.")}
	case b.Share >= capacity.Full:
		sentences = append(sentences, i18n.Say("Full {1}, at {2} of its open time.", b.When, share))
	case b.Share >= NearlyFull:
		sentences = append(sentences, i18n.Say("Nearly full {1}, at {2} of its open time.", b.When, share))
	case b.Share > 0:
		sentences = append(sentences, i18n.Say("Never full: busiest {1}, at {2} of its open time.", b.When, share))
	}
	switch {
	case b.Holds > 0:
		return append(sentences, i18n.Say("Late orders that wait longest for it: {1} of {2}.", i18n.Count(b.Holds), i18n.Count(b.Late)))
	case b.MakesShort:
		return append(sentences, i18n.Say("It is the busiest of the machines that can make what is short."))
	case b.Late == 0:
		return append(sentences, i18n.Say("It is the fullest, and makes no order late."))
	}
	return append(sentences, i18n.Say("It is the fullest, but not the main reason why any order is late."))
}

func (s subject) bottleneck(late []LateOrder, u usage) Bottleneck {
	row, holds := s.holder(late, u)
	machine, makesShort := s.makerOfShort()
	if makesShort {
		row = s.machineRow(machine, u)
	} else if holds == 0 {
		row = s.fullest(u)
	}
	b := Bottleneck{Term: row.Term, Holds: holds, Late: len(late), MakesShort: makesShort}
	if at := peakOf(row.Loads); at.height > 0 {
		b.Peak, b.Share = shop.Span{From: u.spans[at.first].From, To: u.spans[at.last].To}, plan.TotalUsage(row.Loads[at.first:at.last+1]).Utilisation()
		b.When = s.sayWhen(b.Peak)
	} else if holds == 0 && !makesShort {
		b.Term = filter.Term{}
	}
	return b
}

func (s subject) makerOfShort() (machine int, found bool) {
	short := slices.DeleteFunc(slices.Clone(s.m.Shortages), func(short plan.Shortage) bool { return !s.only.Product(short.Product) })
	if len(short) > 0 {
		if busiest := plan.Bottlenecks(s.p, s.plan, short); len(busiest) > 0 {
			return busiest[0].Machine, true
		}
	}
	return 0, false
}

func (s subject) fullest(u usage) Row {
	rows := s.groups(u)
	for _, r := range u.resources {
		if s.only.Resource(r.Resource) {
			rows = append(rows, Row{s.termOf(r.Resource), r.BySpan})
		}
	}
	return fullestFirst(append(rows, Row{}))[0]
}

func (s subject) machineRow(machine int, u usage) Row {
	return Row{filter.Term{Kind: filter.Machine, Name: s.p.Machines[machine].Name}, u.machines[machine]}
}

func (s subject) termOf(r shop.Resource) filter.Term {
	if r.Kind == shop.ToolKind {
		return filter.Term{Kind: filter.Tool, Name: s.p.ResourceName(r)}
	}
	return filter.Term{Kind: filter.Crew, Name: s.p.ResourceName(r)}
}

// holder weighs each wait up to the order's lateness, which is all that its end could gain.
// A group gives way to the one of its machines that has most of the waiting.
func (s subject) holder(late []LateOrder, u usage) (_ Row, holds int) {
	resources := s.resourceRows(u)
	lost := map[filter.Term]shop.Time{}
	atMachine := make([]shop.Time, len(s.p.Machines))
	longest := map[filter.Term][]int{}
	for _, o := range late {
		for k, w := range o.waits {
			holder, length := resources[w.What].Term, min(w.Length, o.Lateness)
			if w.Machine != shop.NoMachine {
				holder = s.groupOf(w.Machine)
				atMachine[w.Machine] = atMachine[w.Machine] + length
			} else if w.Cause != whylate.Away && w.Cause != whylate.Crew && w.Cause != whylate.Tool {
				continue
			}
			lost[holder] += length
			if k == 0 {
				longest[holder] = append(longest[holder], w.Machine)
			}
		}
	}
	if len(longest) == 0 {
		return Row{}, 0
	}
	worst := slices.MaxFunc(slices.Collect(maps.Keys(longest)), func(a, b filter.Term) int {
		return cmp.Or(cmp.Compare(lost[a], lost[b]), cmp.Compare(b.Name, a.Name), cmp.Compare(b.Kind, a.Kind))
	})
	if worst.Kind == filter.Crew || worst.Kind == filter.Tool {
		return resources[worst.Name], len(longest[worst])
	}
	var members []int
	for k := range s.p.Machines {
		if s.groupOf(k) != worst {
			continue
		}
		own := len(slices.DeleteFunc(slices.Clone(longest[worst]), func(machine int) bool { return machine != k }))
		members = append(members, k)
		if own > 0 && 4*atMachine[k] >= 3*lost[worst] {
			return s.machineRow(k, u), own
		}
	}
	return Row{worst, u.of(members)}, len(longest[worst])
}

// resourceRows go by name, as the explanations do. A skill has the load of all crews that have it.
func (s subject) resourceRows(u usage) map[string]Row {
	rows := map[string]Row{}
	for skill, name := range s.p.Skills {
		row := Row{filter.Term{Kind: filter.Crew, Name: name}, make([]plan.Usage, len(u.spans))}
		for crew := range s.p.Crews {
			if s.p.CrewProvides(crew, shop.Resource{Kind: shop.SkillKind, Index: skill}) {
				addTo(row.Loads, u.resources[crew].BySpan)
			}
		}
		rows[name] = row
	}
	for _, r := range u.resources {
		rows[s.p.ResourceName(r.Resource)] = Row{s.termOf(r.Resource), r.BySpan}
	}
	return rows
}

// A peak is the stretch of spans in which a resource is furthest above NearlyFull, or else its busiest span.
type peak struct {
	first, last int
	height      float64 // the busiest span's share if none is that full, and otherwise more than any such share
}

// peakOf is Kadane's greatest sum, so that a stretch goes on over a weekend or a slack day.
func peakOf(loads []plan.Usage) (best peak) {
	var run peak
	for k, load := range loads {
		if load.Open == 0 {
			continue
		}
		share := load.Utilisation()
		if run.height < NearlyFull {
			run = peak{first: k, height: NearlyFull}
		}
		run.last, run.height = k, run.height+share-NearlyFull
		if run.height > best.height && share > 0 {
			best = run
		}
	}
	return best
}

func (s subject) sayWhen(span shop.Span) i18n.Phrase {
	first, last := s.sayStart(span), s.sayStart(shop.Span{From: span.To - 1})
	switch set := s.p.Settings; {
	case s.p.SizesLots() && first == last:
		return i18n.Say("in {1}", first)
	case s.p.SizesLots():
	case !set.Dated():
		last = set.SayDuration(span.To)
	case set.SameDay(span.From, span.To-1):
		return i18n.Say("on {1}", first)
	}
	return i18n.Say("from {1} to {2}", first, last)
}
