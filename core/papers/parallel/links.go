package parallel

import "prazo/internal/core/shop"

// A link is one job right after another on a machine.
type link struct{ machine, from, to int }

func (l link) isLast() bool { return l.to == dummy }

// length is s(i,j,k) + p(i,k).
func (in *instance) length(l link) shop.Time {
	return in.setup(l.machine, l.from, l.to) + in.run(l.machine, l.to)
}

// links are those that may be in a plan no longer than upper.
func (in *instance) links(upper shop.Time) (links []link) {
	if in.only != nil {
		return in.only
	}
	for i := range in.machines {
		var jobs []int
		for j := range in.jobs {
			if in.can(i, j) && in.run(i, j) <= upper {
				jobs = append(jobs, j)
			}
		}
		for _, j := range jobs {
			left := upper - in.run(i, j)
			for _, k := range jobs {
				if l := (link{machine: i, from: j, to: k}); j != k && in.length(l) <= left {
					links = append(links, l)
				}
			}
		}
	}
	return links
}

// withEnds lets each job of the links also be its machine's first or last, and drops repeats.
func withEnds(links []link) (all []link) {
	seen := map[link]bool{}
	for _, l := range links {
		i := l.machine
		for _, l := range []link{l, {i, dummy, l.from}, {i, l.from, dummy}, {i, dummy, l.to}, {i, l.to, dummy}} {
			if l.from != l.to && !seen[l] {
				all, seen[l] = append(all, l), true
			}
		}
	}
	return all
}

// links lead to each job from the one before it.
func (s sequences) links() (links []link) {
	for i, sequence := range s {
		previous := dummy
		for _, j := range sequence {
			links, previous = append(links, link{machine: i, from: previous, to: j}), j
		}
	}
	return links
}
