package lotsize

import (
	"maps"
	"slices"

	"prazo/internal/core/work/periodic"
)

// A spot is where a lot may be made: an operation on a machine in a period.
type spot struct {
	*periodic.Mode
	period int
}

// A role is how much a model may decide about a spot.
type role int

const (
	closed  role = iota // no lot, and no variables
	fixed               // a lot of a given size
	resized             // a lot of any size
	kept                // a lot of any size, or none, in its given place in the sequence
	open                // anything
	unsized             // anything, and its size need not be whole
	relaxed             // nothing about it is whole, and it has no place in a sequence
)

// A scope cuts a sub-problem out of FJS-LS. The zero scope is the whole model.
type scope struct {
	roles map[spot]role
	lots  []lot // what is fixed, resized or kept, in order

	reorders  bool // those lots may change places
	unordered bool // periods with an open spot have no rows (3.57) to (3.60), so lots may overlap
	soft      bool // demand may fall short, at a price
	rough     bool // a relaxed spot has only its q, and some q need not be whole; see instance.fine
	roomy     bool // ties go to the solution that leaves room in every period
}

func (s scope) role(at spot) role {
	if s.roles == nil {
		return open
	}
	return s.roles[at]
}

// with gives spots a role.
func (s scope) with(r role, spots []spot) scope {
	roles := map[spot]role{}
	maps.Copy(roles, s.roles)
	for _, at := range spots {
		roles[at] = r
	}
	s.roles = roles
	return s
}

// holding gives lots a role, unless their spots have one.
func (s scope) holding(r role, lots []lot) scope {
	s = s.with(r, nil)
	for _, l := range lots {
		if s.roles[l.spot] == closed {
			s.roles[l.spot] = r
		}
	}
	s.lots = lots
	return s
}

// without closes the spots whose roles are in a range.
func (s scope) without(from, to role) scope {
	s = s.with(closed, nil)
	maps.DeleteFunc(s.roles, func(_ spot, r role) bool { return from <= r && r <= to })
	return s
}

// loosened has lots in the place of all that was decided before. Their sizes are free, and an item with an open spot may lose some.
func (s scope) loosened(in *instance, lots []lot) scope {
	s = s.without(fixed, kept)
	opened := make([]bool, len(in.Items))
	for at, r := range s.roles {
		opened[in.Operations[at.Operation].Item] = opened[in.Operations[at.Operation].Item] || r != relaxed
	}
	return s.holding(kept, slices.DeleteFunc(slices.Clone(lots), func(l lot) bool { return !opened[in.Operations[l.Operation].Item] })).holding(resized, lots)
}

// opens reports whether a cell's place in the sequence is still to be decided.
func (c *cell) opens() bool { return c.role == open || c.role == unsized }
