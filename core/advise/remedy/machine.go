package remedy

import (
	"fmt"
	"slices"
	"strings"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
)

// extraMachine is a machine that does all that another does, for the longest hours of its peers.
func extraMachine(p *shop.Problem, like int, peers []int) Remedy {
	m := p.Machines[like]
	r := Remedy{Kind: Machine, Name: m.Name, Machine: like, Calendar: m.Calendar}
	taken := func(name string) bool {
		return slices.ContainsFunc(p.Machines, func(other shop.Machine) bool { return strings.EqualFold(other.Name, name) })
	}
	if IsCounted(m) {
		for n := 1; r.NewName == "" || taken(r.NewName); n++ {
			r.Name, r.NewName = m.Group, fmt.Sprintf("%s #%d", m.Group, n)
		}
		return r
	}
	r.NewName = i18n.Say("{1} (new)", i18n.Name(m.Name)).String()
	for n := 2; taken(r.NewName); n++ {
		r.NewName = i18n.Say("{1} (new {2})", i18n.Name(m.Name), i18n.Count(n)).String()
	}
	for _, peer := range peers {
		if other := p.Machines[peer].Calendar; weeklyOpenTime(p, other) > weeklyOpenTime(p, r.Calendar) {
			r.Calendar = other
		}
	}
	return r
}

// IsCounted reports whether a machine is one of those that a Count stands for.
func IsCounted(m shop.Machine) bool { return m.Group != "" && strings.HasPrefix(m.Name, m.Group+" #") }

// addMachine gives the new one the other's routings, changeovers, needs and overtime, but only the downtime of its whole group.
func (r Remedy) addMachine(p *shop.Problem) {
	like, added := p.Machines[r.Machine], len(p.Machines)
	twin := like
	twin.Name = r.NewName
	twin.Calendar = r.Calendar
	twin.InitialSetup = (shop.SetupState{})
	if !IsCounted(like) {
		twin.AvailableFrom = 0
	}
	p.Downtime = withCopies(p.Downtime, func(d *shop.Downtime) *int { return &d.Machine }, r.Machine, added)
	p.Downtime = slices.DeleteFunc(p.Downtime, func(d shop.Downtime) bool { return d.Machine == added && !stopsWholeGroup(p, like.Group, d.Span) })
	p.Overtime = withCopies(p.Overtime, func(o *shop.Overtime) *int { return &o.Machine }, r.Machine, added)
	p.Requirements = withCopies(p.Requirements, func(c *shop.Requirement) *int { return &c.Machine }, r.Machine, added)
	p.Machines, p.Products = append(slices.Clip(p.Machines), twin), slices.Clone(p.Products)
	for i := range p.Products {
		steps := slices.Clone(p.Products[i].Steps)
		for s := range steps {
			steps[s].Options = withCopies(steps[s].Options, func(o *shop.Option) *int { return &o.Machine }, r.Machine, added)
		}
		p.Products[i].Steps = steps
	}
	var changeovers shop.Changeovers
	for row := range p.Changeovers.All() {
		changeovers.Set(row)
		if row.Machine == r.Machine {
			row.Machine = added
			changeovers.Set(row)
		}
	}
	p.Changeovers = changeovers
}

// withCopies is a new list that has each row of one machine for another too.
func withCopies[Row shop.Downtime | shop.Overtime | shop.Requirement | shop.Option](rows []Row, machine func(*Row) *int, from, to int) []Row {
	all := slices.Clone(rows)
	for _, row := range rows {
		if *machine(&row) == from {
			*machine(&row) = to
			all = append(all, row)
		}
	}
	return all
}

func stopsWholeGroup(p *shop.Problem, group string, span shop.Span) bool {
	var members, stopped int
	for k, m := range p.Machines {
		if m.Group != group {
			continue
		}
		members++
		if slices.ContainsFunc(p.Downtime, func(d shop.Downtime) bool { return d.Machine == k && d.Span == span }) {
			stopped++
		}
	}
	return group != "" && members > 1 && stopped == members
}

// peersOf gives each machine those of its group or, if it has none, those that can do just the same steps. Each is its own peer.
func peersOf(p *shop.Problem) [][]int {
	steps, count := make([][]int, len(p.Machines)), 0
	for _, product := range p.Products {
		for _, step := range product.Steps {
			for _, o := range step.Options {
				steps[o.Machine] = append(steps[o.Machine], count)
			}
			count++
		}
	}
	peers := make([][]int, len(p.Machines))
	for k, m := range p.Machines {
		for j, other := range p.Machines {
			if m.Group == other.Group && (m.Group != "" || slices.Equal(steps[k], steps[j]) && haveSameRunTimes(p, k, j)) {
				peers[k] = append(peers[k], j)
			}
		}
	}
	return peers
}

func haveSameRunTimes(p *shop.Problem, a, b int) bool {
	for _, product := range p.Products {
		for s := range product.Steps {
			if x, y := product.Steps[s].Alternative(a, 0), product.Steps[s].Alternative(b, 0); x != nil && p.EffectiveTime(x) != p.EffectiveTime(y) {
				return false
			}
		}
	}
	return true
}
