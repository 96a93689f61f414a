package plan_test

import (
	"strings"
	"testing"
	"time"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	st "prazo/internal/core/shop/shoptest"
)

// A scene is a small factory and a plan for it, which a test changes.
type scene struct {
	st.Builder
	lots []plan.Lot
}

// A trial changes a scene. The checker must then object once, by that rule and in those words; or with no words, not at all.
type trial struct {
	rule   plan.Rule
	words  string
	change func(*scene)
}

// validChange is a change to which the checker must not object.
func validChange(change func(*scene)) trial { return trial{change: change} }

// runTrials applies each trial to a newly built scene, and compares what the checker reports. It also checks the unchanged scene.
func runTrials(t *testing.T, build func() *scene, trials map[string]trial) {
	t.Helper()
	trials["untouched"] = validChange(func(*scene) {})
	for name, c := range trials {
		s := build()
		c.change(s)
		found := plan.Check(s.Problem, s.plan())
		if c.words == "" && found != nil || c.words != "" && (len(found) != 1 || found[0].Rule != c.rule || !strings.Contains(found[0].Error(), c.words)) {
			t.Errorf("%s: want rule %d alone, with %q; got %v", name, c.rule, c.words, found)
		}
	}
}

func (s *scene) plan() plan.Plan { return plan.Plan{Lots: s.lots} }

func (s *scene) step(product, step int) *shop.Step { return &s.Products[product].Steps[step] }

func (s *scene) option(product, step int) *shop.Option { return &s.step(product, step).Options[0] }

func (s *scene) move(lot int, setupStart, start, end float64) {
	l := &s.lots[lot]
	l.SetupStart, l.Start, l.End = st.H(setupStart), st.H(start), st.H(end)
}

// addShift adds a calendar with one daily shift between two hours, and returns its index. It makes the shop start at midnight.
func (s *scene) addShift(from, to float64) int {
	var c shop.Calendar
	for day := range time.Weekday(7) {
		c.Shifts = append(c.Shifts, shop.Shift{Day: day, From: st.H(from), To: st.H(to)})
	}
	s.Settings.Start, s.Calendars = st.Monday, append(s.Calendars, c)
	return len(s.Calendars) - 1
}

// addRequirement makes every lot need so many units of a resource.
func (s *scene) addRequirement(r shop.Resource, count float64, during shop.During) {
	s.Requirements = append(s.Requirements, shop.Requirement{Product: shop.Any, Step: shop.Any, Machine: shop.EveryMachine, Use: shop.Use{Resource: r, Count: pieces(count), During: during}})
}

// addCrew adds a crew of so many people who are always at work.
func (s *scene) addCrew(name string, count int) shop.Resource {
	s.Crews = append(s.Crews, shop.Crew{Name: name, Shifts: []shop.CrewShift{{Count: count, Calendar: shop.AlwaysOpen}}})
	return shop.Resource{Kind: shop.CrewKind, Index: len(s.Crews) - 1}
}

func pieces(count float64) shop.Quantity { return shop.QuantityOf(count) }

func span(from, to float64) shop.Span { return shop.Span{From: st.H(from), To: st.H(to)} }

func absence(from, to float64) []shop.Absence { return []shop.Absence{{Span: span(from, to)}} }

const bike, frame = 0, 1

// bikes makes two. Their frames are welded, and dry for 2 h, while the wheels are built; the last step needs both, and motors that come at 5.
func bikes() *scene {
	s := &scene{Builder: st.Build(shop.Makespan, "Welder", "Wheels", "Bench")}
	s.Product("Bike", st.Step(st.On(1, 1, 0)), st.Step(st.On(2, 1, 1)))
	s.Product("Frame", st.Step(st.On(0, 2, 0)))
	s.Materials = []shop.Material{{Name: "Motor", LeadTime: st.H(5), HasLead: true}}
	s.step(bike, 1).Components = []shop.Component{{Item: shop.Item{Index: frame}, Quantity: shop.Piece}, {Item: shop.Item{Bought: true}, Quantity: shop.Piece}}
	s.step(frame, 0).Wait = st.H(2)
	s.Line("O", bike, 2, st.H(12))
	s.lots = []plan.Lot{lot(0, 0, 1, 2, 0, 0, 2), lot(0, 1, 2, 2, 6, 7, 9), lot(0, 0, 0, 2, 0, 0, 4)}
	s.lots[2].Product = frame
	return s
}

