package app

import (
	"math/rand/v2"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"prazo/internal/app/project/edit"
	"prazo/internal/app/report/export"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/importers"
	"prazo/internal/importers/sheet"
)

// give puts in a table, whose rows are parted by |.
func (b *bench) give(name, rows string) {
	t, err := sheet.ReadCSV(name, []byte(strings.ReplaceAll(rows, "|", "\n")))
	if err != nil {
		b.t.Fatal(err)
	}
	at := edit.Find(b.Project.Tables, name)
	if at < 0 {
		at = len(b.Project.Tables)
	}
	b.Edit(i18n.Say("a test"), edit.With(b.Project.Tables, at, t))
	b.settle()
}

// An essence is what must come back of a scenario.
type essence struct {
	name, method      string
	current, baseline bool
	problem           *shop.Problem
	faults            int
	lots              []plan.Lot
}

func (b *bench) essences() (all []essence) {
	for _, each := range b.withMethod().Scenarios() {
		e := essence{name: each.Name, method: each.method, current: each.Current, baseline: each.Baseline, faults: len(each.Project.Faults)}
		if each.Project.Problem != nil {
			e.problem = each.Project.Problem.WithObjective(each.Objective)
		}
		if each.Board != nil {
			e.lots = each.Board.Plan.Lots
		}
		all = append(all, e)
	}
	return all
}

// withFiveScenarios ends in one that has no plan.
func withFiveScenarios(t *testing.T) *bench {
	b := newBench(t, twoOrders)
	b.plan()
	b.AddBaseline()
	b.settle()
	b.CopyScenario(" =Pinned:  O9 first? ")
	b.give("Pins", "Order,Step,Machine,Start|O9,1,M1,0")
	b.SetObjective(shop.Makespan)
	b.plan()
	b.CopyScenario("007")
	b.set(1, 2, "x")
	b.SwitchTo("Original")
	b.settle()
	b.CopyScenario("More")
	b.set(2, 2, "4")
	b.settle()
	all := b.essences()
	if len(all) != 5 || all[2].name != "=Pinned: O9 first?" || len(all[2].problem.Pins) != 1 || all[2].lots == nil || all[3].faults != 1 ||
		!all[1].baseline || all[1].method != "edd" || all[0].problem.Pins != nil || b.Board != nil {
		t.Fatalf("made %+v", all)
	}
	return b
}

func TestScenariosComeBackWhole(t *testing.T) {
	b := withFiveScenarios(t)
	for _, current := range []string{"More", "=Pinned: O9 first?", "007", "Earliest due date"} {
		b.SwitchTo(current)
		want := b.essences()
		b.saveAndReopen()
		if got := b.essences(); !reflect.DeepEqual(got, want) || b.Unsaved() || b.Project.Warnings != nil {
			t.Fatalf("in %s: warnings %v, got\n%+v, want\n%+v", current, b.Project.Warnings, got, want)
		}
		source, err := importers.Open(b.Project.Path, importers.Options{}) // as the command line does
		if !reflect.DeepEqual(source.Problem, b.Problem()) || source.Warnings != nil || (err != nil) != (current == "007") {
			t.Errorf("%s opens alone as %+v: %v %v", current, source.Problem, err, source.Warnings)
		}
	}
}

func TestScenariosSurviveACrash(t *testing.T) {
	b, folder := withFiveScenarios(t), t.TempDir()
	b.auto.folder = folder
	b.tick(1)
	b.auto.slot.Release()
	after := newBench(t, twoOrders)
	after.KeepCopies(folder, func(l Lost) { after.Recover(l, func() {}) })
	after.until(func() bool { return after.Opened == 2 })
	defer after.Close()
	if got, want := after.essences(), b.essences(); !reflect.DeepEqual(got, want) || !after.Unsaved() {
		t.Errorf("got\n%+v, want\n%+v", got, want)
	}
}

func TestWorkInAScenarioOutOfSightIsUnsaved(t *testing.T) {
	b := withFiveScenarios(t)
	b.saveAndReopen()
	if b.SwitchTo("Original"); b.Unsaved() {
		t.Error("to look at another scenario is taken for a change")
	}
	b.SwitchTo("More")
	b.plan()
	if b.SwitchTo("Original"); !b.Unsaved() {
		t.Error("the other scenario's plan would be lost")
	}
	b.Reload()
	if b.settle(); b.ScenarioName() != "More" || b.Board == nil || len(b.Scenarios()) != 5 || b.Edited() {
		t.Errorf("read again as %+v", b.essences())
	}
}

