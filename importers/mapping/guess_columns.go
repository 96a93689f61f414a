package mapping

import (
	"regexp"
	"slices"

	"prazo/internal/importers/schema"
	"prazo/internal/importers/sheet"
	"prazo/internal/importers/values"
)

// headingStems are the beginnings of words that suggest a field. They are weaker evidence than the lexicon, so the user is
// asked to confirm a column that only a stem has found.
var headingStems = map[Field][]string{
	order:    {"order", "ordem", "pedido", "auftrag", "job", "batch", "orden", "ordre", "commande"},
	product:  {"product", "produto", "item", "material", "part", "artic", "artik", "artíc", "sku"},
	quantity: {"qty", "quant", "qtd", "menge", "amount", "cantid", "qté"},
	due:      {"due", "need", "deliver", "deadline", "requi", "promis", "entreg", "prazo", "termin", "liefer", "livrais", "échéance", "délai"},
	release:  {"release", "libera", "earliest"},
	machine:  {"machine", "máq", "maq", "maschine", "resource", "recurso", "line", "linha", "press", "poste", "puesto", "ressource", "arbeitspl"},
	setup:    {"setup", "prepara", "rüst", "changeover", "réglage", "reglage"},
	runTime:  {"time", "tempo", "dura", "hours", "horas", "minut", "zeit", "dauer", "cycle", "ciclo", "temps", "tiempo", "durée", "heures"},
	family:   {"family", "famíl", "famil"},
	tool:     {"tool", "ferrament", "werkzeug", "fixture", "outil", "herramient"},
	customer: {"customer", "client", "kunde"},

	plannedStart: {"start", "início", "inicio", "beginn", "début"},
	component:    {"compon", "kompon", "child", "filho", "ingredi", "insumo"},
	"Lead time":  {"lead", "reposi", "ressupr", "liefer"},
	"Skills":     {"skill", "habilid", "compet", "qualif"},
}

// Suggest guesses the columns and options of the page, given its role. A column serves only one field, except that a mould
// is both the tool and the family. So the order of the steps matters: the stronger evidence chooses first.
func (p *Page) Suggest(role Role) Sheet {
	s := Sheet{Name: p.Name, Role: role, Headings: p.rootPage().UsedHeadings(), Columns: map[Field]string{}, Units: map[Field]string{}}
	p.assignKnownHeadings(&s)
	p.correctAmbiguousColumns(&s)
	p.suggestProgress(&s)
	if !s.has(step) && role.hasField(step) && p.mostly(s.Columns[operation], isFigure) { // Operations 10, 20, 30 are steps.
		s.Columns[step] = s.Columns[operation]
		delete(s.Columns, operation)
	}
	if role.IsGrid() {
		p.suggestGridColumns(&s)
	} else {
		p.assignByStems(&s)
		p.suggestUnits(&s)
		p.suggestTimesOfDay(&s)
		s.StepsAcross = p.hasStepsAcross(s)
		s.RepeatedRows = p.suggestRepeatedRows(s)
	}
	s.Rates = role == TimeGrid && p.holdsRates(s)
	if isMouldHeading(s.Columns[tool]) && !s.has(family) && role.hasField(family) {
		s.Columns[family] = s.Columns[tool]
	}
	p.suggestOptions(&s)
	return s
}

// suggestOptions guesses the choices that follow from the columns: the units, what a time covers, what several machines
// mean, and the length of a period.
func (p *Page) suggestOptions(s *Sheet) {
	for _, f := range s.Role.DurationFields() {
		s.SetUnit(f, p.guessUnit(*s, f))
	}
	if s.feedsOrdersAndRoutings() {
		s.TimeFor, _ = p.guessTimeFor(*s)
	}
	if s.RepeatChoices() != nil {
		s.Repeats = Steps
		// A grid of speeds, or one with gaps, usually says which machines can make a product, and not which it must visit.
		isGridOfAlternatives := s.Role == TimeGrid && (s.Rates || p.hasBlankGridCells(*s))
		if isGridOfAlternatives || s.StepsAcross && p.hasAlternativesAcross(*s) {
			s.Repeats = Alternatives
		}
	}
	if s.Role == DemandGrid && !slices.ContainsFunc(p.gridHeadings(*s), p.isDateHeading) {
		// Headings that are not dates are taken for weeks. OpenQuestions asks the user to confirm that.
		s.Period = "7 days"
	}
}

