package grid

import (
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"

	"prazo/internal/ui/look"
)

func TestATapPicksOnlyTheChoiceUnderThePointer(t *testing.T) {
	test.NewTempApp(t).Settings().SetTheme(look.Theme{})
	var picked string
	list := newChoiceList(func(choice string) { picked = choice })
	const heightForTwoChoices = 3*lineHeight + 2*listMargin
	list.fill([]string{"A", "B", "C", "D"}, -1, 100, heightForTwoChoices)
	list.scrollTo(1)
	for y, want := range map[float32]string{
		listMargin - 1:                "",
		listMargin:                    "B",
		listMargin + 2*lineHeight - 1: "C",
		listMargin + 2*lineHeight:     "", // the row that counts the choices
	} {
		picked = ""
		list.Tapped(&fyne.PointEvent{Position: fyne.NewPos(10, y)})
		if picked != want {
			t.Errorf("a tap at %v picks %q, want %q", y, picked, want)
		}
	}
}
