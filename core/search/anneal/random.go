package anneal

import (
	"math"
	"math/bits"
	"math/rand/v2"
)

// Random is one thread's source of random numbers. It is quicker than rand.Rand, and a copy of it repeats the same draws.
type Random struct{ source rand.PCG }

// NewRandom returns a source whose draws depend only on the seed and the thread's number.
func NewRandom(seed uint64, thread int) Random {
	return Random{source: *rand.NewPCG(seed, uint64(thread))}
}

// IntN draws uniformly from 0 up to, but not including, n. It takes the high word of a random 64-bit number times n,
// which is quicker than a remainder. For n = 0 it returns 0.
func (r *Random) IntN(n int) int {
	high, _ := bits.Mul64(r.source.Uint64(), uint64(n))
	return int(high)
}

// OneIn returns true with a probability of 1/n.
func (r *Random) OneIn(n int) bool { return r.IntN(n) == 0 }

// LogUniform draws from 1 to limit, with each power of two about as likely as the next. Searches use it for the distance
// of a move, so that most moves are short and a few are long.
func (r *Random) LogUniform(limit int) int {
	powerOfTwo := 1 << r.IntN(bits.Len(uint(limit))+1)
	return 1 + r.IntN(min(limit, powerOfTwo))
}

// AcceptableRise draws the most by which a move may raise the energy and still be accepted. This is the Metropolis
// criterion as a threshold, which lets a search stop evaluating a move as soon as the move passes it.
func (r *Random) AcceptableRise(temperature float64) float64 {
	// The top 53 bits of the draw give a uniform number above 0 and up to 1.
	uniform := float64((r.source.Uint64()>>11)+1) / (1 << 53)
	return -temperature * math.Log(uniform)
}