// suggestGridColumns finds the column that names a grid's rows, and the columns to ignore. The names are in the first spare
// column, unless the grid has a column of orders. Totals are ignored and, except in a matrix, so are columns of text.
// headingStems are not used, because they would take a machine or a period for a field.
func (p *Page) suggestGridColumns(s *Sheet) {
	if !s.has(order) {
		rowName := s.Role.Fields()[0] // Product, or From in a matrix
		p.assignFirstSpare(s, rowName, func(string) bool { return true })
	}
	s.Ignore = slices.DeleteFunc(p.SpareHeadings(*s), func(h string) bool {
		isTotal := mentions(h, "total", "soma", "summe")
		isText := s.Role != Matrix && p.mostlyNot(h, isFigure)
		return !isTotal && !isText
	})
}

// assignByStems gives spare columns to the fields that still have none, by words in the headings.
func (p *Page) assignByStems(s *Sheet) {
	// A heading such as "Pcs/h" is a rate. A sheet needs only one of Time and Rate, so neither is sought beside the other.
	if !s.has(runTime) {
		p.assignFirstSpare(s, rate, func(h string) bool { return perTime.MatchString(h) && p.mostly(h, isFigure) })
	}
	// The more specific fields choose first, so that "Order qty" is a quantity and "Setup time" a setup.
	for _, f := range []Field{component, "Lead time", "Skills", quantity, due, release, setup, runTime, customer, family, tool, machine, order, product} {
		if f == runTime && s.has(rate) {
			continue
		}
		p.assignFirstSpare(s, f, func(h string) bool { return mentions(p.label(h).name, headingStems[f]...) && p.mayHold(h, f) })
	}
	p.assignFirstSpare(s, tool, isMouldHeading)
	if s.Role == "Crews" {
		p.assignFirstSpare(s, crew, func(h string) bool { return mentions(h, "name", "nome", "employee", "funcion", "colaborador") })
	}
	// WO and MO are work and manufacturing orders. OP is a production order in Portuguese, and an operation in English, so it
	// serves as the step only if Order has not taken it.
	p.assignFirstSpare(s, order, func(h string) bool { return hasWord(h, "op", "wo", "mo") && p.mayHold(h, order) })
	p.assignFirstSpare(s, step, func(h string) bool { return nameKey(h) == "op" && p.mostly(h, isFigure) })
}

// assignKnownHeadings gives fields their columns in three rounds: by the workbook's headings, then by the lexicon, and last
// by weak names, such as an Item that may only number an order's lines.
func (p *Page) assignKnownHeadings(s *Sheet) {
	rounds := []func(heading string, f Field) bool{
		func(h string, f Field) bool { return meansField(p.label(h).name, f) && !p.isWeakName(h, f) },
		func(h string, f Field) bool {
			return p.label(h).isKnownAs(f) && !p.isWeakName(h, f) && !p.valuesRuleOut(h, f)
		},
		func(h string, f Field) bool { return p.label(h).isKnownAs(f) && p.isWeakName(h, f) },
	}
	for _, matches := range rounds {
		spare := p.SpareHeadings(*s)
		for _, f := range s.Role.Fields() {
			// Headings such as Unit and Per are so vague that the values must fit in every round.
			// In a sheet of Routings, Per is the workbook's own heading, and is trusted.
			needsFittingValues := isQualifier(f) || s.Role == Flat && f == per
			i := slices.IndexFunc(spare, func(h string) bool { return matches(h, f) && (!needsFittingValues || !p.valuesRuleOut(h, f)) })
			if i >= 0 && !s.has(f) {
				s.Columns[f] = spare[i]
				spare = slices.Delete(spare, i, i+1)
			}
		}
	}
}

// isWeakName reports whether a column is a poor source of names for orders, products or machines, so that any other column
// is better. Such a column holds the serial numbers of rows or of a database's records, or refers to the sales order behind
// a work order. No column is weak for any other field.
func (p *Page) isWeakName(heading string, f Field) bool {
	if f != order && f != product && f != machine {
		return false
	}
	headingWords := values.Words(p.label(heading).name)
	mayBeSerialNumber := slices.Contains(headingWords, "id") || nameKey(heading) == "item" || nameKey(heading) == "op"
	return slices.Contains(headingWords, "sales") || mayBeSerialNumber && p.mostly(heading, isFigure)
}

// valuesRuleOut reports whether a column's values show that it is not the field, although its heading fits. A field that
// holds names or dates is never ruled out.
func (p *Page) valuesRuleOut(heading string, f Field) bool {
	switch f {
	case quantity, setup, runTime, rate, step:
		return p.mostlyNot(heading, isFigure)
	case per:
		return p.mostlyNot(heading, func(c sheet.Cell) bool { return isFigure(c) || schema.HeadingMeans(c.Text, "lot") })
	case unit, setupUnit:
		return !p.holdsUnits(heading)
	case dueTimeOfDay, releaseTimeOfDay:
		return !p.mostly(heading, func(c sheet.Cell) bool { return parseTimeOfDay(c) >= 0 })
	}
	return false
}