func TestCheckerFollowsTheGraphOfNeeds(t *testing.T) {
	split := func(s *scene) {
		s.Products[frame].MaxLot, s.lots[2].Quantity, s.lots[2].End = shop.Piece, shop.Piece, st.H(2)
		s.lots = append(s.lots, s.lots[2])
		s.lots[3].WorkOrder = 1
		s.move(3, 2, 2, 4)
	}
	runTrials(t, bikes, map[string]trial{
		"before the wait is over": {plan.Material, "the wait of 2 h after order O (Frame for Bike, step 1) ends at 6 h", func(s *scene) { s.move(1, 5, 6, 8) }},
		"before the component":    {plan.Material, "order O (Frame for Bike, step 1) ends at 7 h", func(s *scene) { s.step(frame, 0).Wait = 0; s.move(2, 3, 3, 7) }},
		"before the step before":  {plan.Material, "order O (Bike, step 1) ends at 7 h", func(s *scene) { s.move(0, 5, 5, 7) }},
		"side by side":            validChange(func(s *scene) { s.step(bike, 1).After = []int{}; s.move(0, 7, 7, 9) }),
		"before the purchase":     {plan.Material, "not there until 7 h", func(s *scene) { s.Materials[0].LeadTime = st.H(7) }},
		"only the run needs it":   validChange(func(s *scene) { s.Materials[0].LeadTime, s.Settings.SetupBeforeArrival = st.H(7), true }),
		"before stock on its way": {plan.Material, "not there until 8 h", func(s *scene) {
			s.step(frame, 0).Receipts, s.lots = []shop.Receipt{{Quantity: pieces(2), At: st.H(8)}}, s.lots[:2]
		}},
		"a component before release": {plan.Released, "(Frame for Bike, step 1) starts at 0 h", func(s *scene) { s.Lines[0].Release = st.H(1); s.move(0, 1, 1, 3) }},
		"no component":               {plan.Complete, "(Frame for Bike, step 1) is not planned", func(s *scene) { s.lots = s.lots[:2] }},
		"a component in stock":       {plan.Complete, "needs no lot", func(s *scene) { s.step(frame, 0).Stock = pieces(2) }},
		"nothing for scrap":          {plan.Complete, "makes 2, but 3 are needed", func(s *scene) { s.step(frame, 0).Yield = pieces(0.9) }},
		"two work orders":            validChange(split),
		"one of them missing":        {plan.Complete, "(Frame for Bike, work order 2, step 1) is not planned", func(s *scene) { split(s); s.lots = s.lots[:3] }},
		"the second too late":        {plan.Material, "work order 2", func(s *scene) { split(s); s.move(3, 3, 3, 5) }},
		"a work order too many": {plan.Complete, "no such work order", func(s *scene) {
			s.lots = append(s.lots, s.lots[2])
			s.lots[3].WorkOrder = -1
			s.move(3, 4, 4, 8)
		}},
		"an unknown product": {plan.KnownLot, "belongs to no", func(s *scene) { s.lots[2].Product = 2 }},
	})
}

