package draw

// OnOneAxis gives two Gantts the length of the longer, so that one View shows the same times in both. Either may be nil.
func OnOneAxis(a, b *Gantt) (_, _ *Gantt) {
	if a == nil || b == nil {
		return a, b
	}
	first, second := *a, *b
	first.end, second.end = max(a.end, b.end), max(a.end, b.end)
	first.begin, second.begin = min(a.begin, b.begin), min(a.begin, b.begin)
	return &first, &second
}

// Namesakes finds the orders, or with periods the products, that have the same name as one of another Gantt.
func (g *Gantt) Namesakes(other *Gantt, path int) (paths []int) {
	for own := range g.paths {
		if g.pathName(own) == other.pathName(path) {
			paths = append(paths, own)
		}
	}
	return paths
}
