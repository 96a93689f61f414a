package data

import (
	"prazo/internal/app/project/edit"
	"prazo/internal/core/i18n"
	"prazo/internal/importers/workbook"
	"prazo/internal/ui/dialogs"
)

// An offer keeps what only a whole factory needs behind one entry, until the tables have some of it.
type offer struct {
	simple, factory []dialogs.Option
	names           i18n.List // of the factory's
}

func (o *offer) add(name i18n.Value, note i18n.Phrase, ofFactory bool, picked func()) {
	if option := dialogs.NewOption(name, note, picked); ofFactory {
		o.factory, o.names = append(o.factory, option), append(o.names, name)
	} else {
		o.simple = append(o.simple, option)
	}
}

func (s *Screen) show(title i18n.Phrase, o offer) {
	if o.simple != nil && len(o.factory) > 1 && !edit.IsFactory(s.data.Tables) {
		more := o.factory
		o.factory = []dialogs.Option{dialogs.NewOption(i18n.Say("More, for a whole factory…"), i18n.Say("{1}", o.names), func() { s.parts.Dialogs.Offer(title, more) })}
	}
	s.parts.Dialogs.Offer(title, append(o.simple, o.factory...))
}

func (s *Screen) offerColumns() {
	var o offer
	for _, spec := range edit.MissingColumns(s.Grid.View.Table) {
		name := i18n.Name(workbook.Heading(s.Grid.View.Table.Name, spec.Name))
		o.add(name, spec.Note, spec.Factory, func() {
			t := edit.AddColumn(s.Grid.View.Table, spec.Name)
			s.change(i18n.Say("adding the column {1}", name), t)
			s.goTo(s.at, s.Grid.View.Header+1, edit.Width(t)-1)
		})
	}
	s.show(i18n.Say("Add a column to {1}", i18n.Name(s.Grid.View.Table.Name)), o)
}

func (s *Screen) offerTables() {
	var o offer
	for _, spec := range edit.MissingTables(s.data.Tables) {
		o.add(workbook.Term(spec.Name), spec.Note, spec.Factory, func() {
			at := len(s.data.Tables)
			s.parts.Editor.Edit(i18n.Say("adding the table {1}", workbook.Term(spec.Name)), edit.With(s.data.Tables, at, edit.NewTable(spec)))
			s.goTo(at, 1, 0)
		})
	}
	s.show(i18n.Say("Add a table"), o)
}
