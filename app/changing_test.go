package app

import (
	"math/rand/v2"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"prazo/internal/app/project/edit"
	"prazo/internal/core/advise/replan"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/shop/shoptest"
	"prazo/internal/core/solve"
	"prazo/internal/importers/sheet"
	"prazo/internal/importers/workbook"
)

func (b *bench) replan(news replan.News) (refusal error) {
	b.Replan(news, func(why error) { refusal = why })
	b.settle()
	return refusal
}

// planShop puts a problem in the place of the bench's own.
func (b *bench) planShop(p *shop.Problem) {
	b.Edit(i18n.Say("a test"), workbook.Tables(p))
	b.settle()
	b.Method, b.Limit = named("spt"), 5*time.Second
	b.plan()
	b.Limit = 10 * time.Millisecond
}

func (b *bench) changeAtRandom(random *rand.Rand, turn int) (kind int, refusal error) {
	p, lots := b.Board.Problem, b.Board.Plan.Lots
	lot, hours := random.IntN(len(lots)), func(most int) shop.Time { return shop.Time(random.IntN(4*most)) * shop.Hour / 4 }
	switch kind = min(3, random.IntN(6)); kind {
	case 0:
		if random.IntN(3) == 0 {
			return kind, b.UnpinAll()
		}
		return kind, b.TogglePin(lot)
	case 1:
		now := p.Settings.Now + hours(4)
		return kind, b.replan(replan.News{Now: now, Freeze: hours(3),
			Breakdowns: []shop.Downtime{{Machine: lots[lot].Machine, Span: shop.Span{From: now, To: now + shop.Hour + hours(24)}}}})
	case 2:
		rush := replan.RushOrder{Order: shop.Order{Name: "Rush " + strconv.Itoa(turn), Weight: 3, EarlinessWeight: 1},
			Product: lots[lot].Product, Quantity: 2 * shop.Piece, Due: p.Settings.Now + shop.Hour + hours(48)}
		return kind, b.replan(replan.News{Now: p.Settings.Now + hours(1), Rush: []replan.RushOrder{rush}})
	}
	machines := replan.Machines(p, lots[lot])
	return kind, b.Move(lot, machines[random.IntN(len(machines))], lots[lot].SetupStart+hours(16)-4*shop.Hour)
}

func TestAnyMovesPinsAndReplansKeepTheRulesAndUndoExactly(t *testing.T) {
	var made [4]int
	for seed := range uint64(15) {
		b, random, p := newBench(t, twoOrders), rand.New(rand.NewPCG(seed, 6)), shoptest.Mixed(8, seed)
		if seed%2 == 0 {
			p = shoptest.Tied(p, seed)
			p.Pins = nil
		}
		if b.planShop(p); b.Board == nil {
			t.Fatalf("seed %d: %v %v", seed, b.Status, b.Project.Faults)
		}
		first, tables, lots, steps := b.Work, workbook.Tables(p), slices.Clone(b.Board.Plan.Lots), 0
		for turn := range 14 {
			before := b.Work
			kind, refusal := b.changeAtRandom(random, turn)
			if refusal != nil {
				if b.Work != before || strings.Contains(refusal.Error(), "tables cannot") || strings.Contains(refusal.Error(), "carried on") {
					t.Fatalf("seed %d, turn %d: refused with %q; work changed: %v", seed, turn, refusal, b.Work != before)
				}
				continue
			}
			steps, made[kind] = steps+1, made[kind]+1
			read, _, faults := workbook.Read(b.Project.Tables, nil)
			if faults != nil || !slices.Equal(read.Pins, b.Problem().Pins) || read.Settings.Now != b.Board.Problem.Settings.Now {
				t.Fatalf("seed %d, turn %d: the tables do not hold the pins and the time: %v", seed, turn, faults)
			}
			if broken := plan.Check(read, b.Board.Plan); broken != nil || b.failures != nil {
				t.Fatalf("seed %d, turn %d: %v %v", seed, turn, broken, b.failures)
			}
			for _, l := range before.Board.Plan.Lots {
				stays := func(m plan.Lot) bool {
					return m.LineStep() == l.LineStep() && m.Machine == l.Machine && m.SetupStart == l.SetupStart
				}
				if l.SetupStart < before.Board.Problem.Settings.Now && !slices.ContainsFunc(b.Board.Plan.Lots, stays) {
					t.Fatalf("seed %d, turn %d: %v had started, and has moved", seed, turn, l.Say(read))
				}
			}
		}
		last := b.Work
		for range steps {
			b.Undo()
		}
		if b.Work != first || !slices.Equal(b.Board.Plan.Lots, lots) || !reflect.DeepEqual(b.Project.Tables, tables) {
			t.Fatalf("seed %d: undoing %d steps does not give the first work", seed, steps)
		}
		for range steps {
			b.Redo()
		}
		if b.Work != last {
			t.Fatalf("seed %d: redoing does not give the last work", seed)
		}
		if b.saveAndReopen(); b.Board == nil || !slices.Equal(b.Board.Plan.Lots, last.Board.Plan.Lots) || !slices.Equal(b.Problem().Pins, last.Project.Problem.Pins) {
			t.Fatalf("seed %d: reopened as %v %v", seed, b.Status, b.Project.Misfit)
		}
	}
	if slices.Min(made[:]) < 10 {
		t.Errorf("too few changes of some kind were accepted: %v", made)
	}
}

