package shop_test

import (
	"slices"
	"testing"
	"time"

	"prazo/internal/core/shop"
	st "prazo/internal/core/shop/shoptest"
)

// A rota is a random shop with a naive reading of its tables, an hour at a time, against which shop.Hours is tested.
type rota struct{ *shop.Problem }

// newRota draws two machines and one crew, with three calendars and some downtime and overtime.
func newRota(d st.Dice) rota {
	p := st.Build(shop.Makespan, "M1", "M2").Problem
	p.Settings.Start = st.Monday.Add(time.Duration(d.IntN(168)) * time.Hour)
	span := func() shop.Span { from := d.Hours(-10, 200); return shop.Span{From: from, To: from + d.Hours(1, 40)} }
	crew := shop.Crew{Downtime: []shop.Absence{{Span: span()}}, Overtime: []shop.Span{span()}}
	for c := range 3 {
		p.Calendars = append(p.Calendars, shop.Calendar{})
		for range d.Between(1, 6) {
			from := d.Hours(0, 23)
			p.Calendars[c].Shifts = append(p.Calendars[c].Shifts, shop.Shift{Day: time.Weekday(d.IntN(7)), From: from, To: from + d.Hours(1, 24)})
		}
		p.Downtime = append(p.Downtime, shop.Downtime{Machine: d.Between(shop.EveryMachine, 1), Span: span()})
		p.Overtime = append(p.Overtime, shop.Overtime{Machine: d.Between(shop.EveryMachine, 1), Span: span()})
		crew.Shifts = append(crew.Shifts, shop.CrewShift{Count: d.Between(1, 2), Calendar: d.Between(shop.AlwaysOpen, c)})
	}
	for m := range p.Machines {
		p.Machines[m].Calendar, p.Machines[m].AvailableFrom = d.Between(shop.AlwaysOpen, 2), d.Hours(0, 5)
	}
	p.Crews = []shop.Crew{crew}
	return rota{p}
}

func during(s shop.Span, t shop.Time) bool { return s.From <= t && t < s.To }

// onShift reports whether the whole hour t lies in one of a calendar's shifts.
func (r rota) onShift(calendar int, t shop.Time) bool {
	date := r.Settings.Date(t)
	return calendar == shop.AlwaysOpen || slices.ContainsFunc(r.Calendars[calendar].Shifts, func(s shop.Shift) bool {
		return during(shop.Span{From: s.From, To: s.To}, shop.Time((date.Weekday()-s.Day+7)%7)*shop.Day+shop.Time(date.Hour())*shop.Hour)
	})
}

func (r rota) down(machine int, t shop.Time) bool {
	return slices.ContainsFunc(r.Downtime, func(d shop.Downtime) bool { return d.Machine == machine && during(d.Span, t) })
}

func (r rota) overtime(machine int, t shop.Time) bool {
	return slices.ContainsFunc(r.Overtime, func(o shop.Overtime) bool { return o.Machine == machine && during(o.Span, t) })
}

// machineOpen reports whether machine m would be open at t if it had the given calendar.
func (r rota) machineOpen(m, calendar int, t shop.Time) bool {
	return t >= r.Machines[m].AvailableFrom && !r.down(m, t) &&
		(r.overtime(m, t) || r.overtime(shop.EveryMachine, t) || !r.down(shop.EveryMachine, t) && r.onShift(calendar, t))
}

// present is how many of the crew's people are on shift at t.
func (r rota) present(t shop.Time) (count int) {
	for _, duty := range r.Crews[0].Shifts {
		if r.onShift(duty.Calendar, t) {
			count += duty.Count
		}
	}
	return count
}

// unitOpen reports whether the crew's unit n, counted from 0, is open at t.
func (r rota) unitOpen(n int, t shop.Time) bool {
	crew := r.Crews[0]
	return !during(crew.Downtime[0].Span, t) &&
		(during(crew.Overtime[0], t) || r.overtime(shop.EveryMachine, t) || !r.down(shop.EveryMachine, t) && r.present(t) > n)
}

