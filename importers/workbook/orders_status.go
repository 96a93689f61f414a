package workbook

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"prazo/internal/core/i18n"
	"prazo/internal/importers/sheet"
)

// A Status is what an export says of an order or of an operation.
type Status uint8

// The kinds of status.
const (
	UnknownStatus Status = iota
	Open
	Running
	Closed
	Cancelled
)

// statuses has each word without its last a or o, in which Portuguese has the gender.
var statuses = func() map[string]Status {
	all := map[string]Status{}
	for status, words := range map[Status][]string{
		Open: {"open", "new", "created", "planned", "firm", "firmed", "firm planned", "released", "scheduled", "confirmed", "approved", "active",
			"pending", "waiting", "ready", "queued", "not started", "to do", "late", "overdue", "backorder", "CRTD", "REL", "PDLV",
			"partly delivered", "partially delivered", "partially shipped",
			"aberto", "em aberto", "novo", "criado", "planejado", "planeado", "firme", "liberado", "programado", "confirmado", "aprovado", "ativo",
			"pendente", "aguardando", "não iniciado", "a fazer", "atrasado", "entregue parcialmente", "parcialmente entregue", "offen", "freigegeben",
			"eröffnet", "geplant", "abierto", "planificado", "lanzado", "pendiente", "ouvert", "ouverte", "planifié", "planifiée", "lancé", "lancée", "en attente"},
		Running: {"running", "started", "in progress", "in process", "in production", "under way", "WIP", "partial", "partly done", "partially complete", "PCNF",
			"iniciado", "em andamento", "em produção", "em processo", "em execução", "em curso", "parcial", "in Arbeit", "en curso", "en proceso", "en cours"},
		Closed: {"closed", "complete", "completed", "done", "finished", "ended", "delivered", "shipped", "dispatched", "invoiced", "billed", "fulfilled",
			"archived", "technically complete", "technically completed", "reported as finished", "TECO", "CLSD", "DLV", "CNF",
			"fechado", "encerrado", "concluído", "finalizado", "terminado", "completo", "feito", "entregue", "expedido", "faturado", "facturado",
			"atendido", "baixado", "arquivado", "abgeschlossen", "erledigt", "geliefert", "fertig",
			"cerrado", "entregado", "completado", "terminé", "terminée", "soldé", "soldée", "clos", "clôturé", "clôturée", "livré", "livrée"},
		Cancelled: {"cancelled", "canceled", "cancel", "void", "voided", "deleted", "rejected", "withdrawn", "DLFL", "DLT",
			"cancelado", "anulado", "excluído", "eliminado", "rejeitado", "storniert", "annulé", "annulée"},
	} {
		for _, word := range words {
			all[genderless(word)] = status
		}
	}
	return all
}()

func genderless(word string) string {
	word = fold(word)
	if n := len(word) - 1; n > 2 && (word[n] == 'a' || word[n] == 'o') {
		return word[:n]
	}
	return word
}

// StatusOf also reads a word after its code, as in 90 - Closed, and a list of capitals, as in REL CNF TECO.
// It takes no word out of a phrase, which might be Not closed.
func StatusOf(text string) Status {
	if text == "" {
		return UnknownStatus
	}
	if status := statuses[genderless(leadingCode.ReplaceAllString(text, ""))]; status != UnknownStatus || !codeList.MatchString(text) {
		return status
	}
	var furthest Status
	for _, code := range strings.Fields(text) {
		if slices.Contains(systemCodes, code) {
			furthest = max(furthest, statuses[genderless(code)])
		}
	}
	return furthest
}

var (
	leadingCode = regexp.MustCompile(`^\d+\W+`)
	codeList    = regexp.MustCompile(`^[A-Z]{2,4}( +[A-Z]{2,4})+$`)
	systemCodes = []string{"CRTD", "REL", "PCNF", "PDLV", "CNF", "DLV", "TECO", "CLSD", "DLFL", "DLT"}
)

// warnOfUnknownStatuses tells which words are taken for open, since to leave an order out by a guess would be worse.
func (c *column) warnOfUnknownStatuses() {
	var words []string
	first := 0
	for row := range c.rows() {
		if cell := c.at(row); filled(cell) && c.isFirst(cell.Text) && StatusOf(cell.Text) == UnknownStatus {
			words, first = append(words, cell.Text), cmp.Or(first, row)
		}
	}
	if words != nil {
		c.warn(first, i18n.Say("these statuses are not known, and their lines are planned: {1}; write closed or cancelled to leave a line out", someOf(words)))
	}
}

// ignoreUnlessNumeric gives up a column that has no number at all, since its heading then means something else.
func (c *column) ignoreUnlessNumeric() {
	if c.index < 0 {
		return
	}
	other := -1
	for row := range c.rows() {
		cell := c.at(row)
		_, asDay := ParseDate(cell.Text, sheet.DayMonth)
		if _, asMonth := ParseDate(cell.Text, sheet.MonthDay); cell.Kind == sheet.Number || cell.Kind == sheet.Text && !asDay && !asMonth && strings.ContainsAny(cell.Text, "0123456789") {
			return
		} else if other < 0 && !SaysNone(cell) {
			other = row
		}
	}
	if other >= 0 {
		c.warn(other, i18n.Say("{1} is no quantity, so the column {2} is not used", quoted(c.at(other)), quoted(c.at(c.header))))
		c.index = -1
	}
}