func TestCheckerKnowsEachWayToStateARun(t *testing.T) {
	takes := func(reports string, change func(*scene)) trial { return trial{plan.RunTime, reports, change} }
	runTrials(t, bikes, map[string]trial{
		"for the lot": takes("takes 2 h", func(s *scene) { s.option(frame, 0).PerLot = true }),
		"cycle":       takes("takes 2 h", func(s *scene) { s.option(frame, 0).Cycle = pieces(3) }),
		"rate":        takes("takes 1 h", func(s *scene) { s.option(frame, 0).Per = pieces(4) }),
		"efficiency":  takes("takes 5 h", func(s *scene) { s.Machines[0].Efficiency = 0.8 }),
		"alternative": takes("takes 6 h", func(s *scene) {
			s.step(frame, 0).Options, s.lots[2].Alternative = append(s.step(frame, 0).Options, st.On(0, 3, 0)), 1
		}),
		"no such alternative":  {plan.KnownLot, "with that tool or crew", func(s *scene) { s.lots[2].Alternative = 1 }},
		"negative alternative": {plan.KnownLot, "with that tool or crew", func(s *scene) { s.lots[2].Alternative = -1 }},
	})
}

// pair has a lot on each of two machines, with a setup of 1 h and a run of 4 h. The second comes an hour after the first.
func pair() *scene {
	s := &scene{Builder: st.Build(shop.Makespan, "M1", "M2")}
	s.Job("A", shop.Never, st.Step(st.On(0, 4, 1)))
	s.Job("B", shop.Never, st.Step(st.On(1, 4, 1)))
	s.lots = []plan.Lot{lot(0, 0, 0, 1, 0, 1, 5), lot(1, 0, 1, 1, 1, 2, 6)}
	return s
}

// staffedPair has one setter, and one operator who tends both.
func staffedPair() *scene {
	s := pair()
	s.addRequirement(s.addCrew("Setters", 1), 1, shop.DuringSetup)
	s.addRequirement(s.addCrew("Operators", 1), 0.5, shop.DuringRun)
	for i := range s.lots {
		s.lots[i].CrewUnits = []plan.CrewUnit{{Crew: 0, During: shop.DuringSetup}, {Crew: 1, During: shop.DuringRun}}
	}
	return s
}

