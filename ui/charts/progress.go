package charts

import (
	"fyne.io/fyne/v2"

	"prazo/internal/app/report"
	"prazo/internal/app/report/chart"
	"prazo/internal/app/report/chart/progresschart"
	"prazo/internal/core/i18n"
	"prazo/internal/ui/drawing"
	"prazo/internal/ui/look"
)

// Progress charts the objective's value against running time. It is the Search view, and part of the Compare view.
type Progress struct {
	drawing.Area
	chart progresschart.Progress
}

// NewProgress returns a chart that is empty until Set is called.
func NewProgress() *Progress {
	p := &Progress{}
	p.Handlers.Draw = func() { p.chart.Draw(&p.Picture) }
	p.Handlers.Tip = func(x, y float32) chart.Tip { return p.chart.Tip(&p.Picture, x, y) }
	p.ExtendBaseWidget(p)
	return p
}

// Set replaces the chart.
func (p *Progress) Set(chart progresschart.Progress) {
	p.chart = chart
	p.Refresh()
}

// Content returns the chart.
func (p *Progress) Content() fyne.CanvasObject { return p }

// Tools returns a hint on how to read the chart.
func (p *Progress) Tools() fyne.CanvasObject {
	return look.NewText(i18n.Say("Lower is better. A plan that meets the bound is the best possible."), look.Caption, look.Muted).FullWidth()
}

// Reset empties the chart.
func (p *Progress) Reset() { p.chart = progresschart.Progress{} }

// Present does nothing. The chart also grows between plans, so its owner calls Set at every update.
func (p *Progress) Present(*report.Board) {}
