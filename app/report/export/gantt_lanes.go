package export

import (
	"slices"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// A mark is what one slot of one machine shows.
type mark struct {
	activity activity
	lot      int
	others   int // lots that an unlimited machine has at the same time
}

type activity int

const (
	idle activity = iota
	closed
	settingUp
	running
)

func (m mark) isWork() bool { return m.activity >= settingUp }

// A lane is one row of the chart.
type lane struct {
	name  string
	marks []mark // by slot
	held  bool   // it is a person or a tool, and is drawn only in the bands in which it works
}

func (l lane) worksIn(b band) bool {
	return slices.ContainsFunc(b, func(slot int) bool { return l.marks[slot].isWork() })
}

func (r report) lanes(machines []int, s scale, bands []band) (lanes []lane) {
	if len(bands) == 0 {
		return nil
	}
	slots, hours := slices.Max(bands[len(bands)-1])+1, r.p.Hours()
	for _, m := range machines {
		lanes = append(lanes, lane{name: r.p.Machines[m].Name, marks: r.machineMarks(m, hours[m], s, slots)})
	}
	if r.Compact {
		lanes = append(lanes, r.heldLanes(hours, s, slots)...)
	}
	return lanes
}

// machineMarks have a load's first lot stand for all.
func (r report) machineMarks(machine int, hours shop.Hours, s scale, slots int) []mark {
	c := newClaims(hours, s, slots)
	for _, i := range r.queues[machine] {
		if l := r.Plan.Lots[i]; r.only.Lot(i) {
			setting := l.Hours(r.p, hours, shop.DuringSetup)
			c.claim(shop.Span{From: l.Start, To: l.End}, l.Hours(r.p, hours, shop.DuringRun), mark{activity: running, lot: i})
			c.claim(l.SetupSpan(setting, r.setups[i]), setting, mark{activity: settingUp, lot: i})
		}
	}
	for k, lots := range c.crowd {
		if lots > 1 && r.p.Machines[machine].Unlimited {
			c.marks[k] = mark{activity: running, lot: plan.NoLot, others: lots - 1}
		}
	}
	return c.marks
}

// heldLanes are those of each person and each copy of a tool. A setup has its order's colour there, since for a setter it is the work.
func (r report) heldLanes(hours []shop.Hours, s scale, slots int) (lanes []lane) {
	var c claims
	holds := slices.DeleteFunc(r.Plan.Reservations(r.p), func(h plan.Reservation) bool { return !r.keepsHold(h) })
	for k, h := range holds {
		if k == 0 || h.Resource != holds[k-1].Resource || h.Unit != holds[k-1].Unit {
			if h.Resource.Kind == shop.CrewKind {
				c = newClaims(r.p.UnitHours(h.Resource.Index)[h.Unit], s, slots)
			} else {
				c = newClaims(r.p.ToolHours(h.Resource.Index), s, slots)
			}
			lanes = append(lanes, lane{name: r.placeName(h), marks: c.marks, held: true})
		}
		l, during := r.Plan.Lots[h.Lot], shop.DuringRun
		if h.During == shop.DuringSetup {
			during = h.During
		}
		c.claim(h.Span, l.Hours(r.p, hours[l.Machine], during), mark{activity: running, lot: h.Lot})
	}
	return lanes
}

// claims give each slot to the setup or run that works longest in it.
type claims struct {
	scale
	marks   []mark
	longest []shop.Time
	crowd   []int // the runs
}

func newClaims(hours shop.Hours, s scale, slots int) claims {
	c := claims{
		scale:   s,
		marks:   make([]mark, slots),
		longest: make([]shop.Time, slots),
		crowd:   make([]int, slots),
	}
	for k := range c.marks {
		if hours.OpenTime(s.span(k)) == 0 {
			c.marks[k].activity = closed
		}
	}
	return c
}

func (c claims) claim(span shop.Span, working shop.Hours, m mark) {
	for k := c.slotAt(span.From); k < len(c.marks) && c.span(k).From < span.To; k++ {
		worked := working.OpenTime(span.Within(c.span(k)))
		if worked > c.longest[k] {
			c.marks[k], c.longest[k] = m, worked
		}
		if worked > 0 && m.activity == running {
			c.crowd[k]++
		}
	}
}