func TestCheckerHoldsLotsToTheirPeople(t *testing.T) {
	skilled := func(s *scene) {
		s.Skills, s.Crews[1].Skills, s.Requirements[1].Resource = []string{"Turning"}, []int{0}, shop.Resource{Kind: shop.SkillKind}
	}
	twoAtOnce := func(s *scene) {
		s.Requirements[1].Count, s.Crews[1].Shifts[0].Count, s.Lines, s.lots = pieces(2), 2, s.Lines[:1], s.lots[:1]
	}
	runTrials(t, staffedPair, map[string]trial{
		"two setups at once":     {plan.UnitShares, "needs place 1 of Setters at 0.5 h, but order A (A, step 1) has that place until 1 h", func(s *scene) { s.move(1, 0.5, 2, 6) }},
		"free once it is set up": validChange(func(s *scene) { s.move(0, 0, 3, 7) }),
		"shares above one":       {plan.UnitShares, "place 1 of Operators", func(s *scene) { s.Requirements[1].Count = pieces(0.6) }},
		"a place each": validChange(func(s *scene) {
			s.Requirements[1].Count, s.Crews[1].Shifts[0].Count, s.lots[1].CrewUnits[1].Number = shop.Piece, 2, 1
		}),
		"held throughout": {plan.UnitShares, "has that place until 5 h", func(s *scene) {
			s.Requirements[0].During, s.lots[0].CrewUnits[0].During, s.lots[1].CrewUnits[0].During = shop.Throughout, shop.Throughout, shop.Throughout
		}},
		"nobody": {plan.Staffed, "needs 1 place of Operators for its run, but holds 0", func(s *scene) { s.lots[0].CrewUnits = s.lots[0].CrewUnits[:1] }},
		"one too many": {plan.Staffed, "holds place 1 of Setters for its run, but does not need it", func(s *scene) {
			s.lots[0].CrewUnits = append(s.lots[0].CrewUnits, plan.CrewUnit{During: shop.DuringRun})
		}},
		"no setup, no setter":  validChange(func(s *scene) { s.option(0, 0).Setup, s.lots[0].CrewUnits = 0, s.lots[0].CrewUnits[1:] }),
		"a setter for nothing": {plan.Staffed, "for its setup, but does not need it", func(s *scene) { s.option(0, 0).Setup = 0 }},
		"an exception": validChange(func(s *scene) {
			s.addRequirement(s.Requirements[1].Resource, 0, shop.DuringRun)
			s.Requirements[2].Machine, s.lots[0].CrewUnits = 0, s.lots[0].CrewUnits[:1]
		}),
		"no such place":    {plan.KnownLot, "holds place 2 of Setters, but that crew has 1 place", func(s *scene) { s.lots[0].CrewUnits[0].Number = 1 }},
		"a negative place": {plan.KnownLot, "place 0 of Setters", func(s *scene) { s.lots[0].CrewUnits[0].Number = -1 }},
		"no such crew":     {plan.KnownLot, "no crew", func(s *scene) { s.lots[0].CrewUnits[0].Crew = -1 }},
		"no such part":     {plan.KnownLot, "no part", func(s *scene) { s.lots[0].CrewUnits[0].During = 3 }},
		"one of two":       {plan.Staffed, "needs 2 places of Operators for its run, but holds 1", twoAtOnce},
		"one person as two": {plan.UnitShares, "twice at once", func(s *scene) {
			twoAtOnce(s)
			s.lots[0].CrewUnits = append(s.lots[0].CrewUnits, s.lots[0].CrewUnits[1])
		}},
		"by skill":          validChange(skilled),
		"without the skill": {plan.Staffed, "needs 1 place of Turning", func(s *scene) { skilled(s); s.lots[0].CrewUnits = s.lots[0].CrewUnits[:1] }},
		"the skilled one is needed for another job": validChange(func(s *scene) {
			skilled(s)
			s.addRequirement(shop.Resource{Kind: shop.CrewKind, Index: 1}, 0.5, shop.DuringRun)
			s.Crews[0].Skills, s.Lines, s.lots = []int{0}, s.Lines[:1], s.lots[:1]
			s.lots[0].CrewUnits = append(s.lots[0].CrewUnits, plan.CrewUnit{During: shop.DuringRun})
		}),
		"the setter is away":   {plan.SetupTime, "but has 0.5 h while the machine, its people", func(s *scene) { s.Crews[0].Downtime = absence(1.5, 3) }},
		"away during the runs": validChange(func(s *scene) { s.Crews[0].Downtime = absence(2, 9) }),
		"the shift ends":       {plan.RunTime, "but has 3 h while the machine, its people", func(s *scene) { s.Crews[1].Shifts[0].Calendar = s.addShift(0, 5) }},
		"the run pauses":       validChange(func(s *scene) { s.Crews[1].Shifts[0].Calendar = s.addShift(0, 5); s.move(1, 1, 2, 25) }),
		"overtime": validChange(func(s *scene) {
			s.Crews[1].Shifts[0].Calendar, s.Crews[1].Overtime = s.addShift(0, 5), []shop.Span{span(5, 6)}
		}),
		"the next shift takes over": validChange(func(s *scene) {
			s.Crews[1].Shifts = []shop.CrewShift{{Count: 1, Calendar: s.addShift(0, 3)}, {Count: 1, Calendar: s.addShift(3, 8)}}
		}),
		"the second place closes first": {plan.RunTime, "but has 1 h", func(s *scene) {
			s.Crews[1].Shifts, s.lots[1].CrewUnits[1].Number = append(s.Crews[1].Shifts, shop.CrewShift{Count: 1, Calendar: s.addShift(0, 3)}), 1
		}},
	})
	runTrials(t, pair, map[string]trial{
		"a place in a shop without crews": {plan.KnownLot, "no crew", func(s *scene) { s.lots[0].CrewUnits = []plan.CrewUnit{{}} }},
	})
}

