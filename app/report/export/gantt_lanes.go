package export

import (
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

// lane gives each of a machine's slots to the setup or run that works longest in it. A load's first lot stands for all.
func (r report) lane(machine int, hours shop.Hours, s scale, slots int) []mark {
	marks, longest, crowd := make([]mark, slots), make([]shop.Time, slots), make([]int, slots)
	for k := range marks {
		if hours.OpenTime(s.span(k)) == 0 {
			marks[k].activity = closed
		}
	}
	claim := func(span shop.Span, working shop.Hours, m mark) {
		for k := s.slotAt(span.From); k < slots && s.span(k).From < span.To; k++ {
			worked := working.OpenTime(span.Within(s.span(k)))
			if worked > longest[k] {
				marks[k], longest[k] = m, worked
			}
			if worked > 0 && m.activity == running {
				crowd[k]++
			}
		}
	}
	for _, i := range r.queues[machine] {
		l := r.Plan.Lots[i]
		setting := l.Hours(r.p, hours, shop.DuringSetup)
		claim(shop.Span{From: l.Start, To: l.End}, l.Hours(r.p, hours, shop.DuringRun), mark{activity: running, lot: i})
		claim(l.Setting(setting, r.setups[i]), setting, mark{activity: settingUp, lot: i})
	}
	for k, lots := range crowd {
		if lots > 1 && r.p.Machines[machine].Unlimited {
			marks[k] = mark{running, plan.NoLot, lots - 1}
		}
	}
	return marks
}
