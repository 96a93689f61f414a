package project

import (
	"slices"

	"prazo/internal/app/project/edit"
	"prazo/internal/app/report"
	"prazo/internal/core/advise/replan"
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/importers/sheet"
	"prazo/internal/importers/workbook"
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
	return replan.Movable(pins.doc.now.Board.Problem, pins.doc.now.Board.Plan.Lots[lot])
}

// Move pins a lot, and any that go along in its load, to a machine and a start, and moves what is in their way later.
// Like each change of pins it is one step to undo, or else it changes nothing and says why.
func (pins Pins) Move(lot, machine int, start shop.Time, along ...int) error {
	if why := pins.doc.Changeable(); why != nil {
		return why
	}
	b := pins.doc.now.Board
	p, moved, err := replan.Move(b.Problem, b.Plan, lot, machine, start, along...)
	if err != nil {
		return err
	}
	onlyAdded := len(p.Pins)+len(p.LotPins) == len(b.Problem.Pins)+len(b.Problem.LotPins)+1+len(along)
	next, others := b.Revised(p, moved, onlyAdded).Since(b.Plan), 0
	for _, c := range next.Changes {
		isIt := func(lot int) bool {
			l := b.Plan.Lots[lot]
			if l.Machine, l.SetupStart = machine, start; p.SizesLots() {
				return l.Pin() == moved.Lots[c.Lot].Pin()
			}
			return l.LineStep() == c.Was.LineStep()
		}
		if !isIt(lot) && !slices.ContainsFunc(along, isIt) {
			others++
		}
	}
	name := sayBar(b, lot, along)
	pins.repin(i18n.Say("the move of {1}", name), next, i18n.Say("Pinned {1} to {2} at {3}. Other lots moved: {4}.",
		name, i18n.Name(p.Machines[machine].Name), p.Settings.SayPoint(start), i18n.Count(others)))
	return nil
}

func sayBar(b *report.Board, lot int, along []int) i18n.Phrase {
	if len(along) > 0 {
		return i18n.Say("a load of {1} lots", i18n.Count(1+len(along)))
	}
	return b.Plan.Lots[lot].Say(b.Problem)
}

// Toggle holds a lot where it is, or frees it if it is pinned. Those that go along in its load get the same.
func (pins Pins) Toggle(lot int, along ...int) (err error) {
	if why := pins.doc.Changeable(); why != nil {
		return why
	}
	b := pins.doc.now.Board
	p, name, pinned := b.Problem, sayBar(b, lot, along), b.Gantt.Pinned(lot)
	toggle, change, told := replan.Pin, i18n.Say("pinning {1}", name), i18n.Say("Pinned {1}. Plan keeps it where it is.", name)
	if pinned {
		toggle, change, told = replan.Unpin, i18n.Say("unpinning {1}", name), i18n.Say("Unpinned {1}. Plan may move it.", name)
	}
	for _, each := range append([]int{lot}, along...) {
		if p, err = toggle(p, b.Plan.Lots[each]); err != nil {
			return err
		}
	}
	pins.repin(change, b.Repinned(p, !pinned), told)
	return nil
}

// UnpinAll frees every lot that has not started.
func (pins Pins) UnpinAll() error {
	if why := pins.doc.Changeable(); why != nil {
		return why
	}
	b, freed, count := pins.doc.now.Board, map[shop.LineStep]bool{}, 0
	for lot, l := range b.Plan.Lots {
		if b.Gantt.Pinned(lot) {
			freed[l.LineStep()], count = true, count+1
		}
	}
	if count == 0 {
		return i18n.Say("no lot that has yet to start is pinned")
	}
	p := new(*b.Problem)
	p.Pins, p.LotPins = nil, slices.DeleteFunc(slices.Clone(p.LotPins), func(pin shop.LotPin) bool { return pin.Start >= p.Settings.Now })
	for _, pin := range b.Problem.Pins {
		alone := &shop.Problem{Pins: []shop.Pin{pin}} // so that freeing it does not copy all the others
		if freed[pin.LineStep] {
			alone = alone.WithoutPin(pin.LineStep)
		}
		p.Pins = append(p.Pins, alone.Pins...)
	}
	pins.repin(i18n.Say("unpinning all"), b.Repinned(p, false), i18n.Say("Lots unpinned: {1}. Plan may move them.", i18n.Count(count)))
	return nil
}

// repin writes a board's pins into the tables. They are not read again, which would be too slow for a drag.
func (pins Pins) repin(change i18n.Phrase, b *report.Board, told i18n.Phrase) {
	d := *pins.doc.now.Data
	d.Tables, d.Problem = withPins(d.Tables, b.Problem), b.Problem.WithObjective(d.Problem.Settings.Objective)
	d.Warnings = slices.DeleteFunc(slices.Clone(d.Warnings), func(f sheet.Fault) bool { return workbook.Means(f.Table, "Pins") })
	Plans(pins).Amend(change, Amendment{data: d, board: b})
	pins.doc.worker.Tell(told)
}

func withPins(tables []sheet.Table, p *shop.Problem) []sheet.Table {
	if p.SizesLots() {
		return edit.Rewritten(tables, standard(p, "Pins"), "Product", "Step", "Machine", "Start")
	}
	return edit.Rewritten(tables, standard(p, "Pins"), "Order", "Step", "Product", "Line", "Work order")
}

// standard is one of a problem's tables as Prazo writes it. Changeovers, which can be huge, are left out.
func standard(p *shop.Problem, name string) sheet.Table {
	slim := *p
	slim.Changeovers = shop.Changeovers{}
	tables := workbook.Tables(&slim)
	if at := edit.Find(tables, name); at >= 0 {
		return tables[at]
	}
	missing := edit.MissingTables(tables)
	return edit.NewTable(missing[slices.IndexFunc(missing, func(spec workbook.TableSpec) bool { return spec.Name == name })])
}
