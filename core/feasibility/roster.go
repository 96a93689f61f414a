package feasibility

import (
	"cmp"
	"slices"

	"prazo/internal/core/shop"
)

// A roster assigns the people that one lot needs, in an ordinary week in which the shop does nothing else.
type roster struct {
	p           *shop.Problem
	unitHours   [][]shop.Hours                 // by crew and unit; each unit is on duty only while the one before it is
	providers   map[shop.Resource][]int        // by crew or skill: the indexes of the crews whose people can serve as it
	onDutyCache map[shop.Resource][]shop.Hours // a cache for onDuty
}

func newRoster(p *shop.Problem) roster {
	r := roster{p: p, providers: map[shop.Resource][]int{}, onDutyCache: map[shop.Resource][]shop.Hours{}}
	for i, crew := range p.Crews {
		r.unitHours = append(r.unitHours, r.hoursOfUnits(crew.Shifts))
		r.providers[shop.Resource{Kind: shop.CrewKind, Index: i}] = []int{i}
		for _, skill := range crew.Skills {
			resource := shop.Resource{Kind: shop.SkillKind, Index: skill}
			r.providers[resource] = append(r.providers[resource], i)
		}
	}
	return r
}

// hoursOfUnits returns the hours of each unit of a crew that has these shifts and no downtime.
func (r roster) hoursOfUnits(shifts []shop.CrewShift) []shop.Hours {
	ordinary := shop.Problem{Settings: r.p.Settings, Calendars: r.p.Calendars, Crews: []shop.Crew{{Shifts: shifts}}}
	return ordinary.UnitHours(0)
}

// onDuty returns, at index n, the hours in which more than n people who provide a resource are on duty. It gets them by
// treating the shifts of all the providing crews as the shifts of one crew.
func (r roster) onDuty(resource shop.Resource) []shop.Hours {
	if r.onDutyCache[resource] == nil {
		var shifts []shop.CrewShift
		for _, crew := range r.providers[resource] {
			shifts = append(shifts, r.p.Crews[crew].Shifts...)
		}
		r.onDutyCache[resource] = r.hoursOfUnits(shifts)
	}
	return r.onDutyCache[resource]
}

// unitCount is the number of copies of a tool, or the most people of a crew or a skill who are ever on duty together.
func (r roster) unitCount(resource shop.Resource) int {
	if resource.Kind == shop.ToolKind {
		return r.p.Tools[resource.Index].Count
	}
	return len(r.onDuty(resource))
}

// workHours are the hours in which a lot's setup and its run can go on.
type workHours struct{ setup, run shop.Hours }

// narrowedTo limits the setup, the run or both to a person's hours. open is false if that leaves one of them no time.
func (h workHours) narrowedTo(person shop.Hours, during shop.During) (_ workHours, open bool) {
	if during != shop.DuringRun {
		h.setup, open = h.setup.Intersect(person)
		if !open {
			return h, false
		}
	}
	if during != shop.DuringSetup {
		h.run, open = h.run.Intersect(person)
	}
	return h, open
}

// A peopleSearch assigns people to a lot by backtracking over the crews. Within a crew it takes the first unit that is
// free enough, since the earlier units are on duty longest.
type peopleSearch struct {
	roster
	people []shop.Use                 // the uses to meet, split so that each is for one person or a share of one
	taken  map[unitPart]shop.Quantity // the share of each unit that is assigned; shop.Piece is all of it
	tries  int                        // the assignments tried so far, up to maxTries
	accept func(workHours) bool       // reports whether the hours are good enough; see assignPeople
}

// A unitPart is one person of a crew during one part of the lot.
type unitPart struct {
	crew, unit int
	during     shop.During // the setup or the run
}

// maxTries limits the backtracking, after which the people count as not found. Raising it refuses fewer options wrongly, but
// slows the reading. It is a rule of thumb, and far more than the methods spend on finding the people for one lot.
const maxTries = 5000

