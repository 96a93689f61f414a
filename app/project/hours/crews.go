package hours

import (
	"slices"
	"time"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
)

// fromSunday are settings in which time zero is the start of a Sunday, so that the number of a day is its time.Weekday.
var fromSunday = shop.Settings{Start: time.Date(2023, time.January, 1, 0, 0, 0, 0, time.UTC)}

// extraCrewShifts returns the shifts that crews must add to staff the hours that the chosen machines gain. shifts has
// each calendar user's weekly shifts in the draft. Both shifts and the result are by index in r.users.
func (r *Rota) extraCrewShifts(shifts [][]shop.Shift) map[int][]shop.Shift {
	// The week runs from Monday, so that its end does not cut Saturday night in two.
	week := shop.Span{From: shop.Day, To: shop.Day + shop.Week}
	extra := map[int][]shop.Shift{}
	for i, user := range r.users {
		if !user.chosen || user.isCrew() {
			continue
		}
		// gained is the times of that week which are open in the draft, and closed in the machine's present calendar.
		gained := subtractHours(weeklyHours(fromSunday, shifts[i]), weeklyHours(fromSunday, shiftsOf(r.p, user.calendar)), week)
		for _, resource := range r.resourcesNeeded[user.machines[0]] { // the machines of one row are alike
			providers := r.providersOf(resource)
			for _, span := range gained {
				coverSpan(providers, shifts, span, extra)
			}
		}
	}
	return extra
}

// providersOf returns the indexes of the users that are crews and provide a resource. There are none for a tool.
func (r *Rota) providersOf(resource shop.Resource) []int {
	return r.usersWhere(func(user calendarUser) bool { return user.isCrew() && r.p.CrewProvides(user.crew, resource) })
}

// coverSpan adds shifts to extra so that some crews staff a span, whose times count from the start of Sunday. crews has
// indexes into Rota.users. shifts has each user's weekly shifts, and extra the shifts that are added, by those same
// indexes. In the parts of the span in which none of the crews is there, each crew comes at its usual times of day. If
// that leaves the whole span with nobody, the crew whose usual hours are nearest takes all of it.
func coverSpan(crews []int, shifts [][]shop.Shift, span shop.Span, extra map[int][]shop.Shift) {
	if crews == nil {
		return
	}
	var present []shop.Shift
	for _, crew := range crews {
		present = append(present, shifts[crew]...)
	}
	// A nil Week means always open, and an empty one never. So gaps is the parts of the span in which no crew is there.
	alwaysOpen, neverOpen := shop.Hours{}, shop.Hours{Week: []shop.Span{}}
	gaps := subtractHours(alwaysOpen, weeklyHours(fromSunday, present), span)
	anyAdded := false
	for _, crew := range crews {
		usual := usualHours(shifts[crew])
		for _, gap := range gaps {
			for _, part := range subtractHours(usual, neverOpen, gap) { // the usual hours within the gap, joined where they touch
				extra[crew] = append(extra[crew], shiftOver(part))
				anyAdded = true
			}
		}
	}
	isPartlyStaffed := anyAdded || !slices.Equal(gaps, []shop.Span{span})
	if isPartlyStaffed {
		return
	}
	crew := nearestCrew(crews, shifts, span)
	for from := span.From; from < span.To; from += shop.Day { // a shift lasts at most a day
		extra[crew] = append(extra[crew], shiftOver(shop.Span{From: from, To: min(span.To, from+shop.Day)}))
	}
}

// nearestCrew returns the crew whose usual hours come closest to a span. The first wins a tie. The parameters are as for
// coverSpan, and crews must not be empty. Usual hours repeat daily, so a search of one day on each side is enough.
func nearestCrew(crews []int, shifts [][]shop.Shift, span shop.Span) int {
	nearest, leastDistance := crews[0], shop.Never
	for _, crew := range crews {
		for usual := range usualHours(shifts[crew]).Open(shop.Span{From: span.From - shop.Day, To: span.To + shop.Day}) {
			if distance := max(usual.From-span.To, span.From-usual.To); distance < leastDistance {
				nearest, leastDistance = crew, distance
			}
		}
	}
	return nearest
}

// shiftOver returns the weekly shift that covers a span, which counts from Sunday.
func shiftOver(span shop.Span) shop.Shift {
	midnight := span.From - span.From%shop.Day
	return shop.Shift{Day: time.Weekday(midnight / shop.Day % 7), From: span.From - midnight, To: span.To - midnight}
}

// usualHours returns the times of day at which a crew usually works, counted from Sunday: the shifts of its first
// working day of the week, repeated on every day. There must be at least one shift.
func usualHours(shifts []shop.Shift) shop.Hours {
	firstDay := slices.MinFunc(shifts, func(a, b shop.Shift) int { return daysAfterMonday(a.Day) - daysAfterMonday(b.Day) }).Day
	var everyDay []shop.Shift
	for _, shift := range shifts {
		if shift.Day != firstDay {
			continue
		}
		for _, day := range Weekdays {
			shift.Day = day
			everyDay = append(everyDay, shift)
		}
	}
	return weeklyHours(fromSunday, everyDay)
}

// AbsentCrews names the crews that BringCrews would give extra shifts: the chosen machines need them, but they are not there
// in the hours that the machines gain. It returns nil while the draft is faulty.
func (r *Rota) AbsentCrews() (crews i18n.List) {
	shifts, err := r.draftShifts()
	if err != nil {
		return nil
	}
	extra := r.extraCrewShifts(shifts)
	for i, user := range r.users {
		// A crew has a user for each of its shifts, and is named only once.
		var name i18n.Value = i18n.Name(user.name)
		if extra[i] != nil && !slices.Contains(crews, name) {
			crews = append(crews, name)
		}
	}
	return crews
}
