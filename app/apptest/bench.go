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
func (b *Harness) Post(f func()) { b.Posts <- f }

// Failed implements background.Host. It records the error in Failures.
func (b *Harness) Failed(_ i18n.Phrase, why error) { b.Failures = append(b.Failures, why) }

// Changed implements background.Host.
func (b *Harness) Changed() {
	if b.OnChanged != nil {
		b.OnChanged()
	}
}

// Settle waits until no background work or run is left.
func (b *Harness) Settle() { b.Until(func() bool { return b.Worker.Idle() && !b.Doc.IsPlanning() }) }

// Tick ticks the session several times, and lets it settle after each tick.
func (b *Harness) Tick(times int) {
	for range times {
		b.Session.Tick()
		b.Settle()
	}
}

// Until runs the functions that background work posts, until done reports true. It fails the test if nothing is posted for 30
// seconds.
func (b *Harness) Until(done func() bool) {
	b.T.Helper()
	for !done() {
		select {
		case f := <-b.Posts:
			f()
		case <-time.After(30 * time.Second):
			b.T.Fatal("the session went quiet")
		}
	}
}

// Load opens a file or folder, and waits until it has been read.
func (b *Harness) Load(path string) {
	b.Files.Open([]string{path}, func() {})
	b.Settle()
}

// Plan runs the chosen method to its end.
func (b *Harness) Plan() {
	b.Planner.Plan()
	b.Settle()
}

// SetOrderCell types text into a cell of the Orders table. Rows and columns count from 0, and row 0 has the headings.
func (b *Harness) SetOrderCell(row, column int, text string) {
	tables := b.Doc.Data().Tables
	tableIndex := edit.Find(tables, "Orders")
	b.Editor.Edit(Change, edit.WithTableAt(tables, tableIndex, edit.Type(tables[tableIndex], row, column, [][]string{{text}})))
}

// FirstOrderCell returns the text in a column of the first order.
func (b *Harness) FirstOrderCell(column int) string {
	return b.Doc.Data().Tables[edit.Find(b.Doc.Data().Tables, "Orders")].At(1, column).Text
}

// SaveAndReopen saves the project as a new workbook, and opens that workbook.
func (b *Harness) SaveAndReopen() {
	b.T.Helper()
	path := filepath.Join(b.T.TempDir(), "saved.xlsx")
	b.Files.Save(path, func() {})
	b.Settle()
	if b.Files.Unsaved() {
		b.T.Fatalf("not saved: %v", b.Failures)
	}
	b.Load(path)
}

// Type types text into a table, in the first column whose heading begins with heading. Row 0 has the headings.
func (b *Harness) Type(table string, row int, heading, text string) {
	tables := b.Doc.Data().Tables
	tableIndex := edit.Find(tables, table)
	column := slices.IndexFunc(tables[tableIndex].Rows[0], func(c sheet.Cell) bool { return strings.HasPrefix(c.Text, heading) })
	b.Editor.Edit(Change, edit.WithTableAt(tables, tableIndex, edit.Type(tables[tableIndex], row, column, [][]string{{text}})))
}

// SetTable adds a table, or replaces the one of that name. The rows are CSV, separated by |.
func (b *Harness) SetTable(name, rows string) {
	t, err := sheet.ReadCSV(name, []byte(strings.ReplaceAll(rows, "|", "\n")))
	if err != nil {
		b.T.Fatal(err)
	}
	tableIndex := edit.Find(b.Doc.Data().Tables, name)
	if tableIndex < 0 {
		tableIndex = len(b.Doc.Data().Tables)
	}
	b.Editor.Edit(Change, edit.WithTableAt(b.Doc.Data().Tables, tableIndex, t))
	b.Settle()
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
