package importing

import (
	"cmp"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"prazo/internal/core/i18n"
	"prazo/internal/importers/mapping"
	"prazo/internal/importers/schema"
	"prazo/internal/ui/look"
)

const formColumns = 4

// newSelect returns a drop-down list of values, each shown by its title, with the current one selected. When another is chosen, it
// calls set and refreshes the screen, which builds the list anew. So current never goes out of date.
func newSelect[T comparable](s *Screen, values []T, title func(T) i18n.Value, current T, set func(T)) *widget.Select {
	list := &widget.Select{PlaceHolder: " "} // Fyne would replace an empty placeholder with its own text
	for _, v := range values {
		list.Options = append(list.Options, title(v).String())
		if v == current {
			list.Selected = title(v).String()
		}
	}
	list.OnChanged = func(string) {
		if chosen := values[list.SelectedIndex()]; chosen != current {
			set(chosen)
			s.Refresh()
		}
	}
	return list
}

func captioned(caption i18n.Value, colour fyne.ThemeColorName, control fyne.CanvasObject) fyne.CanvasObject {
	return look.Column(1, look.NewText(caption, look.Caption, colour), control)
}

// titleOrBlank returns a function that titles a value with its own text, and the empty value with blank.
func titleOrBlank(blank i18n.Phrase) func(string) i18n.Value {
	return func(v string) i18n.Value {
		if v == "" {
			return blank
		}
		return i18n.Name(v)
	}
}

// unitTitleOrBlank is titleOrBlank for units of time, whose names are translated.
func unitTitleOrBlank(blank i18n.Phrase) func(string) i18n.Value {
	return func(unit string) i18n.Value {
		if unit == "" {
			return blank
		}
		return schema.Term(unit)
	}
}

// showForm builds the form for the current sheet: what the sheet holds, the column of each field, and the options that apply.
// Advanced fields that have no column are hidden until More fields is pressed.
func (s *Screen) showForm() {
	draftMapping, pages := s.Draft.Mapping, s.Draft.Pages
	page := draftMapping.JoinedPages(pages)[s.sheetIndex]
	sheetMapping := &draftMapping.Sheets[s.sheetIndex]
	isOnlySheet := len(pages) == 1
	role := newSelect(s, mapping.RolesOf(page, isOnlySheet), mapping.Role.Title, sheetMapping.Role, func(r mapping.Role) {
		draftMapping.SetRole(pages, s.sheetIndex, r)
		draftMapping.SuggestStart(s.Draft.Pages, nil) // the start is guessed from the sheets' dates, so it depends on the roles
	})
	top := look.Row(8, look.NewText(i18n.Say("This sheet holds"), look.Strong, look.Ink).FullWidth(), look.AtLeast(320, 0, role))
	s.form.Objects = []fyne.CanvasObject{top}
	fields := container.NewGridWithColumns(formColumns)
	isHidden := func(field mapping.Field) bool {
		return !s.allFields && sheetMapping.Role.IsAdvanced(field) && sheetMapping.Columns[field] == ""
	}
	shown := slices.DeleteFunc(sheetMapping.Role.Fields(), isHidden)
	for _, f := range shown {
		var caption i18n.Value = schema.Term(f)
		colour := look.Muted
		if sheetMapping.Needs(f) && sheetMapping.Columns[f] == "" {
			caption = i18n.Say("{1} is needed", caption)
			colour = look.Alarm
		} else if sheetMapping.Columns[f] != "" {
			colour = look.Ink
		}
		fields.Add(captioned(caption, colour, newSelect(s, append([]string{""}, page.UsedHeadings()...), titleOrBlank(i18n.Say("–")),
			page.Heading(sheetMapping.Columns[f]),
			func(heading string) { page.Assign(sheetMapping, f, heading) })))
	}
	if len(shown) < len(sheetMapping.Role.Fields()) {
		more := &widget.Button{Text: i18n.Say("More fields…").String(), Importance: widget.LowImportance, OnTapped: func() {
			s.allFields = true
			s.showSheet(s.sheetIndex)
		}}
		top.Add(more)
	}
	s.form.Add(fields)
	if options := s.optionFields(page, sheetMapping); options != nil {
		s.form.Add(widget.NewSeparator())
		s.form.Add(container.NewGridWithColumns(formColumns, options...))
	}
}

