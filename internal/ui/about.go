package ui

import (
	"prazo/internal/core/say"
	"prazo/internal/version"
)

func (w *Window) showAbout() {
	w.tellNotes(say.That("About Prazo"), []say.Phrase{
		say.That("Prazo {1} plans production from the spreadsheets that you already keep.", say.Name(version.Number)),
		say.That("It never uses the network: your data stays on this computer."),
		say.That("© The Prazo authors. Free to use and share under the MIT licence. The licences of the HiGHS solver, the fonts and the libraries come with it, in {1}.", say.Name("THIRD-PARTY-LICENSES.txt")),
	})
}
