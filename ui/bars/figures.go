package bars

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"prazo/internal/app/report"
	"prazo/internal/ui/look"
)

// Figures is the row of the plan's headline numbers.
type Figures struct {
	Content          *fyne.Container
	values, captions []*look.Text
}

// NewFigures returns the row with blank values.
func NewFigures() *Figures {
	f := &Figures{Content: container.NewGridWithRows(1)}
	for _, figure := range report.BlankFigures() {
		value := look.NewText(figure.Value, look.Figure, look.Ink)
		caption := look.NewText(figure.Caption, look.Caption, look.Muted)
		f.values = append(f.values, value)
		f.captions = append(f.captions, caption)
		f.Content.Add(look.NewPanel(look.Pad(10, 6, look.Column(0, value, caption))))
	}
	return f
}

// Update shows a board's figures, in grey if its plan is out of date. The board is nil if there is no plan. A board must have
// no more figures than BlankFigures, for which the row was built.
func (f *Figures) Update(b *report.Board, outOfDate bool) {
	figures := report.BlankFigures()
	if b != nil {
		figures = b.Figures
	}
	for i, figure := range figures {
		colour := look.Ink
		if outOfDate && b != nil {
			colour = look.Muted
		} else if figure.IsAlarming {
			colour = look.Alarm
		}
		f.values[i].Set(figure.Value, colour)
		f.captions[i].Set(figure.Caption, look.Muted)
	}
}
