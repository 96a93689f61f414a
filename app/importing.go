package app

import (
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"time"

	"prazo/internal/app/crashlog"
	"prazo/internal/app/store/safefile"
	"prazo/internal/core/i18n"
	"prazo/internal/importers"
	"prazo/internal/importers/mapping"
	"prazo/internal/importers/sheet"
)

// A Draft is a mapping in the making, with the sheets that it is for.
type Draft struct {
	Paths   []string
	Pages   []*mapping.Page
	Mapping *mapping.Mapping // has a Sheet for each page; the host changes it, then calls Try
	Outcome *Outcome         // of the mapping as it was last tried, or nil

	trying, stale bool
}

// An Outcome is what a draft's mapping makes of the sheets.
type Outcome struct {
	Facts            i18n.Phrase
	Faults, Warnings sheet.Faults
	Start            string // that the data suggests
}

// Draft reads files for the import screen, then calls read. Sheets that known has a rule for keep it; it may be nil.
func (s *Session) Draft(paths []string, known *mapping.Mapping, read func(*Draft)) {
	d, status, name := &Draft{Paths: paths}, s.Status, i18n.Name(paths[len(paths)-1])
	if known != nil {
		known = known.Clone()
	}
	s.chore(i18n.Say("Opening {1}…", name), i18n.Say("Cannot open {1}", name), func() (err error) {
		if d.Pages, err = importers.Pages(paths); err != nil {
			return err
		}
		d.suggest(known)
		return nil
	}, func() {
		s.Status = status
		read(d)
	})
}

func (d *Draft) suggest(known *mapping.Mapping) {
	if d.Mapping = mapping.Guess(d.Pages, nil); known != nil {
		d.Mapping.Keep(known, d.Pages)
	}
}

// FirstDraft is at hand for a project that is Unsure, with no second reading of its files.
func (p *Project) FirstDraft() *Draft {
	return &Draft{Paths: p.draft.Paths, Pages: p.draft.Pages, Mapping: p.draft.Mapping.Clone()}
}

// Try reads the sheets through the draft's mapping in the background, then calls tried. One try runs at a time.
func (s *Session) Try(d *Draft, tried func()) {
	if d.stale = d.trying; d.stale {
		return
	}
	d.trying = true
	m := d.Mapping.Clone()
	go func() {
		o := &Outcome{}
		if err := crashlog.Guard(func() error { return o.work(d, m) }); err != nil && !errors.As(err, &o.Faults) {
			o.Faults = sheet.Faults{sheet.Failure("", err)}
		}
		s.host.Post(func() {
			if d.trying = false; d.stale {
				s.Try(d, tried)
				return
			}
			d.Outcome = o
			tried()
		})
	}()
}

func (o *Outcome) work(d *Draft, m *mapping.Mapping) error {
	o.Start = m.EarliestDay(d.Pages)
	source, err := importers.Through(m, d.Pages, nil)
	if o.Warnings = source.Warnings; err == nil {
		o.Facts = i18n.Say("Ready. Orders: {1} · Machines: {2}", i18n.Count(len(source.Problem.Orders)), i18n.Count(len(source.Problem.Machines)))
	}
	return err
}

// Import opens the draft's files through its mapping, and remembers that for files with the same headings.
func (s *Session) Import(d *Draft, opened func()) {
	m, folder := d.Mapping.Confirmed(d.Pages), s.Mappings
	s.open(i18n.Name(d.Paths[0]), reader(d.Paths, m, ""), func() {
		opened()
		if folder != "" {
			s.chore(s.Status, i18n.Say("The mapping cannot be remembered"), func() error { return remember(folder, m) }, func() {})
		}
	})
}

// SaveMapping writes the draft's mapping for the command line, then calls written.
func (s *Session) SaveMapping(d *Draft, path string, written func()) {
	m := d.Mapping.Confirmed(d.Pages)
	s.write(path, func() error { return safefile.Write(path, m.Write) }, func() {
		s.Status = i18n.Say("The mapping is at {1}", i18n.Name(path))
		written()
	})
}

// MappingPath suggests where to save the mapping.
func (d *Draft) MappingPath() string {
	stem := d.Paths[0][:len(d.Paths[0])-len(filepath.Ext(d.Paths[0]))]
	return i18n.Say("{1} mapping", i18n.Name(stem)).String() + ".json"
}

func remember(folder string, m *mapping.Mapping) error {
	if err := os.MkdirAll(folder, 0o700); err != nil {
		return err
	}
	sum := sha256.Sum256(m.Signature())
	return safefile.Write(filepath.Join(folder, hex.EncodeToString(sum[:8])+".json"), m.Write)
}

// remembered lists the mappings in a folder, the latest first. One that cannot be read just means that the user is asked again.
func remembered(folder string) (saved []*mapping.Mapping) {
	entries, _ := os.ReadDir(folder)
	made := map[*mapping.Mapping]time.Time{}
	for _, e := range entries {
		m, err := importers.OpenMapping(filepath.Join(folder, e.Name()))
		if info, gone := e.Info(); err == nil && gone == nil {
			saved, made[m] = append(saved, m), info.ModTime()
		}
	}
	slices.SortFunc(saved, func(a, b *mapping.Mapping) int { return made[b].Compare(made[a]) })
	return saved
}
