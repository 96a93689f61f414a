package runs_test

import (
	"path/filepath"
	"reflect"
	"strings"
	"testing"
	"time"

	"prazo/internal/app/apptest"
	"prazo/internal/app/project/forms"
	"prazo/internal/app/runs"
	"prazo/internal/assets/examples"
	"prazo/internal/core/advise/promise"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/shop/shoptest"
)

func enquiry(product, quantity, wanted string) forms.Enquiry {
	return forms.Enquiry{Lines: []forms.EnquiryLine{{Product: product, Quantity: quantity}, {}}, Wanted: wanted}
}

func askPromise(b *apptest.Harness, e forms.Enquiry) *runs.PromiseResult {
	b.T.Helper()
	if err := b.Promiser.Ask(e, false); err != nil {
		b.T.Fatal(err)
	}
	b.Settle()
	if b.Promiser.Answer() == nil {
		b.T.Fatal(b.Failures)
	}
	return b.Promiser.Answer()
}

// accept holds the new plan to the offer, through the tables.
func accept(b *apptest.Harness, offer *promise.Offer) {
	b.T.Helper()
	order := -1
	warnings := len(b.Doc.Data().Warnings)
	b.Promiser.Accept(offer, "", "", func(added int) { order = added })
	b.Settle()
	if order < 0 {
		b.T.Fatal(b.Failures)
	}
	p := b.Doc.Project().Problem()
	pl := b.Doc.Board().Plan
	d := plan.Measure(p, pl).Orders[order]
	if broken := plan.ExceptUnmetDemand(plan.Check(p, pl)); broken != nil || max(p.Settings.Now, d.Finish) != offer.Finish || d.Due != offer.Due() || d.Late() || len(b.Doc.Data().Warnings) > warnings {
		b.T.Errorf("promised %v, due %v, and got %+v; %v %v", offer.Finish, offer.Due(), d, broken, b.Doc.Data().Warnings)
	}
}

func exampleNamed(t *testing.T, name string) *apptest.Harness {
	b := apptest.Empty(t)
	b.Runner.Iterations = 2000
	for _, e := range examples.All() {
		if e.Name == name {
			b.Files.OpenExample(e, func() {})
		}
	}
	b.Settle()
	b.Plan()
	return b
}

func TestAskingChangesNothingAndUndoTakesAnOrderBack(t *testing.T) {
	b := apptest.New(t, "Order,Product,Quantity,Due\nO1,A,1,2\nO2,A,2,9\n")
	b.Plan()
	b.Files.Save(filepath.Join(t.TempDir(), "saved.xlsx"), func() {})
	b.Settle()
	before := b.Doc.Project()
	a := askPromise(b, enquiry("a", "1", ""))
	if a.Earliest.Finish != 4*shop.Hour || b.Doc.Board() != before.Board || b.Doc.Data() != before.Data || b.Files.Unsaved() {
		t.Errorf("promised %v; unsaved: %v", a.Earliest.Finish, b.Files.Unsaved())
	}
	accept(b, a.Earliest)
	if b.Promiser.Answer() != nil {
		t.Error("the answer can be accepted twice")
	}
	second := askPromise(b, enquiry("A", "1", "7"))
	if second.Name != "New 2" || second.Earliest.Finish != 10*shop.Hour || !reflect.DeepEqual(second.ByWanted.Delays, []promise.Delay{{Order: 1, By: shop.Hour}}) {
		t.Errorf("after the first, %s is promised %v; %v", second.Name, second.Earliest.Finish, second.ByWanted.Delays)
	}
	b.History.Undo()
	if b.Doc.Board() != before.Board || len(b.Doc.Data().Problem.Orders) != 2 || b.Promiser.Answer() != nil {
		t.Error(b.Worker.Status)
	}
}

func TestAcceptingGivesThePromisedDateInEveryExample(t *testing.T) {
	for _, e := range examples.All() {
		t.Run(e.Name, func(t *testing.T) {
			b := exampleNamed(t, e.Name)
			p := b.Doc.Data().Problem
			if p.SizesLots() { // what is short already would be served first
				b.Runner.Iterations = 30_000
				b.Plan()
			}
			a := askPromise(b, enquiry(p.Products[p.Lines[0].Product].Name, "3", ""))
			if a.Earliest == nil {
				t.Fatal("no date")
			}
			accept(b, a.Earliest)
			was := b.Doc.Board().Measures
			b.SaveAndReopen()
			if b.Doc.Board().Measures.Late != was.Late || len(b.Doc.Data().Problem.Orders) != len(p.Orders)+1 || b.Doc.Project().Objective != p.Settings.Objective {
				t.Error(b.Worker.Status)
			}
		})
	}
}

func TestAcceptingGivesThePromisedDateInRandomFactories(t *testing.T) {
	for seed := range uint64(25) {
		b := apptest.FromProblem(t, shoptest.Factory(6, seed))
		b.Runner.Iterations = 300
		b.Plan()
		if b.Doc.Board() != nil {
			accept(b, askPromise(b, enquiry(b.Doc.Data().Problem.Products[0].Name, "2", "")).Earliest)
		}
	}
}

func TestAWantedDayIsEnteredAsThatDay(t *testing.T) {
	b := exampleNamed(t, "gearbox-shop")
	p := b.Doc.Data().Problem
	day := p.Settings.Date(200 * shop.Day).Format(time.DateOnly)
	a := askPromise(b, enquiry(p.Products[0].Name, "1", day))
	accept(b, a.ByWanted)
	if due := p.Settings.Date(a.ByWanted.Due() - 1); due.Format(time.DateOnly) != day || due.Hour() != 23 {
		t.Error(due)
	}
}

func TestAFaultyEnquiryHasAllItsFaultsTold(t *testing.T) {
	b := exampleNamed(t, "gearbox-shop")
	name := b.Doc.Data().Problem.Products[0].Name
	messages := forms.SayEnquiryError(b.Promiser.Ask(enquiry(name+"x", "-1", "31/02"), false))
	if len(messages) != 3 || !strings.Contains(messages[0].String(), "did you mean “"+name+"”") || b.Doc.IsPlanning() {
		t.Error(messages)
	}
}

func TestAnOrderCanBeNamedOnceItHasItsDate(t *testing.T) {
	b := apptest.New(t, apptest.TwoOrders)
	b.Plan()
	a := askPromise(b, enquiry("A", "1", ""))
	b.Promiser.Accept(a.Earliest, "O9", "", func(int) { t.Error("O9 was entered twice") })
	b.Settle()
	b.Promiser.Accept(a.Earliest, " 007 ", "Acme", func(int) {})
	b.Settle()
	if len(b.Failures) != 1 || b.Doc.Data().Problem.Orders[2] != (shop.Order{Name: "007", Customer: "Acme", Weight: 1, EarlinessWeight: 1}) {
		t.Error(b.Failures, b.Doc.Data().Problem.Orders)
	}
}

func TestAnEditEndsAQuestion(t *testing.T) {
	b := apptest.FromProblem(t, apptest.Workshop(30, 6))
	b.Plan()
	b.Runner.Iterations = 1 << 40
	if err := b.Promiser.Ask(enquiry(b.Doc.Data().Problem.Products[0].Name, "500", ""), false); err != nil || !b.Promiser.Asking() {
		t.Fatal(err)
	}
	b.Type("Orders", 1, "Quantity", "7")
	b.Settle()
	if b.Promiser.Asking() || b.Promiser.Answer() != nil || b.Failures != nil {
		t.Error(b.Worker.Status, b.Failures)
	}
}
