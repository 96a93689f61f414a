package lotsize

import (
	"maps"
	"slices"

	"prazo/internal/core/work/periodic"
)

// A lotKey identifies a possible lot: one operation on one machine in one period.
type lotKey struct {
	*periodic.Mode
	period int
}

// A role says how much a subproblem may decide about a possible lot. Each role allows more than the one before.
type role int

const (
	roleExcluded   role = iota // the lot is not made, and has no variables
	roleFixed                  // the lot is made, with a given size
	roleResizable              // the lot is made, with any size
	roleOptional               // the lot has any size or is dropped, but keeps its given position in the sequence
	roleFree                   // the lot's size and position are both free
	roleFractional             // like roleFree, but the size need not be an integer
	roleRelaxed                // none of the lot's variables is an integer, and it has no position in a sequence
)

// A subproblem is FJS-LS with some lots fixed and others relaxed. The zero subproblem is the whole model. Its methods return
// changed copies.
type subproblem struct {
	roles      map[lotKey]role // a missing key is excluded; a nil map leaves every lot free
	lots       []lot           // the given lots, in sequence: those that are fixed, resizable or optional
	mayReorder bool            // the given lots may change their positions

	// These are our own additions, for adapted rounds.
	omitsSequencing   bool // periods with a free lot have no rows (3.57)–(3.60), so their lots may overlap
	allowsShortfall   bool // demand may go unmet, at a high price
	approximate       bool // a relaxed lot has only its q, and some q may be fractions; see instance.allowsFractionalSize
	penalisesCrowding bool // small penalties favour solutions that leave room in every period
}

// roleOf returns a possible lot's role. In the whole model, which has no roles, every lot is free.
func (sub subproblem) roleOf(key lotKey) role {
	if sub.roles == nil {
		return roleFree
	}
	return sub.roles[key]
}

// withRole returns a copy in which the given keys have a role. The copy has its own map of roles, which is never nil. If sub was
// the whole model, all other keys are therefore excluded from the copy.
func (sub subproblem) withRole(r role, keys []lotKey) subproblem {
	roles := map[lotKey]role{}
	maps.Copy(roles, sub.roles)
	for _, key := range keys {
		roles[key] = r
	}
	sub.roles = roles
	return sub
}

// withLots returns a copy whose given lots are replaced by these. A lot that has no role yet gets r, and any other keeps its
// role. In a chain of calls, the first role thus wins, and the last call must list all the given lots.
func (sub subproblem) withLots(r role, lots []lot) subproblem {
	sub = sub.withRole(r, nil) // copies the roles
	for _, l := range lots {
		if sub.roles[l.lotKey] == roleExcluded {
			sub.roles[l.lotKey] = r
		}
	}
	sub.lots = lots
	return sub
}

// withoutRoles returns a copy that excludes the keys whose roles lie from one role to another, both included.
func (sub subproblem) withoutRoles(from, to role) subproblem {
	sub = sub.withRole(roleExcluded, nil) // copies the roles
	maps.DeleteFunc(sub.roles, func(_ lotKey, r role) bool { return from <= r && r <= to })
	return sub
}

// withResizableLots returns a copy in which the given lots replace all that were decided before, with their sizes free. A lot may
// also be dropped if its item has a free key, since a new lot there may replace it.
func (sub subproblem) withResizableLots(inst *instance, lots []lot) subproblem {
	sub = sub.withoutRoles(roleFixed, roleOptional)
	hasFreeKey := make([]bool, len(inst.Items))
	for key, r := range sub.roles {
		if r != roleRelaxed { // the other roles that are left are free and fractional
			hasFreeKey[inst.Operations[key.Operation].Item] = true
		}
	}
	droppable := slices.DeleteFunc(slices.Clone(lots), func(l lot) bool { return !hasFreeKey[inst.Operations[l.Operation].Item] })
	return sub.withLots(roleOptional, droppable).withLots(roleResizable, lots)
}

// needsSequencing reports whether the subproblem must decide the candidate's position in its machine's sequence.
func (c *candidate) needsSequencing() bool { return c.role == roleFree || c.role == roleFractional }
