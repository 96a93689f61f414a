package hours_test

import (
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strconv"
	"testing"
	"time"

	"prazo/internal/app/apptest"
	"prazo/internal/app/project/edit"
	"prazo/internal/app/project/hours"
	"prazo/internal/core/shop"
)

func rotaFor(t *testing.T, b *apptest.Harness, c hours.Choice) *hours.Rota {
	t.Helper()
	r, err := hours.NewRota(b.Doc.Data().Tables)
	if err != nil {
		t.Fatal(err, b.Doc.Data().Faults)
	}
	r.Choose(c)
	return r
}

func apply(t *testing.T, b *apptest.Harness, r *hours.Rota) *shop.Problem {
	t.Helper()
	b.Editor.SetHours(apptest.Change, r)
	b.Settle()
	if b.Doc.Data().Problem == nil {
		t.Fatal(b.Doc.Data().Faults)
	}
	return b.Doc.Data().Problem
}

func openHoursInWeek(week int, all ...shop.Hours) (lengths []float64) {
	for _, h := range all {
		lengths = append(lengths, h.OpenTime(shop.Span{From: shop.Time(week) * shop.Week, To: shop.Time(week+1) * shop.Week}).In(shop.Hour))
	}
	return lengths
}

func TestASaturdayForOneGroupIsOneStepAndLeavesTheOthersAlone(t *testing.T) {
	b := shopOnDayShift(t, "Machine,Group,Calendar|M1,Lathes,Day|M2,Lathes,Day|M3,Mills,Day|M4,,Day")
	b.Plan()
	before := b.Doc.Data()
	for _, machine := range []int{0, 2} {
		r := rotaFor(t, b, hours.ChoicesForMachine(before.Problem, machine)[0].Choice)
		r.OpenSaturday()
		apply(t, b, r)
	}
	if p := b.Doc.Data().Problem; !slices.Equal(openHoursInWeek(1, p.Hours()...), []float64{48, 48, 48, 40}) || p.Calendars[1].Name != "Day + Sat" || b.Doc.Board() == nil {
		t.Errorf("open for %v h, by %v, with the plan %v", openHoursInWeek(1, p.Hours()...), p.Calendars, b.Doc.Board())
	}
	b.History.Undo()
	b.History.Undo()
	if b.Doc.Data() != before {
		t.Error("two Undos do not take back two Saturdays")
	}
}

func TestCrewsComeAtTheirUsualHours(t *testing.T) {
	b := shopOnDayShift(t, "Machine,Calendar|M1,Day")
	b.SetTable("Calendars", "Calendar,Days,From,To|Day,Mon-Fri,06:00,22:00|Early,Mon-Fri,06:00,14:00|Late,Mon-Fri,14:00,20:00")
	b.SetTable("Crews", "Crew,Calendar,Skills|Turners,Early,Turning|Turners,Late,Turning|Packers,Early,")
	b.SetTable("Needs", "Machine,Needs|M1,Turning")
	r := rotaFor(t, b, hours.Choice{Machines: []int{0}})
	r.OpenSaturday()
	r.BringCrews = true
	if r.AbsentCrews().String() != "Turners" {
		t.Errorf("absent: %v", r.AbsentCrews())
	}
	p := apply(t, b, r)
	if got := openHoursInWeek(1, p.Hours()[0], p.UnitHours(0)[0], p.UnitHours(1)[0]); !slices.Equal(got, []float64{96, 84, 40}) || len(p.UnitHours(0)) != 1 {
		t.Errorf("the machine, the turners and the packers have %v h", got)
	}
	r = rotaFor(t, b, hours.Choice{Machines: []int{0}})
	r.Weeks()[0].Add(time.Monday) // 22:00 to midnight, which is nobody's usual time
	r.BringCrews = true
	if got := openHoursInWeek(1, apply(t, b, r).UnitHours(0)...); !slices.Equal(got, []float64{86}) {
		t.Errorf("with the late hours, the turners have %v h", got)
	}
}

