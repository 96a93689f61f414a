package workbook

import (
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"prazo/internal/core/shop"
)

// fold drops the case, accents, spacing and punctuation of a name.
func fold(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, norm.NFD.String(name))
}

// otherNames has the Portuguese, and a few English variants, of each name in the schema.
var otherNames = map[string][]string{
	"Orders":      {"Pedidos", "Ordens", "Encomendas"},
	"Routings":    {"Roteiros", "Routing", "Roteiro"},
	"Machines":    {"Máquinas"},
	"Changeovers": {"Trocas", "Changeover", "Setups"},
	"Calendars":   {"Calendários", "Calendar", "Calendário", "Turnos"},
	"Downtime":    {"Paradas", "Paragens", "Downtimes"},
	"Stock":       {"Estoque", "Estoques", "Stocks"},
	"Settings":    {"Configurações", "Parâmetros", "Definições"},
	"Periods":     {"Períodos"},
	"Tools":       {"Ferramentas"},
	"Pins":        {"Fixações", "Fixos", "Fixados"},
	"Plan":        {"Plano"},

	"Order":            {"Pedido", "Ordem", "Encomenda"},
	"Product":          {"Produto"},
	"Quantity":         {"Quantidade", "Qty", "Qtd", "Qtde"},
	"Due":              {"Prazo", "Entrega", "Data de entrega", "Due date"},
	"Release":          {"Liberação", "Data de liberação", "Release date"},
	"Weight":           {"Peso"},
	"Earliness weight": {"Peso de antecipação", "Peso da antecipação", "Peso de adiantamento", "Peso do adiantamento"},
	"Customer":         {"Cliente"},
	"Step":             {"Etapa", "Passo"},
	"Operation":        {"Operação"},
	"Machine":          {"Máquina"},
	"Time":             {"Tempo"},
	"Setup":            {"Preparação", "Tempo de preparação", "Tempo de setup", "Setup time"},
	"Min lot":          {"Lote mínimo", "Lote mín", "Minimum lot"},
	"Family":           {"Família"},
	"Tool":             {"Ferramenta"},
	"Group":            {"Grupo"},
	"Calendar":         {"Calendário"},
	"Available from":   {"Disponível a partir de", "Disponível desde", "Disponível em"},
	"Initial family":   {"Família inicial"},
	"From":             {"De", "Das", "Início"},
	"To":               {"Para", "Até", "Às", "Fim"},
	matrixCorner:       {"De/Para"},
	"Days":             {"Dias"},
	"Reason":           {"Motivo"},
	"Period":           {"Período"},
	"Length":           {"Duração", "Duration"},
	"Setting":          {"Configuração", "Parâmetro", "Definição"},
	"Value":            {"Valor"},

	"Objective":             {"Objetivo", "Objectivo"},
	"Time unit":             {"Unidade de tempo"},
	"Start":                 {"Início"},
	"Same sequence":         {"Mesma sequência"},
	"Machines start set up": {"Máquinas começam preparadas", "Máquinas iniciam preparadas"},
	"Setup before arrival":  {"Preparação antes da chegada", "Setup antes da chegada", "Preparação antecipada"},
	"Date order":            {"Ordem da data"},
	"Decimal mark":          {"Separador decimal"},

	"makespan":            {"duração total"},
	"tardiness":           {"atraso", "atraso total"},
	"earliness-tardiness": {"antecipação-atraso", "adiantamento-atraso"},
	"late-orders":         {"pedidos atrasados"},
	"machine-time":        {"tempo de máquina"},
	"seconds":             {"second", "s", "sec", "secs", "segundos", "segundo", "seg"},
	"minutes":             {"minute", "min", "mins", "minutos", "minuto"},
	"hours":               {"hour", "h", "hr", "hrs", "horas", "hora"},
	"days":                {"day", "d", "dias", "dia"},
	"yes":                 {"y", "true", "1", "sim", "s", "verdadeiro"},
	"no":                  {"n", "false", "0", "não", "falso"},
	"day-month":           {"dmy", "dia-mês"},
	"month-day":           {"mdy", "mês-dia"},
	"point":               {"dot", "ponto"},
	"comma":               {"vírgula"},
}

// which finds the name, of those given, that a user's text stands for.
func which(text string, names ...string) (string, bool) {
	text = fold(text)
	for _, name := range names {
		if fold(name) == text {
			return name, true
		}
		for _, other := range otherNames[name] {
			if fold(other) == text {
				return name, true
			}
		}
	}
	return "", false
}

func means(text, name string) bool {
	_, ok := which(text, name)
	return ok
}

// matrixCorner heads the From column of a matrix of changeovers.
const matrixCorner = `From \ To`

var unitNames = map[shop.Time]string{shop.Second: "seconds", shop.Minute: "minutes", shop.Hour: "hours", shop.Day: "days"}

// units finds a time unit by any of its folded names.
var units = func() map[string]shop.Time {
	byName := map[string]shop.Time{}
	for unit, name := range unitNames {
		byName[name] = unit
		for _, other := range otherNames[name] {
			byName[other] = unit
		}
	}
	return byName
}()

// tableOf finds the table that a sheet's name stands for.
func tableOf(sheetName string) (string, bool) {
	names := append([]string{planTable}, laterTables...)
	for _, spec := range Schema() {
		names = append(names, spec.Name)
	}
	return which(sheetName, names...)
}

// IsTable reports whether a sheet of this name is read. A report sheet must have another.
func IsTable(sheetName string) bool {
	_, ok := tableOf(sheetName)
	return ok
}

// IsPlan reports whether a sheet of this name holds a stored plan.
func IsPlan(sheetName string) bool { return means(sheetName, planTable) }
