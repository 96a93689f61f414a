package data

import (
	"prazo/internal/app/project/edit"
	"prazo/internal/core/i18n"
	"prazo/internal/importers/schema"
	"prazo/internal/ui/dialogs"
)

// addOptions are the tables or columns that can be added, divided by whether a simple shop has a use for them.
type addOptions struct {
	simple, factory []dialogs.Option
	names           i18n.List // the names of the factory options
}

// add appends an option, which calls picked. IsForFactory says that a simple shop has no use for it.
func (options *addOptions) add(name i18n.Value, note i18n.Phrase, isForFactory bool, picked func()) {
	option := dialogs.NewOption(name, note, picked)
	if isForFactory {
		options.factory = append(options.factory, option)
		options.names = append(options.names, name)
	} else {
		options.simple = append(options.simple, option)
	}
}

// showAddOptions lets the user pick an option. While the tables are a simple shop's, the factory options are hidden behind one
// entry that opens a second list. They are not hidden if there is only one, or if there is nothing else to list.
func (s *Screen) showAddOptions(title i18n.Phrase, options addOptions) {
	show := func(listed []dialogs.Option) { s.parts.Dialogs.ShowOptions(title, listed) }
	hidesFactory := options.simple != nil && len(options.factory) > 1 && !edit.IsFactory(s.data.Tables)
	if !hidesFactory {
		show(append(options.simple, options.factory...))
		return
	}
	more := dialogs.NewOption(i18n.Say("More, for a whole factory…"), i18n.Say("{1}", options.names), func() { show(options.factory) })
	show(append(options.simple, more))
}

// askColumnToAdd offers the columns that the current table lacks, and goes to the one that is added.
func (s *Screen) askColumnToAdd() {
	var options addOptions
	for _, spec := range edit.MissingColumns(s.Grid.View.Table) {
		name := i18n.Name(schema.Heading(s.Grid.View.Table.Name, spec.Name))
		options.add(name, spec.Note, spec.Factory, func() {
			t := edit.AddColumn(s.Grid.View.Table, spec.Name)
			s.replaceTable(i18n.Say("adding the column {1}", name), t)
			s.goTo(s.tableIndex, s.Grid.View.Header+1, edit.Width(t)-1)
		})
	}
	s.showAddOptions(i18n.Say("Add a column to {1}", i18n.Name(s.Grid.View.Table.Name)), options)
}

// askTableToAdd offers the tables that the project lacks, and goes to the one that is added.
func (s *Screen) askTableToAdd() {
	var options addOptions
	for _, spec := range edit.MissingTables(s.data.Tables) {
		options.add(schema.Term(spec.Name), spec.Note, spec.Factory, func() {
			newIndex := len(s.data.Tables)
			s.parts.Editor.Edit(i18n.Say("adding the table {1}", schema.Term(spec.Name)), edit.WithTableAt(s.data.Tables, newIndex, edit.NewTable(spec)))
			s.goTo(newIndex, 1, 0) // the first cell below the headings
		})
	}
	s.showAddOptions(i18n.Say("Add a table"), options)
}
