package lotsize

import (
	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// A toolCopies has, by tool, when each copy falls free. A tool that is never scarce has none.
type toolCopies [][]shop.Time

func newToolroom(copies []int) toolCopies {
	room := make(toolCopies, len(copies))
	for tool, count := range copies {
		room[tool] = make([]shop.Time, count)
	}
	return room
}

func (room toolCopies) reset() {
	for _, copies := range room {
		clear(copies)
	}
}

// pick is the copy that suits a lot which could start at from.
func (room toolCopies) pick(tool shop.ToolID, from shop.Time) *shop.Time {
	return &room[tool][work.Pool{Last: work.Slot(len(room[tool]) - 1)}.Pick(room[tool], from)]
}
