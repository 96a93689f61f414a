package hours_test

import (
	"testing"
	"time"

	"prazo/internal/app/apptest"
	"prazo/internal/app/project/hours"
	"prazo/internal/core/shop"
)

func TestExtraHoursLeaveThePastAlone(t *testing.T) {
	b := apptest.New(t, "Order,Product,Quantity\nO1,A,5\n")
	b.Give("Settings", "Setting,Value|Start,2027-01-04 00:00|Now,2027-01-05 20:00")
	b.Give("Calendars", "Calendar,Days,From,To|Day,Mon-Fri,08:00,16:00")
	b.Give("Machines", "Machine,Calendar|M1,Day|M2,Day")
	b.Plan()
	p, warnings := b.Doc.Data().Problem, len(b.Doc.Data().Warnings)
	evenings, _ := hours.Crews(p)[0].ExtraShift([]time.Weekday{time.Monday, time.Tuesday, time.Wednesday}, "14:00", "24:00")
	b.Editor.AddHours(p, evenings)
	b.Plan()
	now := p.Settings.Now
	for machine, open := range b.Doc.Project().Problem().Hours() {
		past, rest := open.OpenTime(shop.Span{To: now}), open.OpenTime(shop.Span{From: now, To: shop.Week})
		if past != 16*shop.Hour || rest != (4+16+8+8)*shop.Hour {
			t.Errorf("machine %d is open for %v h before now, and %v h after", machine, past.In(shop.Hour), rest.In(shop.Hour))
		}
	}
	if len(b.Doc.Data().Warnings) != warnings {
		t.Errorf("new warnings: %v", b.Doc.Data().Warnings)
	}
}
