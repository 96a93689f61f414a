package hours

import (
	"slices"
	"strings"
	"time"

	"prazo/internal/core/shop"
)

// A Named choice is a group, a machine or a crew.
type Named struct {
	Name string
	Choice
}

// Around is a machine's group, if it has one, and the machine, unless it is one of a Count.
func Around(p *shop.Problem, machine int) (all []Named) {
	m := p.Machines[machine]
	if m.Group != "" {
		group := Named{Name: m.Group}
		for k, other := range p.Machines {
			if other.Group == m.Group {
				group.Machines = append(group.Machines, k)
			}
		}
		all = append(all, group)
		if len(group.Machines) == 1 || strings.HasPrefix(m.Name, m.Group+" #") {
			return all
		}
	}
	return append(all, Named{m.Name, Choice{Machines: []int{machine}}})
}

// LacksSaturday reports whether any of the machines has no shift that starts on that day.
func (c Choice) LacksSaturday(p *shop.Problem) bool {
	return slices.ContainsFunc(c.Machines, func(k int) bool {
		return !slices.ContainsFunc(shiftsOf(p, p.Machines[k].Calendar), func(s shop.Shift) bool { return s.Day == time.Saturday })
	})
}

// OpenSaturday gives it the first shift of the week, for those of the chosen who do not work then.
func (r *Rota) OpenSaturday() {
	for _, w := range r.Weeks() {
		if len(w.Days[time.Saturday]) == 0 {
			w.Add(time.Saturday)
		}
	}
}
