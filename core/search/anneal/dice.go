package anneal

import (
	"math"
	"math/bits"
	"math/rand/v2"
)

// Dice are one thread's random choices. They are a value, and quicker than rand.Rand.
type Dice struct{ source rand.PCG }

// NewDice seeds them.
func NewDice(seed uint64, thread int) Dice { return Dice{*rand.NewPCG(seed, uint64(thread))} }

// Below is from 0 up to, but not including, n.
func (d *Dice) Below(n int) int {
	high, _ := bits.Mul64(d.source.Uint64(), uint64(n))
	return int(high)
}

// OneIn is true once in n times.
func (d *Dice) OneIn(n int) bool { return d.Below(n) == 0 }

// Distance is from 1 to limit, each power of two about as likely as the next.
func (d *Dice) Distance(limit int) int {
	return 1 + d.Below(min(limit, 1<<d.Below(bits.Len(uint(limit))+1)))
}

// Tolerance is the most by which a move may raise the energy and still be accepted.
func (d *Dice) Tolerance(temperature float64) float64 {
	return -temperature * math.Log(float64(d.source.Uint64()>>11+1)/(1<<53))
}
