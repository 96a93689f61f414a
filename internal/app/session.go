package app

import (
	"context"
	"slices"
	"time"

	"prazo/internal/app/compare"
	"prazo/internal/app/export"
	"prazo/internal/assets/examples"
	"prazo/internal/core/methods"
	"prazo/internal/core/say"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
)

// A Host is what shows a Session.
type Host interface {
	// Post runs a function on the goroutine that owns the Session. Any goroutine may call it.
	Post(func())
	Changed()
	Failed(what say.Phrase, why error)
}

// A Session is the open project and its plan. One goroutine owns it. No method blocks:
// slow work goes on in the background, and comes back through the Host.
type Session struct {
	Project *Project
	Board   *Board // the plan on show, or nil
	Earlier *Board // the plan that it replaced, or nil

	Comparison *Comparison // the latest, or nil

	Objective shop.Objective
	Method    solve.Method
	Settings  map[string][]solve.Setting // of each method's parameters, by its name
	Limit     time.Duration

	Status say.Phrase // what is going on, or what happened last

	host    Host
	opening int // counts the requests, so that only the latest is heeded
	chores  int // reads and writes under way
	stop    context.CancelFunc
	live    compare.Trial // the latest run, outside comparisons
	began   time.Time
	run     int // counts the runs, so that an abandoned one is ignored
}

// NewSession has nothing open.
func NewSession(host Host) *Session {
	return &Session{host: host, Method: methods.All()[0], Settings: map[string][]solve.Setting{}, Limit: 10 * time.Second}
}

// Busy reports whether a file is being read or written.
func (s *Session) Busy() bool { return s.chores > 0 }

// Unexported reports whether closing the project would lose a plan.
func (s *Session) Unexported() bool {
	if s.Board == nil {
		return s.Comparing() && slices.ContainsFunc(s.Comparison.Contenders, Contender.HasPlan)
	}
	return !s.Board.onDisk
}

// Open reads a workbook or a folder of CSV files, then calls opened. On failure, what is open stays open.
func (s *Session) Open(path string, opened func()) {
	s.open(say.Name(path), func() (*Project, error) { return readPath(path) }, opened)
}

// OpenExample is Open for an embedded example.
func (s *Session) OpenExample(e examples.Example, opened func()) {
	s.open(e.Title, func() (*Project, error) { return readExample(e) }, opened)
}

func (s *Session) open(name say.Value, read func() (*Project, error), opened func()) {
	s.opening++
	request := s.opening
	var p *Project
	s.chore(say.That("Opening {1}…", name), say.That("Cannot open {1}", name), func() (err error) {
		p, err = read()
		return err
	}, func() {
		if request == s.opening {
			s.adopt(p)
			opened()
		}
	})
}

func (s *Session) adopt(p *Project) {
	s.abandon()
	s.Project, s.Board, s.Earlier, s.Comparison, s.live = p, p.stored, nil, nil, compare.Trial{}
	switch {
	case p.Problem == nil:
		s.Status = say.That("Mend the faults in the file, save it, then press Read again.")
		return
	case p.stored != nil && p.stored.Status == solve.Shortfall:
		s.Status = say.That("This is the plan stored in the file. It does not meet the demand.")
	case p.stored != nil:
		s.Status = say.That("This is the plan stored in the file. It keeps every rule.")
	case p.PlanRefused:
		s.Status = say.That("The plan stored in the file does not fit its tables. Press Plan for a new one.")
	case len(p.Warnings) > 0:
		s.Status = say.That("Ready to plan. The Data view has warnings about this file.")
	default:
		s.Status = say.That("Ready to plan.")
	}
	s.SetObjective(p.Problem.Settings.Objective)
}

// Problem is the open problem with the chosen objective, or nil.
func (s *Session) Problem() *shop.Problem {
	if s.Project == nil || s.Project.Problem == nil {
		return nil
	}
	return s.Project.Problem.WithObjective(s.Objective)
}

// SetObjective goes back to the automatic method if the chosen one no longer fits.
func (s *Session) SetObjective(o shop.Objective) {
	s.Objective = o
	if p := s.Problem(); p != nil && s.Method.Unfit(p) != nil {
		s.Method = methods.All()[0]
	}
	s.host.Changed()
}

// Choose sets the method for the next plan, and its parameters for plans and comparisons.
func (s *Session) Choose(m solve.Method, settings []solve.Setting) {
	s.Method, s.Settings[m.Name] = m, settings
	s.host.Changed()
}

// SwapPlans shows the earlier plan again, and keeps the one on show as the earlier.
func (s *Session) SwapPlans() {
	if s.Earlier != nil && !s.Planning() {
		s.Board, s.Earlier = s.Earlier, s.Board
		s.Status = s.Board.origin()
		s.SetObjective(s.Board.Problem.Settings.Objective)
	}
}

// Export writes the plan on show, then calls written.
func (s *Session) Export(path string, written func()) {
	b := s.Board
	s.write(path, func() error { return export.File(path, b.Problem, b.Result) }, func() {
		b.onDisk = true
		s.Status = say.That("Exported to {1}", say.Name(path))
		written()
	})
}

// WriteTemplate writes a blank workbook, then calls written.
func (s *Session) WriteTemplate(path string, written func()) {
	s.write(path, func() error { return export.Template(path) }, func() {
		s.Status = say.That("The template is at {1}", say.Name(path))
		written()
	})
}

func (s *Session) write(path string, work func() error, done func()) {
	s.chore(say.That("Writing {1}…", say.Name(path)), say.That("Cannot write {1}", say.Name(path)), work, done)
}

func (s *Session) chore(doing, failure say.Phrase, work func() error, done func()) {
	s.chores++
	s.Status = doing
	s.host.Changed()
	go func() {
		err := guarded(work)
		s.host.Post(func() {
			s.chores--
			if err != nil {
				s.Status = failure
				s.host.Failed(failure, err)
			} else {
				done()
			}
			s.host.Changed()
		})
	}()
}
