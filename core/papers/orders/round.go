package orders

import (
	"cmp"
	"context"
	"slices"
	"time"

	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
)

// stretches cut a round into models of 2δ + 1 positions, the range of one order. They start δ apart,
// so that any move of δ places lies within one. The paper's δ = 20 on its 40 orders at most gives one stretch.
func stretches(orders, reach int) []freedom {
	length := min(orders, 2*reach+1)
	var all []freedom
	for from := 0; from+length < orders; from += reach {
		all = append(all, freedom{from: from, to: from + length, reach: reach})
	}
	return append(all, freedom{from: orders - length, to: orders, reach: reach})
}

func roundFits(p *shop.Problem, setups bool, reach int) error {
	return spamFits(p, setups, stretches(len(p.Orders), reach)[0])
}

// An outcome is what the model of one stretch gave.
type outcome struct {
	freedom
	found   sequence
	settled bool // more time would find no better one
	err     error
}

// round solves (4.10)–(4.17) a stretch at a time, or on several threads some that lie apart.
// It is settled unless more time might find a better sequence.
func (s *oscillator) round(ctx context.Context, reach int) (settled bool, err error) {
	const (
		apart     = 3 // stretches so far from each other share no position, but for the last
		fewRounds = 3 // bring most of the gain
	)
	all, threads := stretches(len(s.best), reach), max(1, s.run.Threads)
	turns := max(apart, (len(all)+threads-1)/threads)
	settled = true
	for turn := 0; turn < turns && s.least > 0 && err == nil; turn++ {
		if ctx.Err() != nil {
			if s.rounds == 0 && turn > 0 {
				s.run.NeedsTime(fewRounds * s.run.Elapsed() * time.Duration(turns) / time.Duration(turn))
			}
			return false, nil
		}
		var batch []freedom
		for i := turn; i < len(all); i += turns {
			if !s.spent[all[i]] {
				batch = append(batch, all[i])
			}
		}
		centre := s.best
		for _, o := range s.solveAll(ctx, batch) {
			s.adopt(centre, o)
			settled, err = settled && o.settled, cmp.Or(err, o.err)
		}
	}
	return settled, err
}

// adopt puts a stretch's new sequence in its place, if that still gains after what other threads have changed since centre.
func (s *oscillator) adopt(centre sequence, o outcome) {
	if o.found == nil || !slices.Equal(centre[o.from:o.to], s.best[o.from:o.to]) {
		return
	}
	s.keep(slices.Concat(s.best[:o.from], o.found[o.from:o.to], s.best[o.to:]))
	s.spent[o.freedom] = o.settled && slices.Equal(centre, s.best)
}

func (s *oscillator) solveAll(ctx context.Context, batch []freedom) []outcome {
	outcomes := make([]outcome, len(batch))
	group := s.run.NewGroup()
	for i, f := range batch {
		group.Go(func() {
			outcomes[i] = s.solve(ctx, f, len(batch) == 1)
		})
	}
	group.Wait()
	return outcomes
}

// solve shows its plans as they come only when it is alone, since those of several threads would come in any order.
func (s *oscillator) solve(ctx context.Context, free freedom, alone bool) outcome {
	m := newSPAM(ctx, s.view, s.best, free)
	if m == nil {
		return outcome{}
	}
	var start sequence
	if s.run.On(solve.Warm) {
		start = s.best
	}
	f := m.formulation(start)
	f.Time = s.limit
	if s.blind || !alone {
		f.Plan = nil
	}
	result, err := s.run.Optimise(ctx, f)
	o := outcome{freedom: free, settled: result.Optimal || s.limit == 0, err: err}
	if result.Values != nil {
		o.found = m.x.items(result.Values)
	}
	return o
}
