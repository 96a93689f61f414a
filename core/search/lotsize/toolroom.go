package lotsize

import (
	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// A toolroom has, by tool, when each copy falls free. A tool that is never scarce has none.
type toolroom [][]shop.Time

func newToolroom(copies []int) toolroom {
	room := make(toolroom, len(copies))
	for tool, count := range copies {
		room[tool] = make([]shop.Time, count)
	}
	return room
}

func (room toolroom) reset() {
	for _, copies := range room {
		clear(copies)
	}
}

// pick is the copy that suits a lot which could start at from.
func (room toolroom) pick(tool shop.ToolID, from shop.Time) *shop.Time {
	return &room[tool][work.Pool{Last: work.Slot(len(room[tool]) - 1)}.Pick(room[tool], from)]
}
