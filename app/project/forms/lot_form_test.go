package forms_test

import (
	"testing"
	"time"

	"prazo/internal/app/apptest"
	"prazo/internal/app/project/forms"
	"prazo/internal/core/advise/replan"
	"prazo/internal/core/shop"
)

// plannedFifteenPieces has an order whose pieces take an hour each on either saw, after 2 h of setup, and then an hour on the drill.
func plannedFifteenPieces(t *testing.T) *apptest.Harness {
	b := apptest.New(t, "Order,Product,Quantity,Due\nA,A,15,40\n")
	b.SetTable("Routings", "Product,Step,Machine,Time,Setup|A,10,Saw,1,2|A,10,Old saw,1,3|A,20,Drill,1,0")
	b.Plan()
	return b
}

type typedReport struct {
	step             int
	now              string
	state            replan.LotState
	good, scrap, at  string
	onTheOldSaw      bool
	finish, sawPiece float64 // the order's finish, and the pieces left to saw, after it
}

func (r typedReport) send(b *apptest.Harness) {
	f := forms.NewLotForm(b.Doc.Board(), shop.OperationID{Step: r.step}, time.Time{})
	f.Now, f.State, f.Good, f.Scrap, f.At = r.now, r.state, r.good, r.scrap, r.at
	f.AsPlanned = true
	if r.onTheOldSaw {
		f.RanOn = 1
	}
	parsed, lotReport, err := f.Read()
	if err == nil {
		b.Planner.Report(parsed, lotReport, func(why error) { err = why })
		b.Settle()
	}
	if err != nil {
		b.T.Fatal(err)
	}
}

func TestALotsFormHoldsTotals(t *testing.T) {
	for name, reports := range map[string][]typedReport{
		"10 of 15, then 12, then only 8": {
			{now: "14", state: replan.Running, good: "10", finish: 34, sawPiece: 5},
			{now: "17", state: replan.Running, good: "12", finish: 35, sawPiece: 3},
			{now: "17", state: replan.Running, good: "8", finish: 39, sawPiece: 7},
			{now: "25", at: "20", finish: 39},
		},
		"a late start":       {{now: "5", state: replan.NotStarted, finish: 37, sawPiece: 15}},
		"on another machine": {{now: "5", state: replan.Running, good: "1", onTheOldSaw: true, finish: 34, sawPiece: 14}},
		"done as planned, then taken back": {
			{now: "20", finish: 32},
			{now: "20", state: replan.NotStarted, finish: 52, sawPiece: 15},
		},
		"more than a later step has told of": {
			{now: "8", state: replan.NotStarted, finish: 40, sawPiece: 15},
			{now: "8", step: 1, state: replan.SetAside, good: "4", finish: 32, sawPiece: 11},
			{now: "8", state: replan.Running, good: "7", finish: 27, sawPiece: 8},
		},
	} {
		t.Run(name, func(t *testing.T) {
			b := plannedFifteenPieces(t)
			for i, r := range reports {
				r.send(b)
				left := 0.0
				for _, l := range b.Doc.Board().Plan.Lots {
					if l.Step == 0 && (l.Machine == 1) == r.onTheOldSaw {
						left += l.Quantity.Pieces()
					}
				}
				if finish := b.Doc.Board().Measures.Makespan.In(shop.Hour); finish != r.finish || left != r.sawPiece {
					t.Fatalf("after report %d: finished at %v, with %v to saw", i+1, finish, left)
				}
			}
		})
	}
}

func TestALotsFormNamesEveryBadField(t *testing.T) {
	f := forms.NewLotForm(plannedFifteenPieces(t).Doc.Board(), shop.OperationID{}, time.Time{})
	f.Now, f.State, f.Good, f.Scrap = "soon", replan.Running, "-1", "some"
	if _, _, err := f.Read(); err == nil || len(forms.SayReplanError(err)) != 3 {
		t.Errorf("got %v", err)
	}
	f.Now, f.State, f.Scrap, f.At = "5", replan.Done, "", "6"
	if _, _, err := f.Read(); err == nil {
		t.Error("it was finished in the future")
	}
}
