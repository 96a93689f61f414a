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
func Search(ctx context.Context, run *solve.Run, inst *work.Instance, start []work.Assignment) bool {
	elsewhere := func(t work.Operation) bool {
		return len(t.Modes) > 1 || t.Modes[0].Machine != inst.Operations[0].Modes[0].Machine || len(inst.ByOrder[t.Order].Operations) > 1
	}
	if inst.Settings.Objective != shop.Tardiness || len(inst.Lines) != len(inst.Orders) || len(inst.Operations) < 4 || len(inst.Operations) > mostJobs || slices.ContainsFunc(inst.Operations, elsewhere) {
		return false
	}
	m := newModel(inst)
	walkers := make([]*searcher, run.Threads)
	for i := range walkers {
		walkers[i] = newSearcher(m, anneal.NewRandom(run.Seed, i), start)
	}
	anneal.Run(ctx, run, anneal.WithoutTemperature(len(inst.Operations), 1e7/float64(len(inst.Operations))), walkers)
	return true
}

// A model numbers its jobs from 1. Job 0 is its start and its end.
type model struct {
	*work.Instance
	width         int
	arcs          []float64 // setup and run, from × to
	after, before []float64 // setups alone: from × to, and to × from
	due           []float64
	weight        []float64
	meanSetup     float64
}

func newModel(inst *work.Instance) *model {
	n := len(inst.Operations)
	m := &model{Instance: inst, width: n + 1, due: []float64{0}, weight: []float64{0}}
	for from := work.None; from < n; from++ {
		m.arcs = append(m.arcs, 0)
		for to, op := range inst.Operations {
			m.arcs = append(m.arcs, float64(inst.Setup(work.Assignment{Operation: from}, work.Assignment{Operation: to})+op.Modes[0].Run))
		}
	}
	m.after, m.before = make([]float64, len(m.arcs)), make([]float64, len(m.arcs))
	for from := range m.width {
		for to, op := range inst.Operations {
			setup := m.arcs[from*m.width+to+1] - float64(op.Modes[0].Run)
			m.after[from*m.width+to+1], m.before[(to+1)*m.width+from] = setup, setup
			m.meanSetup += setup / float64(n*m.width)
		}
	}
	for _, op := range inst.Operations {
		m.due = append(m.due, float64(op.Due))
		m.weight = append(m.weight, inst.Orders[op.Order].Weight)
	}
	return m
}

func (m *model) arc(from, to int32) float64 { return m.arcs[int(from)*m.width+int(to)] }

func (m *model) setupsAfter(job int32) []float64 { return m.after[int(job)*m.width:][:m.width] }

func (m *model) setupsBefore(job int32) []float64 { return m.before[int(job)*m.width:][:m.width] }
