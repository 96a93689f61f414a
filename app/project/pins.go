package project

import (
	"slices"

	"prazo/internal/app/project/edit"
	"prazo/internal/app/report"
	"prazo/internal/core/advise/replan"
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/importers/schema"
	"prazo/internal/importers/sheet"
)

// Pins changes the plan on show by hand. Each change is one step to undo. A change that is refused returns the reason
// and changes nothing. Lots are given by their index in the plan on show.
type Pins struct{ doc *Document }

// NewPins returns a handle for pinning and moving the document's lots.
func NewPins(doc *Document) Pins { return Pins{doc} }

// CheckMovable returns the reason why a lot cannot be moved or pinned, or nil if it can.
func (pins Pins) CheckMovable(lot int) error {
	if why := pins.doc.CheckChangeable(); why != nil {
		return why
	}
	return replan.CheckMovable(pins.doc.current.Board.Problem, pins.doc.current.Board.Plan.Lots[lot])
}

// sayLots names one or more lots of a board for the status line. Lots that share a machine and a time are called a load.
func sayLots(b *report.Board, lots []int) i18n.Phrase {
	first := b.Plan.Lots[lots[0]]
	runsSeparately := func(lot int) bool {
		return b.Plan.Lots[lot].Machine != first.Machine || b.Plan.Lots[lot].MachineSpan() != first.MachineSpan()
	}
	switch {
	case len(lots) == 1:
		return first.Say(b.Problem)
	case slices.ContainsFunc(lots, runsSeparately):
		return i18n.Say("{1} {1|lot|lots}", i18n.Count(len(lots)))
	}
	return i18n.Say("a load of {1} lots", i18n.Count(len(lots)))
}

// Toggle pins one or more lots where they are, or unpins them if they are all pinned.
func (pins Pins) Toggle(lots ...int) (err error) {
	if err := pins.doc.CheckChangeable(); err != nil {
		return err
	}
	board := pins.doc.current.Board
	name := sayLots(board, lots)
	pinning := !board.Gantt.AllPinned(lots...)
	apply := replan.Pin
	change := i18n.Say("pinning {1}", name)
	status := i18n.Say("Pinned {1}. Plan keeps what is pinned where it is.", name)
	if !pinning {
		apply = replan.Unpin
		change = i18n.Say("unpinning {1}", name)
		status = i18n.Say("Unpinned {1}. Plan may move what is not pinned.", name)
	}
	p := board.Problem
	for _, lot := range lots {
		p, err = apply(p, board.Plan.Lots[lot])
		if err != nil {
			return err
		}
	}
	// More pins only rule plans out, so the board's bound on the objective holds after pinning, but not after unpinning.
	pinsOnlyAdded := pinning
	pins.commitPins(change, board.WithPins(p, pinsOnlyAdded), status)
	return nil
}

// UnpinAll unpins every lot that has not started.
func (pins Pins) UnpinAll() error {
	if err := pins.doc.CheckChangeable(); err != nil {
		return err
	}
	board := pins.doc.current.Board
	pinnedOperations := map[shop.OperationID]bool{}
	pinnedLots := 0 // with periods, an operation may have several
	for i, lot := range board.Plan.Lots {
		if board.Gantt.AllPinned(i) {
			pinnedOperations[lot.OperationID()] = true
			pinnedLots++
		}
	}
	if pinnedLots == 0 {
		return i18n.Say("no lot that has yet to start is pinned")
	}
	// Fewer pins may allow a better plan, so the board's bound on the objective no longer holds.
	const pinsOnlyAdded = false
	unpinned := board.WithPins(withoutPins(board.Problem, pinnedOperations), pinsOnlyAdded)
	pins.commitPins(i18n.Say("unpinning all"), unpinned, i18n.Say("Lots unpinned: {1}. Plan may move them.", i18n.Count(pinnedLots)))
	return nil
}

// withoutPins returns a copy of p in which the given operations are unpinned. A problem with periods has LotPins
// instead. The copy loses every LotPin that starts at Now or later, whatever operations says, and keeps the pins of the
// lots that have started.
func withoutPins(p *shop.Problem, operations map[shop.OperationID]bool) *shop.Problem {
	result := *p
	result.LotPins = slices.DeleteFunc(slices.Clone(p.LotPins), func(pin shop.LotPin) bool { return pin.Start >= p.Settings.Now })
	result.Pins = nil
	for _, pin := range p.Pins {
		// WithoutPin keeps a pin's record of pieces done, but each call copies all the problem's pins. Giving it a problem
		// with a single pin keeps this loop linear.
		single := &shop.Problem{Pins: []shop.Pin{pin}}
		if operations[pin.OperationID] {
			single = single.WithoutPin(pin.OperationID)
		}
		result.Pins = append(result.Pins, single.Pins...)
	}
	return &result
}

// commitPins shows a board whose pins have changed, and writes those pins into the tables, as one step to undo. The
// tables are not read again, which would be too slow for a drag.
func (pins Pins) commitPins(change i18n.Phrase, board *report.Board, status i18n.Phrase) {
	d := *pins.doc.current.Data
	d.Tables = withPins(d.Tables, board.Problem)
	d.Problem = board.Problem.WithObjective(d.Problem.Settings.Objective) // the data keeps the objective that its tables state
	// Warnings about the old Pins table would point to the wrong rows.
	d.Warnings = slices.DeleteFunc(slices.Clone(d.Warnings), func(f sheet.Fault) bool { return schema.HeadingMeans(f.Table, "Pins") })
	NewPlans(pins.doc).Amend(change, Amendment{data: d, board: board})
	pins.doc.worker.ShowStatus(status)
}

// withPins replaces the rows of the Pins table with the pins of p. A pin that was there before keeps its cells in the
// planner's own columns. The old row is recognised by its operation. With periods an operation has many lots, so the
// machine and the start must match too.
func withPins(tables []sheet.Table, p *shop.Problem) []sheet.Table {
	keyColumns := []string{"Order", "Step", "Product", "Line", "Work order"}
	if p.SizesLots() {
		keyColumns = []string{"Product", "Step", "Machine", "Start"}
	}
	return edit.WithTableReplaced(tables, standardTable(p, "Pins"), keyColumns...)
}
