package replan

import (
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// CheckMovable returns nil if a lot can be moved or pinned, and otherwise an error that tells the planner why not.
func CheckMovable(p *shop.Problem, lot plan.Lot) error {
	isUnderWay := slices.ContainsFunc(p.Pins, func(pin shop.Pin) bool { return pin.FromProgress && pin.OperationID == lot.OperationID() })
	if isUnderWay || lot.SetupStart < p.Settings.Now {
		return i18n.Say("{1} has already started", lot.Say(p))
	}
	return nil
}

// Pin returns the problem with a lot pinned to its present machine and start.
func Pin(p *shop.Problem, lot plan.Lot) (*shop.Problem, error) {
	if err := CheckMovable(p, lot); err != nil {
		return nil, err
	}
	return replannerFor(p).pin(p, lot), nil
}

func (workOrderReplanner) pin(p *shop.Problem, lot plan.Lot) *shop.Problem {
	return p.WithPin(lot.OperationID(), lot.Machine, lot.SetupStart)
}

// Unpin returns the problem without a lot's pin. The plan stays valid as it is.
func Unpin(p *shop.Problem, lot plan.Lot) (*shop.Problem, error) {
	if err := CheckMovable(p, lot); err != nil {
		return nil, err
	}
	return replannerFor(p).unpin(p, lot), nil
}

func (workOrderReplanner) unpin(p *shop.Problem, lot plan.Lot) *shop.Problem {
	return p.WithoutPin(lot.OperationID())
}
