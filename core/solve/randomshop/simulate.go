package randomshop

import (
	"cmp"
	"slices"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// sight is how many waiting lots a machine chooses from.
const sight = 12

// A simulation plays the shop forward. No open machine stands idle beside a lot that it could take.
type simulation struct {
	*maker
	now      shop.Time
	stations []station
	inUse    []int      // copies of each tool, by ToolID
	sequence []int      // the lines, in the order in which they are let in
	entered  int        // how many of them have been
	room     int        // for more lines on the floor
	lots     []plan.Lot // those begun so far
}

// A station is a machine at work.
type station struct {
	hours   shop.Hours
	queue   []waiting // oldest first
	last    plan.Lot  // has no quantity before the first
	option  shop.Option
	rank    int
	working bool
	wakes   shop.Time // when its lot ends or it opens
}

// A waiting lot is a step of the line with that rank in the sequence.
type waiting struct{ rank, step int }

// simulate makes a tight plan.
func (m *maker) simulate() plan.Plan {
	s := simulation{maker: m, inUse: make([]int, len(m.Tools)+1), room: int(m.between(2.5, 5) * float64(len(m.Machines)))}
	for _, hours := range m.Hours() {
		s.stations = append(s.stations, station{hours: hours, option: shop.Option{Family: shop.NoFamily}})
	}
	linesOf := m.LinesByOrder()
	for _, order := range m.dice.Perm(len(m.Orders)) {
		s.sequence = append(s.sequence, linesOf[order]...)
	}
	slices.SortStableFunc(s.sequence, func(a, b int) int { return cmp.Compare(m.Lines[a].Release, m.Lines[b].Release) })
	for ; s.now != shop.Never; s.now = s.nextEvent() {
		for machine := range s.stations {
			s.finish(&s.stations[machine])
		}
		for ; s.room > 0 && s.nextRelease() <= s.now; s.room, s.entered = s.room-1, s.entered+1 {
			s.enqueue(waiting{rank: s.entered})
		}
		for machine := range s.stations {
			s.begin(machine)
		}
	}
	return plan.Plan{Lots: s.lots}
}

func (s *simulation) nextRelease() shop.Time {
	if s.entered == len(s.sequence) {
		return shop.Never
	}
	return s.Lines[s.sequence[s.entered]].Release
}

func (s *simulation) nextEvent() shop.Time {
	next := shop.Never
	if s.room > 0 {
		next = s.nextRelease()
	}
	for i := range s.stations {
		if wakes := s.stations[i].wakes; wakes > s.now {
			next = min(next, wakes)
		}
	}
	return next
}

func (s *simulation) line(w waiting) shop.Line { return s.Lines[s.sequence[w.rank]] }

func (s *simulation) step(w waiting) *shop.Step { return &s.Products[s.line(w).Product].Steps[w.step] }

func (s *simulation) enqueue(w waiting) {
	for _, o := range s.step(w).Options {
		queue := &s.stations[o.Machine].queue
		at, _ := slices.BinarySearchFunc(*queue, w, func(a, b waiting) int { return a.rank - b.rank })
		*queue = slices.Insert(*queue, at, w)
	}
}

func (s *simulation) finish(st *station) {
	if !st.working || st.wakes > s.now {
		return
	}
	st.working = false
	s.inUse[st.option.Tool]--
	if next := st.last.Step + 1; next < len(s.Products[st.last.Product].Steps) {
		s.enqueue(waiting{st.rank, next})
	} else {
		s.room++
	}
}

func (s *simulation) begin(machine int) {
	st := &s.stations[machine]
	if st.wakes > s.now || len(st.queue) == 0 {
		return
	}
	st.wakes = opens(st.hours, s.now)
	if st.wakes > s.now {
		return
	}
	w, found := s.choose(machine)
	if !found {
		return
	}
	for _, o := range s.step(w).Options {
		queue := &s.stations[o.Machine].queue
		*queue = slices.DeleteFunc(*queue, func(other waiting) bool { return other == w })
	}
	line := s.line(w)
	option, _ := s.step(w).OptionOn(machine)
	start := opens(st.hours, after(st.hours, s.now, s.setup(w, option)))
	st.last = plan.Lot{Line: s.sequence[w.rank], Product: line.Product, Step: w.step, Machine: machine, Quantity: line.Quantity,
		SetupStart: s.now, Start: start, End: after(st.hours, start, option.Time.For(line.Quantity))}
	st.option = option
	st.rank = w.rank
	st.working = true
	st.wakes = st.last.End
	s.inUse[option.Tool]++
	s.lots = append(s.lots, st.last)
}

// choose takes, roughly, the lot that wastes the least of the machine's time, and leans to the older ones.
func (s *simulation) choose(machine int) (best waiting, found bool) {
	least, seen := shop.Never, 0
	for _, w := range s.stations[machine].queue {
		option, _ := s.step(w).OptionOn(machine)
		if option.Tool != shop.NoTool && s.inUse[option.Tool] == s.Tool(option.Tool).Count {
			continue
		}
		fastest := slices.MinFunc(s.step(w).Options, func(a, b shop.Option) int { return cmp.Compare(a.Time, b.Time) })
		waste := s.setup(w, option) + (option.Time - fastest.Time).For(s.line(w).Quantity)
		if score := rounded(waste, s.between(0.8, 1.2), shop.Second) + shop.Time(seen)*4*shop.Minute; score < least {
			best, least = w, score
		}
		seen++
		if seen == sight {
			break
		}
	}
	return best, seen > 0
}

func (s *simulation) setup(w waiting, o shop.Option) shop.Time {
	st := &s.stations[o.Machine]
	if st.last.Quantity > 0 && st.last.Product == s.line(w).Product && st.last.Step == w.step {
		return 0
	}
	return o.Setup + s.Changeovers.Between(o.Machine, st.option.Family, o.Family)
}