func TestHolidaysAreForTheChosenAlone(t *testing.T) {
	b := shopOnDayShift(t, "Machine,Group,Calendar,Count|M1,Lathes,Day,|M2,Lathes,Day,|Saw,,Day,2")
	b.SetTable("Downtime", "Machine,From,To|,2027-01-11,2027-01-11")
	r := rotaFor(t, b, hours.Choice{Machines: []int{0}})
	r.RemoveHoliday(r.Holidays()[0])
	for _, bad := range [][2]string{{"soon", ""}, {"2027-01-14", "2027-01-12"}, {"2027-01-04", ""}} {
		if r.AddHoliday(bad[0], bad[1], "") == nil {
			t.Errorf("%q is taken", bad)
		}
	}
	if err := r.AddHoliday("2027-01-13", "2027-01-14", "Fair"); err != nil {
		t.Fatal(err)
	}
	warnings := len(b.Doc.Data().Warnings)
	apply(t, b, r)
	b.SaveAndReopen()
	if got := openHoursInWeek(1, b.Doc.Data().Problem.Hours()...); !slices.Equal(got, []float64{24, 32, 32, 32}) || len(b.Doc.Data().Warnings) != warnings {
		t.Errorf("open for %v h, with the warnings %v", got, b.Doc.Data().Warnings)
	}
}

func TestAShopWithNoCalendarsGetsItsTables(t *testing.T) {
	b := apptest.New(t, apptest.TwoOrders)
	if _, err := hours.NewRota(b.Doc.Data().Tables); err == nil {
		t.Error("shifts are offered without a Start")
	}
	b.SetTable("Settings", "Setting,Value|Start,2027-01-04 00:00")
	b.SetTable("Routings", "Product,Step,Machine,Time|A,1,M1,2|A,2,M2,2")
	r := rotaFor(t, b, hours.Choice{Machines: []int{1}})
	r.Weeks()[0].Remove(time.Sunday, 0)
	if got := openHoursInWeek(0, apply(t, b, r).Hours()...); !slices.Equal(got, []float64{168, 144}) {
		t.Errorf("open for %v h", got)
	}
}

func TestAnUnusedCalendarIsApplied(t *testing.T) {
	b := shopOnDayShift(t, "Machine,Calendar|M1,Day|M2,Day")
	b.SetTable("Calendars", "Calendar,Days,From,To,My note|Day,Mon-Fri,08:00,16:00,agreed|Night,Mon-Thu,22:00,06:00,")
	unused := hours.UnusedCalendars(b.Doc.Data().Problem)
	p := apply(t, b, rotaFor(t, b, hours.Choice{Machines: []int{1}, Calendar: unused[0]}))
	if got := openHoursInWeek(1, p.Hours()...); !slices.Equal(got, []float64{40, 32}) || hours.UnusedCalendars(p) != nil || len(p.Calendars) != 2 {
		t.Errorf("open for %v h, by %v", got, p.Calendars)
	}
	r := rotaFor(t, b, hours.Choice{Machines: []int{0}})
	r.Weeks()[0].Days[time.Friday][0].To = "12"
	apply(t, b, r)
	if row := b.Doc.Data().Tables[edit.Find(b.Doc.Data().Tables, "Calendars")].Rows[1]; row[1].Text != "Mon-Thu" || row[4].Text != "agreed" {
		t.Errorf("the row has become %v", row)
	}
}

