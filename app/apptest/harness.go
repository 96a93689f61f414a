// Package apptest runs an app.Session on a test's goroutine, in place of the window, and has shortcuts for what a user does.
package apptest

import (
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"prazo/internal/app"
	"prazo/internal/app/project"
	"prazo/internal/app/project/edit"
	"prazo/internal/app/store"
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
	"prazo/internal/core/solve/catalogue"
	"prazo/internal/core/solve/randomshop"
	"prazo/internal/importers"
	"prazo/internal/importers/sheet"
	"prazo/internal/importers/tablewriter"
)

// A Harness is a session together with the test that acts as its host.
type Harness struct {
	*app.Session
	T         testing.TB
	Posts     chan func() // what background work has posted; Until runs it
	Failures  []error     // the errors that the user would have been shown
	OnChanged func()      // is called where the window would redraw; may be nil
}

// TwoOrders is an Orders table for New. Its best plan does O10 first, which leaves O9 one hour late.
const TwoOrders = "Order,Product,Quantity,Due\nO10,A,1,2\nO9,A,2,5\n"

// Change is the name that a test's edits have in the undo history.
var Change = i18n.Say("{1}", i18n.Name("a test"))

// Iterations is the iteration limit that replaces the time limit, so that a test gets the same plan on any machine.
const Iterations = 20_000

// Empty returns a harness with no project open. Its runs are short, and its user always discards unsaved work.
func Empty(t testing.TB) *Harness {
	b := &Harness{T: t, Posts: make(chan func(), 8)}
	b.Session = app.NewSession(b)
	b.Files.Ask = func(q store.UnsavedWorkQuestion) { q.Discard() }
	b.Runner.Iterations = Iterations
	return b
}

// New returns a harness with a project open: the given Orders table as CSV, for a product A that takes two hours a piece on the
// machine M1.
func New(t *testing.T, orders string) *Harness {
	folder := t.TempDir()
	for name, text := range map[string]string{"Orders.csv": orders, "Routings.csv": "Product,Step,Machine,Time\nA,1,M1,2\n"} {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	b := Empty(t)
	b.Load(filepath.Join(folder, "Orders.csv"))
	return b
}

// FromProblem returns a harness whose open project has the tables of a problem.
func FromProblem(t testing.TB, p *shop.Problem) *Harness {
	b := Empty(t)
	source, err := importers.OpenTables(tablewriter.Tables(p), importers.Options{})
	opened, err := project.Read("generated", "", source, err)
	if err != nil {
		t.Fatal(err)
	}
	b.Doc.Open(opened)
	return b
}

// Post implements background.Host. The function runs in a later call of Until.
func (h *Harness) Post(f func()) { h.Posts <- f }

// Failed implements background.Host. It records the error in Failures.
func (h *Harness) Failed(_ i18n.Phrase, why error) { h.Failures = append(h.Failures, why) }

// Changed implements background.Host.
func (h *Harness) Changed() {
	if h.OnChanged != nil {
		h.OnChanged()
	}
}

// Settle waits until no background work or run is left.
func (h *Harness) Settle() { h.Until(func() bool { return h.Worker.Idle() && !h.Doc.IsPlanning() }) }

// Tick ticks the session several times, and lets it settle after each tick.
func (h *Harness) Tick(times int) {
	for range times {
		h.Session.Tick()
		h.Settle()
	}
}

// Until runs the functions that background work posts, until done reports true. It fails the test if nothing is posted for 30
// seconds.
func (h *Harness) Until(done func() bool) {
	h.T.Helper()
	for !done() {
		select {
		case f := <-h.Posts:
			f()
		case <-time.After(30 * time.Second):
			h.T.Fatal("the session went quiet")
		}
	}
}

// Load opens a file or folder, and waits until it has been read.
func (h *Harness) Load(path string) {
	h.Files.Open([]string{path}, func() {})
	h.Settle()
}

// Plan runs the chosen method to its end.
func (h *Harness) Plan() {
	h.Planner.Plan()
	h.Settle()
}

// SetOrderCell types text into a cell of the Orders table. Rows and columns count from 0, and row 0 has the headings.
func (h *Harness) SetOrderCell(row, column int, text string) {
	tables := h.Doc.Data().Tables
	tableIndex := edit.Find(tables, "Orders")
	h.Editor.Edit(Change, edit.WithTableAt(tables, tableIndex, edit.Type(tables[tableIndex], row, column, [][]string{{text}})))
}

// FirstOrderCell returns the text in a column of the first order.
func (h *Harness) FirstOrderCell(column int) string {
	return h.Doc.Data().Tables[edit.Find(h.Doc.Data().Tables, "Orders")].At(1, column).Text
}

// SaveAndReopen saves the project as a new workbook, and opens that workbook.
func (h *Harness) SaveAndReopen() {
	h.T.Helper()
	path := filepath.Join(h.T.TempDir(), "saved.xlsx")
	h.Files.Save(path, func() {})
	h.Settle()
	if h.Files.Unsaved() {
		h.T.Fatalf("not saved: %v", h.Failures)
	}
	h.Load(path)
}

// Type types text into a table, in the first column whose heading begins with heading. Row 0 has the headings.
func (h *Harness) Type(table string, row int, heading, text string) {
	tables := h.Doc.Data().Tables
	tableIndex := edit.Find(tables, table)
	column := slices.IndexFunc(tables[tableIndex].Rows[0], func(c sheet.Cell) bool { return strings.HasPrefix(c.Text, heading) })
	h.Editor.Edit(Change, edit.WithTableAt(tables, tableIndex, edit.Type(tables[tableIndex], row, column, [][]string{{text}})))
}

// SetTable adds a table, or replaces the one of that name. The rows are CSV, separated by |.
func (h *Harness) SetTable(name, rows string) {
	t, err := sheet.ReadCSV(name, []byte(strings.ReplaceAll(rows, "|", "\n")))
	if err != nil {
		h.T.Fatal(err)
	}
	tableIndex := edit.Find(h.Doc.Data().Tables, name)
	if tableIndex < 0 {
		tableIndex = len(h.Doc.Data().Tables)
	}
	h.Editor.Edit(Change, edit.WithTableAt(h.Doc.Data().Tables, tableIndex, t))
	h.Settle()
}

// Workshop generates a problem with shifts, changeovers and tools, and about four lots for each order. The seed is fixed. Both
// counts must be within the generator's limits, because its error is ignored.
func Workshop(orders, machines int) *shop.Problem {
	p, _ := randomshop.Generator().Generate(solve.Options{Seed: 1, Params: []solve.Setting{
		{Name: "orders", Value: strconv.Itoa(orders)}, {Name: "machines", Value: strconv.Itoa(machines)}}})
	return p
}

// Method returns the catalogue's method of that name, or the zero Method if there is none.
func Method(name string) solve.Method {
	m, _ := catalogue.Named(name)
	return m
}
