package store_test

import (
	"errors"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"prazo/internal/app/apptest"
	"prazo/internal/app/project/edit"
	"prazo/internal/app/store"
	"prazo/internal/app/update/orderdiff"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/importers/sheet"
)

const (
	headings = "Shop order ref,Material,Qty,Needed on,Planned start,Machine,Total time (h)|"
	monday   = headings + "O1,A,10,2027-03-01,2027-03-01,M1,5|O2,B,10,2027-03-03,2027-03-02,M1,6|O3,C,10,2027-03-04,2027-03-02,M1,8|O4,D,10,2027-03-05,2027-03-03,M1,4"
	tuesday  = headings + "O2,B,10,2027-03-03,2027-03-02,M1,6|O3,C,20,2027-03-04,2027-03-02,M1,16|O4,D,10,2027-03-05,2027-03-03,M1,4|O5,E,1,2027-03-02,2027-03-02,M1,1"
)

// A plant has imported Monday's export, typed in shifts, a downtime and a pin, planned and saved.
type plant struct {
	*apptest.Harness
	folder, book string
}

func newPlant(t *testing.T) *plant {
	p := &plant{folder: t.TempDir()}
	p.book = filepath.Join(p.folder, "plant.xlsx")
	p.restart(t)
	p.Files.FinishOpen(p.confirm(p.write("monday.csv", monday)), func() {})
	p.SetTable("Calendars", "Calendar,Days,From,To|Day,Mon-Fri,08:00,16:00")
	p.SetTable("Machines", "Machine,Calendar|M1,Day")
	p.SetTable("Downtime", "Machine,From,To|M1,2027-03-03 08:00,2027-03-03 12:00")
	p.SetTable("Pins", "Order,Step,Machine,Start|O4,1,M1,2027-03-05 12:00")
	p.Doc.Method = apptest.Method("edd")
	p.Plan()
	p.Files.Save(p.book, func() {})
	p.Settle()
	if p.Doc.Board() == nil || p.Files.Unsaved() {
		t.Fatal(p.Worker.Status, p.Doc.Data().Faults)
	}
	return p
}

// restart has the clock far from the plan.
func (p *plant) restart(t *testing.T) {
	p.Harness = apptest.Empty(t)
	p.Files.MappingsFolder, p.Updater.Clock = filepath.Join(p.folder, "mappings"), func() time.Time { return time.Date(2040, 1, 1, 0, 0, 0, 0, time.UTC) }
}

func (p *plant) write(name, rows string) (path string) {
	path = filepath.Join(p.folder, name)
	if err := os.WriteFile(path, []byte(strings.ReplaceAll(rows, "|", "\n")), 0o600); err != nil {
		p.T.Fatal(err)
	}
	return path
}

func (p *plant) confirm(path string) (pending *store.PendingOpen) {
	p.Importer.ReadDraft([]string{path}, nil, func(d *store.MappingDraft) { p.Importer.Import(d, func(read *store.PendingOpen) { pending = read }) })
	p.Settle()
	return pending
}

func (p *plant) read(paths ...string) (pending *store.PendingOpen) {
	p.Files.Read(paths, func(read *store.PendingOpen) { pending = read })
	p.Settle()
	return pending
}

func (p *plant) propose(path string) (pr *store.Proposal) {
	p.Updater.Propose([]string{path}, nil, func(made *store.Proposal) { pr = made })
	p.Settle()
	if pr == nil {
		p.T.Fatal(p.Failures)
	}
	return pr
}

func (p *plant) try(pr *store.Proposal, now string, asPlanned bool) {
	pr.Time.Now, pr.Time.AsPlanned = now, asPlanned
	p.Updater.Preview(pr, func() {})
	p.Settle()
}

// wantLots takes the pieces that the plan has for each order.
func (p *plant) wantLots(now string, want map[string]float64) {
	p.T.Helper()
	b, got := p.Doc.Board(), map[string]float64{}
	if b == nil {
		p.T.Fatal(p.Worker.Status, p.Doc.Data().Faults)
	}
	s := b.Problem.Settings
	for _, l := range b.Plan.Lots {
		got[b.Problem.Orders[b.Problem.Lines[l.Line].Order].Name] = l.Quantity.Pieces()
		if l.End <= s.Now {
			p.T.Errorf("%+v is before Now", l)
		}
	}
	if at := s.Date(s.Now).Format("01-02 15:04"); at != now || !reflect.DeepEqual(got, want) || plan.ExceptUnmetDemand(plan.Check(b.Problem, b.Plan)) != nil {
		p.T.Errorf("at %s the plan has %v", at, got)
	}
}