func TestCheckerCountsTools(t *testing.T) {
	jigs := func(copies int, count float64, during shop.During) func(*scene) {
		return func(s *scene) {
			s.Tools = []shop.Tool{{Name: "Jig", Count: copies}}
			s.addRequirement(shop.Resource{}, count, during)
		}
	}
	runTrials(t, pair, map[string]trial{
		"two each of three":   {plan.ToolCopies, "needs the tool Jig at 1 h, but order A (A, step 1) has it until 5 h", jigs(3, 2, shop.Throughout)},
		"two each of four":    validChange(jigs(4, 2, shop.Throughout)),
		"for the setups":      validChange(jigs(1, 1, shop.DuringSetup)),
		"for the runs":        {plan.ToolCopies, "at 2 h", jigs(1, 1, shop.DuringRun)},
		"halves":              validChange(jigs(1, 0.5, shop.Throughout)),
		"more than there are": {plan.ToolCopies, "than there are", func(s *scene) { jigs(1, 2, shop.Throughout)(s); s.Requirements[0].Machine = 0 }},
		"a second tool": {plan.ToolCopies, "Clamp", func(s *scene) {
			s.Tools = []shop.Tool{{Name: "Jig", Count: 1}, {Name: "Clamp", Count: 1}}
			s.option(0, 0).Tool, s.option(0, 0).Resources, s.option(1, 0).Tool = 1, []shop.Resource{{Index: 1}}, 2
		}},
		"down": {plan.RunTime, "but has 3 h", func(s *scene) { jigs(2, 1, shop.Throughout)(s); s.Tools[0].Downtime = absence(5, 7) }},
		"paused for it": validChange(func(s *scene) {
			jigs(2, 1, shop.Throughout)(s)
			s.Tools[0].Downtime = absence(5, 7)
			s.move(1, 1, 2, 8)
		}),
		"down, but unused": validChange(func(s *scene) { jigs(2, 1, shop.DuringSetup)(s); s.Tools[0].Downtime = absence(2, 7) }),
	})
}

// dayShift has the first lot of a pair on a machine that is open until 8.
func dayShift(when shop.WhenClosed) func() *scene {
	return func() *scene {
		s := pair()
		s.Machines[0].Calendar, s.Machines[0].WhenClosed = s.addShift(0, 8), when
		return s
	}
}

// addOperator adds a crew of one person with these absences, whom the first lot needs and has. The scene must have no crew yet.
func (s *scene) addOperator(during shop.During, absent []shop.Absence) {
	s.addRequirement(s.addCrew("Ann", 1), 1, during)
	s.Crews[0].Downtime, s.Requirements[0].Machine, s.lots[0].CrewUnits = absent, 0, []plan.CrewUnit{{During: during}}
}

