package anneal

import "cmp"

// A Config fits the rounds and the temperatures to one kind of search.
type Config struct {
	Size           int     // how many things there are to move, such as operations or jobs
	MovesPerSecond float64 // a guess for one thread; later rounds use the measured speed

	// The temperatures are in the searcher's own scale, which is usually the mean duration of an operation.
	// A hotter start leaves local optima more easily, and a colder end settles more fully. Both need longer rounds.
	StartTemperature, EndTemperature float64

	// FullHeatRound is the shortest round that starts at StartTemperature, in moves for each of the Size things.
	// A shorter round starts cooler in proportion, because it would not have time to recover from the heat.
	FullHeatRound float64

	// LongestRound caps the length of a round, in the same unit. Raising it gives a long run fewer, slower coolings.
	LongestRound float64

	// MovesPerCall, if not zero, is how many moves each call of TryMoves must be given.
	MovesPerCall int

	// Brief marks a short stage beside another search. If the run has a fixed number of moves, the stage gets few of them.
	Brief bool
}

// WithoutTemperature is the Config for a search that is not annealing, such as a tabu search.
// Its rounds only let the threads exchange their best solutions. Its temperatures are placeholders that the search ignores.
func WithoutTemperature(size int, movesPerSecond float64) Config {
	const longestRound = 2000 // in moves for each thing to move; raising it makes the exchanges rarer
	return Config{
		Size:             size,
		MovesPerSecond:   movesPerSecond,
		StartTemperature: 1,
		EndTemperature:   1,
		FullHeatRound:    1,
		LongestRound:     longestRound,
	}
}

// movesPerCall is how many moves a searcher makes between two checks of the stop rules: MovesPerCall, if that is set.
// The default is about a millisecond's worth, and fewer in a small problem, so that even a short round cools in several
// steps. It is at least 1.
func (c *Config) movesPerCall() int {
	const callsPerSecond, maxMovesPerThing = 1000, 4
	return cmp.Or(c.MovesPerCall, 1+min(int(c.MovesPerSecond/callsPerSecond), maxMovesPerThing*c.Size))
}
