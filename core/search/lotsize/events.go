package lotsize

import "prazo/internal/core/shop"

// An eventQueue holds one event for each machine, and finds the earliest. It is a tournament tree: the root is at index 1,
// the second half of the slice has the machines' events, and every other entry is the earlier of its two children.
type eventQueue []event

// An event is the next time at which a machine finishes a lot or tries to start one.
type event struct {
	time    shop.Time
	machine int
}

func newEventQueue(machines int) eventQueue { return make(eventQueue, 2*machines) }

// reset gives every machine an event at time zero.
func (q eventQueue) reset() {
	machines := len(q) / 2
	for machine := range machines {
		q[machines+machine] = event{time: 0, machine: machine}
	}
	for i := machines - 1; i > 0; i-- {
		q[i] = q[2*i] // The times are all equal, so either child will do.
	}
}

func (q eventQueue) earliest() event { return q[1] }

// set replaces a machine's event, and updates the entries from its leaf up to the root.
func (q eventQueue) set(machine int, time shop.Time) {
	winner := event{time: time, machine: machine}
	for i := len(q)/2 + machine; i > 1; i /= 2 {
		q[i] = winner
		if sibling := i ^ 1; q[sibling].time < winner.time {
			winner = q[sibling]
		}
	}
	q[1] = winner
}
