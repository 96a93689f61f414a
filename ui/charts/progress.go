package charts

import (
	"fyne.io/fyne/v2"

	"prazo/internal/app/report"
	"prazo/internal/app/report/draw"
	"prazo/internal/core/i18n"
	"prazo/internal/ui/drawing"
	"prazo/internal/ui/look"
)

// Progress shows values of the objective against running time.
type Progress struct {
	drawing.Area
	chart draw.Progress
}

// NewProgress is empty until it is given a chart.
func NewProgress() *Progress {
	p := &Progress{}
	p.Handlers.Draw = func() { p.chart.Draw(&p.Picture) }
	p.Handlers.Tip = func(x, y float32) draw.Tip { return p.chart.Tip(&p.Picture, x, y) }
	p.ExtendBaseWidget(p)
	return p
}

// Set replaces the chart.
func (p *Progress) Set(chart draw.Progress) {
	p.chart = chart
	p.Refresh()
}

// Content is the chart.
func (p *Progress) Content() fyne.CanvasObject { return p }

// Tools is a hint.
func (p *Progress) Tools() fyne.CanvasObject {
	return look.NewText(i18n.Say("Lower is better. A plan that meets the bound is the best possible."), look.Caption, look.Muted).Whole()
}

// Reset empties the chart.
func (p *Progress) Reset() { p.chart = draw.Progress{} }

// Present does nothing: the chart follows the clock, and not only the plans.
func (p *Progress) Present(*report.Board) {}
