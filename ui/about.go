package ui

import (
	"prazo/internal/core/i18n"
)

func (w *Window) showAbout() {
	w.dialogs.ShowNotes(i18n.Say("About Prazo"), []i18n.Phrase{
		i18n.Say("Prazo {1} plans production from the spreadsheets that you already keep.", i18n.Name(w.app.Metadata().Version)),
		i18n.Say("It never uses the network: your data stays on this computer."),
		i18n.Say("© The Prazo authors. Free to use and share under the MIT licence. The licences of the HiGHS solver, the fonts and the libraries come with it, in {1}.", i18n.Name("THIRD-PARTY-LICENSES.txt")),
	})
}
