package app

import (
	"context"
	"strings"
	"sync"
	"time"

	"prazo/internal/app/compare"
	"prazo/internal/app/crashlog"
	"prazo/internal/app/report/export"
	"prazo/internal/assets/examples"
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
	"prazo/internal/core/solve/catalogue"
)

// A Host is what shows a Session.
type Host interface {
	// Post runs a function on the goroutine that owns the Session. Any goroutine may call it.
	Post(func())
	Changed()
	Failed(what i18n.Phrase, why error)
}

// A Session is the open project and its plan. One goroutine owns it. No method blocks:
// slow work goes on in the background, and comes back through the Host.
type Session struct {
	Work
	Opened int  // counts the projects; edits and reloads do not make a new one
	Typing bool // the host has an edit that is not yet in the tables

	Comparison *Comparison // the latest, or nil

	Method   solve.Method
	Settings map[string][]solve.Setting // of each method's parameters, by its name
	Limit    time.Duration

	Mappings string // the folder where confirmed mappings are remembered; empty for none

	Status i18n.Phrase // what is going on, or what happened last

	host    Host
	opening int // counts the requests, so that only the latest is heeded
	chores  int // reads and writes under way
	stop    context.CancelFunc
	live    compare.Trial // the latest run, outside comparisons
	began   time.Time
	run     int // counts the runs, so that an abandoned one is ignored

	history
	editions int      // counts the states of the tables
	compared int      // the edition that Comparison is of
	checking bool     // edited tables are being read
	waiting  []func() // for the check to end

	source   *source
	looking  bool       // at the source's files
	disk     sync.Mutex // one save at a time
	exported *Board
	auto     *autosaver
}

// NewSession has nothing open.
func NewSession(host Host) *Session {
	return &Session{host: host, source: &source{}, auto: &autosaver{}, Method: catalogue.All()[0], Settings: map[string][]solve.Setting{}, Limit: 10 * time.Second}
}

// Busy reports whether a file is being read or written.
func (s *Session) Busy() bool { return s.chores > 0 }

// Open reads files or folders together, then calls opened. On failure, what is open stays open.
func (s *Session) Open(paths []string, opened func()) {
	s.open(i18n.Name(strings.Join(paths, ", ")), reader(paths, nil, s.Mappings), opened)
}

// OpenExample is Open for an embedded example.
func (s *Session) OpenExample(e examples.Example, opened func()) {
	s.open(e.Title, func() (*Project, error) { return readExample(e) }, opened)
}

func (s *Session) open(name i18n.Value, read func() (*Project, error), opened func()) {
	s.opening++
	request, editions := s.opening, s.editions
	var p *Project
	var src *source
	s.chore(i18n.Say("Opening {1}…", name), i18n.Say("Cannot open {1}", name), func() (err error) {
		p, src, err = load(read)
		return err
	}, func() {
		if editions != s.editions {
			s.Status = i18n.Say("{1} was not opened, because the data was edited meanwhile.", name)
		} else if request == s.opening {
			s.source = src
			s.adopt(p)
			opened()
		}
	})
}

func (s *Session) adopt(p *Project) {
	s.abandon()
	s.Opened++
	s.Work, s.history, s.waiting, s.Comparison, s.live = Work{withdrawn: p.refused}, history{}, nil, nil, compare.Trial{}
	s.takeScenarios(p)
	s.accept(p)
	s.source.holds = s.marks()
	switch {
	case p.Unsure:
		s.Status = i18n.Say("Prazo needs to know what the columns hold: press Import.")
	case p.Mapped:
		s.Status = i18n.Say("Mend the faults in the file, which is read again when it changes, or press Import to read it in another way.")
	case p.Problem == nil:
		s.Status = i18n.Say("Mend the faults here, or in the file: it is read again when it changes.")
	case p.stored != nil && p.stored.Status == solve.Shortfall:
		s.Status = i18n.Say("This is the plan stored in the file. It does not meet the demand.")
	case p.stored != nil:
		s.Status = i18n.Say("This is the plan stored in the file. It keeps every rule.")
	case len(p.Warnings) > 0:
		s.Status = i18n.Say("Ready to plan. The Data view has warnings about this file.")
	default:
		s.Status = i18n.Say("Ready to plan.")
	}
	s.host.Changed()
}

// Problem is the open problem with the chosen objective, or nil.
func (s *Session) Problem() *shop.Problem {
	if s.Project == nil || s.Project.Problem == nil {
		return nil
	}
	return s.Project.Problem.WithObjective(s.Objective)
}

// SetObjective is a step to undo.
func (s *Session) SetObjective(o shop.Objective) {
	if o != s.Objective {
		s.record(i18n.Say("the change of objective"))
		s.Objective = o
		s.fitMethod()
		s.host.Changed()
	}
}

// fitMethod goes back to the automatic method if the chosen one no longer fits.
func (s *Session) fitMethod() {
	if p := s.Problem(); p != nil && s.Method.Unfit(p) != nil {
		s.Method = catalogue.All()[0]
	}
}

// Choose sets the method for the next plan, and its parameters for plans and comparisons.
func (s *Session) Choose(m solve.Method, settings []solve.Setting) {
	s.Method, s.Settings[m.Name] = m, settings
	s.host.Changed()
}

// Export writes the plan on show, then calls written.
func (s *Session) Export(path string, written func()) {
	b := s.Board
	s.write(path, func() error { return export.File(path, b.Problem, b.Result) }, func() {
		s.exported = b
		s.Status = i18n.Say("Exported to {1}", i18n.Name(path))
		written()
	})
}

// WriteTemplate writes a blank workbook, then calls written.
func (s *Session) WriteTemplate(path string, written func()) {
	s.write(path, func() error { return export.Template(path) }, func() {
		s.Status = i18n.Say("The template is at {1}", i18n.Name(path))
		written()
	})
}

func (s *Session) write(path string, work func() error, done func()) {
	s.chore(i18n.Say("Writing {1}…", i18n.Name(path)), i18n.Say("Cannot write {1}", i18n.Name(path)), work, done)
}

func (s *Session) chore(doing, failure i18n.Phrase, work func() error, done func()) {
	s.chores++
	s.Status = doing
	s.host.Changed()
	go func() {
		err := crashlog.Guard(work)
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