// optionFields returns the further choices that apply to this sheet, such as the units of its times and what repeated rows
// mean. A choice about repeated rows or steps side by side stays on offer once it is set, so that it can be taken back.
func (s *Screen) optionFields(page *mapping.Page, sheetMapping *mapping.Sheet) (options []fyne.CanvasObject) {
	add := func(caption i18n.Phrase, control fyne.CanvasObject) {
		options = append(options, captioned(caption, look.Ink, control))
	}
	if sheetMapping.Link != nil {
		options = s.linkFields(sheetMapping.Link)
	}
	if sheetMapping.AsksTimeFor() && !page.StatesPiecesPerTime(*sheetMapping) {
		add(i18n.Say("Time is for"), newSelect(s, []mapping.TimeFor{mapping.Piece, mapping.WholeOrder}, mapping.TimeFor.Title,
			sheetMapping.TimeFor, func(t mapping.TimeFor) { sheetMapping.TimeFor = t }))
	}
	for _, f := range sheetMapping.DurationFieldsInUse() {
		add(i18n.Say("{1} is in", schema.Term(f)), newSelect(s, append([]string{""}, mapping.Units()...),
			unitTitleOrBlank(page.DescribeDefaultUnit(*sheetMapping, f)), sheetMapping.Units[f], func(unit string) { sheetMapping.SetUnit(f, unit) }))
	}
	if page.HasSeveralMachines(*sheetMapping) {
		add(i18n.Say("Several machines are"), newSelect(s, sheetMapping.RepeatChoices(), mapping.Repeats.Title, sheetMapping.Repeats,
			func(r mapping.Repeats) { sheetMapping.Repeats = r }))
	}
	if sheetMapping.StepsAcross || page.MayHaveStepsAcross(*sheetMapping) {
		add(i18n.Say("Each row has"), newFlagSelect(s, i18n.Say("One machine"), i18n.Say("Several, side by side"), &sheetMapping.StepsAcross))
	}
	if sheetMapping.RepeatedRows != "" || page.HasRepeatedRows(*sheetMapping) {
		add(i18n.Say("Repeated rows are"), newSelect(s, []mapping.RepeatedRows{mapping.CountOnce, mapping.CountAgain}, mapping.RepeatedRows.Title,
			cmp.Or(sheetMapping.RepeatedRows, mapping.CountAgain), func(c mapping.RepeatedRows) { sheetMapping.RepeatedRows = c }))
	}
	switch sheetMapping.Role {
	case mapping.TimeGrid:
		add(i18n.Say("The figures are"), newFlagSelect(s, i18n.Say("Times"), i18n.Say("Speeds"), &sheetMapping.Rates))
	case mapping.Matrix:
		add(i18n.Say("For the machine"), s.newEntry(&sheetMapping.Machine, i18n.Say("every machine")))
	case mapping.DemandGrid:
		add(i18n.Say("Each period lasts"), s.newEntry(&sheetMapping.Period, i18n.Say("headings are due dates")))
	}
	if sheetMapping.Role.IsGrid() {
		add(i18n.Say("Columns left out"), widget.NewButton(i18n.Say("{1} of {2}…", i18n.Count(len(page.UnreadHeadings(*sheetMapping))),
			i18n.Count(len(page.SpareHeadings(*sheetMapping)))).String(), func() { s.askColumnsToIgnore(page, sheetMapping) }))
	}
	return options
}

