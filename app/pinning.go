package app

import (
	"slices"

	"prazo/internal/app/project/edit"
	"prazo/internal/core/advise/replan"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
	"prazo/internal/importers/sheet"
	"prazo/internal/importers/workbook"
)

// Changeable says why the plan cannot be changed by hand just now, or is nil.
func (s *Session) Changeable() error {
	switch {
	case s.Board == nil:
		return i18n.Say("there is no plan yet")
	case s.Planning():
		return i18n.Say("planning is under way; press Stop first")
	}
	return nil
}

// Movable says why a lot of the plan on show cannot be moved or pinned, or is nil.
func (s *Session) Movable(lot int) error {
	if why := s.Changeable(); why != nil {
		return why
	}
	return replan.Movable(s.Board.Problem, s.Board.Plan.Lots[lot])
}

// Move pins a lot to a machine and a start, and moves what is in its way later. Like each change
// of pins it is one step to undo, or else it changes nothing and says why.
func (s *Session) Move(lot, machine int, start shop.Time) error {
	if why := s.Changeable(); why != nil {
		return why
	}
	b := s.Board
	p, moved, err := replan.Move(b.Problem, b.Plan, lot, machine, start)
	if err != nil {
		return err
	}
	l := b.Plan.Lots[lot]
	_, wasPinned := b.Problem.PinsByStep()[l.LineStep()]
	next := b.revised(p, moved, !wasPinned).since(b.Plan)
	others := len(next.Changes)
	if slices.ContainsFunc(next.Changes, func(c plan.Change) bool { return c.Was == l }) {
		others--
	}
	s.repin(i18n.Say("the move of {1}", l.Say(p)), next, i18n.Say("Pinned {1} to {2} at {3}. Other lots moved: {4}.",
		l.Say(p), i18n.Name(p.Machines[machine].Name), p.Settings.SayPoint(start), i18n.Count(others)))
	return nil
}

// TogglePin holds a lot where it is, or frees it if it is pinned.
func (s *Session) TogglePin(lot int) error {
	if why := s.Changeable(); why != nil {
		return why
	}
	b := s.Board
	l, pinned := b.Plan.Lots[lot], b.Gantt.Pinned(lot)
	name := l.Say(b.Problem)
	toggle, change, told := replan.Pin, i18n.Say("pinning {1}", name), i18n.Say("Pinned {1}. Plan keeps it where it is.", name)
	if pinned {
		toggle, change, told = replan.Unpin, i18n.Say("unpinning {1}", name), i18n.Say("Unpinned {1}. Plan may move it.", name)
	}
	p, err := toggle(b.Problem, l)
	if err == nil {
		s.repin(change, b.repinned(p, !pinned), told)
	}
	return err
}

// UnpinAll frees every lot that has not started.
func (s *Session) UnpinAll() error {
	if why := s.Changeable(); why != nil {
		return why
	}
	b, freed := s.Board, map[shop.LineStep]bool{}
	for lot, l := range b.Plan.Lots {
		if b.Gantt.Pinned(lot) {
			freed[l.LineStep()] = true
		}
	}
	if len(freed) == 0 {
		return i18n.Say("no lot that has yet to start is pinned")
	}
	p := new(*b.Problem)
	p.Pins = nil
	for _, pin := range b.Problem.Pins {
		alone := &shop.Problem{Pins: []shop.Pin{pin}} // so that freeing it does not copy all the others
		if freed[pin.LineStep] {
			alone = alone.WithoutPin(pin.LineStep)
		}
		p.Pins = append(p.Pins, alone.Pins...)
	}
	s.repin(i18n.Say("unpinning all"), b.repinned(p, false), i18n.Say("Lots unpinned: {1}. Plan may move them.", i18n.Count(len(freed))))
	return nil
}

// revised is the board for other pins. Its bound still holds if pins were only added.
func (b *Board) revised(p *shop.Problem, pl plan.Plan, onlyAdded bool) *Board {
	r := solve.Stored(p, b.Method, pl)
	if onlyAdded && b.HasBound {
		if r.Bound, r.HasBound = b.Bound, true; !r.Bound.Below(r.Measures.Value) {
			r.Status = solve.Optimal
		}
	}
	return NewBoard(p, r)
}

// repinned is revised for the same plan, which still shows what moved.
func (b *Board) repinned(p *shop.Problem, onlyAdded bool) *Board {
	next := b.revised(p, b.Plan, onlyAdded)
	next.Changes = b.Changes
	next.Gantt.Mark(b.Changes)
	return next
}

// repin writes a board's pins into the tables. They are not read again, which would be too slow for a drag.
func (s *Session) repin(change i18n.Phrase, b *Board, told i18n.Phrase) {
	p := *s.Project
	p.Tables, p.Problem = withPins(p.Tables, b.Problem), b.Problem.WithObjective(p.Problem.Settings.Objective)
	p.Warnings = slices.DeleteFunc(slices.Clone(p.Warnings), func(f sheet.Fault) bool { return workbook.Means(f.Table, "Pins") })
	s.amend(change, &p, b)
	s.Status = told
	s.host.Changed()
}

// amend takes in a new edition of the tables that is known to be sound, and a plan that fits it.
func (s *Session) amend(change i18n.Phrase, p *Project, b *Board) {
	s.record(change)
	s.editions++
	p.edition, p.stored, p.PlanRefused = s.editions, nil, false
	s.Project, s.Board, s.withdrawn = p, b, nil
	s.settleIn()
}

func withPins(tables []sheet.Table, p *shop.Problem) []sheet.Table {
	return edit.Rewritten(tables, standard(p, "Pins"), "Order", "Step", "Product", "Line")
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
