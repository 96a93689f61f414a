// Package apptest hosts a session on a test's goroutine.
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
	"prazo/internal/importers/workbook"
)

// A Bench is the host of its session.
type Bench struct {
	*app.Session
	T         testing.TB
	Posts     chan func()
	Failures  []error
	OnChanged func() // may be nil
}

// TwoOrders is best done O10 first: then O9 is one hour late.
const TwoOrders = "Order,Product,Quantity,Due\nO10,A,1,2\nO9,A,2,5\n"

// Change names a test's edits.
var Change = i18n.Say("{1}", i18n.Name("a test"))

// Moves take the place of a time limit, so that a test gets the same plan on any machine.
const Moves = 20_000

// Empty has nothing open, short runs, and a user who lets unsaved work go.
func Empty(t testing.TB) *Bench {
	b := &Bench{T: t, Posts: make(chan func(), 8)}
	b.Session = app.NewSession(b)
	b.Files.Ask = func(q store.Question) { q.Discard() }
	b.Runner.Moves = Moves
	return b
}

// New opens orders for a product A, which takes two hours a piece on the machine M1.
func New(t *testing.T, orders string) *Bench {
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

// Of opens the tables that stand for a problem.
func Of(t testing.TB, p *shop.Problem) *Bench {
	b := Empty(t)
	source, err := importers.Interpret(workbook.Tables(p), importers.Options{})
	opened, err := project.Read("generated", "", source, err)
	if err != nil {
		t.Fatal(err)
	}
	b.Doc.Open(opened)
	return b
}

// The methods of background.Host.

func (b *Bench) Post(f func())                   { b.Posts <- f }
func (b *Bench) Failed(_ i18n.Phrase, why error) { b.Failures = append(b.Failures, why) }

func (b *Bench) Changed() {
	if b.OnChanged != nil {
		b.OnChanged()
	}
}

// Settle waits until nothing is going on.
func (b *Bench) Settle() { b.Until(func() bool { return b.Worker.Idle() && !b.Doc.Planning() }) }

// Tick settles after each of the session's ticks.
func (b *Bench) Tick(times int) {
	for range times {
		b.Session.Tick()
		b.Settle()
	}
}

// Until runs what the background posts, until a condition holds.
func (b *Bench) Until(done func() bool) {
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

// Load opens a file or folder, and settles.
func (b *Bench) Load(path string) {
	b.Files.Open([]string{path}, func() {})
	b.Settle()
}

// Plan runs the chosen method to its end.
func (b *Bench) Plan() {
	b.Planner.Plan()
	b.Settle()
}

// Set types into a cell of Orders.
func (b *Bench) Set(row, column int, text string) {
	tables := b.Doc.Data().Tables
	at := edit.Find(tables, "Orders")
	b.Editor.Edit(Change, edit.With(tables, at, edit.Type(tables[at], row, column, [][]string{{text}})))
}

// Cell is one of the first order.
func (b *Bench) Cell(column int) string {
	return b.Doc.Data().Tables[edit.Find(b.Doc.Data().Tables, "Orders")].At(1, column).Text
}

// SaveAndReopen goes through a new workbook.
func (b *Bench) SaveAndReopen() {
	b.T.Helper()
	path := filepath.Join(b.T.TempDir(), "saved.xlsx")
	b.Files.Save(path, func() {})
	b.Settle()
	if b.Files.Unsaved() {
		b.T.Fatalf("not saved: %v", b.Failures)
	}
	b.Load(path)
}

// Type types into the column of a table that has a heading.
func (b *Bench) Type(table string, row int, heading, text string) {
	tables := b.Doc.Data().Tables
	at := edit.Find(tables, table)
	column := slices.IndexFunc(tables[at].Rows[0], func(c sheet.Cell) bool { return strings.HasPrefix(c.Text, heading) })
	b.Editor.Edit(Change, edit.With(tables, at, edit.Type(tables[at], row, column, [][]string{{text}})))
}

// Give puts in a table, whose rows are parted by |.
func (b *Bench) Give(name, rows string) {
	t, err := sheet.ReadCSV(name, []byte(strings.ReplaceAll(rows, "|", "\n")))
	if err != nil {
		b.T.Fatal(err)
	}
	at := edit.Find(b.Doc.Data().Tables, name)
	if at < 0 {
		at = len(b.Doc.Data().Tables)
	}
	b.Editor.Edit(Change, edit.With(b.Doc.Data().Tables, at, t))
	b.Settle()
}

// Workshop is a generated shop with shifts, changeovers and tools, and about four lots an order.
func Workshop(orders, machines int) *shop.Problem {
	p, _ := randomshop.Generator().Generate(solve.Options{Seed: 1, Params: []solve.Setting{
		{Name: "orders", Value: strconv.Itoa(orders)}, {Name: "machines", Value: strconv.Itoa(machines)}}})
	return p
}

// Method is one of the catalogue.
func Method(name string) solve.Method {
	m, _ := catalogue.Named(name)
	return m
}
