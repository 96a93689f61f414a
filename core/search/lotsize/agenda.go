package lotsize

import "prazo/internal/core/shop"

// An agenda knows which machine is next to act. It is a tournament tree, with the machines as its leaves.
type agenda []appointment

type appointment struct {
	at      shop.Time
	machine int
}

func newAgenda(machines int) agenda { return make(agenda, 2*machines) }

// reset has every machine act at time zero.
func (a agenda) reset() {
	leaves := len(a) / 2
	for m := range leaves {
		a[leaves+m] = appointment{0, m}
	}
	for i := leaves - 1; i > 0; i-- {
		a[i] = a[2*i]
	}
}

func (a agenda) next() appointment { return a[1] }

func (a agenda) set(machine int, at shop.Time) {
	i, winner := len(a)/2+machine, appointment{at, machine}
	for ; i > 1; i /= 2 {
		a[i] = winner
		if a[i^1].at < winner.at {
			winner = a[i^1]
		}
	}
	a[1] = winner
}
