package remedy

import (
	"fmt"
	"slices"
	"strings"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
)

// extraMachine is the remedy of a new machine that can do all that the machine at index like does. If that machine comes from a
// row of Machines with a Count, the new one is the row's next machine. Otherwise it gets the longest calendar among the peers.
//
// peers are the machines that are like that one, from peersOf. The new machine's name is numbered until it is unique.
func extraMachine(p *shop.Problem, like int, peers []int) Remedy {
	original := p.Machines[like]
	remedy := Remedy{Kind: Machine, Name: original.Name, Machine: like, Calendar: original.Calendar}
	isTaken := func(name string) bool {
		return slices.ContainsFunc(p.Machines, func(other shop.Machine) bool { return strings.EqualFold(other.Name, name) })
	}
	if ComesFromCount(original) {
		remedy.Name = original.Group
		for n := 1; remedy.NewName == "" || isTaken(remedy.NewName); n++ {
			remedy.NewName = fmt.Sprintf("%s #%d", original.Group, n)
		}
		return remedy
	}
	remedy.NewName = i18n.Say("{1} (new)", i18n.Name(original.Name)).String()
	for n := 2; isTaken(remedy.NewName); n++ {
		remedy.NewName = i18n.Say("{1} (new {2})", i18n.Name(original.Name), i18n.Count(n)).String()
	}
	for _, peer := range peers {
		if calendar := p.Machines[peer].Calendar; weeklyOpenTime(p, calendar) > weeklyOpenTime(p, remedy.Calendar) {
			remedy.Calendar = calendar
		}
	}
	return remedy
}

// ComesFromCount reports whether a machine comes from a row of Machines with a Count. Such machines are named "Group #1" and so on.
func ComesFromCount(machine shop.Machine) bool {
	return machine.Group != "" && strings.HasPrefix(machine.Name, machine.Group+" #")
}

// addMachine appends the remedy's machine to p, which must be the caller's own copy. The new machine gets the original's
// options, changeovers, requirements and overtime, but only the downtime that stops the whole group.
func (r Remedy) addMachine(p *shop.Problem) {
	original, added := p.Machines[r.Machine], len(p.Machines)
	machine := original
	machine.Name = r.NewName
	machine.Calendar = r.Calendar
	machine.InitialSetup = shop.SetupState{}
	if !ComesFromCount(original) {
		machine.AvailableFrom = 0 // The original's first available time holds for a new machine only within a Count.
	}
	// All the original's downtime is copied, and then the copies that concern only the original are deleted.
	p.Downtime = withCopies(p.Downtime, func(row *shop.Downtime) *int { return &row.Machine }, r.Machine, added)
	p.Downtime = slices.DeleteFunc(p.Downtime, func(row shop.Downtime) bool {
		return row.Machine == added && !stopsWholeGroup(p, original.Group, row.Span)
	})
	p.Overtime = withCopies(p.Overtime, func(row *shop.Overtime) *int { return &row.Machine }, r.Machine, added)
	p.Requirements = withCopies(p.Requirements, func(row *shop.Requirement) *int { return &row.Machine }, r.Machine, added)
	p.Machines = append(slices.Clip(p.Machines), machine)
	p.Products = slices.Clone(p.Products)
	for i := range p.Products {
		steps := slices.Clone(p.Products[i].Steps)
		for s := range steps {
			steps[s].Options = withCopies(steps[s].Options, func(row *shop.Option) *int { return &row.Machine }, r.Machine, added)
		}
		p.Products[i].Steps = steps
	}
	// The table is built anew, because the original problem shares the present one.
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

// withCopies returns a new list in which each row for the machine from is repeated for the machine to.
// The function machineOf points to a row's machine.
func withCopies[Row shop.Downtime | shop.Overtime | shop.Requirement | shop.Option](rows []Row, machineOf func(*Row) *int, from, to int) []Row {
	result := slices.Clone(rows)
	for _, row := range rows {
		if *machineOf(&row) == from {
			*machineOf(&row) = to
			result = append(result, row)
		}
	}
	return result
}

// stopsWholeGroup reports whether a group has several machines, and each has a row of downtime for exactly this span.
func stopsWholeGroup(p *shop.Problem, group string, span shop.Span) bool {
	var members, stopped int
	for i, machine := range p.Machines {
		if machine.Group != group {
			continue
		}
		members++
		if slices.ContainsFunc(p.Downtime, func(row shop.Downtime) bool { return row.Machine == i && row.Span == span }) {
			stopped++
		}
	}
	return group != "" && members > 1 && stopped == members
}

// peersOf lists, by machine, the machines that are like it, itself included. Those are the machines of its group or, if it
// has no group, the ungrouped machines that do exactly the same steps in the same times.
func peersOf(p *shop.Problem) [][]int {
	stepsOn := make([][]int, len(p.Machines)) // The steps of all products are numbered in one series.
	stepNumber := 0
	for _, product := range p.Products {
		for _, step := range product.Steps {
			for _, option := range step.Options {
				stepsOn[option.Machine] = append(stepsOn[option.Machine], stepNumber)
			}
			stepNumber++
		}
	}
	doSameWork := func(a, b int) bool { return slices.Equal(stepsOn[a], stepsOn[b]) && haveSameRunTimes(p, a, b) }
	peers := make([][]int, len(p.Machines))
	for i, machine := range p.Machines {
		for j, other := range p.Machines {
			if machine.Group == other.Group && (machine.Group != "" || doSameWork(i, j)) {
				peers[i] = append(peers[i], j)
			}
		}
	}
	return peers
}

// haveSameRunTimes reports whether two machines, which must be able to do the same steps, take equally long for each.
func haveSameRunTimes(p *shop.Problem, a, b int) bool {
	for _, product := range p.Products {
		for s := range product.Steps {
			// Only the first option on each machine is compared. For a step that the machines cannot do, both are nil.
			onA, onB := product.Steps[s].Alternative(a, 0), product.Steps[s].Alternative(b, 0)
			if onA != nil && p.EffectiveTime(onA) != p.EffectiveTime(onB) {
				return false
			}
		}
	}
	return true
}
