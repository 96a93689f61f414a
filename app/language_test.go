package app

import (
	"path/filepath"
	"reflect"
	"testing"
	"time"

	"prazo/internal/app/project/edit"
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/importers/sheet"
)

func inPortuguese(t *testing.T) {
	i18n.Use(i18n.Portuguese)
	t.Cleanup(func() { i18n.Use(i18n.English) })
}

func TestWorkSavedInPortugueseReopensInEitherLanguage(t *testing.T) {
	inPortuguese(t)
	b, path := withFiveScenarios(t), filepath.Join(t.TempDir(), "cenários.xlsx")
	b.SwitchTo("Original")
	b.settle()
	if err := b.Move(0, 0, 9*shop.Hour); err != nil {
		t.Fatal(err)
	}
	b.Save(path, func() {})
	b.settle()
	want := b.essences()
	for _, l := range i18n.Languages() {
		i18n.Use(l)
		back := newBench(t, twoOrders)
		back.Open([]string{path}, func() {})
		back.settle()
		if got := back.essences(); !reflect.DeepEqual(got, want) || len(back.Problem().Pins) != 1 {
			t.Errorf("in %s: got %+v, want %+v", l.Tag(), got, want)
		}
	}
}

func TestAFormIsTypedInTheLanguage(t *testing.T) {
	inPortuguese(t)
	s := shop.Settings{Start: time.Date(2027, 1, 4, 0, 0, 0, 0, time.UTC), Unit: shop.Hour}
	form := NewsForm{Now: TypedPoint(s, 32*shop.Hour), Freeze: "1,5", Machine: None, Order: "R", Quantity: "1.500", Due: "06/01/2027", Weight: "2.5"}
	news, err := form.Read(s)
	if err != nil || form.Now != "05/01/2027 08:00" {
		t.Fatal(form.Now, err)
	}
	if rush := news.Rush[0]; news.Now != 32*shop.Hour || news.Freeze != 90*shop.Minute || rush.Quantity != 1500*shop.Piece || rush.Due != 3*shop.Day || rush.Weight != 2.5 {
		t.Errorf("read as %+v", news)
	}
}

func TestACellIsTypedAsItIsShown(t *testing.T) {
	inPortuguese(t)
	for text, want := range map[string]sheet.Cell{
		"1,125":            sheet.NumberCell(1.125),
		"1.125":            sheet.TextCell("1.125"),
		"05/01/2027":       sheet.DayCell(time.Date(2027, 1, 5, 0, 0, 0, 0, time.UTC)),
		"05/01/2027 08:30": sheet.DateCell(time.Date(2027, 1, 5, 8, 30, 0, 0, time.UTC)),
	} {
		got := edit.Type(sheet.Table{Rows: [][]sheet.Cell{{sheet.NumberCell(1)}}}, 1, 0, [][]string{{text}}).Rows[1][0]
		if got != want || edit.Shown(got) != text {
			t.Errorf("%s is %+v, shown as %s", text, got, edit.Shown(got))
		}
	}
}
