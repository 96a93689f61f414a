package mapping

import (
	"regexp"
	"slices"

	"prazo/internal/importers/schema"
	"prazo/internal/importers/sheet"
	"prazo/internal/importers/values"
)

// headingStems begin the words that suggest a field. A column found by a hint is only ever a suggestion.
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

// Suggest guesses the columns and options of a sheet that has this role.
func (p *Page) Suggest(role Role) Sheet {
	s := Sheet{Name: p.Name, Role: role, Headings: p.rootPage().Named(), Columns: map[Field]string{}, Units: map[Field]string{}}
	fields := role.Fields()
	take := func(f Field, suits func(heading string) bool) { p.assignFirstSpare(&s, f, suits) }
	p.assignKnownHeadings(&s)
	p.correctFactoryColumns(&s)
	p.suggestProgress(&s)
	if !s.has(step) && slices.Contains(fields, step) && p.mostly(s.Columns[operation], isFigure) {
		s.Columns[step] = s.Columns[operation]
		delete(s.Columns, operation)
	}
	if role.IsGrid() {
		// Further right, a hint would take a machine or a period for a field.
		if first := p.Spare(s); !s.has(order) && len(first) > 0 {
			take(fields[0], func(h string) bool { return h == first[0] })
		}
		s.Ignore = slices.DeleteFunc(p.Spare(s), func(h string) bool {
			return !mentions(h, "total", "soma", "summe") && (role == Matrix || !p.mostly(h, func(c sheet.Cell) bool { return !isFigure(c) }))
		})
	} else {
		if !s.has(runTime) {
			take(rate, func(h string) bool { return perTime.MatchString(h) && p.mostly(h, isFigure) })
		}
		for _, f := range []Field{component, "Lead time", "Skills", quantity, due, release, setup, runTime, customer, family, tool, machine, order, product} {
			take(f, func(h string) bool {
				return mentions(p.label(h).name, headingStems[f]...) && p.mayHold(h, f) && (f != runTime || !s.has(rate))
			})
		}
		take(tool, isMouldHeading)
		if role == "Crews" {
			take(crew, func(h string) bool { return mentions(h, "name", "nome", "employee", "funcion", "colaborador") })
		}
		take(order, func(h string) bool { return hasWord(h, "op", "wo", "mo") && p.mayHold(h, order) })
		take(step, func(h string) bool { return nameKey(h) == "op" && p.mostly(h, isFigure) })
		p.suggestUnits(&s)
		p.suggestClocks(&s)
		s.Across = p.hasStepsAcross(s)
		s.Copies = p.suggestCopies(s)
	}
	s.Rates = role == TimeGrid && p.holdsSpeeds(s)
	if isMouldHeading(s.Columns[tool]) && !s.has(family) && slices.Contains(fields, family) {
		s.Columns[family] = s.Columns[tool]
	}
	for _, f := range role.Timed() {
		s.SetUnit(f, p.guessUnit(s, f))
	}
	if len(s.targetTables()) == 2 {
		s.TimeFor, _ = p.guessTimeFor(s)
	}
	if s.RepeatChoices() != nil {
		s.Repeats = Steps
		if role == TimeGrid && (s.Rates || p.hasBlankGridCells(s)) || s.Across && p.hasAlternativesAcross(s) {
			s.Repeats = Alternatives
		}
	}
	if role == DemandGrid && !slices.ContainsFunc(p.gridHeadings(s), func(h string) bool { return isDate(p.At(p.Header, p.Column(h))) }) {
		s.Period = "7 days"
	}
	return s
}

// assignKnownHeadings goes by the workbook's names, then by those of other languages and systems. A column that has a field's name
// but seems to mean something else, such as the Item that numbers an order's lines, comes last.
func (p *Page) assignKnownHeadings(s *Sheet) {
	for _, knows := range []func(string, Field) bool{
		func(h string, f Field) bool { return meansField(p.label(h).name, f) && !p.isWeakName(h, f) },
		func(h string, f Field) bool {
			return p.label(h).isKnownAs(f) && !p.isWeakName(h, f) && !p.valuesRuleOut(h, f)
		},
		func(h string, f Field) bool { return p.label(h).isKnownAs(f) && p.isWeakName(h, f) },
	} {
		spare := p.Spare(*s)
		for _, f := range s.Role.Fields() {
			isStrict := isQualifier(f) || s.Role == Flat && f == per
			if i := slices.IndexFunc(spare, func(h string) bool { return knows(h, f) && (!isStrict || !p.valuesRuleOut(h, f)) }); i >= 0 && !s.has(f) {
				s.Columns[f] = spare[i]
				spare = slices.Delete(spare, i, i+1)
			}
		}
	}
}

