package plan_test

import (
	"slices"
	"testing"
	"time"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	st "prazo/internal/core/shop/shoptest"
)

// lot makes a lot with its times in hours. Its product has the same index as its line.
func lot(line, step, machine int, pieces, setupStart, start, end float64) plan.Lot {
	return plan.Lot{Line: line, Product: line, Step: step, Machine: machine, Quantity: shop.QuantityOf(pieces),
		SetupStart: st.H(setupStart), Start: st.H(start), End: st.H(end)}
}

// twoOrders has A and then B go from M1 to M2, with no time to spare.
func twoOrders() (st.Builder, plan.Plan) {
	b := st.Build(shop.Tardiness, "M1", "M2", "M3")
	b.Line("A", b.Product("A", st.Step(st.On(0, 1, 1)), st.Step(st.On(1, 2, 1))), 2, st.H(10))
	b.Line("B", b.Product("B", st.Step(st.On(0, 1, 1)), st.Step(st.On(1, 1, 0))), 3, st.H(11))
	b.Changeover(0, 0, 1, 2)
	b.Orders[0].EarlinessWeight, b.Orders[1].Weight = 0.5, 3
	return b, plan.Plan{Lots: []plan.Lot{
		lot(0, 0, 0, 2, 0, 1, 3), lot(0, 1, 1, 2, 3, 4, 8), lot(1, 0, 0, 3, 3, 6, 9), lot(1, 1, 1, 3, 9, 9, 12),
	}}
}

func TestCheckerObjectsToEachBrokenRule(t *testing.T) {
	type lots = []plan.Lot
	const kept = plan.Rule(-1)
	closed := func(b st.Builder, machine int, from, to float64) {
		b.Downtime = append(b.Downtime, shop.Downtime{Machine: machine, Span: shop.Span{From: st.H(from), To: st.H(to)}})
	}
	share := func(b st.Builder, copies int) {
		b.Tools = []shop.Tool{{Name: "Jig", Count: copies}}
		b.Products[0].Steps[1].Options[0].Tool, b.Products[1].Steps[0].Options[0].Tool = 1, 1
	}
	pin := func(b st.Builder, machine int, start shop.Time) {
		b.Pins = []shop.Pin{{OperationID: shop.OperationID{Line: 1, Product: 1}, Machine: machine, Start: start}}
	}
	for name, c := range map[string]struct {
		want   plan.Rule
		change func(st.Builder, lots) lots
	}{
		"untouched":              {kept, func(_ st.Builder, l lots) lots { return l }},
		"unknown machine":        {plan.KnownLot, func(_ st.Builder, l lots) lots { l[0].Machine = -1; return l }},
		"machine not in routing": {plan.KnownLot, func(_ st.Builder, l lots) lots { l[0].Machine = 2; return l }},
		"before time zero":       {plan.KnownLot, func(_ st.Builder, l lots) lots { l[0].SetupStart = -1; return l }},
		"overlap":                {plan.OneAtATime, func(_ st.Builder, l lots) lots { l[2].SetupStart--; return l }},
		"no first setup":         {plan.SetupTime, func(_ st.Builder, l lots) lots { l[0].SetupStart++; return l }},
		"starts set up":          {kept, func(b st.Builder, l lots) lots { b.Settings.StartSetUp, l[0].SetupStart = true, l[0].Start; return l }},
		"no changeover":          {plan.SetupTime, func(_ st.Builder, l lots) lots { l[2].SetupStart = st.H(5); return l }},
		"initial family": {plan.SetupTime, func(b st.Builder, l lots) lots {
			b.Machines[0].InitialFamily = 1
			b.Changeover(0, 1, 0, 1)
			return l
		}},
		"setup while closed":    {plan.SetupTime, func(b st.Builder, l lots) lots { b.Machines[0].AvailableFrom = 1; return l }},
		"run too short":         {plan.RunTime, func(_ st.Builder, l lots) lots { l[3].End--; return l }},
		"run too long":          {plan.RunTime, func(_ st.Builder, l lots) lots { l[3].End++; return l }},
		"run while closed":      {plan.RunTime, func(b st.Builder, l lots) lots { closed(b, 1, 10, 11); return l }},
		"run paused":            {kept, func(b st.Builder, l lots) lots { closed(b, 1, 10, 11); l[3].End = st.H(13); return l }},
		"ends in closed time":   {plan.RunTime, func(b st.Builder, l lots) lots { closed(b, 1, 12, 14); l[3].End = st.H(13); return l }},
		"before release":        {plan.Released, func(b st.Builder, l lots) lots { b.Lines[1].Release = st.H(4); return l }},
		"setup before material": {plan.Material, func(_ st.Builder, l lots) lots { l[1] = lot(0, 1, 1, 2, 2, 3, 7); return l }},
		"which a setting allows": {kept, func(b st.Builder, l lots) lots {
			b.Settings.SetupBeforeArrival, l[1] = true, lot(0, 1, 1, 2, 2, 3, 7)
			return l
		}},
		"run before material": {plan.Material, func(b st.Builder, l lots) lots {
			b.Settings.SetupBeforeArrival, l[1] = true, lot(0, 1, 1, 2, 1, 2, 6)
			return l
		}},
		"one tool for two": {plan.ToolCopies, func(b st.Builder, l lots) lots { share(b, 1); return l }},
		"a copy for each":  {kept, func(b st.Builder, l lots) lots { share(b, 2); return l }},
		"on its pin":       {kept, func(b st.Builder, l lots) lots { pin(b, 0, st.H(3)); return l }},
		"off its start":    {plan.Pinned, func(b st.Builder, l lots) lots { pin(b, 0, st.H(4)); return l }},
		"off its machine":  {plan.Pinned, func(b st.Builder, l lots) lots { pin(b, 2, shop.Never); return l }},
		"done already":     {plan.Complete, func(b st.Builder, l lots) lots { pin(b, 0, shop.Never); b.Pins[0].Done = shop.Piece; return l }},
		"in the past":      {plan.NotInThePast, func(b st.Builder, l lots) lots { b.Settings.Now = st.H(1); return l }},
		"missing lot":      {plan.Complete, func(_ st.Builder, l lots) lots { return l[:3] }},
		"lot twice":        {plan.Complete, func(_ st.Builder, l lots) lots { return append(l, lot(1, 1, 1, 3, 12, 12, 15)) }},
		"too few":          {plan.Complete, func(_ st.Builder, l lots) lots { l[3] = lot(1, 1, 1, 2, 9, 9, 11); return l }},
		"stock not used":   {plan.Complete, func(b st.Builder, l lots) lots { b.Products[1].Steps[0].Stock = 3 * shop.Piece; return l }},
		"skipped step":     {kept, func(b st.Builder, l lots) lots { b.Products[1].Steps[1].Options[0].Time = 0; return l[:3] }},
		"overtaking":       {kept, func(_ st.Builder, l lots) lots { l[1] = lot(0, 1, 1, 2, 12, 13, 17); return l }},
		"in same sequence": {kept, func(b st.Builder, l lots) lots { b.Settings.SameSequence = true; return l }},
		"overtaking in same sequence": {plan.SameSequence, func(b st.Builder, l lots) lots {
			b.Settings.SameSequence, l[1] = true, lot(0, 1, 1, 2, 12, 13, 17)
			return l
		}},
	} {
		b, pl := twoOrders()
		pl.Lots = c.change(b, pl.Lots)
		found := plan.Check(b.Problem, pl)
		if c.want == kept && found != nil || c.want != kept && (len(found) != 1 || found[0].Rule != c.want) {
			t.Errorf("%s: want rule %d alone, got %v", name, c.want, found)
		}
	}
}

