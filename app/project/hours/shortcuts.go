package hours

import (
	"slices"
	"strings"
	"time"

	"prazo/internal/core/shop"
)

// A NamedChoice is a Choice with the name to show for it: that of a group, a machine or a crew.
type NamedChoice struct {
	Name string
	Choice
}

// ChoicesForMachine returns the choices to offer for a machine: its group, if it has one, and then the machine alone. The machine
// is left out if it is the group's only one, or if it comes from a Count and so has no row of its own.
func ChoicesForMachine(p *shop.Problem, machine int) (choices []NamedChoice) {
	m := p.Machines[machine]
	if m.Group != "" {
		group := NamedChoice{Name: m.Group}
		for k, other := range p.Machines {
			if other.Group == m.Group {
				group.Machines = append(group.Machines, k)
			}
		}
		choices = append(choices, group)
		comesFromCount := strings.HasPrefix(m.Name, m.Group+" #")
		if len(group.Machines) == 1 || comesFromCount {
			return choices
		}
	}
	return append(choices, NamedChoice{Name: m.Name, Choice: Choice{Machines: []int{machine}}})
}

// LacksSaturday reports whether any of the machines has no shift that starts on Saturday.
func (c Choice) LacksSaturday(p *shop.Problem) bool {
	return slices.ContainsFunc(c.Machines, func(k int) bool {
		return !slices.ContainsFunc(shiftsOf(p, p.Machines[k].Calendar), func(s shop.Shift) bool { return s.Day == time.Saturday })
	})
}

// OpenSaturday gives the chosen users that do not work on Saturday the first shift of their week on that day.
func (r *Rota) OpenSaturday() {
	for _, w := range r.Weeks() {
		if len(w.Days[time.Saturday]) == 0 {
			w.Add(time.Saturday)
		}
	}
}
