package content

import (
	"prazo/internal/app/report/chart/wording"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// CrewSize is the number of people of a crew who can work at once.
func (r *Report) CrewSize(crew int) int { return r.crewSizes[crew] }

// CrewWork lists, by crew, the reservations that the filter keeps and that are not over by Now. They are sorted by person and time.
// A reservation of no length at Now is still to come.
func (r *Report) CrewWork() [][]plan.Reservation {
	now := r.Problem.Settings.Now
	byCrew := make([][]plan.Reservation, len(r.Problem.Crews))
	for _, reservation := range r.reservations {
		resource := reservation.Resource
		isOver := reservation.To <= now && reservation.From < now
		if resource.Kind == shop.CrewKind && !isOver && r.KeepsReservation(reservation) {
			byCrew[resource.Index] = append(byCrew[resource.Index], reservation)
		}
	}
	return byCrew
}

// SameUnit reports whether two reservations are of the same person, or of the same copy of a tool.
func SameUnit(a, b plan.Reservation) bool { return a.Resource == b.Resource && a.Unit == b.Unit }

// UnitName names the person or the copy of a tool that is reserved. It has a number if the crew or tool has several units.
func (r *Report) UnitName(reservation plan.Reservation) string {
	resource := reservation.Resource
	name := r.Problem.ResourceName(resource)
	isOnlyPerson := resource.Kind == shop.CrewKind && r.CrewSize(resource.Index) == 1
	isOnlyCopy := resource.Kind == shop.ToolKind && r.Problem.Tools[resource.Index].Count == 1
	if isOnlyPerson || isOnlyCopy {
		return name
	}
	return name + " " + i18n.Count(reservation.Unit+1).String()
}

// SayTask words the column Task of a person's dispatch list: whether the person attends the setup, the run or both, and for what share
// of their time if that is not all of it. A reservation for both is called a run if the lot's setup takes no time.
func (r *Report) SayTask(reservation plan.Reservation) string {
	attendance := i18n.Say("Setup and run")
	switch {
	case reservation.During == shop.DuringSetup:
		attendance = i18n.Say("Setup")
	case reservation.During == shop.DuringRun || r.Setups[reservation.Lot] == 0:
		attendance = i18n.Say("Run")
	}
	if reservation.Share < shop.Piece { // a share of one piece is the whole person
		attendance = i18n.Say("{1}, {2} of the time", attendance, wording.Percent(reservation.Share.Pieces()))
	}
	return attendance.String()
}

// ReservationStatus is the LotStatus of the reserved lot. It is empty if the person is needed only for a run that has yet to start,
// since the lot's setup may be under way while that person's work is not.
func (r *Report) ReservationStatus(reservation plan.Reservation) string {
	isForRunOnly := reservation.From > r.Plan.Lots[reservation.Lot].SetupStart
	if isForRunOnly && reservation.From > r.Problem.Settings.Now {
		return ""
	}
	return r.LotStatus(reservation.Lot)
}
