package shop_test

import (
	"testing"

	"prazo/internal/core/shop"
)

// plainProblem has one order for a product of two steps, either of which both machines can do.
func plainProblem() *shop.Problem {
	step := func() shop.Step {
		return shop.Step{Options: []shop.Option{{Machine: 0, Time: shop.Hour}, {Machine: 1, Time: shop.Hour}}}
	}
	return &shop.Problem{
		Orders:   []shop.Order{{Name: "A", Weight: 1}},
		Lines:    []shop.Line{{Quantity: shop.Piece, Due: shop.Never}},
		Products: []shop.Product{{Name: "P", Steps: []shop.Step{step(), step()}}},
		Machines: []shop.Machine{shop.NewMachine("M1"), shop.NewMachine("M2")},
	}
}

func TestEachFeatureIsFoundAlone(t *testing.T) {
	type change func(p *shop.Problem, last *shop.Step)
	changes := map[shop.Features]change{
		0:                     func(*shop.Problem, *shop.Step) {},
		shop.ReportedProgress: func(p *shop.Problem, _ *shop.Step) { p.Progress = make([]shop.ProgressReport, 1) },
		shop.InitialSetups:    func(p *shop.Problem, _ *shop.Step) { p.Machines[1].InitialSetup.Known = true },
		shop.Requirements:     func(p *shop.Problem, _ *shop.Step) { p.Requirements = make([]shop.Requirement, 1) },
		shop.ToolDowntime: func(p *shop.Problem, _ *shop.Step) {
			p.Tools = []shop.Tool{{Count: 1, Downtime: make([]shop.Absence, 1)}}
		},
		shop.Batches:           func(p *shop.Problem, _ *shop.Step) { p.Machines[1].Capacity = shop.Piece },
		shop.UnlimitedMachines: func(p *shop.Problem, _ *shop.Step) { p.Machines[1].Unlimited = true },
		shop.ShiftEndRules:     func(p *shop.Problem, _ *shop.Step) { p.Machines[1].WhenClosed = shop.RunOn },
		shop.MaxLots:           func(p *shop.Problem, _ *shop.Step) { p.Products[0].MaxLot = shop.Piece },
		shop.Components:        func(_ *shop.Problem, s *shop.Step) { s.Components = make([]shop.Component, 1) },
		shop.Receipts:          func(_ *shop.Problem, s *shop.Step) { s.Receipts = make([]shop.Receipt, 1) },
		shop.Waits:             func(_ *shop.Problem, s *shop.Step) { s.Wait = shop.Hour },
		shop.Transfers:         func(_ *shop.Problem, s *shop.Step) { s.Transfer = shop.Piece },
		shop.OptionResources:   func(_ *shop.Problem, s *shop.Step) { s.Options[1].Resources = make([]shop.Resource, 1) },
		shop.ResourceChoices:   func(_ *shop.Problem, s *shop.Step) { s.Options[1].Machine = 0 },
		shop.Pins:              func(p *shop.Problem, _ *shop.Step) { p.Pins = make([]shop.Pin, 1) },
		shop.LaterNow:          func(p *shop.Problem, _ *shop.Step) { p.Settings.Now = shop.Hour },
		shop.LotPins:           func(p *shop.Problem, _ *shop.Step) { p.LotPins = make([]shop.LotPin, 1) },
		shop.Periods:           func(p *shop.Problem, _ *shop.Step) { p.Periods = make([]shop.Period, 1) },
		shop.Deliveries:        func(p *shop.Problem, _ *shop.Step) { p.Lines[0].Delivered = shop.Piece },
		shop.ClosedLines:       func(p *shop.Problem, _ *shop.Step) { p.Lines[0].ClosedLinesBefore = 1 },
		shop.Yields:            func(_ *shop.Problem, s *shop.Step) { s.Yield = shop.Piece / 2 },
		shop.TimeBases:         func(_ *shop.Problem, s *shop.Step) { s.Options[1].PerLot = true },
		shop.Efficiencies:      func(p *shop.Problem, _ *shop.Step) { p.Machines[1].Efficiency = 2 },
		shop.MachineCosts:      func(p *shop.Problem, _ *shop.Step) { p.Machines[1].Cost = 2 },
		shop.OvertimeHours:     func(p *shop.Problem, _ *shop.Step) { p.Overtime = make([]shop.Overtime, 1) },
		shop.Crews:             func(p *shop.Problem, _ *shop.Step) { p.Crews = make([]shop.Crew, 1) },
		shop.Materials:         func(p *shop.Problem, _ *shop.Step) { p.Materials = make([]shop.Material, 1) },
		shop.StatedStability:   func(p *shop.Problem, _ *shop.Step) { p.Settings.Stability = shop.Strict },

		shop.StatedPredecessors:                         func(_ *shop.Problem, s *shop.Step) { s.After = []int{0} },
		shop.StatedPredecessors | shop.BranchedRoutings: func(_ *shop.Problem, s *shop.Step) { s.After = []int{} },
		shop.Pins | shop.PinnedProgress:                 func(p *shop.Problem, _ *shop.Step) { p.Pins = []shop.Pin{{Done: shop.Piece}} },
		shop.ScarceTools: func(p *shop.Problem, s *shop.Step) {
			p.Tools = []shop.Tool{{Count: 1}}
			s.Options[0].Tool, s.Options[1].Tool = 1, 1
		},
	}
	var tried shop.Features
	for want, apply := range changes {
		p := plainProblem()
		apply(p, &p.Products[0].Steps[1])
		if got := p.Features(); got != want {
			t.Errorf("got the features %b, want %b", got, want)
		}
		tried |= want
	}
	if tried != shop.AllFeatures {
		t.Errorf("no case has the features %b", shop.AllFeatures&^tried)
	}
}
