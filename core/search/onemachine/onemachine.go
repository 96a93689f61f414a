// Package onemachine is the tuned search for weighted tardiness on one machine with setups: iterated descent over moves
// of strings, within a small population of sequences that are crossed with each other.
package onemachine

import (
	"context"
	"slices"

	"prazo/internal/core/search/anneal"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
	"prazo/internal/core/work"
)

// Past mostJobs, one descent takes too much of a run.
const mostJobs = 300

// Search improves a sequence on a floor with no calendars, releases or pins. It reports false, at once, if the floor does not suit it.
func Search(ctx context.Context, run *solve.Run, f *work.Instance, start []work.Assignment) bool {
	elsewhere := func(t work.Operation) bool {
		return len(t.Modes) > 1 || t.Modes[0].Machine != f.Operations[0].Modes[0].Machine || len(f.ByOrder[t.Order].Operations) > 1
	}
	if f.Settings.Objective != shop.Tardiness || len(f.Lines) != len(f.Orders) || len(f.Operations) < 4 || len(f.Operations) > mostJobs || slices.ContainsFunc(f.Operations, elsewhere) {
		return false
	}
	m := newMachine(f)
	walkers := make([]*breeder, run.Threads)
	for i := range walkers {
		walkers[i] = newBreeder(m, anneal.NewDice(run.Seed, i), start)
	}
	anneal.Run(ctx, run, anneal.Unheated(len(f.Operations), 1e7/float64(len(f.Operations))), walkers)
	return true
}

// A machine numbers its jobs from 1. Job 0 is its start and its end.
type machine struct {
	*work.Instance
	width         int
	arcs          []float64 // setup and run, from × to
	after, before []float64 // setups alone: from × to, and to × from
	due           []float64
	weight        []float64
	meanSetup     float64
}

func newMachine(f *work.Instance) *machine {
	n := len(f.Operations)
	m := &machine{Instance: f, width: n + 1, due: []float64{0}, weight: []float64{0}}
	for from := work.None; from < n; from++ {
		m.arcs = append(m.arcs, 0)
		for to, task := range f.Operations {
			m.arcs = append(m.arcs, float64(f.Setup(work.Assignment{Operation: from}, work.Assignment{Operation: to})+task.Modes[0].Run))
		}
	}
	m.after, m.before = make([]float64, len(m.arcs)), make([]float64, len(m.arcs))
	for from := range m.width {
		for to, task := range f.Operations {
			setup := m.arcs[from*m.width+to+1] - float64(task.Modes[0].Run)
			m.after[from*m.width+to+1], m.before[(to+1)*m.width+from] = setup, setup
			m.meanSetup += setup / float64(n*m.width)
		}
	}
	for _, task := range f.Operations {
		m.due, m.weight = append(m.due, float64(task.Due)), append(m.weight, f.Orders[task.Order].Weight)
	}
	return m
}

func (m *machine) arc(from, to int32) float64 { return m.arcs[int(from)*m.width+int(to)] }

func (m *machine) setupsAfter(job int32) []float64 { return m.after[int(job)*m.width:][:m.width] }

func (m *machine) setupsBefore(job int32) []float64 { return m.before[int(job)*m.width:][:m.width] }
