package mapping

import (
	"regexp"
	"slices"

	"prazo/internal/importers/sheet"
	"prazo/internal/importers/workbook"
)

// hints begin the words that suggest a field. A column found by a hint is only ever a suggestion.
var hints = map[Field][]string{
	order:    {"order", "ordem", "pedido", "auftrag", "job", "batch"},
	product:  {"product", "produto", "item", "material", "part", "artic", "artik", "sku"},
	quantity: {"qty", "quant", "qtd", "menge", "amount"},
	due:      {"due", "need", "deliver", "deadline", "requi", "promis", "entreg", "prazo", "termin", "liefer"},
	release:  {"release", "libera", "earliest"},
	machine:  {"machine", "máq", "maq", "maschine", "resource", "recurso", "line", "linha", "press"},
	setup:    {"setup", "prepara", "rüst", "changeover"},
	runTime:  {"time", "tempo", "dura", "hours", "horas", "minut", "zeit", "dauer", "cycle", "ciclo"},
	family:   {"family", "famíl", "famil"},
	tool:     {"tool", "ferrament", "werkzeug", "fixture"},
	customer: {"customer", "client", "kunde"},

	"Component": {"compon", "kompon", "child", "filho", "ingredi", "insumo"},
	"Lead time": {"lead", "reposi", "ressupr", "liefer"},
	"Skills":    {"skill", "habilid", "compet", "qualif"},
}

// Suggest guesses the columns and options of a sheet that has this role.
func (p *Page) Suggest(role Role) Sheet {
	s := Sheet{Name: p.Name, Role: role, Headings: p.Named(), Columns: map[Field]string{}, Units: map[Field]string{}}
	fields := role.Fields()
	take := func(f Field, suits func(heading string) bool) { p.take(&s, f, suits) }
	for _, f := range fields {
		take(f, func(h string) bool { return names(h, f) })
	}
	p.weighPace(&s)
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
		for _, f := range []Field{"Component", "Lead time", "Skills", quantity, due, release, setup, runTime, customer, family, tool, machine, order, product} {
			take(f, func(h string) bool {
				return mentions(h, hints[f]...) && p.mayHold(h, f) && (f != runTime || !s.has(rate))
			})
		}
		take(tool, isMould)
		if role == "Crews" {
			take(crew, func(h string) bool { return mentions(h, "name", "nome", "employee", "funcion", "colaborador") })
		}
		take(order, func(h string) bool { return hasWord(h, "op", "wo", "mo") && p.mayHold(h, order) })
		take(unit, func(h string) bool {
			return p.mostly(h, func(c sheet.Cell) bool { return unitOf(c.Text) != "" && len(c.Text) > 1 || c.Text == "h" })
		})
	}
	if isMould(s.Columns[tool]) && !s.has(family) && slices.Contains(fields, family) {
		s.Columns[family] = s.Columns[tool]
	}
	for _, f := range role.Timed() {
		s.SetUnit(f, p.unitFor(s, f))
	}
	if len(s.feeds()) == 2 {
		s.TimeFor, _ = p.timeFor(s)
	}
	if s.RepeatChoices() != nil {
		if s.Repeats = Steps; role == TimeGrid && p.hasGaps(s) {
			s.Repeats = Alternatives
		}
	}
	if role == DemandGrid && !slices.ContainsFunc(p.across(s), func(h string) bool { return isDate(p.At(p.Header, p.Column(h))) }) {
		s.Period = "7 days"
	}
	return s
}

// take gives a field of the role that has no column the first spare one that suits it.
func (p *Page) take(s *Sheet, f Field, suits func(heading string) bool) {
	if spare := p.Spare(*s); !s.has(f) && slices.Contains(s.Role.Fields(), f) {
		if i := slices.IndexFunc(spare, suits); i >= 0 {
			s.Columns[f] = spare[i]
		}
	}
}

var perTime = regexp.MustCompile(`(?i)(/|\bper |\bpor )\s*(h|hr|hour|hora|min|minute|minuto|day|dia)\b`)

