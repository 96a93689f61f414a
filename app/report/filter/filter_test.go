package filter_test

import (
	"slices"
	"testing"
	"time"

	"prazo/internal/app/apptest"
	"prazo/internal/app/report/filter"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	st "prazo/internal/core/shop/shoptest"
	"prazo/internal/core/solve"
)

func planByDueDate(t *testing.T, p *shop.Problem) solve.Result {
	r, err := solve.Do(t.Context(), apptest.Method("edd"), p, solve.Options{}, nil)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

// termsOf returns the terms that find a lot.
func termsOf(p *shop.Problem, l plan.Lot) []filter.Term {
	machine, line := p.Machines[l.Machine], p.Lines[l.Line]
	terms := []filter.Term{
		{Kind: filter.Machine, Name: machine.Name}, {Kind: filter.Group, Name: machine.Group},
		{Kind: filter.Order, Name: p.Orders[line.Order].Name}, {Kind: filter.Product, Name: p.Products[l.Product].Name},
	}
	if tool := l.Tool(p); tool != shop.NoTool {
		terms = append(terms, filter.Term{Kind: filter.Tool, Name: p.Tool(tool).Name})
	}
	return terms
}

func TestALotIsKeptIfItMeetsEveryPart(t *testing.T) {
	p, d := apptest.Workshop(60, 12), st.NewDice(1)
	r, kept := planByDueDate(t, p), 0
	criterionKind := func(t filter.Term) filter.Kind { return max(t.Kind, filter.Machine) } // a group stands for its machines
	for range 300 {
		f, dates := filter.Filter{Late: d.OneIn(4)}, shop.Span{To: shop.Never}
		for range d.Between(1, 3) {
			names := termsOf(p, r.Plan.Lots[d.IntN(len(r.Plan.Lots))])
			f = f.With(names[d.IntN(len(names))])
		}
		if d.OneIn(3) {
			dates.From = d.Hours(0, 200)
			dates.To = dates.From + d.Hours(1, 200)
			f.Dates = filter.Between(p.Settings, dates)
		}
		selection := filter.Select(p, r.Plan, r.Measures, f)
		for i, l := range r.Plan.Lots {
			order := p.Lines[l.Line].Order
			want := l.SetupStart < dates.To && l.End > dates.From && (!f.Late || r.Measures.Orders[order].Lateness > 0)
			for _, term := range f.Terms {
				want = want && slices.ContainsFunc(termsOf(p, l), func(lotTerm filter.Term) bool {
					return criterionKind(lotTerm) == criterionKind(term) && slices.Contains(f.Terms, lotTerm)
				})
			}
			if selection.KeepsLot(i) != want || want && (!selection.KeepsOrder(order) || !selection.KeepsMachine(l.Machine) || !selection.KeepsProduct(l.Product)) {
				t.Fatalf("%+v: %v is kept: %v", f, l.Say(p), selection.KeepsLot(i))
			} else if want {
				kept++
			}
		}
	}
	if kept < 1000 {
		t.Errorf("only %d lots were ever kept", kept)
	}
}

func lathes() *shop.Problem {
	b := st.Build(shop.Tardiness, "Tôrno 1", "Tôrno 10", "Tôrno 2", "Mill")
	b.Job("A", st.H(1), st.Step(st.On(0, 2, 0)), st.Step(st.On(3, 1, 0)))
	b.Job("B", st.H(9), st.Step(st.On(1, 2, 0)))
	return b.Problem
}

func TestTextFindsPartsOfNamesUnlessItIsAWholeOne(t *testing.T) {
	p := lathes()
	r := planByDueDate(t, p)
	for text, want := range map[string][]bool{
		"torno": {true, true, true, false}, " TORNO 1 ": {true, false, false, false}, "a": {true, false, false, true}, "oven": {false, false, false, false},
	} {
		selection := filter.Select(p, r.Plan, r.Measures, filter.Filter{Text: text})
		if got := []bool{selection.KeepsMachine(0), selection.KeepsMachine(1), selection.KeepsMachine(2), selection.KeepsMachine(3)}; !slices.Equal(got, want) {
			t.Errorf("%q keeps the machines %v", text, got)
		}
	}
	var offered []string
	for _, term := range filter.NamesOf(p).Suggest("rno", 5) {
		offered = append(offered, term.Name)
	}
	if !slices.Equal(offered, []string{"Tôrno 1", "Tôrno 2", "Tôrno 10"}) {
		t.Errorf("offered %q", offered)
	}
}

func TestDatesMoveOnWithNowAndFixedOnesStayWhenStartMoves(t *testing.T) {
	p := lathes()
	p.Settings.Start, p.Settings.Now = time.Date(2027, 1, 6, 6, 0, 0, 0, time.UTC), 2*shop.Day // a Friday morning
	p.Calendars = []shop.Calendar{{Shifts: []shop.Shift{{Day: time.Monday, From: 8 * shop.Hour, To: 16 * shop.Hour}}}}
	for k := range p.Machines {
		p.Machines[k].Calendar = 0
	}
	for relative, want := range map[filter.RelativeSpan]string{
		filter.Today: "Fri 8 Jan", filter.Tomorrow: "Mon 11 Jan", filter.ThisWeek: "Mon 4 Jan to Sun 10 Jan", filter.NextWeek: "Mon 11 Jan to Sun 17 Jan",
	} {
		if got := filter.SaySpan(p.Settings, filter.Dates{Relative: relative}.In(p)).String(); got != want {
			t.Errorf("%v is %s", filter.Dates{Relative: relative}.Say(p), got)
		}
	}
	fixed := filter.Between(p.Settings, filter.DayOf(p.Settings, 0))
	p.Settings.Start = p.Settings.Start.AddDate(0, 0, 1)
	if fixed.Say(p).String() != "Wed 6 Jan" {
		t.Errorf("fixed dates have become %v", fixed.Say(p))
	}
}
