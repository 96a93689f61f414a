package poolshop

import "slices"

// propose leaves a changed copy of the window, or reports false. Each move is of the first task and a rival for its machines or its tool.
func (w *searcher) propose() bool {
	window := w.window()
	w.changed = append(w.changed[:0], window...)
	first := &w.modes[window[0]]
	if from, to := w.firstMode[first.task], w.firstMode[first.task+1]; to-from > 1 && w.OneIn(2) {
		w.changed[0] = from + (window[0]-from+1+int32(w.IntN(int(to-from-1))))%(to-from)
		first = &w.modes[w.changed[0]]
		if w.OneIn(2) {
			return true
		}
	}
	rival := w.rival(first)
	if rival == 0 {
		return false
	}
	part := w.changed[:rival+1]
	switch op := part[0]; w.IntN(3) {
	case 0:
		w.postpone(part, w.direction)
	case 1:
		w.hasten(part)
	default:
		w.hasten(part)
		w.postpone(part[slices.Index(part, op):], w.direction)
	}
	return true
}

// rival is a place in the window, or 0 if there is none. Near rivals for a machine are the likelier to be of use.
// Those for a tool are not, as changing places with them seldom changes any time.
func (w *searcher) rival(first *mode) int32 {
	p, rivals := first.machines, w.spare[:0]
	if first.needsTool() && w.OneIn(3) {
		p = first.tools
	}
	for at, i := range w.window()[1:] {
		if o := &w.modes[i]; o.machines == p || o.tools == p {
			rivals = append(rivals, int32(at+1))
		}
	}
	switch {
	case len(rivals) == 0:
		return 0
	case p == first.tools:
		return rivals[w.IntN(len(rivals))]
	}
	return rivals[w.LogUniform(len(rivals))-1]
}

// hasten moves the last task to the front, with those that lead to it.
func (w *searcher) hasten(part []int32) {
	slices.Reverse(part)
	w.postpone(part, w.direction.opposite())
	slices.Reverse(part)
}

// postpone moves the first task to the end, with those that follow it in its line.
func (w *searcher) postpone(part []int32, d direction) {
	moved := w.spare[:0]
	kept := 0
	latest := w.modes[part[0]].task
	for at, i := range part {
		if o := &w.modes[i]; at == 0 || o.input[d] == latest {
			moved, latest = append(moved, i), o.task
		} else {
			part[kept] = i
			kept++
		}
	}
	copy(part[kept:], moved)
}