func TestCheckerKnowsWhatHappensWhenAMachineCloses(t *testing.T) {
	overtime := func(s *scene) { s.Overtime = []shop.Overtime{{Span: span(8, 10)}}; s.move(0, 5, 6, 10) }
	runTrials(t, dayShift(shop.Pause), map[string]trial{
		"paused":     validChange(func(s *scene) { s.move(0, 5, 6, 26) }),
		"not paused": {plan.RunTime, "but has 2 h", func(s *scene) { s.move(0, 5, 6, 10) }},
		"overtime":   validChange(overtime),
		"overtime, in holiday": validChange(func(s *scene) {
			overtime(s)
			s.Downtime = []shop.Downtime{{Machine: shop.EveryMachine, Span: span(8, 24)}}
		}),
		"overtime, but broken": {plan.RunTime, "but has 3 h", func(s *scene) { overtime(s); s.Downtime = []shop.Downtime{{Span: span(9, 24)}} }},
	})
	runTrials(t, dayShift(shop.Avoid), map[string]trial{
		"paused":                       {plan.Unbroken, "must fit in one open stretch of M1", func(s *scene) { s.move(0, 5, 6, 26) }},
		"set up the day before":        {plan.Unbroken, "one open stretch", func(s *scene) { s.move(0, 7, 24, 28) }},
		"to the last minute":           validChange(func(s *scene) { s.move(0, 3, 4, 8) }),
		"into overtime":                validChange(overtime),
		"a later run":                  validChange(func(s *scene) { s.move(0, 0, 3, 7) }),
		"the run pauses for a person":  {plan.Unbroken, "pauses for its people", func(s *scene) { s.addOperator(shop.DuringRun, absence(2, 3)); s.move(0, 0, 1, 6) }},
		"the setup waits for a person": {plan.Unbroken, "pauses for its people", func(s *scene) { s.addOperator(shop.DuringSetup, absence(0, 1)); s.move(0, 0, 2, 6) }},
		"away between setup and run":   validChange(func(s *scene) { s.addOperator(shop.Throughout, absence(1, 2)); s.move(0, 0, 2, 6) }),
	})
	runTrials(t, dayShift(shop.RunOn), map[string]trial{
		"into the night":        validChange(func(s *scene) { s.move(0, 5, 6, 10) }),
		"as its setup ends":     validChange(func(s *scene) { s.move(0, 7, 8, 12) }),
		"paused all the same":   {plan.RunTime, "but has 20 h", func(s *scene) { s.move(0, 5, 6, 26) }},
		"begun at night":        {plan.RunTime, "only once it has begun", func(s *scene) { s.move(0, 7, 9, 13) }},
		"waits for the morning": validChange(func(s *scene) { s.move(0, 7, 9, 28) }),
		"no setup, at closing":  {plan.RunTime, "only once it has begun", func(s *scene) { s.option(0, 0).Setup = 0; s.move(0, 8, 8, 12) }},
		"the setup runs on":     {plan.SetupTime, "but has 0.5 h", func(s *scene) { s.move(0, 7.5, 8.5, 28) }},
		"through downtime":      {plan.RunTime, "but has 3 h", func(s *scene) { s.Downtime = []shop.Downtime{{Span: span(9, 11)}}; s.move(0, 5, 6, 10) }},
		"paused by downtime":    validChange(func(s *scene) { s.Downtime = []shop.Downtime{{Span: span(9, 11)}}; s.move(0, 5, 6, 12) }),
		"without its operator":  {plan.RunTime, "its people", func(s *scene) { s.addOperator(shop.DuringRun, absence(9, 11)); s.move(0, 5, 6, 10) }},
	})
}

// oven takes 40 of A and 60 of B in one load, for the longer of their setups and times, and then 10 more of A.
func oven() *scene {
	s := &scene{Builder: st.Build(shop.TotalCost, "Oven")}
	s.Machines[0].Capacity, s.Machines[0].Cost = pieces(100), 10
	s.Line("A", s.Product("A", st.Step(st.On(0, 3, 2))), 40, st.H(5))
	s.Line("B", s.Product("B", st.Step(st.On(0, 4, 1))), 60, shop.Never)
	s.Line("C", 0, 10, shop.Never)
	s.option(1, 0).Family = 0
	s.lots = []plan.Lot{lot(0, 0, 0, 40, 0, 2, 6), lot(1, 0, 0, 60, 0, 2, 6), lot(2, 0, 0, 10, 6, 8, 11)}
	s.lots[2].Product = 0
	return s
}

