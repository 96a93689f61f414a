package forms_test

import (
	"testing"
	"time"

	"prazo/internal/app/apptest"
	"prazo/internal/app/project/forms"
	"prazo/internal/core/shop"
	"prazo/internal/core/shop/shoptest"
)

func TestANewsFormNamesEveryBadField(t *testing.T) {
	form := forms.Form{Now: "05/01/2027", Freeze: "-1", Machine: 0, For: "soon", Product: forms.None}
	if _, err := form.Read(shop.Settings{TimeUnit: shop.Hour, Start: shoptest.Monday}); err == nil || len(forms.SayReplanError(err)) != 3 {
		t.Errorf("got %v", err)
	}
}

func TestAFormIsTypedInTheLanguage(t *testing.T) {
	apptest.InPortuguese(t)
	s := shop.Settings{Start: time.Date(2027, 1, 4, 0, 0, 0, 0, time.UTC), TimeUnit: shop.Hour}
	form := forms.Form{Now: forms.TypedPoint(s, 32*shop.Hour), Freeze: "1,5", Machine: forms.None, Order: "R", Quantity: "1.500", Due: "06/01/2027", Weight: "2.5"}
	parsed, err := form.Read(s)
	if err != nil || form.Now != "05/01/2027 08:00" {
		t.Fatal(form.Now, err)
	}
	if rush := parsed.Rush[0]; parsed.Now != 32*shop.Hour || parsed.Freeze != 90*shop.Minute || rush.Quantity != 1500*shop.Piece || rush.Due != 3*shop.Day || rush.Weight != 2.5 {
		t.Errorf("read as %+v", parsed)
	}
}
