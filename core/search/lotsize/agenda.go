package lotsize

import "prazo/internal/core/shop"

// An eventQueue knows which machine is next to act. It is a tournament tree, with the machines as its leaves.
type eventQueue []event

type event struct {
	at      shop.Time
	machine int
}

func newAgenda(machines int) eventQueue { return make(eventQueue, 2*machines) }

// reset has every machine act at time zero.
func (a eventQueue) reset() {
	leaves := len(a) / 2
	for m := range leaves {
		a[leaves+m] = event{0, m}
	}
	for i := leaves - 1; i > 0; i-- {
		a[i] = a[2*i]
	}
}

func (a eventQueue) next() event { return a[1] }

func (a eventQueue) set(machine int, at shop.Time) {
	i, winner := len(a)/2+machine, event{at, machine}
	for ; i > 1; i /= 2 {
		a[i] = winner
		if a[i^1].at < winner.at {
			winner = a[i^1]
		}
	}
	a[1] = winner
}
