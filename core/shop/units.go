package shop

import (
	"math"
	"math/bits"
)

// Time is a duration, or a point counted from Settings.Start, in microseconds.
type Time int64

// Lengths of time. Second, Minute, Hour and Day are also the values of Settings.TimeUnit.
const (
	Second Time = 1_000_000
	Minute      = 60 * Second
	Hour        = 60 * Minute
	Day         = 24 * Hour
	Week        = 7 * Day
)

// Never is later than anything in a plan, and far enough from overflow to add to.
const Never Time = math.MaxInt64 / 4

// Horizon is the latest time that a plan may reach.
const Horizon = 50_000 * 365 * Day

// TimeOf converts a number of units to the nearest Time.
func TimeOf(count float64, unit Time) Time { return Time(math.Round(count * float64(unit))) }

// In converts t to a number of units.
func (t Time) In(unit Time) float64 { return float64(t) / float64(unit) }

// For is how long q takes at t a piece, or Never if that is out of range.
func (t Time) For(q Quantity) Time { return t.mulDiv(q, Piece) }

// mulDiv is t × q ÷ per, or Never if that is out of range. It rounds down, so that lots which exactly fill a shift fit in it.
// The product has 128 bits. t and q must not be negative.
func (t Time) mulDiv(q, per Quantity) Time {
	high, low := bits.Mul64(uint64(t), uint64(q))
	if high >= uint64(per) {
		return Never
	}
	total, _ := bits.Div64(high, low, uint64(per))
	if total >= uint64(Never) {
		return Never
	}
	return Time(total)
}

// A Span is the time from From up to, but not including, To.
type Span struct{ From, To Time }

// Length is zero for an empty or reversed span.
func (s Span) Length() Time { return max(0, s.To-s.From) }

// Within is the part of s that lies in other.
func (s Span) Within(other Span) Span { return Span{max(s.From, other.From), min(s.To, other.To)} }

// Quantity is an amount of a product in millionths, so that kilograms add up as exactly as pieces.
type Quantity int64

// Piece is a quantity of one.
const Piece Quantity = 1_000_000

// QuantityOf converts a number of pieces to the nearest Quantity.
func QuantityOf(pieces float64) Quantity { return Quantity(math.Round(pieces * float64(Piece))) }

// Times is q × pieces, for a q that is needed for each piece. It is Never, as a Quantity, if that is out of range.
func (q Quantity) Times(pieces Quantity) Quantity { return Quantity(Time(q).For(pieces)) }

// Share is q × part ÷ whole, rounded up. The part must be at most the whole, which must be positive, so the result cannot
// overflow.
func (q Quantity) Share(part, whole Quantity) Quantity {
	high, low := bits.Mul64(uint64(q), uint64(part))
	share, remainder := bits.Div64(high, low, uint64(whole))
	return Quantity(share + min(1, remainder))
}

// CeilDiv is q ÷ size rounded up: how many parts of that size it takes to hold q.
func (q Quantity) CeilDiv(size Quantity) int64 { return int64((q + size - 1) / size) }

// Pieces converts q to a plain number.
func (q Quantity) Pieces() float64 { return float64(q) / float64(Piece) }

// Cost is a value of the objective: weighted time units, or weighted orders.
type Cost float64

// costTolerance is the error, both relative and absolute, that is put down to floating-point rounding when costs are compared.
const costTolerance = 1e-11

// Below reports whether c is less than other by more than rounding.
func (c Cost) Below(other Cost) bool { return c < other*(1-costTolerance)-costTolerance }
