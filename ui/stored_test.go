package ui

import (
	"encoding/json"
	"os"
	"reflect"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"

	"prazo/internal/app/report/chart"
	"prazo/internal/core/i18n"
	"prazo/internal/ui/look"
)

func TestPreferencesOfFormat1AreKept(t *testing.T) {
	var stored struct {
		Language, Theme string
		Recent          []string
		Size            []int
	}
	data, err := os.ReadFile("../app/testdata/format-1/preferences.json")
	if err != nil || json.Unmarshal(data, &stored) != nil {
		t.Fatal(string(data), err)
	}
	a := test.NewTempApp(t)
	a.Preferences().SetString("language", stored.Language)
	a.Preferences().SetString("theme", stored.Theme)
	a.Preferences().SetStringList("recent", stored.Recent)
	a.Preferences().SetIntList("size", stored.Size)
	applyLanguage(a)
	defer func() {
		a.Preferences().SetString(languageKey, "en")
		applyLanguage(a)
	}()
	size := newWindow(a, func(func()) {}).window.Canvas().Size()
	recent := recentFiles(a.Preferences())
	if i18n.Current() != i18n.Portuguese || look.Palette() != chart.Dark || size != fyne.NewSize(1270, 670) || !reflect.DeepEqual(recent, [][]string{{"/plant/scenarios.xlsx"}}) {
		t.Errorf("language %v, dark %v, size %v, recent files %q", i18n.Current(), look.Palette() == chart.Dark, size, recent)
	}
}
