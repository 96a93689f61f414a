package ui

import (
	"testing"

	"fyne.io/fyne/v2/lang"

	"prazo/internal/core/i18n"
)

func TestTheLanguageChangesAtOnceAndIsRemembered(t *testing.T) {
	u := newUser(t)
	defer u.setLanguage("en")
	u.planExample()
	u.workspace.views.choose(u.workspace.views.all[1])
	board := u.session.Doc.Board()
	u.setLanguage("pt-BR")
	if v := u.workspace.views.current; v.tab.Text != "Pedidos" || v.presented != board || board == nil || !u.workspace.isVisible() {
		t.Errorf("the view on show is %s", v.tab.Text)
	}
	if file, paste := u.window.MainMenu().Items[0].Label, lang.L("Paste"); file != "Arquivo" || paste != "Colar" {
		t.Errorf("the menus have %s and %s", file, paste)
	}
	i18n.Use(i18n.English)
	applyLanguage(u.app)
	if i18n.Current() != i18n.Portuguese {
		t.Error("the choice is forgotten")
	}
}
