package lotsize

import (
	"maps"
	"slices"

	"prazo/internal/core/work/periodic"
)

// A lotKey is where a lot may be made: an operation on a machine in a period.
type lotKey struct {
	*periodic.Mode
	period int
}

// A role is how much a model may decide about a spot.
type role int

const (
	roleExcluded   role = iota // no lot, and no variables
	roleFixed                  // a lot of a given size
	roleResizable              // a lot of any size
	roleOptional               // a lot of any size, or none, in its given place in the sequence
	roleFree                   // anything
	roleFractional             // anything, and its size need not be whole
	roleRelaxed                // nothing about it is whole, and it has no place in a sequence
)

// A subproblem cuts a sub-problem out of FJS-LS. The zero subproblem is the whole model.
type subproblem struct {
	roles map[lotKey]role
	lots  []lot // what is fixed, resized or kept, in order

	mayReorder        bool // those lots may change places
	omitsSequencing   bool // periods with an open spot have no rows (3.57) to (3.60), so lots may overlap
	allowsShortfall   bool // demand may fall short, at a price
	approximate       bool // a relaxed spot has only its q, and some q need not be whole; see instance.fine
	penalisesCrowding bool // ties go to the solution that leaves room in every period
}

func (sub subproblem) roleOf(key lotKey) role {
	if sub.roles == nil {
		return roleFree
	}
	return sub.roles[key]
}

// withRole gives spots a role.
func (sub subproblem) withRole(r role, keys []lotKey) subproblem {
	roles := map[lotKey]role{}
	maps.Copy(roles, sub.roles)
	for _, at := range keys {
		roles[at] = r
	}
	sub.roles = roles
	return sub
}

// withLots gives lots a role, unless their spots have one.
func (sub subproblem) withLots(r role, lots []lot) subproblem {
	sub = sub.withRole(r, nil)
	for _, l := range lots {
		if sub.roles[l.lotKey] == roleExcluded {
			sub.roles[l.lotKey] = r
		}
	}
	sub.lots = lots
	return sub
}

// withoutRoles closes the spots whose roles are in a range.
func (sub subproblem) withoutRoles(from, to role) subproblem {
	sub = sub.withRole(roleExcluded, nil)
	maps.DeleteFunc(sub.roles, func(_ lotKey, r role) bool { return from <= r && r <= to })
	return sub
}

// withResizableLots has lots in the place of all that was decided before. Their sizes are free, and an item with an open spot may lose some.
func (sub subproblem) withResizableLots(inst *instance, lots []lot) subproblem {
	sub = sub.withoutRoles(roleFixed, roleOptional)
	opened := make([]bool, len(inst.Items))
	for at, r := range sub.roles {
		opened[inst.Operations[at.Operation].Item] = opened[inst.Operations[at.Operation].Item] || r != roleRelaxed
	}
	return sub.withLots(roleOptional, slices.DeleteFunc(slices.Clone(lots), func(l lot) bool { return !opened[inst.Operations[l.Operation].Item] })).withLots(roleResizable, lots)
}

// needsSequencing reports whether a cell's place in the sequence is still to be decided.
func (c *candidate) needsSequencing() bool { return c.role == roleFree || c.role == roleFractional }
