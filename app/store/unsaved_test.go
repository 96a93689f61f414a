package store_test

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"prazo/internal/app/apptest"
	"prazo/internal/app/project/edit"
	"prazo/internal/app/report/chart/ganttchart"
	"prazo/internal/app/report/export"
	"prazo/internal/app/store"
	"prazo/internal/app/store/recovery"
	"prazo/internal/assets/examples"
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/importers/plansheet"
	"prazo/internal/importers/schema"
	"prazo/internal/importers/sheet"
)

// work is what a planner would miss, as it is found in some sheets.
type work struct {
	typed []string // each entry has a mark of its own
	plans []string // of all scenarios
}

func workIn(sheets []sheet.Table) (w work) {
	for _, t := range sheets {
		var text strings.Builder
		for _, c := range slices.Concat(t.Rows...) {
			if strings.HasPrefix(c.Text, "typed ") {
				w.typed = append(w.typed, c.Text)
			} else if c.Text != "" {
				text.WriteString(c.Text + "|")
			}
		}
		if strings.HasSuffix(t.Name, "Plan") && !plansheet.IsOnlyFormat(t) {
			w.plans = append(w.plans, text.String())
		}
	}
	return w
}

// without is the part that other lacks.
func (w work) without(other work) work {
	without := func(all, some []string) []string {
		return slices.DeleteFunc(slices.Clone(all), func(each string) bool { return slices.Contains(some, each) })
	}
	return work{without(w.typed, other.typed), without(w.plans, other.plans)}
}

func (w work) isEmpty() bool { return len(w.typed)+len(w.plans) == 0 }

// sheetsAt is empty for what is no workbook.
func sheetsAt(path string) []sheet.Table {
	data, _ := os.ReadFile(path)
	sheets, _ := sheet.ReadXLSX(data, func(string) bool { return true })
	return sheets
}

// A planner acts at random, and knows nothing of how the guard decides.
type planner struct {
	*apptest.Harness
	dice            *rand.Rand
	folder, copies  string
	count           int
	file            string // that the work was last opened from or saved to
	discarded, left bool   // in this action
	history         []string
}

func (p *planner) nextNumber() int { p.count++; return p.count }

func (p *planner) openWork() work { return workIn(p.Doc.Project().Pack(edit.WithNumberCells)) }

func (p *planner) exportPath() string { return filepath.Join(p.folder, "export.csv") }

// touch gives each version of a file a time of its own, in the past.
func (p *planner) touch(path string) {
	at := time.Now().Add(time.Duration(p.nextNumber())*time.Second - time.Hour)
	_ = os.Chtimes(path, at, at)
}

func (p *planner) writeExport() {
	text := fmt.Sprintf("Order,Quantity,Machine,Total time\nO1,%d,M1,2\nO%d,5,M1,3\n", p.nextNumber(), 2+p.dice.IntN(2))
	if err := os.WriteFile(p.exportPath(), []byte(text), 0o600); err != nil {
		p.T.Fatal(err)
	}
	p.touch(p.exportPath())
}

func (p *planner) save(then func()) {
	path := filepath.Join(p.folder, fmt.Sprintf("plant %d.xlsx", p.dice.IntN(2)))
	p.Files.Save(path, func() {
		p.file = path
		then()
	})
}

func (p *planner) answer(q store.UnsavedWorkQuestion) {
	switch p.dice.IntN(3) {
	case 0:
		p.discarded = true
		q.Discard()
	case 1:
		p.save(q.Retry)
	}
}

func (p *planner) typeDowntime(from string) {
	field := func(column, text string) edit.Field { return edit.Field{Column: column, Cell: sheet.TextCell(text)} }
	p.Editor.Edit(apptest.Change, edit.WithRow(p.Doc.Data().Tables, "Downtime", field("From", from), field("To", "2"), field("Reason", fmt.Sprint("typed ", p.nextNumber()))))
}

func (p *planner) quit() { p.Files.ConfirmLeave(func() { p.left = true }, p.quit) }

func (p *planner) opened() { p.left = true }

func (p *planner) importAgain() {
	p.Importer.ReadDraft([]string{p.exportPath()}, nil, func(d *store.MappingDraft) {
		p.Importer.Import(d, func(pending *store.PendingOpen) { p.Files.FinishOpen(pending, p.opened) })
	})
}

func (p *planner) update() {
	if p.Files.CanUpdate() {
		p.Updater.Propose([]string{p.exportPath()}, nil, func(pr *store.Proposal) { p.Updater.Apply(pr) })
	}
}

// changeWorkbook is a colleague who takes the plan out, or removes the file.
func (p *planner) changeWorkbook() {
	if sheets := sheetsAt(p.file); sheets != nil && p.dice.IntN(3) == 0 {
		_ = os.Remove(p.file)
	} else if sheets != nil {
		_ = export.Tables(p.file, slices.DeleteFunc(sheets, func(t sheet.Table) bool { return schema.IsPlan(t.Name) }))
		p.touch(p.file)
	}
}

type action struct {
	name string
	do   func()
}

