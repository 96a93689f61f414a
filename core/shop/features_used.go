package shop

import "slices"

// Features are those that the problem uses. Finding them takes one pass over its tables.
func (p *Problem) Features() Features {
	var used Features
	used.addIf(len(p.Progress) > 0, ReportedProgress)
	used.addIf(len(p.Requirements) > 0, Requirements)
	used.addIf(len(p.Pins) > 0, Pins)
	used.addIf(len(p.LotPins) > 0, LotPins)
	used.addIf(len(p.Periods) > 0, Periods)
	used.addIf(len(p.Overtime) > 0, OvertimeHours)
	used.addIf(len(p.Crews) > 0, Crews)
	used.addIf(len(p.Materials) > 0, Materials)
	used.addIf(p.Settings.Now > 0, LaterNow)
	used.addIf(p.Settings.Objective == TotalCost, MachineCosts)
	used.addIf(p.Settings.Stability != Normal, StatedStability)
	used.addIf(p.ScarceToolCopies() != nil, ScarceTools)
	for _, tool := range p.Tools {
		used.addIf(len(tool.Downtime) > 0, ToolDowntime)
	}
	for _, pin := range p.Pins {
		used.addIf(pin.Done > 0, PinnedProgress)
	}
	for _, line := range p.Lines {
		used.addIf(line.Delivered > 0, Deliveries)
		used.addIf(line.ClosedLinesBefore > 0, ClosedLines)
	}
	for m := range p.Machines {
		used |= p.Machines[m].features()
	}
	return used | p.routingFeatures()
}

// HasFactoryRules reports whether the problem uses any feature beyond TextbookFeatures.
func (p *Problem) HasFactoryRules() bool { return !p.Features().Within(TextbookFeatures) }

func (f *Features) addIf(used bool, feature Features) {
	if used {
		*f |= feature
	}
}

func (m *Machine) features() (used Features) {
	used.addIf(m.InitialSetup.Known, InitialSetups)
	used.addIf(m.Capacity > 0, Batches)
	used.addIf(m.Unlimited, UnlimitedMachines)
	used.addIf(m.WhenClosed != Pause, ShiftEndRules)
	used.addIf(m.Efficiency != 0, Efficiencies)
	used.addIf(m.Cost != 0, MachineCosts)
	return used
}

// routingFeatures are those of the products, their steps and their options.
func (p *Problem) routingFeatures() (used Features) {
	lastStepOn := make([]*Step, len(p.Machines)) // shows when a step has a second option on a machine
	for i := range p.Products {
		product := &p.Products[i]
		used.addIf(product.MaxLot > 0, MaxLots)
		for s := range product.Steps {
			step := &product.Steps[s]
			used |= step.features(s)
			for k := range step.Options {
				option := &step.Options[k]
				used.addIf(len(option.Resources) > 0, OptionResources)
				used.addIf(option.PerLot || option.Cycle != 0 || option.Size != 0, TimeBases)
				used.addIf(lastStepOn[option.Machine] == step, ResourceChoices)
				lastStepOn[option.Machine] = step
			}
		}
	}
	return used
}

// features are those of the step at an index of its routing, apart from its options'.
func (s *Step) features(index int) (used Features) {
	used.addIf(len(s.Components) > 0, Components)
	used.addIf(len(s.Receipts) > 0, Receipts)
	used.addIf(s.After != nil, StatedPredecessors)
	used.addIf(s.After != nil && index > 0 && !slices.Equal(s.After, []int{index - 1}), BranchedRoutings)
	used.addIf(s.Wait > 0, Waits)
	used.addIf(s.Transfer > 0, Transfers)
	used.addIf(s.Yield != 0, Yields)
	return used
}