// isWeakName reports whether a column names a thing only by a row's or a database's number, or by the order that it came from.
func (p *Page) isWeakName(heading string, f Field) bool {
	if f != order && f != product && f != machine {
		return false
	}
	said := values.Words(p.label(heading).name)
	return slices.Contains(said, "sales") || (slices.Contains(said, "id") || nameKey(heading) == "item" || nameKey(heading) == "op") && p.mostly(heading, isFigure)
}

// valuesRuleOut reports whether a column's values cannot be the field's.
func (p *Page) valuesRuleOut(heading string, f Field) bool {
	switch f {
	case quantity, setup, runTime, rate, per, step:
		return p.mostly(heading, func(c sheet.Cell) bool { return !isFigure(c) && (f != per || !schema.HeadingMeans(c.Text, "lot")) })
	case unit, setupUnit:
		return !p.holdsUnits(heading)
	case dueClock, releaseClock:
		return !p.mostly(heading, func(c sheet.Cell) bool { return parseTimeOfDay(c) >= 0 })
	}
	return false
}

// assignFirstSpare gives a field of the role that has no column the first spare one that suits it.
func (p *Page) assignFirstSpare(s *Sheet, f Field, suits func(heading string) bool) {
	if spare := p.Spare(*s); !s.has(f) && slices.Contains(s.Role.Fields(), f) {
		if i := slices.IndexFunc(spare, suits); i >= 0 {
			s.Columns[f] = spare[i]
		}
	}
}

var perTime = regexp.MustCompile(`(?i)(/|\bper |\bpor )\s*(h|hr|hour|hora|min|minute|minuto|day|dia)\b`)

// correctFactoryColumns lets go of columns that have the names of a factory's, but in this sheet seem to mean something else.
func (p *Page) correctFactoryColumns(s *Sheet) {
	if s.Role != Flat && s.Role != routings {
		return
	}
	if s.has(cycle) && !s.has(runTime) { // it is the cycle time
		s.Columns[runTime] = s.Columns[cycle]
		delete(s.Columns, cycle)
	}
	times, rates := p.Column(s.Columns[runTime]), p.Column(s.Columns[rate])
	if slices.ContainsFunc(p.dataRows, func(row int) bool { return isFilled(p.At(row, times)) && isFilled(p.At(row, rates)) }) { // a price, perhaps
		delete(s.Columns, rate)
	}
	if s.Role == Flat { // a product's size is no room in a load
		delete(s.Columns, size)
	}
}

// isMouldHeading reports whether a heading names a tool whose change is the setup, so that it is a family too.
func isMouldHeading(heading string) bool {
	return hasWord(heading, "mould", "moulds", "mold", "molds", "molde", "moldes", "die", "dies", "matriz", "estampo")
}

func hasWord(text string, among ...string) bool {
	return slices.ContainsFunc(words(text), func(word string) bool { return slices.Contains(among, word) })
}

// meansField reports whether a heading is the field beyond doubt. Weight (kg) is another weight.
func meansField(heading string, f Field) bool {
	_, note := splitNote(heading)
	return f != unit && schema.HeadingMeans(heading, string(f)) && (f != weight || note == "") && (f != cycle || unitNamedBy(note) == "")
}

func (p *Page) mayHold(heading string, f Field) bool {
	switch f {
	case quantity, setup, runTime, "Lead time":
		return p.mostly(heading, isFigure)
	case due, release:
		return p.holdsDates(heading) || p.mostly(heading, isFigure) && !mentions(heading, headingStems[runTime]...)
	}
	return !p.mostly(heading, isDate)
}

func (p *Page) hasBlankGridCells(s Sheet) bool {
	return slices.ContainsFunc(p.gridHeadings(s), func(h string) bool { return len(slices.Collect(p.valuesUnder(h))) < len(p.dataRows) })
}

// Repeats reports whether an order or product has several machines with no Step to tell what they mean.
func (p *Page) Repeats(s Sheet) bool {
	if s.RepeatChoices() == nil {
		return false
	}
	if s.Across {
		return true
	}
	seen := map[[2]string]bool{}
	for _, row := range p.dataRows {
		seen[[2]string{p.At(row, p.Column(s.Columns[order])).Text, p.At(row, p.Column(s.Columns[product])).Text}] = true
	}
	return len(seen) < len(p.dataRows) || s.Role == TimeGrid && len(p.gridHeadings(s)) > 1
}
