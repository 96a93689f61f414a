package anneal

import (
	"math"
	"math/bits"
	"math/rand/v2"
)

// Random are one thread's random choices. They are a value, and quicker than rand.Rand.
type Random struct{ source rand.PCG }

// NewRandom seeds them.
func NewRandom(seed uint64, thread int) Random { return Random{*rand.NewPCG(seed, uint64(thread))} }

// IntN is from 0 up to, but not including, n.
func (d *Random) IntN(n int) int {
	high, _ := bits.Mul64(d.source.Uint64(), uint64(n))
	return int(high)
}

// OneIn is true once in n times.
func (d *Random) OneIn(n int) bool { return d.IntN(n) == 0 }

// LogUniform is from 1 to limit, each power of two about as likely as the next.
func (d *Random) LogUniform(limit int) int {
	return 1 + d.IntN(min(limit, 1<<d.IntN(bits.Len(uint(limit))+1)))
}

// AcceptableRise is the most by which a move may raise the energy and still be accepted.
func (d *Random) AcceptableRise(temperature float64) float64 {
	return -temperature * math.Log(float64(d.source.Uint64()>>11+1)/(1<<53))
}
