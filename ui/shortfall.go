package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"prazo/internal/app"
	"prazo/internal/core/i18n"
	"prazo/internal/ui/look"
)

// shortfallBanner stays above every view while the plan on show does not meet the demand.
type shortfallBanner struct {
	content        fyne.CanvasObject
	missing, cause *look.Text
}

func newShortfallBanner(w *Window) *shortfallBanner {
	b := &shortfallBanner{missing: look.NewText(i18n.Name(""), look.Strong, look.Alarm), cause: look.NewText(i18n.Name(""), look.Body, look.Ink)}
	details := widget.NewButton(i18n.Say("Details").String(), func() {
		w.tellNotes(i18n.Say("This plan does not meet the demand"), w.session.Board.Warning)
	})
	panel := look.NewPanel(look.Pad(10, 4, container.NewBorder(nil, nil, nil, container.NewCenter(details), look.Column(0, b.missing, b.cause))))
	panel.Edge = look.Alarm
	b.content = panel
	b.content.Hide()
	return b
}

// update puts the proof before the bottleneck, whose list may be cut.
func (b *shortfallBanner) update(board *app.Board) (toggled bool) {
	short := board != nil && board.Warning != nil
	toggled = short != b.content.Visible()
	if look.ShowIf(short, b.content); short {
		missing, bottleneck, proof := board.Warning[0], board.Warning[1], board.Warning[2]
		b.missing.Set(missing, look.Alarm)
		b.cause.Set(i18n.Say("{1} {2}", proof, bottleneck), look.Ink)
	}
	return toggled
}
