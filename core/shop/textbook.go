package shop

import (
	"slices"

	"prazo/internal/core/i18n"
)

// BeyondTextbook says, in words that follow "it", what keeps a method that knows only chains of lots on plain machines,
// with at most a tool each, from honouring the problem; or is nil. Overtime and the ways to state a run's length are no obstacle.
func (p *Problem) BeyondTextbook() error {
	machine := func(is func(Machine) bool) bool { return slices.ContainsFunc(p.Machines, is) }
	switch {
	case len(p.Progress) > 0 || machine(func(m Machine) bool { return m.InitialSetup.Known }):
		return i18n.Say("cannot go on from what the floor has reported")
	case len(p.Requirements) > 0:
		return i18n.Say("cannot plan crews, or what the table Needs asks for")
	case slices.ContainsFunc(p.Tools, func(t Tool) bool { return len(t.Downtime) > 0 }):
		return i18n.Say("cannot wait for a tool that is down")
	case machine(func(m Machine) bool { return m.Capacity > 0 }):
		return i18n.Say("cannot put lots together in loads")
	case machine(func(m Machine) bool { return m.Unlimited }):
		return i18n.Say("cannot plan machines that have no queue")
	case machine(func(m Machine) bool { return m.WhenClosed != Pause }):
		return i18n.Say("needs all work to pause while its machine is closed")
	}
	lastStep := make([]*Step, len(p.Machines))
	for i := range p.Products {
		if p.Products[i].MaxLot > 0 {
			return i18n.Say("cannot split a line into work orders")
		}
		for s := range p.Products[i].Steps {
			if why := p.Products[i].Steps[s].beyondTextbook(s, lastStep); why != nil {
				return why
			}
		}
	}
	return nil
}

// beyondTextbook notes the step as the last seen on each of its machines.
func (s *Step) beyondTextbook(index int, lastStep []*Step) error {
	switch {
	case len(s.Components) > 0:
		return i18n.Say("cannot wait for components")
	case len(s.Receipts) > 0:
		return i18n.Say("cannot wait for stock that is on its way")
	case index > 0 && s.After != nil && !slices.Equal(s.After, []int{index - 1}):
		return i18n.Say("needs each step to follow the one before")
	case s.Wait > 0:
		return i18n.Say("cannot wait after a step")
	case s.Transfer > 0:
		return i18n.Say("cannot overlap steps")
	}
	for i := range s.Options {
		switch o := &s.Options[i]; {
		case len(o.Resources) > 0:
			return i18n.Say("cannot plan crews, or several tools for a lot")
		case lastStep[o.Machine] == s:
			return i18n.Say("cannot choose among tools or crews")
		default:
			lastStep[o.Machine] = s
		}
	}
	return nil
}