// weighPace lets go of columns that have the names of a factory's, but in this sheet seem to mean something else.
func (p *Page) weighPace(s *Sheet) {
	if s.Role != Flat && s.Role != routings {
		return
	}
	if s.has(cycle) && !s.has(runTime) { // it is the cycle time
		s.Columns[runTime] = s.Columns[cycle]
		delete(s.Columns, cycle)
	}
	times, rates := p.Column(s.Columns[runTime]), p.Column(s.Columns[rate])
	if slices.ContainsFunc(p.rows, func(row int) bool { return filled(p.At(row, times)) && filled(p.At(row, rates)) }) { // a price, perhaps
		delete(s.Columns, rate)
	}
	if s.Role == Flat { // a product's size is no room in a load
		delete(s.Columns, size)
	}
}

// isMould reports whether a heading names a tool whose change is the setup, so that it is a family too.
func isMould(heading string) bool {
	return hasWord(heading, "mould", "moulds", "mold", "molds", "molde", "moldes", "die", "dies", "matriz", "estampo")
}

func hasWord(text string, among ...string) bool {
	return slices.ContainsFunc(words(text), func(word string) bool { return slices.Contains(among, word) })
}

// names reports whether a heading is the field beyond doubt. Weight (kg) is another weight.
func names(heading string, f Field) bool {
	_, note := splitNote(heading)
	return f != unit && workbook.Means(heading, string(f)) && (f != weight || note == "") && (f != cycle || unitOf(note) == "")
}

func (p *Page) mayHold(heading string, f Field) bool {
	switch f {
	case quantity, setup, runTime, "Lead time":
		return p.mostly(heading, isFigure)
	case due, release:
		return p.mostly(heading, isDate) || p.mostly(heading, isFigure) && !mentions(heading, hints[runTime]...)
	}
	return !p.mostly(heading, isDate)
}

// unitFor finds a unit that is not in the brackets of the field's own heading, where the reader would see it.
func (p *Page) unitFor(s Sheet, f Field) string {
	if s.Role.IsGrid() && f == runTime {
		return unitIn(p.captions(s))
	} else if _, note := splitNote(s.Columns[f]); unitOf(note) == "" {
		return unitIn(s.Columns[f])
	}
	return ""
}

// captions are the bracketed notes that may give the unit of a grid: in its corner, its name and its titles.
func (p *Page) captions(s Sheet) (notes string) {
	texts := []string{s.Columns[from], s.Columns[product], s.Columns[order], p.Name}
	for _, row := range p.Rows[:max(0, p.Header)] {
		for _, cell := range row {
			texts = append(texts, cell.Text)
		}
	}
	for _, text := range texts {
		_, note := splitNote(text)
		notes += " " + note
	}
	return notes
}

// timeFor goes by the heading, which is sure, or else by whether a product's time changes with its quantity.
func (p *Page) timeFor(s Sheet) (covers TimeFor, sure bool) {
	heading := s.Columns[runTime]
	piece := mentions(heading, "piece", "unit", "pc", "cycle", "ciclo", "peça", "pç", "unid", "stück")
	whole := mentions(heading, "total", "order", "ordem", "pedido", "gesamt")
	if piece && !whole {
		return Piece, true
	} else if whole && !piece {
		return WholeOrder, true
	}
	type job struct{ product, step, machine string }
	firsts, votes := map[job]int{}, 0
	text := func(row int, f Field) string { return p.At(row, p.Column(s.Columns[f])).Text }
	for _, row := range p.rows {
		j := job{text(row, product), text(row, step), text(row, machine)}
		switch first, seen := firsts[j]; {
		case !seen:
			firsts[j] = row
		case text(first, quantity) == text(row, quantity):
		case text(first, runTime) == text(row, runTime):
			votes--
		default:
			votes++
		}
	}
	if votes > 0 || !s.has(product) {
		return WholeOrder, false
	}
	return Piece, false
}

func (p *Page) hasGaps(s Sheet) bool {
	return slices.ContainsFunc(p.across(s), func(h string) bool { return len(slices.Collect(p.cells(h))) < len(p.rows) })
}

// Repeats reports whether an order or product has several machines with no Step to tell what they mean.
func (p *Page) Repeats(s Sheet) bool {
	if s.RepeatChoices() == nil {
		return false
	}
	seen := map[[2]string]bool{}
	for _, row := range p.rows {
		seen[[2]string{p.At(row, p.Column(s.Columns[order])).Text, p.At(row, p.Column(s.Columns[product])).Text}] = true
	}
	return len(seen) < len(p.rows) || s.Role == TimeGrid && len(p.across(s)) > 1
}
