package general

import (
	"slices"

	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// When earliness counts, a plan may leave machines idle on purpose. Two things give it that:
// delay, which is free, and holds, which the search sets where a delay is worth making others late.

// delay finds each task's latest end that makes no order late, or later than it is.
func (s *state) delay() {
	for _, x := range slices.Backward(s.list[:s.none]) {
		n := &s.nodes[x]
		limit := shop.Horizon
		if n.after != s.none {
			setupStart, start := s.lateStarts(n.after)
			if limit = setupStart; s.Settings.SetupBeforeArrival {
				limit = start
			}
		} else if due := s.Tasks[x].Due; due != shop.Never {
			limit = due + max(0, s.lateness[n.order])
		}
		if n.next != s.none {
			setupStart, _ := s.lateStarts(n.next)
			limit = min(limit, setupStart)
		}
		if s.ties != nil && s.passedTo[x] != s.none {
			setupStart, _ := s.lateStarts(s.passedTo[x])
			limit = min(limit, setupStart)
		}
		if s.late[x] = n.end; s.ties == nil || !s.Tasks[x].Fixed {
			s.late[x] = max(n.end, s.Clocks[n.machine].EndBy(limit, n.run))
		}
	}
}

func (s *state) lateStarts(x int32) (setupStart, start shop.Time) {
	n := &s.nodes[x]
	setupStart, start = s.late[x]-n.run-n.setup, s.late[x]-n.run
	if clock := s.Clocks[n.machine]; clock != nil {
		setupStart, start = clock.Starts(s.late[x], n.setup, n.run)
	}
	if s.ties != nil && s.Tasks[x].Fixed {
		setupStart = n.release
	}
	return setupStart, start
}

func (s *state) chargeEarliness() {
	s.delay()
	for o, job := range s.Jobs {
		lateness := job.Stocked
		for _, x := range job.Lasts {
			if due := s.Tasks[x].Due; due != shop.Never {
				lateness = max(lateness, s.late[x]-due)
			}
		}
		if lateness < 0 && lateness != -shop.Never {
			cost := s.Orders[o].EarlinessWeight * float64(-lateness)
			s.weighted += cost
			s.penalty += cost / s.perUnit
		}
	}
}

// schedule is the state as the methods' common timing has it.
func (s *state) schedule() *work.Schedule {
	schedule := s.NewSchedule()
	if s.ties != nil {
		s.retimeAll() // undo does not put the tools back
	}
	for _, x := range s.list[:s.none] {
		var hold shop.Time
		if s.holds != nil {
			hold = s.holds[x]
		}
		schedule.AddUntil(s.choice(x), hold)
	}
	if s.holds != nil && schedule.Missed == nil {
		s.delay()
		schedule.Postpone(func(x int) shop.Time {
			if task := &s.Tasks[x]; task.After == work.None && task.Due != shop.Never {
				return s.late[x]
			}
			return 0
		})
		schedule.CloseUp()
	}
	return schedule
}

// changeHold sets, shifts or clears the hold on some line's last task.
func (w *walker) changeHold(x int32) {
	for w.nodes[x].after != w.none {
		x++
	}
	due := w.Tasks[x].Due
	if due == shop.Never {
		return
	}
	step := w.grain * shop.Time(w.distance(int(min(1<<30, 8*shop.Time(w.typical)/w.grain+1))))
	switch w.below(5) {
	case 0:
		w.hold(x, 0)
	case 1:
		w.hold(x, due)
	case 2: // just past the closed time that the due date may fall in
		clock := w.Clocks[w.nodes[x].machine]
		w.hold(x, clock.Latest(clock.Worked(max(0, due)))+w.grain)
	case 3:
		w.hold(x, min(w.nodes[x].end, max(0, due)+shop.Week)+step)
	case 4:
		w.hold(x, w.nodes[x].end-step)
	}
}