// mayHold reports whether a column's values support a field that only a stem of its heading suggests. Unlike
// valuesRuleOut, it wants evidence in favour of a figure or a date.
func (p *Page) mayHold(heading string, f Field) bool {
	switch f {
	case quantity, setup, runTime, "Lead time":
		return p.mostly(heading, isFigure)
	case due, release: // A figure may count from Start, but "Delivery time" with figures is more likely a duration.
		return p.holdsDates(heading) || p.mostly(heading, isFigure) && !mentions(heading, headingStems[runTime]...)
	}
	return !p.mostly(heading, isDate)
}

// assignFirstSpare gives a field the first spare column that suits it, if any. It does nothing if the field has a column,
// or is not one of the role's.
func (p *Page) assignFirstSpare(s *Sheet, f Field, suits func(heading string) bool) {
	if s.has(f) || !s.Role.hasField(f) {
		return
	}
	spare := p.SpareHeadings(*s)
	if i := slices.IndexFunc(spare, suits); i >= 0 {
		s.Columns[f] = spare[i]
	}
}

// perTime matches the "/h" or "per minute" of a rate's heading. Its second group is the unit.
var perTime = regexp.MustCompile(`(?i)(/|\bper |\bpor )\s*(h|hr|hour|hora|min|minute|minuto|day|dia)\b`)

// correctAmbiguousColumns reconsiders Cycle, Rate and Size. An export often means something else by these headings than the
// workbook does, and the other columns show when.
func (p *Page) correctAmbiguousColumns(s *Sheet) {
	if s.Role != Flat && s.Role != routings {
		return
	}
	if s.has(cycle) && !s.has(runTime) { // Cycle is the cycle time.
		s.Columns[runTime] = s.Columns[cycle]
		delete(s.Columns, cycle)
	}
	timeColumn, rateColumn := p.Column(s.Columns[runTime]), p.Column(s.Columns[rate])
	hasTimeAndRate := func(row int) bool { return isFilled(p.At(row, timeColumn)) && isFilled(p.At(row, rateColumn)) }
	if slices.ContainsFunc(p.dataRows, hasTimeAndRate) { // Beside a time, Rate is more likely a price.
		delete(s.Columns, rate)
	}
	if s.Role == Flat { // Size is the product's dimensions, and not the room that it takes in a batch.
		delete(s.Columns, size)
	}
}

// isMouldHeading reports whether a heading names a mould or die. Changing such a tool is the setup, so it is a family too.
func isMouldHeading(heading string) bool {
	return hasWord(heading, "mould", "moulds", "mold", "molds", "molde", "moldes", "die", "dies", "matriz", "estampo")
}

// meansField reports whether a heading is one of the workbook's names for a field. There are three exceptions: Unit may be
// that of the quantity, "Weight (kg)" is a mass, and "Cycle (s)" is a time.
func meansField(heading string, f Field) bool {
	if f == unit || !schema.HeadingMeans(heading, string(f)) {
		return false
	}
	_, note := splitNote(heading)
	isMass := f == weight && note != ""
	isCycleTime := f == cycle && unitNamedBy(note) != ""
	return !isMass && !isCycleTime
}

// hasBlankGridCells reports whether any cell of a grid's body is blank or a dash.
func (p *Page) hasBlankGridCells(s Sheet) bool {
	return slices.ContainsFunc(p.gridHeadings(s), func(h string) bool { return len(slices.Collect(p.valuesUnder(h))) < len(p.dataRows) })
}

// HasSeveralMachines reports whether an order or product has several machines and no Step to tell what they mean, so that
// s.Repeats must say. They may stand side by side, or in several rows with the same order and product.
func (p *Page) HasSeveralMachines(s Sheet) bool {
	if s.RepeatChoices() == nil {
		return false
	}
	if s.StepsAcross || s.Role == TimeGrid && len(p.gridHeadings(s)) > 1 {
		return true
	}
	// If the sheet lacks one of the two columns, its cells read as blank, and the other alone tells the rows apart.
	orderColumn, productColumn := p.Column(s.Columns[order]), p.Column(s.Columns[product])
	distinct := map[orderProduct]bool{}
	for _, row := range p.dataRows {
		distinct[orderProduct{order: p.At(row, orderColumn).Text, product: p.At(row, productColumn).Text}] = true
	}
	return len(distinct) < len(p.dataRows)
}
