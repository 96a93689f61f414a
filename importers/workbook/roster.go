package workbook

import (
	"cmp"
	"slices"

	"prazo/internal/core/shop"
)

// A roster seats the people that one lot needs, in an ordinary week in which the shop does nothing else.
type roster struct {
	p      *shop.Problem
	places [][]shop.Hours                 // by crew; each is open only while the one before is
	crews  map[shop.Resource][]int        // those that meet it
	pooled map[shop.Resource][]shop.Hours // the places that those would have as one crew
}

func newRoster(p *shop.Problem) roster {
	r := roster{p: p, crews: map[shop.Resource][]int{}, pooled: map[shop.Resource][]shop.Hours{}}
	for i, crew := range p.Crews {
		r.places = append(r.places, r.placesOf(crew.Shifts))
		r.crews[shop.Resource{Kind: shop.CrewKind, Index: i}] = []int{i}
		for _, skill := range crew.Skills {
			meets := shop.Resource{Kind: shop.SkillKind, Index: skill}
			r.crews[meets] = append(r.crews[meets], i)
		}
	}
	return r
}

func (r roster) placesOf(duties []shop.CrewShift) []shop.Hours {
	ordinary := shop.Problem{Settings: r.p.Settings, Calendars: r.p.Calendars, Crews: []shop.Crew{{Shifts: duties}}}
	return ordinary.UnitHours(0)
}

// onDuty has, in its nth place, the hours in which at least n people who meet a resource are there.
func (r roster) onDuty(of shop.Resource) []shop.Hours {
	if r.pooled[of] == nil {
		var duties []shop.CrewShift
		for _, crew := range r.crews[of] {
			duties = append(duties, r.p.Crews[crew].Shifts...)
		}
		r.pooled[of] = r.placesOf(duties)
	}
	return r.pooled[of]
}

// size is how many copies there are, or how many people at the busiest time.
func (r roster) size(of shop.Resource) int {
	if of.Kind == shop.ToolKind {
		return r.p.Tools[of.Index].Count
	}
	return len(r.onDuty(of))
}

// workHours are those in which a lot's setup and its run can go on.
type workHours struct{ setup, run shop.Hours }

// with reports false if the place leaves a part no time.
func (h workHours) with(place shop.Hours, during shop.During) (_ workHours, open bool) {
	if during != shop.DuringRun {
		h.setup, open = h.setup.Intersect(place)
		if !open {
			return h, false
		}
	}
	if during != shop.DuringSetup {
		h.run, open = h.run.Intersect(place)
	}
	return h, open
}

// A seating tries the crews for each person in turn. Within a crew the first place with room is best, as it is open longest.
type seating struct {
	roster
	people []shop.Use // each for one place
	taken  map[seat]shop.Quantity
	tries  int
	will   func(workHours) bool
}

type seat struct {
	crew, place int
	during      shop.During // the setup or the run
}

// mostTries is far more than the methods spend on seating one lot.
const mostTries = 5000

// seat finds hours that will do, in which a machine is open and all the people of some uses are there.
func (r roster) seat(machine shop.Hours, uses []shop.Use, will func(workHours) bool) (workHours, bool) {
	s := seating{roster: r, taken: map[seat]shop.Quantity{}, will: will}
	h := workHours{machine, machine}
	for _, use := range uses {
		if use.Kind == shop.ToolKind {
			continue
		}
		count := int(use.Count.CeilDiv(shop.Piece))
		onDuty := r.onDuty(use.Resource)
		open := false
		if count <= len(onDuty) { // only the hours with enough people are worth the search
			h, open = h.with(onDuty[count-1], use.During)
		}
		if !open {
			return h, false
		}
		one := shop.Use{Resource: use.Resource, Count: min(use.Count, shop.Piece), During: use.During}
		s.people = append(s.people, slices.Repeat([]shop.Use{one}, count)...)
	}
	slices.SortStableFunc(s.people, func(a, b shop.Use) int {
		return cmp.Or(cmp.Compare(a.During, b.During), len(r.crews[a.Resource])-len(r.crews[b.Resource]))
	})
	return s.from(0, 0, h)
}

// from seats the people from one on. People who are alike take crews in rising order, from the first that is given.
func (s *seating) from(person, firstCrew int, h workHours) (workHours, bool) {
	if !s.will(h) {
		return h, false
	} else if person == len(s.people) {
		return h, true
	}
	use := s.people[person]
	if person > 0 && use != s.people[person-1] {
		firstCrew = 0
	}
	crews := s.crews[use.Resource]
	for i := firstCrew; i < len(crews) && s.tries < mostTries; i++ {
		place := s.firstWithRoom(crews[i], use)
		if place == len(s.places[crews[i]]) {
			continue
		}
		narrower, open := h.with(s.places[crews[i]][place], use.During)
		if !open {
			continue
		}
		s.tries++
		s.take(crews[i], place, use.During, use.Count)
		if found, ok := s.from(person+1, i, narrower); ok {
			return found, true
		}
		s.take(crews[i], place, use.During, -use.Count)
	}
	return h, false
}

var partsOfLot = [...]shop.During{shop.DuringSetup, shop.DuringRun}

func (s *seating) firstWithRoom(crew int, use shop.Use) (place int) {
	for slices.ContainsFunc(partsOfLot[:], func(part shop.During) bool {
		return use.During.Overlaps(part) && s.taken[seat{crew: crew, place: place, during: part}]+use.Count > shop.Piece
	}) {
		place++
	}
	return place
}

func (s *seating) take(crew, place int, during shop.During, count shop.Quantity) {
	for _, part := range partsOfLot {
		if during.Overlaps(part) {
			s.taken[seat{crew: crew, place: place, during: part}] += count
		}
	}
}
