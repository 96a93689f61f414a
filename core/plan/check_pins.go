package plan

import "prazo/internal/core/i18n"

func (c *checker) pinsAreKept() {
	pins, s := c.p.PinsByStep(), c.p.Settings
	if len(pins) == 0 && s.Now <= 0 {
		return
	}
	for i := range c.Lots {
		l := &c.Lots[i]
		switch pin, pinned := pins[l.LineStep()]; {
		case pinned && pin.Machine != l.Machine:
			c.object(Pinned, i, i18n.Say("{1} is pinned to {2}, but is on {3}", l.Say(c.p), i18n.Name(c.p.Machines[pin.Machine].Name), c.machine(l)))
		case pinned && pin.Timed():
			if c.before(l.SetupStart, pin.Start) || c.before(pin.Start, l.SetupStart) {
				c.object(Pinned, i, i18n.Say("{1} is pinned to start at {2}, but starts at {3}", l.Say(c.p), s.SayPoint(pin.Start), s.SayPoint(l.SetupStart)))
			}
		case s.Now > 0 && c.before(l.SetupStart, s.Now):
			c.object(NotInThePast, i, i18n.Say("{1} starts at {2}, and it is already {3}", l.Say(c.p), s.SayPoint(l.SetupStart), s.SayPoint(s.Now)))
		}
	}
}
