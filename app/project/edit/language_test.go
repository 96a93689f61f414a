package edit_test

import (
	"testing"
	"time"

	"prazo/internal/app/apptest"
	"prazo/internal/app/project/edit"
	"prazo/internal/importers/sheet"
)

func TestACellIsTypedAsItIsShown(t *testing.T) {
	apptest.InPortuguese(t)
	for text, want := range map[string]sheet.Cell{
		"1,125":            sheet.NumberCell(1.125),
		"1.125":            sheet.TextCell("1.125"),
		"05/01/2027":       sheet.DayCell(time.Date(2027, 1, 5, 0, 0, 0, 0, time.UTC)),
		"05/01/2027 08:30": sheet.DateCell(time.Date(2027, 1, 5, 8, 30, 0, 0, time.UTC)),
	} {
		got := edit.Type(sheet.Table{Rows: [][]sheet.Cell{{sheet.NumberCell(1)}}}, 1, 0, [][]string{{text}}).Rows[1][0]
		if got != want || edit.ShownText(got) != text {
			t.Errorf("%s is %+v, shown as %s", text, got, edit.ShownText(got))
		}
	}
}
