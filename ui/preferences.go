package ui

import (
	"encoding/json"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/lang"

	"prazo/internal/app/report/chart"
	"prazo/internal/core/i18n"
	"prazo/internal/ui/look"
	"prazo/internal/ui/menu"
)

// The keys of the preferences.
const (
	recentKey   = "recent"
	themeKey    = "theme"
	languageKey = "language"
)

// A preference is a remembered choice among a few values. The empty value means "as the system".
type preference struct {
	title  i18n.Phrase
	key    string // in Fyne's preferences
	values []preferenceValue
	set    func(value string)
}

// A preferenceValue is a value as it is stored, with its title in the menu.
type preferenceValue struct {
	value string
	title i18n.Value
}

// preferences returns the choices of theme and language, for the View menu.
func (w *Window) preferences() []preference {
	system := preferenceValue{"", i18n.Say("As the system")}
	themes := []preferenceValue{system, {look.Light, i18n.Say("Light")}, {look.Dark, i18n.Say("Dark")}}
	languages := []preferenceValue{system}
	for _, language := range i18n.Languages() {
		languages = append(languages, preferenceValue{language.Tag(), language.Name()})
	}
	return []preference{
		{title: i18n.Say("Theme"), key: themeKey, values: themes, set: w.setTheme},
		{title: i18n.Say("Language / Idioma"), key: languageKey, values: languages, set: w.setLanguage},
	}
}

// menuItem returns a submenu of the values, with the present one ticked.
func (p preference) menuItem(bar *menu.Bar, prefs fyne.Preferences) *fyne.MenuItem {
	values := fyne.NewMenu("")
	for _, v := range p.values {
		item := bar.Item(menu.NewCommand(i18n.Say("{1}", v.title), nil, menu.Always, func() { p.set(v.value) }))
		item.Checked = v.value == prefs.String(p.key)
		values.Items = append(values.Items, item)
	}
	return &fyne.MenuItem{Label: p.title.String(), ChildMenu: values}
}

func (w *Window) switchTheme() {
	if look.Palette() == chart.Dark {
		w.setTheme(look.Light)
	} else {
		w.setTheme(look.Dark)
	}
}

func (w *Window) setTheme(name string) {
	w.app.Preferences().SetString(themeKey, name)
	w.app.Settings().SetTheme(look.Theme{Name: name})
	w.addMenus() // to move the tick to the new theme
}

// setLanguage rebuilds the screens in another language. The session, the filter and the current screen stay as they are. The
// empty tag means the system's language.
func (w *Window) setLanguage(tag string) {
	w.workspace.finishTyping()
	w.workspace.endPresentation()
	w.app.Preferences().SetString(languageKey, tag)
	applyLanguage(w.app)
	importing := w.importing
	inWorkspace := w.workspace.isVisible()
	current := slices.Index(w.workspace.views.all, w.workspace.views.current) // the new workspace has its views in the same order
	currentFilter := w.workspace.views.filter
	w.window.Canvas().Unfocus()
	w.buildWorkspace()
	w.addMenus()
	w.showStart() // also puts the new workspace into the page, hidden
	if w.session.Doc.Data() != nil {
		w.setUpWorkspace() // shows the workspace, so any other screen is brought back below
		w.workspace.views.setFilter(currentFilter)
		w.workspace.views.choose(w.workspace.views.all[current])
		w.Changed()
	}
	if importing != nil {
		w.showDraft(importing.Draft, w.onImport)
	} else if !inWorkspace {
		w.showStart()
	}
}

// applyLanguage switches messages to the language that the user chose, or else to the system's.
func applyLanguage(a fyne.App) {
	system := lang.SystemLocale()
	language, chosen := i18n.LanguageOf(a.Preferences().String(languageKey))
	if !chosen {
		language, _ = i18n.LanguageOf(system.String()) // a language that Prazo lacks gives English
	}
	i18n.Use(language)

	// Fyne's own labels always follow the system's locale, so our translations are registered under that locale.
	translations := map[string]string{}
	for english, ours := range map[string]i18n.Phrase{
		"Cut": i18n.Say("Cut"), "Copy": i18n.Say("Copy"), "Paste": i18n.Say("Paste"), "Select all": i18n.Say("Select all"),
		"Undo": i18n.Say("Undo"), "Redo": i18n.Say("Redo"), "(Select one)": i18n.Say("(Select one)"),
	} {
		translations[english] = ours.String()
	}
	data, _ := json.Marshal(translations) // a map of strings cannot fail
	if err := lang.AddTranslationsForLocale(data, system); err != nil {
		fyne.LogError("Fyne keeps its own words", err)
	}
}
