package mapping

import (
	"slices"
	"strings"

	"prazo/internal/importers/spelling"
	"prazo/internal/importers/values"
)

// lexicon has the headings of Spanish, French and German exports, and the field names of common ERP systems, separated by |.
// They only guide a guess. The workbook's reader does not know them, so it still ignores a column with such a name.
var lexicon = map[Field]string{
	order: "Orden|Orden de fabricación|Orden de producción|Orden de trabajo|OT|Ordre|Ordre de fabrication|Commande|Ordem de fabricação|" +
		"Fertigungsauftrag|Produktionsauftrag|Betriebsauftrag|Auftrags|FA|Prod order|Manufacturing order|MO|Shop order|" +
		"AUFNR|JobNum|ProdId|C2_NUM|MFGNUM|DocNum|ORDNO|WIP_ENTITY_NAME",
	product: "Producto|Artículo|Pieza|Produit|Référence|Pièce|Produkt|Teil|Teile|Materialnummer|Sachnummer|Teilenummer|Stock code|" +
		"MATNR|PLNBEZ|PartNum|C2_PRODUTO|G2_PRODUTO|G1_COD|ITMREF|ITNBR",
	quantity: "Cantidad|Cant|Cantidad pedida|Cantidad a fabricar|Quantité|Qté|Quantité lancée|Quantité commandée|Quantité prévue|Qté lancée|Quantité à produire|" +
		"Sollmenge|Auftragsmenge|Gesamtmenge|Vorgangsmenge|Stückzahl|Losgröße|Operation quantity|Target quantity|Planned quantity|Planned qty|" +
		"Qty required|Required qty|Product qty|Job qty|Qty released|Lot size|GAMNG|PSMNG|MGVRG|ProdQty|QtySched|C2_QUANT|G1_QUANT|EXTQTY|ORQTY|START_QUANTITY",
	due: "Fecha de entrega|Fecha entrega|Fecha límite|Fecha de vencimiento|Plazo|Plazo de entrega|Semana de entrega|" +
		"Date de livraison|Date livraison|Date limite|Date de fin|Fecha de fin|Échéance|Date d'échéance|Délai|Date de besoin|Date besoin|Semaine de livraison|" +
		"Eckendtermin|Eckende|Endtermin|Termin|Lieferdatum|Wunschtermin|Bedarfstermin|Fälligkeit|Lieferwoche|Liefer-KW|Terminwoche|" +
		"Delivery week|Due week|Ship week|Basic finish date|Basic fin date|Basic finish|Requested date|Requested delivery date|Date deadline|Need by|" +
		"GLTRP|ReqDueDate|DlvDate|C2_DATPRF|ENDDAT|ODUDT",
	release:  "Fecha de liberación|Inicio más temprano|Début au plus tôt|Date de lancement|Frühester Start|Frühester Beginn|Freigabedatum|Freigabetermin",
	customer: "Nom du client|Nombre del cliente|Kundenname|Sold-to party|KUNNR|CustID",
	step: "Paso|Secuencia|Étape|Séquence|Phase|Vorgang|Vorgangsnummer|Arbeitsgang|Arbeitsfolge|AG|AFO|Oper/Act|Operation/Activity|Oper|Operation seq|" +
		"VORNR|OprSeq|OprNum|G2_OPERAC|OPENUM|OPSEQ|OPERATION_SEQ_NUM",
	operation: "Operación|Opération|Libellé opération|Vorgangstext|Kurztext Vorgang|Operation short text|Operation text|LTXA1|OpDesc|G2_DESCRI",
	machine: "Centro de trabajo|Puesto de trabajo|Puesto|Poste|Poste de charge|Poste de travail|Centre de charge|Ressource|Anlage|Work ctr|Work cntr|WC|" +
		"Machine center|Eligible machines|Machines|ARBPL|WrkCtrId|ResourceGrpID|G2_RECURSO|WST|WKCTR",
	runTime: "Tiempo|Tiempo unitario|Tiempo de ciclo|Tiempo de proceso|Tiempo de ejecución|Duración|Temps|Temps unitaire|Temps de cycle|Temps opératoire|" +
		"Temps d'usinage|Durée|Bearbeitungszeit|Maschinenzeit|Taktzeit|Zykluszeit|Laufzeit|Vorgabezeit|Bearbeiten|Dauer|te|" +
		"Run|Machine time|Machine hours|Standard time|Time cycle|Tempo de máquina|VGW02|ProdStandard|ProcessTime|G2_TEMPAD|OPETIM",
	setup:  "Preparación|Tiempo de preparación|Tiempo de montaje|Réglage|Temps de réglage|Temps de préparation|Rüsten|tr|Est set|VGW01|G2_SETUP|SETTIM",
	per:    "Cantidad base|Quantité de base|Base|Process quantity|BMSCH|ProcessPerQty|G2_LOTEPAD|BASQTY",
	rate:   "Speed|Output|Throughput|Velocidade|Velocidad|Vitesse|Cadence|Leistung|Ausbringung|Geschwindigkeit",
	tool:   "Herramienta|Utillaje|Outil|Outillage|Moule|G2_FERRAM",
	family: "Famille|Familie|Rüstfamilie|Rüstgruppe|Setup group",

	unit:         "VGE02|StdFormat|Run time unit of meas code",
	setupUnit:    "VGE01",
	dueTimeOfDay: "Delivery time|Heure de livraison|Lieferuhrzeit|Basic finish time|GLUZP",
	plannedStart: "Eckstarttermin|Eckstart|GSTRP|C2_DATPRI|STRDAT|OSTDT",

	status:    "Statut|État|Systemstatus|Auftragsstatus|STTXT",
	delivered: "Cantidad entregada|Quantité livrée|Gelieferte Menge|WEMNG",
	done:      "Cantidad fabricada|Cantidad producida|Quantité réalisée|Quantité produite|Rückgemeldete Menge|Istmenge|Confirmed yield|Finished quantity|LMNGA|C2_QUJE",
	scrap:     "Desecho|Merma|Rebut|Rebuts|Ausschussmenge|XMNGA|C2_PERDA",
	priority:  "Prioridad|Priorité",
	component: "Composant|Baugruppenteil|Component material|Component number|IDNRK|MtlPartNum|G1_COMP",
}

