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
	"prazo/internal/importers/tablewriter"
)

// Pins changes the plan on show by hand.
type Pins struct{ doc *Document }

// NewPins keeps nothing itself.
func NewPins(doc *Document) Pins { return Pins{doc} }

// Movable says why a lot of the plan on show cannot be moved or pinned, or is nil.
func (pins Pins) Movable(lot int) error {
	if why := pins.doc.Changeable(); why != nil {
		return why
	}
	return replan.CheckMovable(pins.doc.current.Board.Problem, pins.doc.current.Board.Plan.Lots[lot])
}

func sayLots(b *report.Board, lots []int) i18n.Phrase {
	first := b.Plan.Lots[lots[0]]
	apart := func(lot int) bool {
		return b.Plan.Lots[lot].Machine != first.Machine || b.Plan.Lots[lot].MachineSpan() != first.MachineSpan()
	}
	switch {
	case len(lots) == 1:
		return first.Say(b.Problem)
	case slices.ContainsFunc(lots, apart):
		return i18n.Say("{1} {1|lot|lots}", i18n.Count(len(lots)))
	}
	return i18n.Say("a load of {1} lots", i18n.Count(len(lots)))
}

// Toggle holds lots where they are, or frees them if they are all pinned.
func (pins Pins) Toggle(lots ...int) (err error) {
	if why := pins.doc.Changeable(); why != nil {
		return why
	}
	b := pins.doc.current.Board
	p := b.Problem
	name := sayLots(b, lots)
	pinned := b.Gantt.AllPinned(lots...)
	toggle := replan.Pin
	change := i18n.Say("pinning {1}", name)
	status := i18n.Say("Pinned {1}. Plan keeps what is pinned where it is.", name)
	if pinned {
		toggle, change, status = replan.Unpin, i18n.Say("unpinning {1}", name), i18n.Say("Unpinned {1}. Plan may move what is not pinned.", name)
	}
	for _, each := range lots {
		p, err = toggle(p, b.Plan.Lots[each])
		if err != nil {
			return err
		}
	}
	pins.commitPins(change, b.WithPins(p, !pinned), status)
	return nil
}

// UnpinAll frees every lot that has not started.
func (pins Pins) UnpinAll() error {
	if why := pins.doc.Changeable(); why != nil {
		return why
	}
	b := pins.doc.current.Board
	freed := map[shop.OperationID]bool{}
	count := 0
	for lot, l := range b.Plan.Lots {
		if b.Gantt.AllPinned(lot) {
			freed[l.OperationID()], count = true, count+1
		}
	}
	if count == 0 {
		return i18n.Say("no lot that has yet to start is pinned")
	}
	p := new(*b.Problem)
	p.Pins, p.LotPins = nil, slices.DeleteFunc(slices.Clone(p.LotPins), func(pin shop.LotPin) bool { return pin.Start >= p.Settings.Now })
	for _, pin := range b.Problem.Pins {
		alone := &shop.Problem{Pins: []shop.Pin{pin}} // so that freeing it does not copy all the others
		if freed[pin.OperationID] {
			alone = alone.WithoutPin(pin.OperationID)
		}
		p.Pins = append(p.Pins, alone.Pins...)
	}
	pins.commitPins(i18n.Say("unpinning all"), b.WithPins(p, false), i18n.Say("Lots unpinned: {1}. Plan may move them.", i18n.Count(count)))
	return nil
}

// commitPins writes a board's pins into the tables. They are not read again, which would be too slow for a drag.
func (pins Pins) commitPins(change i18n.Phrase, b *report.Board, status i18n.Phrase) {
	d := *pins.doc.current.Data
	d.Tables, d.Problem = withPins(d.Tables, b.Problem), b.Problem.WithObjective(d.Problem.Settings.Objective)
	d.Warnings = slices.DeleteFunc(slices.Clone(d.Warnings), func(f sheet.Fault) bool { return schema.HeadingMeans(f.Table, "Pins") })
	Plans(pins).Amend(change, Amendment{data: d, board: b})
	pins.doc.worker.ShowStatus(status)
}

func withPins(tables []sheet.Table, p *shop.Problem) []sheet.Table {
	if p.SizesLots() {
		return edit.WithTableReplaced(tables, standardTable(p, "Pins"), "Product", "Step", "Machine", "Start")
	}
	return edit.WithTableReplaced(tables, standardTable(p, "Pins"), "Order", "Step", "Product", "Line", "Work order")
}

// standardTable is one of a problem's tables as Prazo writes it. Changeovers, which can be huge, are left out.
func standardTable(p *shop.Problem, name string) sheet.Table {
	slim := *p
	slim.Changeovers = shop.Changeovers{}
	tables := tablewriter.Tables(&slim)
	if at := edit.Find(tables, name); at >= 0 {
		return tables[at]
	}
	missing := edit.MissingTables(tables)
	return edit.NewTable(missing[slices.IndexFunc(missing, func(spec schema.TableSpec) bool { return spec.Name == name })])
}
