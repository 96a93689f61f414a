package values

import (
	"regexp"
	"slices"
	"strings"

	"prazo/internal/importers/spelling"
)

// A Status is what an export says of an order or of an operation.
type Status uint8

// The kinds of status, in the order in which an order passes through them. StatusOf relies on that order.
const (
	UnknownStatus Status = iota
	Open
	Running
	Closed
	Cancelled
)

// statuses maps each known word, made genderless, to its status.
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

// genderless folds a word and drops a final a or o, which marks the gender in Portuguese and Spanish. A word of up to three
// letters is too short to have such an ending.
func genderless(word string) string {
	word = spelling.Fold(word)
	if n := len(word) - 1; n > 2 && (word[n] == 'a' || word[n] == 'o') {
		return word[:n]
	}
	return word
}

// StatusOf reads a status word, also after a code, as in "90 - Closed". Of a list of SAP codes, such as "REL CNF TECO", it
// takes the one that is furthest along. It never picks a word out of a phrase, which might be "Not closed".
func StatusOf(text string) Status {
	if text == "" {
		return UnknownStatus
	}
	word := leadingCode.ReplaceAllString(text, "")
	if status := statuses[genderless(word)]; status != UnknownStatus {
		return status
	}
	// A list of codes is two or more words of two to four capitals. Only those in systemCodes, which are SAP's own, count.
	if !codeList.MatchString(text) {
		return UnknownStatus
	}
	furthest := UnknownStatus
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