func TestDamagedListsOfScenariosAreNotPassedOver(t *testing.T) {
	b, path := withFiveScenarios(t), filepath.Join(t.TempDir(), "saved.xlsx")
	sheets := b.workbook(edit.Typed)
	list := slices.IndexFunc(sheets, func(t sheet.Table) bool { return t.Name == "Prazo scenarios" })
	for _, c := range []struct {
		row, column int
		text, want  string
	}{{1, 4, "2", "E2: a newer version"}, {1, 1, "yes", "B1: one scenario must"}, {1, 1, "yes", "B2: the current scenario must"},
		{2, 0, "Original", "A3: each scenario needs"}, {1, 5, "S9 Orders", "S9 Orders is gone"}} {
		if err := export.Tables(path, edit.With(sheets, list, edit.Type(sheets[list], c.row, c.column, [][]string{{c.text}}))); err != nil {
			t.Fatal(err)
		}
		p, err := readPaths([]string{path}, nil, nil)
		if err == nil {
			err = p.Warnings
		}
		if !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want %s", err, c.want)
		}
	}
}

func TestAnyWorkOnScenariosUndoesExactly(t *testing.T) {
	b, random := newBench(t, twoOrders), rand.New(rand.NewPCG(3, 4))
	b.Method = named("edd")
	states := [][]essence{b.essences()}
	for range 120 {
		all := b.Scenarios()
		[]func(){
			b.Plan, b.AddBaseline, b.DeleteScenario, b.DeleteScenario, b.MakeBaseline,
			func() { b.CopyScenario(b.FreeName()) },
			func() { b.RenameScenario(all[0].Name + "+") },
			func() { b.SwitchTo(all[random.IntN(len(all))].Name) },
			func() { b.set(1, 2, []string{"1", "3", "x"}[random.IntN(3)]) },
		}[random.IntN(9)]()
		if b.settle(); len(b.past) == len(states) {
			states = append(states, b.essences())
		}
		currents, baselines := 0, 0
		for _, each := range b.Scenarios() {
			if each.Board != nil && plan.Faults(plan.Check(each.Project.Problem, each.Board.Plan)) != nil {
				t.Fatalf("%s has a plan that breaks a rule", each.Name)
			}
			currents, baselines = currents+map[bool]int{true: 1}[each.Current], baselines+map[bool]int{true: 1}[each.Baseline]
		}
		if currents != 1 || baselines != 1 {
			t.Fatalf("%d are current, and %d the baseline", currents, baselines)
		}
	}
	for _, want := range slices.Backward(states) {
		if got := b.essences(); !reflect.DeepEqual(got, want) {
			t.Fatalf("undone to\n%+v, want\n%+v", got, want)
		}
		b.Undo()
		b.settle()
	}
	for b.CanRedo() {
		b.Redo()
	}
	if b.settle(); !reflect.DeepEqual(b.essences(), states[len(states)-1]) {
		t.Errorf("redone to %+v", b.essences())
	}
}

func TestExtraHoursAgainstTheBaseline(t *testing.T) {
	b := newBench(t, "Order,Product,Quantity,Due\nO1,A,5,2027-01-04\n") // ten hours of work, due on Monday
	b.give("Settings", "Setting,Value|Start,2027-01-04 00:00")
	b.give("Calendars", "Dias,Calendar,From,To|Mon-Fri,Day,08:00,16:00")
	b.give("Machines", "Machine,Calendar|M1,Day|M2,Day")
	b.plan()
	b.CopyScenario("Overtime")
	p := b.Project.Problem
	crews := Crews(p)
	within, _ := crews[0].ExtraShift([]time.Weekday{time.Monday}, "9:00", "12:00")
	if _, err := within.Gain(p); err == nil {
		t.Error("hours that are open already are a gain")
	}
	b.AddHours(p, crews[1].Overtime(p, []time.Weekday{time.Monday, time.Tuesday, time.Sunday}, 2*shop.Hour))
	b.plan()
	for machine, want := range []shop.Time{44, 40} {
		if got := b.Problem().Hours()[machine].OpenTime(shop.Span{To: shop.Week}); got != want*shop.Hour {
			t.Errorf("machine %d is open for %v h", machine, got.In(shop.Hour))
		}
	}
	baseline, other := Pair(b.Scenarios())
	for i, want := range [][2]string{{"+1 better", "−1 worse"}, {"−10 h better", "+10 h worse"}, {"−16 h better", "+16 h worse"}, {"same", "same"}} {
		got := [2]string{Contrasts(other.Board, baseline.Board, false)[i].Difference.String(), Contrasts(baseline.Board, other.Board, false)[i].Difference.String()}
		if got != want {
			t.Errorf("figure %d: got %q, want %q", i, got, want)
		}
	}
	var told []i18n.Phrase
	b.Differences(baseline, other, func(all []i18n.Phrase) { told = all })
	if b.until(func() bool { return told != nil }); len(told) != 3 || told[2].String() != "Machines, M1: Calendar is M1 instead of Day" {
		t.Errorf("differences: %q", told)
	}
}