func orderNames(changes []orderdiff.Change) (names []string) {
	for _, c := range changes {
		names = append(names, c.Order)
	}
	return names
}

func TestTheNextMorningKeepsWhatWasTypedAndIsOneStepToUndo(t *testing.T) {
	p := newPlant(t)
	p.restart(t)
	export := p.write("tuesday.csv", tuesday)
	if a := p.read(export); !slices.Equal(a.Workbooks, []string{p.book}) || a.CanUpdateOpenProject {
		t.Fatalf("the start screen offers %+v", a)
	}
	p.Load(p.book)
	if a := p.read(export); len(a.Workbooks) > 0 || !a.CanUpdateOpenProject {
		t.Fatalf("the open workbook offers %+v", a)
	}
	before, pr := p.Doc.Project(), p.propose(export)
	c := pr.Update.Orders
	if got := [][]string{orderNames(c.New), orderNames(c.Changed), orderNames(c.Gone)}; !reflect.DeepEqual(got, [][]string{{"O5"}, {"O3"}, {"O1"}}) || pr.Update.UnchangedOrders != 2 {
		t.Errorf("new, changed and gone are %v, and %d the same", got, pr.Update.UnchangedOrders)
	}
	if p.Doc.Project() != before || !p.Updater.Apply(pr) {
		t.Fatal("it is applied too early, or not at all")
	}
	p.wantLots("03-02 00:00", map[string]float64{"O2": 10, "O3": 20, "O4": 10, "O5": 1})
	for _, name := range []string{"Calendars", "Downtime"} {
		if now := p.Doc.Data().Tables; !reflect.DeepEqual(now[edit.Find(now, name)].Rows, before.Data.Tables[edit.Find(before.Data.Tables, name)].Rows) {
			t.Errorf("%s has changed", name)
		}
	}
	b := p.Doc.Board()
	for _, l := range b.Plan.Lots {
		name, start := b.Problem.Orders[b.Problem.Lines[l.Line].Order].Name, b.Problem.Settings.Date(l.SetupStart).Format("02 15:04")
		if name == "O4" && start != "05 12:00" || name == "O2" && l.End != shop.Day+11*shop.Hour || start[3:] < "08:00" && name != "O2" {
			t.Errorf("%s runs from %s to %v, against its pin, the shifts or Monday's work", name, start, l.End)
		}
	}
	if !p.Files.Unsaved() || p.Doc.Data().Path != p.book {
		t.Error("the work is not an unsaved change of the workbook")
	}
	p.History.Undo()
	if p.Doc.Board() != before.Board || p.Doc.Data() != before.Data || p.Files.Unsaved() || p.History.CanUndo() {
		t.Error("one Undo does not take it back")
	}
	p.History.Redo()
	p.Files.SaveInPlace(func() {}, func() { t.Error("Save asks where to") })
	p.Settle()
	pr = p.propose(export)
	if pr.Update.UnchangedOrders != 4 || !p.Updater.Apply(pr) || !reflect.DeepEqual(p.Doc.Board().Plan.Lots, b.Plan.Lots) {
		t.Errorf("the same export again gives %+v: %v", pr.Update.Orders, pr.Update.Effect)
	}
}

func TestTimePassesBeforeNewOrdersComeIn(t *testing.T) {
	p := newPlant(t)
	p.Updater.Clock = func() time.Time { return time.Date(2027, 3, 2, 12, 0, 0, 0, time.UTC) }
	pr := p.propose(p.write("tuesday.csv", tuesday))
	if pr.Time.Now != "2027-03-02 12:00" || !pr.Time.AsPlanned || pr.Update.AssumedFinished != 1 {
		t.Fatalf("suggested %+v, with %d orders taken as finished", pr.Time, pr.Update.AssumedFinished)
	}
	p.Updater.Apply(pr)
	p.wantLots("03-02 12:00", map[string]float64{"O3": 20, "O4": 10, "O5": 1})

	p.History.Undo()
	p.try(pr, "2027-03-02 12:00", false)
	p.Updater.Apply(pr)
	p.wantLots("03-02 12:00", map[string]float64{"O2": 10, "O3": 20, "O4": 10, "O5": 1})

	p.History.Undo()
	p.try(pr, "2027-03-01 00:00", true)
	p.Updater.Apply(pr)
	p.wantLots("03-01 00:00", map[string]float64{"O2": 10, "O3": 20, "O4": 10, "O5": 1})

	for _, now := range []string{"soon", "2027-02-01 00:00"} {
		p.try(pr, now, true)
		if pr.Refusal == nil || p.Updater.Apply(pr) {
			t.Errorf("%q is taken for Now", now)
		}
	}
}

