package dispatcher

import (
	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// A gate lets released lines in while there is room: first those that are worth most for the time that they have to spare.
type gate struct {
	*pass
	room     int
	released int     // how many of the lines are
	admitted []bool  // by line
	early    minHeap // lines with time to spare, by rank
	turning  minHeap // the same, by when they run out of it
	late     minHeap
}

func (g *gate) reset(p *pass) {
	*g = gate{pass: p, room: 1 + int(min(1e9, p.shopWide[active]*float64(p.machines))), admitted: make([]bool, len(p.lines)),
		early: g.early[:0], turning: g.turning[:0], late: g.late[:0]}
}

// open lets the next line in, or returns work.None.
func (g *gate) open(now shop.Time) int {
	for ; g.released < len(g.lines) && g.lines[g.released].release <= now; g.released++ {
		switch line := g.released; {
		case g.admitted[line]:
		case g.lines[line].release == atOnce:
			return g.let(line)
		default:
			g.early.push(g.rank(line, 1), line)
			g.turning.push(g.start(line), line)
		}
	}
	if g.room <= 0 {
		return work.None
	}
	slope := min(1, g.shopWide[overdue])
	for len(g.turning) > 0 && g.turning[0].key <= float64(now) {
		line := g.turning.pop()
		g.late.push(g.rank(line, slope), line)
	}
	for len(g.early) > 0 && (g.admitted[g.early[0].index] || g.start(g.early[0].index) <= float64(now)) {
		g.early.pop()
	}
	for len(g.late) > 0 && g.admitted[g.late[0].index] {
		g.late.pop()
	}
	switch passed := g.shopWide[admission] * float64(now); {
	case len(g.late) > 0 && (len(g.early) == 0 || g.late[0].key-slope*passed < g.early[0].key-passed):
		return g.let(g.late[0].index)
	case len(g.early) > 0:
		return g.let(g.early[0].index)
	}
	return work.None
}

func (g *gate) let(line int) int {
	g.admitted[line] = true
	g.room--
	return line
}

func (g *gate) nextRelease() shop.Time { return g.lines[g.released].release }

func (g *gate) start(line int) float64 { return float64(g.starts[line]) }

func (g *gate) rank(line int, slope float64) float64 {
	return slope*g.shopWide[admission]*g.start(line) - 4*g.shopWide[worth]*g.typical*g.lines[line].worth
}