// Each machine's hours are also kept here, as a set of the week's hours.
func TestRandomEditsChangeOnlyTheFutureOfTheChosen(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	b := shopOnDayShift(t, "Machine,Group,Calendar|M1,A,Day|M2,A,Day|M3,B,Day|M4,,")
	b.SetTable("Settings", "Setting,Value|Start,2027-01-04 00:00|Now,2027-01-09 12:00")
	hour := func(week, h int) shop.Span {
		from := shop.Time(week)*shop.Week + shop.Time(h)*shop.Hour
		return shop.Span{From: from, To: from + shop.Hour}
	}
	first := b.Doc.Data().Problem.Hours()
	var want [4][168]bool
	for k := range want {
		for h := range 168 {
			want[k][h] = first[k].OpenTime(hour(1, h)) > 0
		}
	}
	for round := range 40 {
		chosen, day, from := random.Perm(4)[:1+random.IntN(4)], random.IntN(7), random.IntN(20)
		to := from + 1 + random.IntN(24-from)
		r := rotaFor(t, b, hours.Choice{Machines: chosen})
		for _, w := range r.Weeks() {
			w.Days[hours.Weekdays[day]] = []hours.Times{{From: strconv.Itoa(from), To: strconv.Itoa(to)}}
		}
		for _, k := range chosen {
			for h := range 24 {
				want[k][24*day+h] = from <= h && h < to
			}
		}
		p := apply(t, b, r)
		for k, got := range p.Hours() {
			for h := range 168 {
				if past := hour(0, h); (got.OpenTime(hour(1, h)) > 0) != want[k][h] || past.To <= p.Settings.Now && got.OpenTime(past) != first[k].OpenTime(past) {
					t.Fatalf("round %d: machine %d is wrong in hour %d", round, k, h)
				}
			}
		}
		if unused := hours.UnusedCalendars(p); unused != nil {
			t.Fatalf("round %d leaves %v unused", round, unused)
		}
	}
}

func TestANightShiftOnOneDayRunsIntoTheNext(t *testing.T) {
	b := shopOnDayShift(t, "Machine,Calendar|M1,Day")
	p := b.Doc.Data().Problem
	nights, _ := hours.Targets(p, b.Doc.Data().Tables)[0].ExtraShift(hours.Weekdays[:], "22:00", "06:00")
	once, err := nights.LimitToDays(p, "2027-01-13", "")
	b.Editor.AddHours(p, once)
	b.Settle()
	from := shop.Week + 2*shop.Day + 22*shop.Hour
	if got := b.Doc.Data().Problem.Overtime; err != nil || len(got) != 1 || got[0].Span != (shop.Span{From: from, To: from + 8*shop.Hour}) {
		t.Errorf("%v, %v", got, err)
	}
}

func TestEveryExampleTakesANewWeekMidway(t *testing.T) {
	folders, _ := filepath.Glob("../../../assets/examples/*/Orders.csv")
	if len(folders) == 0 {
		t.Fatal("no examples")
	}
	for _, orders := range folders {
		b := apptest.Empty(t)
		b.Load(filepath.Dir(orders))
		s := b.Doc.Data().Problem.Settings
		b.Editor.Edit(apptest.Change, edit.WithSetting(b.Doc.Data().Tables, "Now", s.Date(shop.Week).Format("2006-01-02 15:04")))
		b.Settle()
		before := b.Doc.Data().Problem
		r := rotaFor(t, b, hours.Choice{Machines: []int{0}})
		r.BringCrews = true
		w := r.Weeks()[0]
		w.Days[time.Tuesday], w.Days[time.Saturday] = nil, []hours.Times{{From: "1", To: "23"}}
		was, is := before.Hours(), apply(t, b, r).Hours()
		if !slices.Equal(openHoursInWeek(2, was[1:]...), openHoursInWeek(2, is[1:]...)) || openHoursInWeek(2, was[0])[0] == openHoursInWeek(2, is[0])[0] ||
			before.Machines[0].WhenClosed != shop.RunOn && !slices.Equal(openHoursInWeek(0, was...), openHoursInWeek(0, is...)) {
			t.Errorf("%s: %v h, then %v h, have become %v h, then %v h", orders, openHoursInWeek(0, was...), openHoursInWeek(2, was...), openHoursInWeek(0, is...), openHoursInWeek(2, is...))
		}
	}
}
