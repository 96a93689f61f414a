package app

import (
	"testing"
	"time"

	"prazo/internal/core/shop"
)

func TestExtraHoursLeaveThePastAlone(t *testing.T) {
	b := newBench(t, "Order,Product,Quantity\nO1,A,5\n")
	b.give("Settings", "Setting,Value|Start,2027-01-04 00:00|Now,2027-01-05 20:00")
	b.give("Calendars", "Calendar,Days,From,To|Day,Mon-Fri,08:00,16:00")
	b.give("Machines", "Machine,Calendar|M1,Day|M2,Day")
	b.plan()
	p, warnings := b.Project.Problem, len(b.Project.Warnings)
	evenings, _ := Crews(p)[0].ExtraShift([]time.Weekday{time.Monday, time.Tuesday, time.Wednesday}, "14:00", "24:00")
	b.AddHours(p, evenings)
	b.plan()
	now := p.Settings.Now
	for machine, hours := range b.Problem().Hours() {
		past, rest := hours.OpenTime(shop.Span{To: now}), hours.OpenTime(shop.Span{From: now, To: shop.Week})
		if past != 16*shop.Hour || rest != (4+16+8+8)*shop.Hour {
			t.Errorf("machine %d is open for %v h before now, and %v h after", machine, past.In(shop.Hour), rest.In(shop.Hour))
		}
	}
	if len(b.Project.Warnings) != warnings {
		t.Errorf("new warnings: %v", b.Project.Warnings)
	}
}