func TestHoursAgreeWithCountingHourByHour(t *testing.T) {
	for seed := range uint64(300) {
		d := st.NewDice(seed)
		r, within := newRota(d), shop.Span{From: d.Hours(0, 100), To: d.Hours(250, 400)}
		agree := func(what string, h shop.Hours, open func(shop.Time) bool) {
			var got, want []shop.Time
			for part := range h.Open(within) {
				for at := part.From; at < part.To; at += shop.Hour {
					got = append(got, at/shop.Hour)
				}
			}
			for at := within.From; at < within.To; at += shop.Hour {
				if open(at) {
					want = append(want, at/shop.Hour)
				}
			}
			if !slices.Equal(got, want) {
				t.Fatalf("seed %d: %s is open at\n%v, want\n%v", seed, what, got, want)
			}
		}
		machines, places, limit := r.Hours(), r.UnitHours(0), 0
		for at := shop.Time(0); at < shop.Week; at += shop.Hour {
			limit = max(limit, r.present(at))
		}
		if len(places) != limit {
			t.Fatalf("seed %d: %d places for %d people", seed, len(places), limit)
		}
		machine := func(m int, at shop.Time) bool { return r.machineOpen(m, r.Machines[m].Calendar, at) }
		n := d.IntN(limit)
		both, _ := machines[0].Intersect(places[n])
		all, weekly := both.Intersect(machines[1])
		allOpen := func(at shop.Time) bool { return machine(0, at) && machine(1, at) && r.unitOpen(n, at) }
		agree("a machine", machines[0], func(at shop.Time) bool { return machine(0, at) })
		agree("a run that goes on", r.HoursWithoutCalendar(0), func(at shop.Time) bool { return r.machineOpen(0, shop.AlwaysOpen, at) })
		agree("a place", places[n], func(at shop.Time) bool { return r.unitOpen(n, at) })
		agree("two machines and a place", all, allOpen)
		if later := all.OpenTime(shop.Span{From: 2 * shop.Week, To: 3 * shop.Week}); weekly != (later > 0) {
			t.Fatalf("seed %d: And reports %v for %v of an ordinary week", seed, weekly, later)
		}
	}
}

func TestRunTimes(t *testing.T) {
	for name, c := range map[string]struct {
		option      shop.Option
		machine     shop.Machine
		count, want float64
	}{
		"for each piece":        {shop.Option{}, shop.Machine{}, 10, 20},
		"for the lot":           {shop.Option{PerLot: true}, shop.Machine{}, 10, 2},
		"a part cycle is whole": {shop.Option{Cycle: pieces(4)}, shop.Machine{}, 10, 6},
		"a rate":                {shop.Option{Per: pieces(80)}, shop.Machine{}, 120, 3},
		"at 80 %":               {shop.Option{}, shop.Machine{Efficiency: 0.8}, 4, 10},
		"a full load":           {shop.Option{}, shop.Machine{Capacity: pieces(100)}, 100, 2},
		"pieces are not cut up": {shop.Option{Size: pieces(6)}, shop.Machine{Capacity: pieces(10)}, 5, 10},
		"but kilograms are":     {shop.Option{Size: pieces(6)}, shop.Machine{Capacity: pieces(10)}, 4.5, 6},
	} {
		p := shop.Problem{Machines: []shop.Machine{c.machine}}
		c.option.Time = st.H(2)
		if p.RunTime(&c.option, pieces(c.count)) != st.H(c.want) {
			t.Errorf("%s: %v h, want %v", name, p.RunTime(&c.option, pieces(c.count)).In(shop.Hour), c.want)
		}
	}
}

func TestTheCallThatNamesMostWins(t *testing.T) {
	b := st.Build(shop.Makespan, "M1", "M2")
	b.Product("P", st.Step(st.On(0, 1, 0), st.On(1, 1, 0)), st.Step(st.On(1, 1, 0)))
	use := func(count float64, during shop.During) shop.Use {
		return shop.Use{Resource: shop.Resource{Kind: shop.CrewKind}, Count: pieces(count), During: during}
	}
	b.Requirements = []shop.Requirement{
		{Product: 0, Step: 2, Machine: shop.EveryMachine, Use: use(0.5, shop.DuringRun)},
		{Product: shop.Any, Step: shop.Any, Machine: 1, Use: use(0, shop.DuringRun)},
		{Product: shop.Any, Step: shop.Any, Machine: shop.EveryMachine, Use: use(2, shop.DuringRun)},
		{Product: shop.Any, Step: shop.Any, Machine: 0, Use: use(1, shop.DuringSetup)},
	}
	for at, want := range map[[2]int][]shop.Use{
		{0, 0}: {use(2, shop.DuringRun), use(1, shop.DuringSetup)}, {0, 1}: nil, {1, 0}: {use(0.5, shop.DuringRun)},
	} {
		if got := b.Uses(0, at[0], &b.Products[0].Steps[at[0]].Options[at[1]]); !slices.Equal(got, want) {
			t.Errorf("step and option %v: got %v, want %v", at, got, want)
		}
	}
}