func (p *planner) actions() []action {
	exportAs := func(name string) func() {
		return func() {
			if p.Doc.Board() != nil {
				p.Exporter.WritePlan(filepath.Join(p.folder, name), export.Options{}, func([]i18n.Phrase) {})
			}
		}
	}
	ifFromFile := func(do func()) func() {
		return func() {
			if p.Files.Paths() != nil {
				do()
			}
		}
	}
	plan := func() { p.Doc.Method = apptest.Method("edd"); p.Planner.Plan() }
	lost := recovery.Copy{Title: "lost", Tables: p.Doc.Data().Tables}
	return []action{
		{"type", func() { p.typeDowntime("1") }}, {"type", func() { p.typeDowntime("0") }}, {"type a fault", func() { p.typeDowntime("soon") }},
		{"plan", plan}, {"plan", plan}, {"plan", plan},
		{"pin", func() {
			_ = p.Pins.Drop(ganttchart.Drag{Lot: 0, Machine: 0, Start: shop.Time(p.nextNumber()) * shop.Hour})
		}},
		{"copy the scenario", func() { p.Scenarios.Copy(fmt.Sprint("copy ", p.nextNumber())) }},
		{"switch scenario", func() { p.Scenarios.SwitchTo(p.Doc.Project().Scenarios()[0].Name) }},
		{"undo", func() { p.discarded = true; p.History.Undo() }},
		{"save", func() { p.save(func() {}) }}, {"save", func() { p.save(func() {}) }},
		{"export JSON", exportAs("plan.json")}, {"export a workbook", exportAs("plan.xlsx")},
		{"a new export comes", p.writeExport}, {"the workbook changes", p.changeWorkbook},
		{"time passes", func() { p.Tick(2) }}, {"keep what I have", p.Files.DeclineReload},
		{"read again", ifFromFile(p.Files.Reload)}, {"read again", ifFromFile(p.Files.Reload)},
		{"update", p.update}, {"update", p.update},
		{"quit", p.quit}, {"quit", p.quit},
		{"open the export", func() { p.Files.Open([]string{p.exportPath()}, p.opened) }},
		{"open a workbook", func() { p.Files.Open([]string{filepath.Join(p.folder, "plant 0.xlsx")}, p.opened) }},
		{"open while planning", func() { p.Files.Open([]string{p.exportPath()}, p.opened); plan() }},
		{"open an example", func() { p.Files.OpenExample(examples.All()[3], p.opened) }},
		{"import again", p.importAgain},
		{"recover", func() {
			p.Autosaver.Recover(store.LostWork{Copy: lost, Location: recovery.NewLocation(p.copies)}, p.opened)
		}},
	}
}

// act fails if work has gone from the window, is not in its file, and was not let go.
func (p *planner) act(a action) {
	p.history, p.discarded, p.left = append(p.history, a.name), false, false
	before, opened := p.openWork(), p.Doc.OpenCount()
	a.do()
	p.Settle()
	gone := before.without(workIn(sheetsAt(p.file)))
	if after := p.openWork(); !p.left {
		gone = gone.without(after)
		if len(after.plans) >= len(before.plans) {
			gone.plans = nil // they have been repaired or improved
		}
	} else if a.name == "open while planning" && workIn(sheetsAt(p.file)).plans != nil {
		gone.plans = nil // the later plan was saved
	}
	if !gone.isEmpty() && !p.discarded {
		p.T.Fatalf("%+v is lost after %q", gone, p.history)
	}
	if opened != p.Doc.OpenCount() {
		p.file = p.Doc.Data().Path
	}
}

// checkCopy reads the recovery copy as the next start would, if there is work that the file lacks.
func (p *planner) checkCopy() {
	p.Tick(2)
	unsaved, aside := p.openWork().without(workIn(sheetsAt(p.file))), p.T.TempDir()
	if err := os.CopyFS(aside, os.DirFS(p.copies)); err != nil {
		p.T.Fatal(err)
	}
	location, kept := recovery.LockLatestOrphan(aside)
	if location != nil {
		location.Release()
	}
	if unsafe := unsaved.without(workIn(kept.Tables)); !unsafe.isEmpty() {
		p.T.Fatalf("a crash would lose %+v after %q", unsafe, p.history)
	}
}

func TestNoPathDropsUnsavedWorkWithoutAQuestion(t *testing.T) {
	for seed := range uint64(12) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			p := &planner{Harness: apptest.Empty(t), dice: rand.New(rand.NewPCG(seed, 14)), folder: t.TempDir(), copies: t.TempDir()}
			p.Files.MappingsFolder, p.Files.Ask = filepath.Join(p.folder, "mappings"), p.answer
			p.Autosaver.Start(p.copies, func(store.LostWork) {})
			defer p.Autosaver.Close()
			p.writeExport()
			p.importAgain()
			p.Settle()
			for range 40 {
				all := p.actions()
				p.act(all[p.dice.IntN(len(all))])
				if p.dice.IntN(5) == 0 {
					p.checkCopy()
				}
			}
		})
	}
}
