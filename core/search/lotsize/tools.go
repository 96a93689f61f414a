package lotsize

import (
	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// toolCopies has, by tool and copy, the time at which the copy is free. A tool that is never scarce has no copies here.
type toolCopies [][]shop.Time

func newToolCopies(counts []int) toolCopies {
	tools := make(toolCopies, len(counts))
	for tool, count := range counts {
		tools[tool] = make([]shop.Time, count)
	}
	return tools
}

func (t toolCopies) reset() {
	for _, copies := range t {
		clear(copies)
	}
}

// pick chooses the copy of a tool for a lot that could start at from, as work.Pool.Pick does.
// It returns the address of that copy's free time, which the caller sets when it starts the lot.
// The tool must have copies here. A mode's Tool does, since it is set only for a tool that can be scarce.
func (t toolCopies) pick(tool shop.ToolID, from shop.Time) *shop.Time {
	copies := t[tool]
	pool := work.Pool{Last: work.Slot(len(copies) - 1)} // a pool whose slots are the copies' indexes
	return &copies[pool.Pick(copies, from)]
}