// assignPeople looks for people for all the uses that are not tools, such that accept takes the hours which they all share
// with the machine. It returns those hours, or false if it finds no such people within maxTries; the hours then mean
// nothing.
//
// Each further person can only narrow the hours, so the search gives up on a choice as soon as accept refuses it. If accept
// refuses some hours, it must therefore refuse every part of them too.
func (r roster) assignPeople(machineHours shop.Hours, uses []shop.Use, accept func(workHours) bool) (workHours, bool) {
	s := peopleSearch{roster: r, taken: map[unitPart]shop.Quantity{}, accept: accept}
	h := workHours{setup: machineHours, run: machineHours}
	for _, use := range uses {
		if use.Kind == shop.ToolKind {
			continue
		}
		count := int(use.Count.CeilDiv(shop.Piece))
		onDuty := r.onDuty(use.Resource)
		if count > len(onDuty) {
			return h, false
		}
		var open bool
		h, open = h.narrowedTo(onDuty[count-1], use.During) // Only the hours with enough people on duty are worth the search.
		if !open {
			return h, false
		}
		onePerson := shop.Use{Resource: use.Resource, Count: min(use.Count, shop.Piece), During: use.During}
		s.people = append(s.people, slices.Repeat([]shop.Use{onePerson}, count)...)
	}
	// Among uses with the same During, those with the fewest crews to choose from go first, so that dead ends show early.
	slices.SortStableFunc(s.people, func(a, b shop.Use) int {
		return cmp.Or(cmp.Compare(a.During, b.During), len(r.providers[a.Resource])-len(r.providers[b.Resource]))
	})
	// The search begins with the first person and the first crew.
	return s.assignFrom(0, 0, h)
}

// assignFrom assigns s.people[person:] within the hours h, and returns the hours that all the people then share. If it
// fails, it returns false and leaves s.taken as it was.
//
// People with equal uses are interchangeable, so they take crews in rising order, which avoids trying each permutation.
// firstCrew is the index in s.providers of the crew that the previous person took. It counts only if this person has the
// same use.
func (s *peopleSearch) assignFrom(person, firstCrew int, h workHours) (workHours, bool) {
	if !s.accept(h) {
		return h, false
	}
	if person == len(s.people) {
		return h, true
	}
	use := s.people[person]
	if person > 0 && use != s.people[person-1] {
		firstCrew = 0
	}
	crews := s.providers[use.Resource]
	for i := firstCrew; i < len(crews) && s.tries < maxTries; i++ {
		unit := s.firstFreeUnit(crews[i], use)
		if unit == len(s.unitHours[crews[i]]) { // The whole crew is taken.
			continue
		}
		narrower, open := h.narrowedTo(s.unitHours[crews[i]][unit], use.During)
		if !open {
			continue
		}
		s.tries++
		s.reserve(crews[i], unit, use.During, use.Count)
		if found, ok := s.assignFrom(person+1, i, narrower); ok {
			return found, true
		}
		// Backtrack: the negative count releases the share.
		s.reserve(crews[i], unit, use.During, -use.Count)
	}
	return h, false
}

// partsOfLot are the two parts for which a person is reserved separately. A use that lasts throughout takes both.
var partsOfLot = [...]shop.During{shop.DuringSetup, shop.DuringRun}

// firstFreeUnit returns the first unit of a crew with enough of its share free for a use. If there is none, it returns the
// number of the crew's units, since nothing is ever taken of a unit that does not exist.
func (s *peopleSearch) firstFreeUnit(crew int, use shop.Use) (unit int) {
	isTooBusy := func(part shop.During) bool {
		return use.During.Overlaps(part) && s.taken[unitPart{crew: crew, unit: unit, during: part}]+use.Count > shop.Piece
	}
	for slices.ContainsFunc(partsOfLot[:], isTooBusy) {
		unit++
	}
	return unit
}

// reserve assigns a share of a unit, or releases it if count is negative.
func (s *peopleSearch) reserve(crew, unit int, during shop.During, count shop.Quantity) {
	for _, part := range partsOfLot {
		if during.Overlaps(part) {
			s.taken[unitPart{crew: crew, unit: unit, during: part}] += count
		}
	}
}
