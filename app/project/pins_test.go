package project_test

import (
	"math/rand/v2"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"

	"prazo/internal/app"
	"prazo/internal/app/apptest"
	"prazo/internal/app/project"
	"prazo/internal/app/project/edit"
	"prazo/internal/app/project/forms"
	"prazo/internal/app/report"
	"prazo/internal/app/report/chart/ganttchart"
	"prazo/internal/core/advise/replan"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/shop/shoptest"
	"prazo/internal/core/solve"
	"prazo/internal/importers/sheet"
	"prazo/internal/importers/tablewriter"
	"prazo/internal/importers/workbook"
)

func replanWith(b *apptest.Harness, news replan.News) (refusal error) {
	b.Planner.Replan(news, func(why error) { refusal = why })
	b.Settle()
	return refusal
}

// planShop puts a problem in the place of the harness's own, and plans it.
func planShop(b *apptest.Harness, p *shop.Problem) {
	b.Editor.Edit(apptest.Change, tablewriter.Tables(p))
	b.Settle()
	b.Doc.Method = apptest.Method("spt")
	b.Plan()
	b.Runner.Iterations = 500
}

func changeAtRandom(b *apptest.Harness, random *rand.Rand, turn int) (kind int, refusal error) {
	p, lots := b.Doc.Board().Problem, b.Doc.Board().Plan.Lots
	lot, hours := random.IntN(len(lots)), func(most int) shop.Time { return shop.Time(random.IntN(4*most)) * shop.Hour / 4 }
	kind = min(3, random.IntN(6))
	switch kind {
	case 0:
		if random.IntN(3) == 0 {
			return kind, b.Pins.UnpinAll()
		}
		return kind, b.Pins.Toggle(lot)
	case 1:
		now := p.Settings.Now + hours(4)
		return kind, replanWith(b, replan.News{Now: now, AsPlanned: true, Freeze: hours(3),
			Breakdowns: []shop.Downtime{{Machine: lots[lot].Machine, Span: shop.Span{From: now, To: now + shop.Hour + hours(24)}}}})
	case 2:
		rush := replan.RushOrder{Order: shop.Order{Name: "Rush " + strconv.Itoa(turn), Weight: 3, EarlinessWeight: 1},
			Product: lots[lot].Product, Quantity: 2 * shop.Piece, Due: p.Settings.Now + shop.Hour + hours(48)}
		return kind, replanWith(b, replan.News{Now: p.Settings.Now + hours(1), AsPlanned: true, Rush: []replan.RushOrder{rush}})
	}
	machines := replan.EligibleMachines(p, lots[lot])
	return kind, b.Pins.Drop(ganttchart.Drag{Lot: lot, Machine: machines[random.IntN(len(machines))], Start: lots[lot].SetupStart + hours(16) - 4*shop.Hour})
}

func TestAnyMovesPinsAndReplansKeepTheRulesAndUndoExactly(t *testing.T) {
	var made [4]int
	for seed := range uint64(15) {
		b, random, p := apptest.New(t, apptest.TwoOrders), rand.New(rand.NewPCG(seed, 6)), shoptest.PlainShop(8, seed)
		if seed%2 == 0 {
			p = shoptest.AddRandomPins(p, seed)
			p.Pins = nil
		}
		planShop(b, p)
		if b.Doc.Board() == nil {
			t.Fatalf("seed %d: %v %v", seed, b.Worker.Status, b.Doc.Data().Faults)
		}
		first, tables, lots, steps := b.Doc.Project(), tablewriter.Tables(p), slices.Clone(b.Doc.Board().Plan.Lots), 0
		for turn := range 14 {
			before := b.Doc.Project()
			kind, refusal := changeAtRandom(b, random, turn)
			if refusal != nil {
				if b.Doc.Project() != before || strings.Contains(refusal.Error(), "tables cannot") || strings.Contains(refusal.Error(), "carried on") {
					t.Fatalf("seed %d, turn %d: refused with %q; work changed: %v", seed, turn, refusal, b.Doc.Project() != before)
				}
				continue
			}
			steps, made[kind] = steps+1, made[kind]+1
			draft := workbook.ReadDraft(b.Doc.Data().Tables, nil)
			read, faults := draft.Settle(b.Doc.Board().Plan)
			if read == nil || !reflect.DeepEqual(read.PinsByOperation(), b.Doc.Project().Problem().PinsByOperation()) || read.Settings.Now != b.Doc.Board().Problem.Settings.Now {
				t.Fatalf("seed %d, turn %d: the tables do not hold the pins and the time: %v", seed, turn, faults)
			}
			if violations := plan.Check(read, b.Doc.Board().Plan); violations != nil || b.Failures != nil {
				t.Fatalf("seed %d, turn %d: %v %v", seed, turn, violations, b.Failures)
			}
			for _, l := range before.Board.Plan.Lots {
				stays := func(m plan.Lot) bool {
					return m.OperationID() == l.OperationID() && m.Machine == l.Machine && m.SetupStart == l.SetupStart
				}
				if l.SetupStart < before.Board.Problem.Settings.Now && l.End > read.Settings.Now && !slices.ContainsFunc(b.Doc.Board().Plan.Lots, stays) {
					t.Fatalf("seed %d, turn %d: %v had started, and has moved", seed, turn, l.Say(read))
				}
			}
		}
		last := b.Doc.Project()
		for range steps {
			b.History.Undo()
		}
		if b.Doc.Project() != first || !reflect.DeepEqual(b.Doc.Board().Plan.Lots, lots) || !reflect.DeepEqual(b.Doc.Data().Tables, tables) {
			t.Fatalf("seed %d: undoing %d steps does not give the first work", seed, steps)
		}
		for range steps {
			b.History.Redo()
		}
		if b.Doc.Project() != last {
			t.Fatalf("seed %d: redoing does not give the last work", seed)
		}
		b.SaveAndReopen()
		if b.Doc.Board() == nil || !reflect.DeepEqual(b.Doc.Board().Plan.Lots, last.Board.Plan.Lots) || !reflect.DeepEqual(b.Doc.Project().Problem().PinsByOperation(), last.Data.Problem.PinsByOperation()) {
			t.Fatalf("seed %d: reopened as %v %v", seed, b.Worker.Status, b.Doc.Project().WhyOutOfDate())
		}
	}
	if slices.Min(made[:]) < 10 {
		t.Errorf("too few changes of some kind were accepted: %v", made)
	}
}