// linkFields returns the choices that join this sheet's rows to another sheet's rows: which sheet, and by which pairs of columns.
func (s *Screen) linkFields(link *mapping.Link) []fyne.CanvasObject {
	draftMapping, pages := s.Draft.Mapping, s.Draft.Pages
	var names, otherHeadings []string
	for i, p := range pages {
		if i != s.sheetIndex {
			names = append(names, p.Name)
		}
		if p.Name == link.To {
			otherHeadings = p.UsedHeadings()
		}
	}
	nameOrDash := titleOrBlank(i18n.Say("–"))
	options := []fyne.CanvasObject{captioned(i18n.Say("Belongs to the sheet"), look.Ink, newSelect(s, names, nameOrDash, link.To, func(name string) { draftMapping.LinkTo(pages, s.sheetIndex, name) }))}
	for i := range link.Keys {
		k := &link.Keys[i]
		options = append(options,
			captioned(i18n.Say("Where this column"), look.Ink,
				newSelect(s, pages[s.sheetIndex].UsedHeadings(), nameOrDash, k.Own, func(h string) { k.Own = h })),
			captioned(i18n.Say("is the same as its"), look.Ink, newSelect(s, otherHeadings, nameOrDash, k.Other, func(h string) { k.Other = h })))
	}
	return options
}

// newFlagSelect returns a drop-down list that sets a flag, with a title for each of its two values.
func newFlagSelect(s *Screen, off, on i18n.Phrase, flag *bool) *widget.Select {
	titles := map[bool]i18n.Value{false: off, true: on}
	return newSelect(s, []bool{false, true}, func(value bool) i18n.Value { return titles[value] }, *flag, func(value bool) { *flag = value })
}

// newEntry returns a text field that edits a value of the mapping. Blank says what an empty field means.
func (s *Screen) newEntry(value *string, blank i18n.Phrase) fyne.CanvasObject {
	e := look.NewEntry(*value)
	e.PlaceHolder = blank.String()
	e.OnChanged = func(text string) {
		*value = strings.TrimSpace(text)
		s.checkMapping()
	}
	return e
}

// askColumnsToIgnore asks which columns of a grid sheet hold no machine, period or family.
func (s *Screen) askColumnsToIgnore(page *mapping.Page, sheetMapping *mapping.Sheet) {
	checkboxes := widget.NewCheckGroup(page.SpareHeadings(*sheetMapping), nil)
	checkboxes.Selected = page.UnreadHeadings(*sheetMapping)
	checkboxes.OnChanged = func(headings []string) {
		sheetMapping.Ignore = slices.Clone(headings)
		s.Refresh()
	}
	s.parts.Dialogs.ShowList(i18n.Say("Tick the columns to leave out"), checkboxes)
}

// showFormats builds the choices that apply to all the sheets: the plan's start, the order of dates, and the decimal mark. The
// strings are the values that a mapping stores, and the empty one leaves the choice to the importer.
func (s *Screen) showFormats() {
	draftMapping := s.Draft.Mapping
	titled := func(titles map[string]i18n.Phrase) func(string) i18n.Value {
		titles[""] = i18n.Say("Automatic")
		return func(v string) i18n.Value { return titles[v] }
	}
	dates := newSelect(s, []string{"", "day-month", "month-day"}, titled(map[string]i18n.Phrase{
		"day-month": i18n.Say("Day first"),
		"month-day": i18n.Say("Month first"),
	}),
		draftMapping.DateOrder, func(v string) { draftMapping.DateOrder = v })
	mark := newSelect(s, []string{"", "point", "comma"}, titled(map[string]i18n.Phrase{
		"point": i18n.Say("Point: 1.5"),
		"comma": i18n.Say("Comma: 1,5"),
	}),
		draftMapping.DecimalMark, func(v string) { draftMapping.DecimalMark = v })
	s.formats.Objects = []fyne.CanvasObject{
		captioned(i18n.Say("The plan starts at"), look.Ink, s.start),
		container.NewGridWithColumns(2, captioned(i18n.Say("Dates in text"), look.Ink, dates),
			captioned(i18n.Say("Decimal mark"), look.Ink, mark)),
	}
	s.Content.Refresh()
}