func TestAMovedLotIsKeptByTheNextPlanAndPinsKeepTheirNotes(t *testing.T) {
	b := newBench(t, twoOrders)
	pins := edit.Type(sheet.Table{Name: "Pins"}, 0, 0, [][]string{{"Note", "Order", "Step", "Machine"}, {"ask Ana", "O10", "1", "M1"}})
	b.Edit(i18n.Say("a test"), append(slices.Clip(b.Project.Tables), pins))
	b.plan()
	long := slices.IndexFunc(b.Board.Plan.Lots, func(l plan.Lot) bool { return l.Quantity == 2*shop.Piece })
	if err := b.Move(long, 0, shop.Hour); err != nil {
		t.Fatal(err)
	}
	if b.plan(); b.Board.Measures.Makespan != 7*shop.Hour {
		t.Errorf("with O9 from 1 h to 5 h, the plan ends at %v", b.Board.Figures[2].Value)
	}
	pins = b.Project.Tables[edit.Find(b.Project.Tables, "Pins")]
	if note := edit.Width(pins) - 1; pins.At(1, note).Text != "ask Ana" || pins.At(2, note).Text != "" || pins.At(2, 0).Text != "O9" {
		t.Errorf("the pins are %v", pins.Rows)
	}
}

func TestARushOrderKeepsItsDueUnderAHeadingWithAUnit(t *testing.T) {
	b := newBench(t, "Order,Product,Due (min)\nO1,A,600\n")
	b.plan()
	news, err := NewsForm{Now: "1", Machine: 0, For: "1:30", Product: 0, Order: "R", Quantity: "1", Due: "6", Weight: "1"}.Read(b.Problem().Settings)
	if err != nil {
		t.Fatal(err)
	}
	if err := b.replan(news); err != nil {
		t.Fatal(err)
	}
	if m := b.Board.Measures; b.Problem().Lines[1].Due != 6*shop.Hour || m.Makespan != shoptest.H(5.5) || len(b.Board.Changes) != 2 {
		t.Errorf("due %v, makespan %v, changes %v", b.Problem().Lines[1].Due, m.Makespan, b.Board.Changes)
	}
}

func TestANewsFormNamesEveryBadField(t *testing.T) {
	form := NewsForm{Now: "05/01/2027", Freeze: "-1", Machine: 0, For: "soon", Product: None}
	if _, err := form.Read(shop.Settings{Unit: shop.Hour, Start: shoptest.Monday}); err == nil || len(SayRefusal(err)) != 3 {
		t.Errorf("got %v", err)
	}
}

type unseen struct{}

func (unseen) Post(func())               {}
func (unseen) Changed()                  {}
func (unseen) Failed(i18n.Phrase, error) {}

// BenchmarkDrag moves one of 2,000 lots: the new plan, its check, the Pins table, the figures and the charts. The aim is 50 ms.
func BenchmarkDrag(b *testing.B) {
	p, s := shoptest.Large(2000, 20, 1), NewSession(unseen{})
	r, err := solve.Do(b.Context(), named("spt"), p, solve.Options{}, nil)
	if err != nil {
		b.Fatal(err)
	}
	s.Project, s.Board = &Project{Problem: p, Tables: workbook.Tables(p)}, NewBoard(p, r)
	lot := 0
	for b.Loop() {
		lot = (lot + 37) % len(r.Plan.Lots)
		if err := s.Move(lot, r.Plan.Lots[lot].Machine, r.Plan.Lots[lot].SetupStart+shop.Hour); err != nil {
			b.Fatal(err)
		}
		s.Undo()
	}
}