func TestSlackForgivesRounding(t *testing.T) {
	b, pl := twoOrders()
	pl.Lots[0].End += 5
	if plan.CheckWithin(b.Problem, pl, 5) != nil || plan.CheckWithin(b.Problem, pl, 4) == nil {
		t.Error("an error of 5 µs must pass with a slack of 5, and fail with 4")
	}
}

func TestValues(t *testing.T) {
	b, pl := twoOrders()
	for objective, want := range map[shop.Objective]shop.Cost{
		shop.Makespan: 12, shop.Tardiness: 3, shop.EarlinessTardiness: 4, shop.LateOrders: 3, shop.MachineTime: 17,
	} {
		if got := plan.Measure(b.WithObjective(objective), pl).Value; got != want {
			t.Errorf("%v is %v, want %v", objective, got, want)
		}
	}
}

func TestAnOrderIsAsLateAsItsLatestLine(t *testing.T) {
	b, pl := twoOrders()
	b.Lines[0].Due, b.Lines[1].Order, b.Orders = st.H(5), 0, b.Orders[:1]
	want := plan.Delivery{Finish: st.H(12), Due: st.H(5), Lateness: st.H(3)}
	if got := plan.Measure(b.Problem, pl).Orders[0]; got != want {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

func TestADayOfWorkLoadsThatDayOnly(t *testing.T) {
	b := st.Build(shop.Makespan, "M1", "M2")
	b.Settings.Start = st.Monday
	b.Job("A", shop.Never, st.Step(st.On(0, 24, 0)))
	b.Job("B", shop.Never, st.Step(st.On(1, 6, 2)))
	pl := plan.Plan{Lots: []plan.Lot{lot(0, 0, 0, 1, 0, 0, 24), lot(1, 0, 1, 1, 23, 26, 32)}}
	want := [][]plan.Usage{
		{{Open: shop.Day, Run: shop.Day}, {Open: shop.Day}},
		{{Open: shop.Day, Setup: shop.Hour}, {Open: shop.Day, Setup: shop.Hour, Run: 6 * shop.Hour}},
	}
	if got := plan.MachineUsage(b.Problem, pl, plan.Buckets(b.Problem, pl, 30)); !slices.EqualFunc(got, want, slices.Equal) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestBucketsGrowIntoWeeksFromMonday(t *testing.T) {
	b := st.Build(shop.Makespan)
	b.Settings.Start = st.Monday.Add(54 * time.Hour)
	got := plan.Buckets(b.Problem, plan.Plan{Lots: []plan.Lot{{End: 10 * shop.Day}}}, 5)
	if want := []shop.Span{{To: st.H(114)}, {From: st.H(114), To: st.H(282)}}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestStockLevels(t *testing.T) {
	b, pl := twoOrders()
	stock := plan.Stocks(b.Problem, pl)[0]
	pieces := func(levels plan.Levels) (out []float64) {
		for _, hour := range []float64{0, 2, 3.5, 5, 9, 10} {
			out = append(out, levels.At(st.H(hour)).Pieces())
		}
		return out
	}
	for name, c := range map[string][2][]float64{
		"after step 1": {pieces(stock.After[0]), {0, 0, 2, 0, 0, 0}},
		"in progress":  {pieces(stock.InProgress), {0, 2, 2, 2, 0, 0}},
		"finished":     {pieces(stock.Finished), {0, 0, 0, 0, 2, 0}},
		"supply":       {pieces(stock.Supply), {0, 0, 0, 0, 2, 2}},
		"demand":       {pieces(stock.Demand), {0, 0, 0, 0, 0, 2}},
	} {
		if !slices.Equal(c[0], c[1]) {
			t.Errorf("%s: got %v, want %v", name, c[0], c[1])
		}
	}
}
