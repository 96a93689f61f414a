package excel

import (
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
)

// A barKey is what the bars of the Gantt sheet stand for.
type barKey struct {
	byProduct    bool          // bars are coloured by product, since they have no order that could be late
	periods      []shop.Period // to mark on the axis; may be empty
	labelColumns shop.Time     // how many columns a usual bar needs for its label
}

// barKey chooses what the bars stand for: products if the demand is pooled, and otherwise orders.
func (w planWriter) barKey() barKey {
	if w.Pooled != nil {
		return barKey{byProduct: true, periods: w.Problem.Periods, labelColumns: 20} // the label has a size and a product
	}
	return barKey{labelColumns: 7}
}

// addKey writes the sheet's first row: its title, a sample of each kind of bar, and a note on the scale.
func (g ganttWriter) addKey() {
	const (
		sampleSpan  = 12
		samplesSpan = 4*sampleSpan + 3 // four samples and the gaps between them
		noteMargin  = 9                // columns that the estimate of the note's height does not count on
	)
	sample := func(name i18n.Phrase, s state) cell { return label(name).styled(s.style()).across(sampleSpan) }
	lateSample := markedLate(sample(i18n.Say("Late order"), running))
	if g.byProduct {
		lateSample = cell{span: sampleSpan} // a blank, since pooled lots have no order that could be late
	}
	note := text(g.keyNote())
	note.size = 8
	note.fontColour = slate
	note.wrap = true
	columns := g.scale.columnsPerSection
	// The note's width in characters is its share of the sheet's width. It serves to estimate how many lines the note wraps to.
	noteWidth := g.ws.width * float64(columns-samplesSpan-noteMargin) / float64(columns)
	gap := cell{}
	g.ws.rowOfHeight(max(sectionHeight, note.wrappedHeight(noteWidth)),
		label(i18n.Say("Gantt")).styled(titleStyle),
		sample(i18n.Say("Run"), running), gap, lateSample, gap, sample(i18n.Say("Setup"), settingUp), gap, sample(i18n.Say("Closed"), closed),
		note.across(columns-samplesSpan))
}

// keyNote says what the colours mean, and how much time a column is.
func (g ganttWriter) keyNote() string {
	colours := i18n.Say("A colour for each order.")
	if g.byProduct {
		colours = i18n.Say("A colour for each product.")
	}
	if slices.ContainsFunc(g.Problem.Machines, func(m shop.Machine) bool { return m.Unlimited || m.Capacity > 0 }) {
		colours = i18n.Say("{1} Lilac counts lots that run together.", colours) // said of any shop with batches or unlimited machines
	}
	settings := g.Problem.Settings // a copy, whose time unit is changed to suit the scale
	if settings.Dated() {
		settings.TimeUnit = shop.Hour
		if g.scale.intervalLength < shop.Hour {
			settings.TimeUnit = shop.Minute
		}
	}
	note := i18n.Say("{2} A column is {1}; shorter work may be hidden. Schedule has the exact times.", settings.SayDuration(g.scale.intervalLength), colours).String()
	if g.Compact && len(g.Problem.Calendars) > 0 {
		note += " " + i18n.Say("Hours in which all are closed are left out.").String()
	}
	return note
}

// productColour is the colour of a product's bars. It goes through the barColours, and then through paler ones, before it repeats.
func productColour(product int) colour {
	paler := [len(barColours)]colour{"C2D9F0", "F7C9BA", "F7F0C9", "FFD9E0", "D1F0FF", "ABE0D1", "E0E8A3", "D9D98C"}
	if product/len(barColours)%2 == 1 {
		return paler[product%len(paler)]
	}
	return barColours[product%len(barColours)]
}

// addProductKey gives the colours of the products that are made, for the bars that only have room for a size.
func (g ganttWriter) addProductKey() {
	const samplesInARow = 6
	isMade := make([]bool, len(g.Problem.Products))
	for _, lot := range g.KeptLots() {
		isMade[g.Plan.Lots[lot].Product] = true
	}
	var samples []cell
	for i, product := range g.Problem.Products {
		if isMade[i] {
			sample := text(product.Name).styled(running.style()).across(g.scale.columnsPerSection / samplesInARow)
			sample.fill = productColour(i)
			samples = append(samples, sample)
		}
	}
	g.ws.rowOfHeight(largeGap)
	for row := range slices.Chunk(samples, samplesInARow) {
		g.ws.row(append([]cell{{}}, row...)...) // the column of the rows' names stays blank
	}
}