func TestCheckerKnowsLoads(t *testing.T) {
	both := func(s *scene, setupStart, start, end float64) {
		s.move(0, setupStart, start, end)
		s.move(1, setupStart, start, end)
	}
	staffed := func(s *scene) {
		s.addRequirement(s.addCrew("Ann", 2), 1, shop.Throughout)
		for i := range s.lots {
			s.lots[i].CrewUnits = []plan.CrewUnit{{}}
		}
	}
	tooLarge := func(s *scene) { s.Lines[2].Quantity, s.lots[2].Quantity = pieces(250), pieces(250) }
	runTrials(t, oven, map[string]trial{
		"too full":           {plan.BatchFits, "a load of 130, but Oven has room for 100", func(s *scene) { s.option(1, 0).Size = pieces(1.5) }},
		"two families":       {plan.BatchFits, "another family", func(s *scene) { s.option(1, 0).Family = 1 }},
		"the smaller setup":  {plan.SetupTime, "needs a setup of 2 h", func(s *scene) { both(s, 1, 2, 6) }},
		"the shorter time":   {plan.RunTime, "takes 4 h", func(s *scene) { both(s, 0, 2, 5) }},
		"out before the end": {plan.OneAtATime, "has it until 5 h", func(s *scene) { s.move(0, 0, 2, 5) }},
		"a changeover":       {plan.SetupTime, "needs a setup of 3 h", func(s *scene) { s.Changeover(0, 0, 0, 1) }},
		"after a mixed load": {plan.SetupTime, "needs a setup of 2 h", func(s *scene) { s.move(2, 6, 6, 9) }},
		"after one of its own": validChange(func(s *scene) {
			s.Lines[1].Product, s.lots[1].Product = 0, 0
			both(s, 0, 2, 5)
			s.move(2, 5, 5, 8)
		}),
		"three loads in one's time": {plan.RunTime, "takes 9 h", tooLarge},
		"three loads":               validChange(func(s *scene) { tooLarge(s); s.move(2, 6, 8, 17) }),
		"its people once":           validChange(staffed),
		"other people":              {plan.Staffed, "but not its people", func(s *scene) { staffed(s); s.lots[1].CrewUnits[0].Number = 1 }},
		"the larger count": {plan.Staffed, "needs 2 places", func(s *scene) {
			staffed(s)
			s.addRequirement(s.Requirements[0].Resource, 2, shop.Throughout)
			s.Requirements[1].Product = 1
		}},
		"a rack for each lot": {plan.ToolCopies, "Rack", func(s *scene) {
			s.Tools = []shop.Tool{{Name: "Rack", Count: 1}}
			s.addRequirement(shop.Resource{}, 1, shop.Throughout)
		}},
		"in any sequence": validChange(func(s *scene) { s.Settings.SameSequence, s.Lines[2].Order = true, 0 }),
		"not an oven": {plan.OneAtATime, "takes Oven at 0 h", func(s *scene) {
			s.Machines[0].Capacity, s.option(0, 0).Time, s.option(1, 0).PerLot, s.option(0, 0).PerLot = 0, st.H(4), true, true
			s.move(2, 6, 8, 12)
		}},
	})
}

// subcontractor has three orders for one product at once.
func subcontractor() *scene {
	s := &scene{Builder: st.Build(shop.MachineTime, "Plater")}
	s.Machines[0].Unlimited = true
	s.Product("P", st.Step(st.On(0, 4, 1)))
	s.Changeover(0, int(shop.NoFamily), 0, 5)
	for i, order := range []string{"A", "B", "A"} {
		s.Line(order, 0, 1, shop.Never)
		s.lots = append(s.lots, plan.Lot{Line: i, Quantity: shop.Piece})
		s.move(i, float64(i), float64(i+1), float64(i+5))
	}
	return s
}

func TestCheckerKnowsUnlimitedMachines(t *testing.T) {
	runTrials(t, subcontractor, map[string]trial{
		"each has its setup": {plan.SetupTime, "needs a setup of 1 h", func(s *scene) { s.move(2, 9, 9, 13) }},
		"in any sequence":    validChange(func(s *scene) { s.Settings.SameSequence = true }),
		"no shared loads":    validChange(func(s *scene) { s.Machines[0].Capacity = shop.Piece; s.move(1, 0, 1, 5) }),
	})
}