// fieldsByHeading is the lexicon inverted: the fields for each heading, in the form that spelling.Fold gives.
var fieldsByHeading = func() map[string][]Field {
	all := map[string][]Field{}
	for f, headings := range lexicon {
		for heading := range strings.SplitSeq(headings, "|") {
			all[spelling.Fold(heading)] = append(all[spelling.Fold(heading)], f)
		}
	}
	return all
}()

// idWords are the words that only say that a column identifies something, as No does in "Work Center No".
var idWords = strings.Fields("id n no nr nro num numero number nummer code codigo cod name nome nombre nom ref")

func isIDWord(word string) bool { return slices.Contains(idWords, word) }

// candidateFields lists the fields that a heading may stand for. It looks in the lexicon, and then for a known name beside
// a word such as "No", or beside a unit. It does not list a field for the workbook's own heading alone; see meansField.
func candidateFields(heading string) []Field {
	name, _ := splitNote(heading)
	if fields := lookUpInLexicon(name); fields != nil {
		return fields
	}
	if nameWords := values.Words(name); slices.ContainsFunc(nameWords, isIDWord) {
		return fieldsIdentifiedBy(nameWords)
	}
	if match := perTime.FindStringIndex(name); match != nil && len(fieldsNamed(name[:match[0]], rate)) > 0 { // "Output per hour"
		return []Field{rate}
	}
	m, otherWords := values.MeasureIn(heading)
	switch {
	case m == values.Measure{}: // The heading has no unit.
		return nil
	case otherWords == "" && m.HasBase() && !m.IsRate: // "min/pc"
		return []Field{runTime}
	}
	// Without its unit, the heading may name a time, as "Run hrs" and "Setup min" do.
	return fieldsNamed(otherWords, runTime, setup)
}

// lookUpInLexicon returns the fields for a name, or for the last part of a database's name such as JobHead.JobNum.
func lookUpInLexicon(name string) []Field {
	const minColumnLength = 4 // A shorter ending could match an abbreviation by chance.
	fields := fieldsByHeading[spelling.Fold(name)]
	column := name[strings.LastIndexAny(name, ".-")+1:]
	if fields == nil && !strings.Contains(name, " ") && len(column) >= minColumnLength {
		return fieldsByHeading[spelling.Fold(column)]
	}
	return fields
}

// fieldsIdentifiedBy lists the fields for the words of a heading such as "Work Center No" or "Número de orden". The ID of
// a step is a database's key and not its place in the routing, so with that word no step or operation is listed. nameWords are
// folded, and the slice is overwritten.
func fieldsIdentifiedBy(nameWords []string) []Field {
	saysID := slices.Contains(nameWords, "id")
	connectives := []string{"de", "del", "du", "da", "do", "la"}
	for len(nameWords) > 0 && (isIDWord(nameWords[0]) || slices.Contains(connectives, nameWords[0])) {
		nameWords = nameWords[1:]
	}
	// The subject is what the column identifies: "work center", or "orden".
	subject := strings.Join(slices.DeleteFunc(nameWords, isIDWord), " ")
	fields := fieldsNamed(subject, order, product, machine, tool, customer, component)
	if !saysID {
		fields = append(fields, fieldsNamed(subject, step, operation)...)
	}
	return fields
}

// fieldsNamed returns the candidates that have this name, in the workbook or in the lexicon. It filters the slice of
// candidates in place.
func fieldsNamed(name string, candidates ...Field) []Field {
	inLexicon := fieldsByHeading[spelling.Fold(name)]
	return slices.DeleteFunc(candidates, func(f Field) bool { return !meansField(name, f) && !slices.Contains(inLexicon, f) })
}
