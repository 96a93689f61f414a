package ui

import (
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"prazo/internal/app/report"
	"prazo/internal/app/store"
	"prazo/internal/assets/examples"
	"prazo/internal/core/i18n"
	"prazo/internal/ui/bars"
	"prazo/internal/ui/listing"
	"prazo/internal/ui/look"
	"prazo/internal/ui/menu"
	"prazo/internal/ui/uitest"
)

// visibleTexts returns the text of each cell that a list has on the screen.
func visibleTexts(list *listing.Table) (texts []*look.Text) {
	fillCell := list.Grid.UpdateCell
	list.Grid.UpdateCell = func(id widget.TableCellID, cell fyne.CanvasObject) {
		fillCell(id, cell)
		texts = append(texts, uitest.Within[*look.Text](cell)...)
	}
	list.Grid.Refresh()
	list.Grid.UpdateCell = fillCell
	return texts
}

func TestTheOrdersViewHasRoomForItsTimes(t *testing.T) {
	const wideTime = "Wed 30 May 20:00"
	u := newUser(t)
	u.session.Runner.Iterations = 50
	u.session.Files.Ask = func(q store.UnsavedWorkQuestion) { q.Discard() }
	timesSeen := 0
	for _, example := range examples.All() {
		u.planNamed(example.Name)
		u.press(menu.Control(fyne.Key2))
		for _, size := range []fyne.Size{defaultSize, fyne.NewSize(1366, 768)} {
			u.window.Resize(size)
			for _, text := range visibleTexts(u.workspace.orders.List) {
				if !strings.Contains(text.Text, ":") {
					continue
				}
				timesSeen++
				if needed := look.Measure(wideTime, text.Font); text.Size().Width < needed {
					t.Errorf("%s at %v: %q has %v points, and a time may need %v", example.Name, size, text.Text, text.Size().Width, needed)
					break
				}
			}
		}
	}
	if timesSeen == 0 {
		t.Error("no example shows a time")
	}
}

func TestTheShortfallBannerHasTheProofHoweverManyCausesThereAre(t *testing.T) {
	u := newUser(t)
	var warning []i18n.Phrase
	for _, sentence := range []string{"Missing.", "First cause.", "Second cause.", "Proof."} {
		warning = append(warning, i18n.Say("{1}", i18n.Name(sentence)))
	}
	banner := bars.NewShortfallBanner(u.dialogs)
	banner.Update(&report.Board{ShortfallWarning: warning})
	isSecondLine := func(line *look.Text) bool { return line.Text == "Proof. First cause." }
	if !slices.ContainsFunc(uitest.Within[*look.Text](banner.Content), isSecondLine) {
		t.Error("the banner lacks the proof or the first cause")
	}
}
