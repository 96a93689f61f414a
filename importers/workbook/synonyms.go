package workbook

import "slices"

// otherNames has the other names, English, Portuguese and a few German, of each name in the schema.
// The first is the Portuguese name, which Prazo also writes.
// A word that often means something else, such as Priority for Weight, does not belong here.
var otherNames = map[string][]string{
	"Orders": {"Pedidos", "Ordens", "Encomendas",
		"Order list", "Sales orders", "Work orders", "Production orders", "Open orders", "Order book", "Ordens de produção",
		"Carteira", "Carteira de pedidos", "Aufträge"},
	"Routings": {"Roteiros", "Routing", "Roteiro",
		"Routes", "Rotas", "Roteiros de produção", "Roteiro de produção", "Gamas", "Gamas operatórias", "Arbeitspläne"},
	"Machines": {"Máquinas",
		"Resources", "Work centers", "Work centres", "Recursos", "Centros de trabalho", "Equipamentos", "Maschinen"},
	"Changeovers": {"Trocas", "Changeover", "Setups",
		"Changeover times", "Changeover matrix", "Setup matrix", "Matriz de setup", "Matriz de trocas", "Tempos de troca"},
	"Calendars": {"Calendários", "Calendar", "Calendário", "Turnos", "Shifts", "Working hours", "Horários"},
	"Downtime":  {"Paradas", "Paragens", "Downtimes", "Holidays", "Maintenance", "Feriados", "Manutenção", "Manutenções"},
	"Stock":     {"Estoque", "Estoques", "Stocks", "Inventory", "On hand", "Inventário", "Existências"},
	"Settings":  {"Configurações", "Parâmetros", "Definições", "Parameters"},
	"Periods":   {"Períodos"},
	"Tools":     {"Ferramentas", "Tooling", "Moulds", "Molds", "Moldes", "Werkzeuge"},
	"Pins":      {"Fixações", "Fixos", "Fixados"},
	"Plan":      {"Plano"},
	"Read me":   {"Leia-me"},

	"Order": {"Pedido", "Ordem", "Encomenda",
		"Order no", "Order nr", "Order number", "Order ID", "Sales order", "Work order", "Production order",
		"Job", "Job no", "Job number", "Job ID", "WO", "OP", "OF",
		"Nº pedido", "Nº do pedido", "Nº ordem", "Nº da ordem", "Nº OP", "Número do pedido", "Número da ordem",
		"Ordem de produção", "Ordem de fabrico", "Auftrag", "Auftragsnummer"},
	"Product": {"Produto",
		"Product code", "Product ID", "Product no", "Product name", "Item", "Item code", "Item no",
		"Item number", "Part", "Part no", "Part number", "SKU", "Article", "Material",
		"Artigo", "Peça", "Código do produto", "Cód produto", "Código do item", "Cód item", "Referência",
		"Artikel", "Artikelnummer"},
	"Quantity": {"Quantidade", "Qty", "Qtd", "Qtde",
		"Order qty", "Order quantity", "Qty ordered", "Pieces", "Pcs", "Units", "On hand",
		"Qty on hand", "Quant", "Qtd pedida", "Quantidade pedida", "Peças", "Unidades", "Saldo",
		"Menge"},
	"Due": {"Prazo", "Entrega", "Data de entrega", "Due date",
		"Due by", "Due on", "Deadline", "Delivery", "Delivery date", "Ship date", "Required date",
		"Need date", "Promised date", "Date due", "Prazo de entrega", "Data entrega", "Dt entrega", "Data limite",
		"Data prometida", "Vencimento", "Liefertermin"},
	"Release": {"Liberação", "Data de liberação", "Release date",
		"Release time", "Earliest start", "Ready date", "Not before", "Data liberação", "Libertação", "Início mais cedo"},
	"Weight":           {"Peso", "Tardiness weight", "Lateness weight", "Peso do atraso", "Peso de atraso"},
	"Earliness weight": {"Peso de antecipação", "Peso da antecipação", "Peso de adiantamento", "Peso do adiantamento"},
	"Customer":         {"Cliente", "Client", "Customer name", "Nome do cliente", "Kunde"},
	"Step": {"Etapa", "Passo",
		"Step no", "Step number", "Seq", "Sequence", "Op no", "Op seq", "Operation no",
		"Operation number", "Stage", "Sequência", "Nº da operação", "Fase", "Estágio"},
	"Operation": {"Operação", "Operation name", "Operation description", "Process", "Processo", "Descrição da operação"},
	"Machine": {"Máquina",
		"Machine name", "Machine ID", "Machine no", "Machine code", "Resource", "Work center", "Work centre",
		"Workstation", "Equipment", "Recurso", "Centro de trabalho", "Posto de trabalho", "Equipamento", "Máq",
		"Maschine", "Arbeitsplatz"},
	"Time": {"Tempo",
		"Run time", "Processing time", "Process time", "Cycle time", "Unit time", "Time per piece", "Time per unit",
		"Duration", "Changeover time", "Tempo unitário", "Tempo por peça", "Tempo de ciclo", "Tempo de processamento", "Tempo padrão",
		"Tempo de troca", "Duração", "Zeit", "Stückzeit"},
	"Setup":          {"Preparação", "Tempo de preparação", "Tempo de setup", "Setup time", "Tempo setup", "Rüstzeit"},
	"Per":            {"Por", "Quantidade base", "Qtd base", "Base quantity", "Base qty", "Basismenge"},
	"Min lot":        {"Lote mínimo", "Lote mín", "Minimum lot", "Minimum lot size", "Min lot size", "Min batch", "Minimum batch"},
	"Family":         {"Família", "Product family", "Setup family", "Família do produto", "Família de setup"},
	"Tool":           {"Ferramenta", "Mould", "Mold", "Fixture", "Molde", "Werkzeug"},
	"Count":          {"Cópias", "Copies", "Quantity", "Qty", "Quantidade", "Qtd", "Anzahl"},
	"Done":           {"Feito", "Qty done", "Quantity done", "Produced", "Produzido", "Quantidade feita", "Quantidade produzida"},
	"Line":           {"Linha", "Order line", "Linha do pedido"},
	"Group":          {"Grupo", "Machine group", "Resource group", "Grupo de máquinas"},
	"Calendar":       {"Calendário", "Shift", "Shift pattern", "Turno", "Horário"},
	"Available from": {"Disponível a partir de", "Disponível desde", "Disponível em"},
	"Initial family": {"Família inicial"},
	"From": {"De", "Das", "Início",
		"Start", "Start time", "Start date", "From family", "Desde", "Data de início", "Hora de início"},
	"To": {"Para", "Até", "Às", "Fim",
		"End", "End time", "End date", "Until", "To family", "Término", "Data de fim",
		"Hora de fim"},
	matrixCorner: {"De/Para"},
	"Days":       {"Dias", "Day", "Weekdays", "Dia", "Dias da semana"},
	"Reason":     {"Motivo", "Cause", "Causa"},
	"Period":     {"Período", "Week", "Month", "Semana", "Mês"},
	"Length":     {"Duração", "Duration"},
	"Setting":    {"Configuração", "Parâmetro", "Definição", "Parameter"},
	"Value":      {"Valor"},

	"Setup start":    {"Início da preparação"},
	"Unit":           {"Unidade"},
	"End":            {"Fim"},
	"Method":         {"Método"},
	"Format version": {"Versão do formato"},

	"Objective":             {"Objetivo", "Objectivo"},
	"Time unit":             {"Unidade de tempo"},
	"Start":                 {"Início", "Start date", "Plan start", "Data de início"},
	"Now":                   {"Agora"},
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
	"seconds":             {"segundos", "second", "s", "sec", "secs", "segundo", "seg", "sek", "sekunde", "sekunden"},
	"minutes":             {"minutos", "minute", "min", "mins", "minuto", "minuten"},
	"hours":               {"horas", "hour", "h", "hr", "hrs", "hora", "hs", "std", "stunde", "stunden"},
	"days":                {"dias", "day", "d", "dia", "tag", "tage"},
	"yes":                 {"sim", "y", "true", "1", "s", "verdadeiro", "ja", "wahr"},
	"no":                  {"não", "n", "false", "0", "falso", "nein", "falsch"},
	"day-month":           {"dia-mês", "dmy"},
	"month-day":           {"mês-dia", "mdy"},
	"point":               {"ponto", "dot"},
	"comma":               {"vírgula"},
}

// meanings lists, for a folded text, the names that it may stand for.
var meanings = func() map[string][]string {
	all := map[string][]string{}
	for name, others := range otherNames {
		for _, text := range append(others, name) {
			all[fold(text)] = append(all[fold(text)], name)
		}
	}
	for _, names := range all {
		slices.Sort(names)
	}
	return all
}()
