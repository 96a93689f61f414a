package hours

import (
	"slices"
	"time"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
)

// fromSunday makes time count from a Sunday's midnight, so that whole days are weekdays.
var fromSunday = shop.Settings{Start: time.Date(2023, time.January, 1, 0, 0, 0, 0, time.UTC)}

// extraCrewShifts is the shifts, by post, that crews would need for the hours that the chosen machines gain.
// Shifts is what each post is to have otherwise.
func (r *Rota) extraCrewShifts(shifts [][]shop.Shift) map[int][]shop.Shift {
	extra := map[int][]shop.Shift{}
	for i, machine := range r.users {
		if !machine.chosen || machine.machines == nil {
			continue
		}
		// From Monday, so that the span does not cut Saturday night in two.
		gained := subtractHours(weeklyHours(fromSunday, shifts[i]), weeklyHours(fromSunday, shiftsOf(r.p, machine.calendar)), shop.Span{From: shop.Day, To: shop.Day + shop.Week})
		for _, need := range r.resourcesNeeded[machine.machines[0]] {
			var people []int
			for k, p := range r.users {
				if p.machines == nil && r.p.CrewProvides(p.crew, need) {
					people = append(people, k)
				}
			}
			for _, span := range gained {
				coverSpan(people, shifts, span, extra)
			}
		}
	}
	return extra
}

// coverSpan has people come at their usual time of day, for the parts of a span in which none of them is there.
// If that leaves the span with nobody at all, those whose day is nearest take the whole of it.
func coverSpan(people []int, shifts [][]shop.Shift, span shop.Span, extra map[int][]shop.Shift) {
	if people == nil {
		return
	}
	add := func(post int, s shop.Span) {
		midnight := s.From - s.From%shop.Day
		extra[post] = append(extra[post], shop.Shift{Day: time.Weekday(midnight / shop.Day % 7), From: s.From - midnight, To: s.To - midnight})
	}
	var present []shop.Shift
	for _, post := range people {
		present = append(present, shifts[post]...)
	}
	gaps, called := subtractHours(shop.Hours{}, weeklyHours(fromSunday, present), span), false
	nearest, distance := people[0], shop.Never
	for _, post := range people {
		usual := weeklyHours(fromSunday, firstDayRepeated(shifts[post]))
		for _, gap := range gaps {
			for _, part := range subtractHours(usual, shop.Hours{Week: []shop.Span{}}, gap) {
				add(post, part)
				called = true
			}
		}
		for near := range usual.Open(shop.Span{From: span.From - shop.Day, To: span.To + shop.Day}) {
			if apart := max(near.From-span.To, span.From-near.To); apart < distance {
				nearest, distance = post, apart
			}
		}
	}
	if !called && slices.Equal(gaps, []shop.Span{span}) {
		for ; span.From < span.To; span.From += shop.Day {
			add(nearest, shop.Span{From: span.From, To: min(span.To, span.From+shop.Day)})
		}
	}
}

// firstDayRepeated is the shifts of a week's first working day, on every day.
func firstDayRepeated(shifts []shop.Shift) (all []shop.Shift) {
	first := slices.MinFunc(shifts, func(a, b shop.Shift) int { return int((a.Day+6)%7 - (b.Day+6)%7) }).Day
	for _, s := range shifts {
		if s.Day == first {
			for _, s.Day = range Weekdays {
				all = append(all, s)
			}
		}
	}
	return all
}

// Absent names the crews that the chosen machines need, and that are not there in the hours that they gain.
func (r *Rota) Absent() (crews i18n.List) {
	shifts, err := r.draftShifts()
	if err != nil {
		return nil
	}
	extra := r.extraCrewShifts(shifts)
	for i, p := range r.users {
		if extra[i] != nil && !slices.Contains(crews, i18n.Value(i18n.Name(p.name))) {
			crews = append(crews, i18n.Name(p.name))
		}
	}
	return crews
}