func TestAMovedLotIsKeptByTheNextPlanAndPinsKeepTheirNotes(t *testing.T) {
	b := apptest.New(t, apptest.TwoOrders)
	pins := edit.Type(sheet.Table{Name: "Pins"}, 0, 0, [][]string{{"Note", "Order", "Step", "Machine"}, {"ask Ana", "O10", "1", "M1"}})
	b.Editor.Edit(apptest.Change, append(slices.Clip(b.Doc.Data().Tables), pins))
	b.Plan()
	long := slices.IndexFunc(b.Doc.Board().Plan.Lots, func(l plan.Lot) bool { return l.Quantity == 2*shop.Piece })
	if err := b.Pins.Drop(ganttchart.Drag{Lot: long, Machine: 0, Start: shop.Hour}); err != nil {
		t.Fatal(err)
	}
	b.Plan()
	if b.Doc.Board().Measures.Makespan != 7*shop.Hour {
		t.Errorf("with O9 from 1 h to 5 h, the plan ends at %v", b.Doc.Board().Figures[2].Value)
	}
	pins = b.Doc.Data().Tables[edit.Find(b.Doc.Data().Tables, "Pins")]
	if note := edit.Width(pins) - 1; pins.At(1, note).Text != "ask Ana" || pins.At(2, note).Text != "" || pins.At(2, 0).Text != "O9" {
		t.Errorf("the pins are %v", pins.Rows)
	}
}

func TestARushOrderKeepsItsDueUnderAHeadingWithAUnit(t *testing.T) {
	b := apptest.New(t, "Order,Product,Due (min)\nO1,A,600\n")
	b.Plan()
	parsed, err := forms.Form{Now: "1", AsPlanned: true, Machine: 0, For: "1:30", Product: 0, Order: "R", Quantity: "1", Due: "6", Weight: "1"}.Read(b.Doc.Project().Problem().Settings)
	if err != nil {
		t.Fatal(err)
	}
	if err := replanWith(b, parsed); err != nil {
		t.Fatal(err)
	}
	if m := b.Doc.Board().Measures; b.Doc.Project().Problem().Lines[1].Due != 6*shop.Hour || m.Makespan != shoptest.H(5.5) || len(b.Doc.Board().Changes) != 2 {
		t.Errorf("due %v, makespan %v, changes %v", b.Doc.Project().Problem().Lines[1].Due, m.Makespan, b.Doc.Board().Changes)
	}
}

type silentHost struct{}

func (silentHost) Post(func())               {}
func (silentHost) Changed()                  {}
func (silentHost) Failed(i18n.Phrase, error) {}

// BenchmarkDrag moves one of 2,000 lots: the new plan, its check, the Pins table, the figures and the charts. The aim is 50 ms.
func BenchmarkDrag(b *testing.B) {
	p, s := shoptest.Large(2000, 20, 1), app.NewSession(silentHost{})
	r, err := solve.Do(b.Context(), apptest.Method("spt"), p, solve.Options{}, nil)
	if err != nil {
		b.Fatal(err)
	}
	s.Doc.Open(project.Project{Data: &project.Data{Problem: p, Tables: tablewriter.Tables(p)}, Board: report.NewBoard(p, r)})
	lot := 0
	for b.Loop() {
		lot = (lot + 37) % len(r.Plan.Lots)
		if err := s.Pins.Drop(ganttchart.Drag{Lot: lot, Machine: r.Plan.Lots[lot].Machine, Start: r.Plan.Lots[lot].SetupStart + shop.Hour}); err != nil {
			b.Fatal(err)
		}
		s.History.Undo()
	}
}
