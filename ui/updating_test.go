package ui

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/storage"
	"fyne.io/fyne/v2/test"

	"prazo/internal/app/apptest"
	"prazo/internal/app/project/edit"
	"prazo/internal/app/store"
	"prazo/internal/app/store/recovery"
	"prazo/internal/assets/examples"
	"prazo/internal/importers/sheet"
	"prazo/internal/ui/look"
	"prazo/internal/ui/uitest"
)

// A morning has an export imported, a downtime typed in and a plan, none of it saved.
type morning struct {
	user
	folder, export string
}

func newMorning(t *testing.T) morning {
	m := morning{user: newUser(t), folder: t.TempDir()}
	m.RememberMappings(filepath.Join(m.folder, "mappings"))
	m.export = m.write("export.csv", "Qty", "O1,10,M1,2\nO2,10,M1,3")
	m.Open(m.export)
	m.confirmMapping()
	m.session.Editor.Edit(apptest.Change, edit.WithRow(m.session.Doc.Data().Tables, "Downtime",
		edit.Field{Column: "From", Cell: sheet.NumberCell(1)}, edit.Field{Column: "To", Cell: sheet.NumberCell(2)}))
	m.settle()
	m.workspace.planOrStop()
	m.settle()
	return m
}

func (m morning) write(name, quantity, rows string) (path string) {
	path = filepath.Join(m.folder, name)
	past := time.Now().Add(-time.Minute)
	if os.WriteFile(path, []byte("Shop order ref,"+quantity+",Machine,Total time\n"+rows), 0o600) != nil || os.Chtimes(path, past, past) != nil {
		m.t.Fatal("cannot write", path)
	}
	return path
}

func (m morning) confirmMapping() {
	m.t.Helper()
	m.until(func() bool { return m.importing != nil })
	uitest.Tap(m.t, m.importing.Content, "Import")
	m.settle()
}

func (m morning) save() (path string) {
	path = filepath.Join(m.folder, "plant.xlsx")
	m.session.Files.Save(path, func() {})
	m.settle()
	return path
}

// pick waits for a card of the top dialog whose words begin so.
func (m morning) pick(words string) {
	m.t.Helper()
	m.until(func() bool {
		for _, card := range uitest.InDialog[*look.Card](m.window) {
			if strings.HasPrefix(uitest.Within[*look.Text](card)[0].Text, words) {
				test.Tap(card)
				return true
			}
		}
		return false
	})
}

func (m morning) wantUpdated(title string) {
	m.t.Helper()
	m.answer("Update")
	m.settle()
	if b := m.session.Doc.Board(); b == nil || len(b.Problem.Downtime) != 1 || len(b.Plan.Lots) != 3 || m.session.Doc.Data().Title != title || !m.workspace.isVisible() {
		m.t.Errorf("%s: %v", m.session.Doc.Data().Title, m.session.Worker.Status)
	}
}

const threeOrders = "O2,10,M1,3\nO3,5,M1,1\nO4,5,M1,1"

func TestEveryWayToAnUpdateKeepsTheWork(t *testing.T) {
	for name, action := range map[string]func(m morning) (title string){
		"the export is written anew": func(m morning) string {
			m.write("export.csv", "Qty", threeOrders)
			for !m.session.Files.SourceChanged() {
				m.session.Tick()
				m.until(m.session.Worker.Idle)
			}
			uitest.Tap(m.t, m.workspace.sourceBanner.Content, "Update…")
			return "export.csv"
		},
		"another is dropped on unsaved work": func(m morning) string {
			m.openDropped(fyne.Position{}, []fyne.URI{storage.NewFileURI(m.write("next.csv", "Qty", threeOrders))})
			m.pick("Update “export.csv”")
			return "export.csv"
		},
		"the workbook is not open": func(m morning) string {
			m.save()
			m.Open(copyExample(m.t))
			m.settle()
			m.Open(m.write("next.csv", "Qty", threeOrders))
			m.pick("Update “plant.xlsx”")
			return "plant.xlsx"
		},
		"a column is renamed": func(m morning) string {
			m.save()
			m.Open(m.write("next.csv", "Quantity", threeOrders))
			m.pick("Update “plant.xlsx”")
			m.until(func() bool { return m.importing != nil })
			m.setLanguage("en")
			m.confirmMapping()
			return "plant.xlsx"
		},
		"the workbook is added to the export": func(m morning) string {
			book := m.save()
			m.Open(m.write("next.csv", "Quantity", threeOrders))
			m.pick("Open it by itself")
			m.until(func() bool { return m.importing != nil })
			m.importing.Add(book)
			m.pick("Update “plant.xlsx”")
			return "plant.xlsx"
		},
	} {
		t.Run(name, func(t *testing.T) {
			m := newMorning(t)
			m.wantUpdated(action(m))
		})
	}
}

func TestEveryWayOutOfTheWindowAsks(t *testing.T) {
	m := newMorning(t)
	other := copyExample(t)
	m.setLanguage("en")
	before := m.session.Doc.Project()
	for name, action := range map[string]func(){
		"quit":    m.close,
		"open":    func() { m.Open(other) },
		"drop":    func() { m.openDropped(fyne.Position{}, []fyne.URI{storage.NewFileURI(other)}) },
		"example": func() { m.OpenExample(examples.All()[3]) },
		"by itself": func() {
			m.Open(m.export)
			m.pick("Open it by itself")
		},
		"read again": func() { uitest.Tap(t, m.workspace.sourceBanner.Content, "Read again") },
		"import": func() {
			m.showImport()
			m.confirmMapping()
		},
		"workbook": func() { m.updateWorkbook(other, []string{m.export}, nil) },
		"recover": func() {
			m.offerRecovery(store.LostWork{Copy: recovery.Copy{Tables: before.Data.Tables}, Location: recovery.NewLocation(m.folder)})
			m.answer("Recover")
		},
	} {
		action()
		m.settle()
		buttons := uitest.InDialog[*look.Button](m.window)
		if len(buttons) != 3 || buttons[1].Text != "Discard" || !uitest.Answer(m.window, "Cancel") || m.session.Doc.Project() != before {
			t.Fatalf("%s does not ask, or Cancel does not keep the work", name)
		}
		m.showWorkspace()
	}
}
