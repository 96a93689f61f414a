package hours_test

import (
	"slices"
	"testing"
	"time"

	"prazo/internal/app/apptest"
	"prazo/internal/app/project/hours"
	"prazo/internal/core/shop"
)

func TestExtraHoursLeaveThePastAlone(t *testing.T) {
	b := apptest.New(t, "Order,Product,Quantity\nO1,A,5\n")
	b.SetTable("Settings", "Setting,Value|Start,2027-01-04 00:00|Now,2027-01-05 20:00")
	b.SetTable("Calendars", "Calendar,Days,From,To|Day,Mon-Fri,08:00,16:00")
	b.SetTable("Machines", "Machine,Calendar|M1,Day|M2,Day")
	b.Plan()
	p, warnings := b.Doc.Data().Problem, len(b.Doc.Data().Warnings)
	evenings, _ := hours.Targets(p, b.Doc.Data().Tables)[0].ExtraShift([]time.Weekday{time.Monday, time.Tuesday, time.Wednesday}, "14:00", "24:00")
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

// firstWeekHours is the open time in the first week.
func firstWeekHours(h shop.Hours) float64 { return h.OpenTime(shop.Span{To: shop.Week}).In(shop.Hour) }

func addOvertime(t *testing.T, b *apptest.Harness, name string) *shop.Problem {
	t.Helper()
	data := b.Doc.Data()
	crews := hours.Targets(data.Problem, data.Tables)
	extra := crews[slices.IndexFunc(crews, func(c hours.Target) bool { return c.Name == name })].Overtime([]time.Weekday{time.Monday, time.Tuesday, time.Wednesday}, 2*shop.Hour)
	if _, err := extra.SayGain(data.Problem); err != nil || !b.Editor.AddHours(data.Problem, extra) {
		t.Fatal(err)
	}
	b.Plan()
	if b.Doc.Data().Problem == nil {
		t.Fatal(b.Doc.Data().Faults)
	}
	return b.Doc.Data().Problem
}

func shopOnDayShift(t *testing.T, machines string) *apptest.Harness {
	b := apptest.New(t, "Order,Product,Quantity\nO1,A,5\n")
	b.SetTable("Settings", "Setting,Value|Start,2027-01-04 00:00|Now,2027-01-05 00:00")
	b.SetTable("Calendars", "Calendar,Days,From,To|Day,Mon-Fri,08:00,16:00")
	b.SetTable("Machines", machines)
	return b
}

// Monday is past and Wednesday is a holiday, so only Tuesday gains.
func TestOvertimeBringsInThePeopleThatItsMachinesNeed(t *testing.T) {
	b := shopOnDayShift(t, "Machine,Calendar|M1,Day|M2,Day")
	b.SetTable("Crews", "Crew,Calendar,Skills|Turners,Day,Turning|Millers,Day,")
	b.SetTable("Needs", "Machine,Needs|M1,Turning|M2,Millers")
	b.SetTable("Downtime", "Machine,From,To|,2027-01-06 00:00,2027-01-07 00:00")
	b.Plan()
	open := func(p *shop.Problem) [4]float64 {
		return [4]float64{firstWeekHours(p.Hours()[0]), firstWeekHours(p.Hours()[1]), firstWeekHours(p.UnitHours(0)[0]), firstWeekHours(p.UnitHours(1)[0])}
	}
	if got := open(addOvertime(t, b, "M1")); got != [4]float64{34, 32, 34, 32} {
		t.Errorf("the machines and the crews are open for %v h", got)
	}
	if got := open(addOvertime(t, b, "Millers")); got != [4]float64{34, 32, 34, 34} {
		t.Errorf("with the millers' overtime, they are open for %v h", got)
	}
}

func TestOnlyAMachineWithNoRowOfItsOwnGetsDatedOvertime(t *testing.T) {
	for name, dated := range map[string]bool{"Saw #2": true, "Press #1": false} {
		b := shopOnDayShift(t, "Machine,Calendar,Count|M1,Day,|M2,Day,|Saw,Day,2|Press #1,Day,")
		b.Plan()
		p := addOvertime(t, b, name)
		for m, h := range p.Hours() {
			if gained := firstWeekHours(h) - 40; (gained == 4) != (p.Machines[m].Name == name) || (p.Overtime != nil) != dated {
				t.Errorf("for %s, %s gains %v h, from %d rows of Overtime", name, p.Machines[m].Name, gained, len(p.Overtime))
			}
		}
	}
}
