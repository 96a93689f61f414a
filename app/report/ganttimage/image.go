// Package ganttimage writes a plan's Gantt chart as one picture, in PNG or SVG.
package ganttimage

import (
	"io"

	"prazo/internal/app/report/chart"
	"prazo/internal/app/report/chart/ganttchart"
	"prazo/internal/app/report/content"
	"prazo/internal/app/report/printing"
	"prazo/internal/core/i18n"
)

// Options choose the look of the chart.
type Options struct {
	ByOrder   bool                  // a row for each order, and not for each machine
	Colouring *ganttchart.Colouring // nil for what suits the plan
}

// WritePNG writes the chart as a PNG file. It adds to missing the letters for which the computer has no font.
func WritePNG(w io.Writer, r *content.Report, options Options, missing printing.MissingLetters) error {
	picture, err := drawChart(r, options)
	if err != nil {
		return err
	}
	return printing.PNG(w, picture, missing)
}

// WriteSVG writes the chart as an SVG file. The labels stay text, so no letters can be missing.
func WriteSVG(w io.Writer, r *content.Report, options Options) error {
	picture, err := drawChart(r, options)
	if err != nil {
		return err
	}
	return printing.SVG(w, picture)
}

// drawChart makes the picture as wide as its bars need to be read. If even the greatest width is too little, the chart has only
// its first weeks and says so, unless the user has asked for dates.
func drawChart(r *content.Report, options Options) (*chart.Picture, error) {
	const (
		minWidth, maxWidth = 1400, 5000 // points
		wantedBarWidth     = 1.6 * content.LegibleBarWidth
	)
	gantt := r.Gantt(options.ByOrder)
	if r.Selection != nil && gantt.IsEmpty() {
		return nil, r.NoWorkError()
	}
	if options.Colouring != nil {
		gantt.Colouring = *options.Colouring
	}
	notes := []i18n.Phrase{r.SayExtent()}
	if r.Selection != nil {
		notes = append(notes, r.FilterNotice())
	}
	shown := gantt.Uncut()
	picture := printing.NewPicture(maxWidth, 0) // the bars are measured at the greatest width; DrawPoster sets the height
	if spans := gantt.LegibleSpans(picture); spans != nil && !gantt.HasChosenDates() {
		shown = gantt.During(spans[0])
		if len(spans) > 1 {
			notes = append(notes, gantt.SayCut(spans[0].To))
		}
	}
	shrinkTo := min(1, wantedBarWidth/shown.MedianBarWidth(picture)) // a share of maxWidth, since bars shrink with the picture
	picture.Width = float32(int(max(minWidth, maxWidth*shrinkTo)))   // in whole points
	shown.DrawPoster(picture, gantt.Colouring, r.Title(i18n.Say("Production plan")), notes)
	return picture, nil
}
