package work

import "prazo/internal/core/shop"

// A Toolroom follows the copies of the scarce tools, as tasks take them one after another.
type Toolroom [][]Copy // by tool

// A Copy is free from when its last task ends.
type Copy struct {
	Free shop.Time
	Task int // or None
}

// NewToolroom has all copies free.
func NewToolroom(copies []int) Toolroom {
	room := make(Toolroom, len(copies))
	for tool, count := range copies {
		room[tool] = make([]Copy, count)
	}
	room.Reset()
	return room
}

// Reset frees all copies.
func (room Toolroom) Reset() {
	for _, copies := range room {
		for i := range copies {
			copies[i] = Copy{Task: None}
		}
	}
}

// Pick is the copy for a task that could start at from: the last to fall free by then, which leaves
// the others to tasks that could start earlier, or else the first to fall free.
func (room Toolroom) Pick(tool shop.ToolID, from shop.Time) *Copy {
	best := &room[tool][0]
	for i := range room[tool] {
		if c := &room[tool][i]; best.Free > from && c.Free < best.Free || c.Free <= from && c.Free > best.Free {
			best = c
		}
	}
	return best
}