func TestAnUpdateIsNotLaidOverLaterWork(t *testing.T) {
	p := newPlant(t)
	pr := p.propose(p.write("tuesday.csv", tuesday))
	p.SetTable("Downtime", "Machine,From,To|M1,2027-03-09,2027-03-10|M1,2027-03-11,2027-03-12")
	if p.Updater.Apply(pr) {
		t.Fatal("it is applied over an edit")
	}
	p.try(pr, pr.Time.Now, true)
	if !p.Updater.Apply(pr) || len(p.Doc.Data().Problem.Downtime) != 2 {
		t.Error("the edit is lost")
	}
}

func TestAFaultyExportNamesItsCellAndKeepsThePlan(t *testing.T) {
	p := newPlant(t)
	before, pr := p.Doc.Board(), p.propose(p.write("tuesday.csv", strings.Replace(tuesday, "C,20", "C,many", 1)))
	faults, _ := errors.AsType[sheet.Faults](pr.Refusal)
	if pr.Update != nil {
		faults = pr.Update.Faults
	}
	if len(faults) != 1 || faults[0].Location() != "tuesday!C3" {
		t.Errorf("the faults are %v", faults)
	}
	p.Updater.Apply(pr)
	if p.Doc.Project().ShownBoard() == nil {
		t.Error("the plan is gone")
	}
	p.History.Undo()
	if p.Doc.Board() != before {
		t.Error("the plan is not as it was")
	}
}

func TestAChangedLayoutIsConfirmedAndThenKnown(t *testing.T) {
	p := newPlant(t)
	export := p.write("tuesday.csv", strings.ReplaceAll(tuesday, "|", ",Remark|")+",")
	p.restart(t)
	if a := p.read(export); !slices.Equal(a.Workbooks, []string{p.book}) {
		t.Fatalf("offers %+v", a)
	}
	p.Load(p.book)
	if !p.propose(export).NeedsConfirmation {
		t.Fatal("the new column is not asked about")
	}
	p.confirm(export)
	p.Updater.Apply(p.propose(export))
	p.wantLots("03-02 00:00", map[string]float64{"O2": 10, "O3": 20, "O4": 10, "O5": 1})
	p.Files.Save(p.book, func() {})
	p.Settle()
	p.restart(t)
	if a := p.read(p.write("wednesday.csv", strings.ReplaceAll(tuesday, "|", ",Remark|")+",")); !slices.Equal(a.Workbooks, []string{p.book}) {
		t.Errorf("offers %+v", a)
	}
}

func TestASavedWorkbookAmongTheFilesIsTheOneToUpdate(t *testing.T) {
	p := newPlant(t)
	export := p.write("tuesday.csv", tuesday)
	p.restart(t)
	p.Files.MappingsFolder = "" // as on another computer
	if a := p.read(p.book, export); !a.IncludesWorkbook() || !slices.Equal(a.Workbooks, []string{p.book}) || !slices.Equal(a.ExportPaths, []string{export}) {
		t.Errorf("offers %+v", a)
	}
	if a := p.read(p.book); a.Workbooks != nil || a.CanUpdateOpenProject {
		t.Errorf("the workbook alone offers %+v", a)
	}
}

func TestFilesInPrazosLayoutAreKnownByTheirPlace(t *testing.T) {
	b := apptest.New(t, apptest.TwoOrders)
	p, export := &plant{Harness: b, folder: t.TempDir()}, b.Files.Paths()
	b.Files.MappingsFolder, p.book = p.folder, filepath.Join(p.folder, "plant.xlsx")
	b.Files.Save(p.book, func() {})
	b.Settle()
	other := apptest.New(t, apptest.TwoOrders).Files.Paths()
	if !p.read(export...).CanUpdateOpenProject || p.read(other...).CanUpdateOpenProject {
		t.Error("the wrong files are offered")
	}
	if u := p.propose(p.write("Orders.csv", "Order,Product,Quantity,Due|O9,A,2,5")).Update; u == nil || u.Faults != nil || len(u.Orders.Gone) != 1 {
		t.Errorf("the orders alone give %+v", u)
	}
}
