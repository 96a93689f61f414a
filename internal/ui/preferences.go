package ui

import (
	"encoding/json"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/lang"

	"prazo/internal/app/draw"
	"prazo/internal/core/say"
	"prazo/internal/ui/look"
)

// A preference is one of a few values, and is remembered. The empty value follows the system.
type preference struct {
	title  say.Phrase
	key    string
	values []titled
	set    func(value string)
}

type titled struct {
	value string
	title say.Value
}

func (w *Window) preferences() []preference {
	system := titled{"", say.That("As the system")}
	languages := []titled{system}
	for _, l := range say.Languages() {
		languages = append(languages, titled{l.Tag(), l.Name()})
	}
	return []preference{
		{say.That("Theme"), themeKey, []titled{system, {look.Light, say.That("Light")}, {look.Dark, say.That("Dark")}}, w.setTheme},
		{say.That("Language / Idioma"), languageKey, languages, w.setLanguage},
	}
}

func (w *Window) preferenceItem(p preference) *fyne.MenuItem {
	menu := fyne.NewMenu("")
	for _, v := range p.values {
		item := w.menuItem(command{say.That("{1}", v.title), nil, always, func() { p.set(v.value) }})
		item.Checked = v.value == w.app.Preferences().String(p.key)
		menu.Items = append(menu.Items, item)
	}
	return &fyne.MenuItem{Label: p.title.String(), ChildMenu: menu}
}

func (w *Window) switchTheme() {
	if look.Palette() == draw.Dark {
		w.setTheme(look.Light)
	} else {
		w.setTheme(look.Dark)
	}
}

func (w *Window) setTheme(name string) {
	w.app.Preferences().SetString(themeKey, name)
	w.app.Settings().SetTheme(look.Theme{Name: name})
	w.addMenus() // for its tick
}

// setLanguage builds the screens again, round the same session.
func (w *Window) setLanguage(tag string) {
	w.data.grid.editor.finish(true)
	w.app.Preferences().SetString(languageKey, tag)
	speak(w.app)
	importing, atDesk, current := w.importing, w.atDesk(), slices.Index(w.views.all, w.views.current)
	w.window.Canvas().Unfocus()
	w.buildDesk()
	w.addMenus()
	w.showStart()
	if w.session.Project != nil {
		w.setUp(w.session.Project)
		w.views.choose(w.views.all[current])
		w.Changed()
	}
	if importing != nil {
		w.showDraft(importing.draft)
	} else if !atDesk {
		w.showStart()
	}
}

// speak takes up the language that the user chose, or else the system's.
func speak(a fyne.App) {
	system := lang.SystemLocale()
	language, chosen := say.LanguageOf(a.Preferences().String(languageKey))
	if !chosen {
		language, _ = say.LanguageOf(system.String())
	}
	say.Use(language)

	// Fyne's own words always follow the system, so ours are given to it as the system's.
	words := map[string]string{}
	for english, ours := range map[string]say.Phrase{
		"Cut": say.That("Cut"), "Copy": say.That("Copy"), "Paste": say.That("Paste"), "Select all": say.That("Select all"),
		"Undo": say.That("Undo"), "Redo": say.That("Redo"), "(Select one)": say.That("(Select one)"),
	} {
		words[english] = ours.String()
	}
	data, _ := json.Marshal(words) // a map of strings cannot fail
	if err := lang.AddTranslationsForLocale(data, system); err != nil {
		fyne.LogError("Fyne keeps its own words", err)
	}
}
