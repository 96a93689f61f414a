package tabular

import (
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/importers/spelling"
	"prazo/internal/importers/values"
)

// AddNamesTo adds the name in each row of the column to a register. It skips blanks, repeated headings and words for none,
// such as a dash. In the column Machine such a word counts as a name, as it does when Routings is read.
func (c *Column) AddNamesTo(names *Register) {
	for row := range c.DataRows() {
		name := c.At(row).Text
		isName := name != "" && (c.Name == "Machine" || !values.IsNone(name))
		if isName && !RepeatsHeader(*c.Sheet, c.Header, row) {
			names.Add(name)
		}
	}
}

// Distinct joins lists of names, and keeps the first of those that differ only in case or spacing.
func Distinct(lists ...[]string) []string {
	all := NewRegister()
	for _, name := range slices.Concat(lists...) {
		all.Add(name)
	}
	return all.Names
}

// FirstFew lists the first few distinct names for a message, and counts the rest.
func FirstFew(names []string) i18n.Value {
	const maxListed = 5
	names = Distinct(names)
	if len(names) > maxListed {
		return i18n.Say("{1} and {2} more", spelling.List(names[:maxListed]), i18n.Count(len(names)-maxListed))
	}
	return spelling.List(names)
}

// A Register numbers the user's names for one kind of thing, such as machines, in the order in which they appear. Names that
// differ only in letter case or spacing are one name.
type Register struct {
	Names    []string         // by number, as first written
	Exact    map[string]int   // by exact spelling: each name as first written, and the other spellings that have been warned of
	loose    map[string]int   // by spelling.LooseKey
	alike    map[string][]int // by spelling.AlikeKey
	searches int              // how often Nearest has been called
}

// NewRegister returns an empty register.
func NewRegister() *Register {
	return &Register{Exact: map[string]int{}, loose: map[string]int{}, alike: map[string][]int{}}
}

// Lookup returns a name's number, in any case or spacing, and gives no warning about its spelling. For an unknown name it returns
// 0 and false.
func (r *Register) Lookup(name string) (int, bool) {
	if i, ok := r.Exact[name]; ok {
		return i, true
	}
	i, ok := r.loose[spelling.LooseKey(name)]
	return i, ok
}

// Has reports whether the register has a name, in any case or spacing.
func (r *Register) Has(name string) bool {
	if len(r.Names) == 0 { // this spares the cost of a key, as most shops have no crews, tools or groups
		return false
	}
	_, ok := r.Lookup(name)
	return ok
}

// Add returns a name's number, and gives it the next one if it is new.
func (r *Register) Add(name string) (i int, isNew bool) {
	if i, ok := r.Lookup(name); ok {
		return i, false
	}
	i = len(r.Names)
	r.Names = append(r.Names, name)
	r.Exact[name] = i
	r.loose[spelling.LooseKey(name)] = i
	if key := spelling.AlikeKey(name); key != "" {
		r.alike[key] = append(r.alike[key], i)
	}
	return i, true
}

// Define is Add for the name in a cell. It warns if the name is another spelling of an earlier one, or looks like one.
func (r *Register) Define(c *Column, row int) (i int, isNew bool) {
	return r.DefineName(c, row, c.At(row).Text)
}

// DefineName is Define for one of the names in a cell.
func (r *Register) DefineName(c *Column, row int, name string) (i int, isNew bool) {
	if i, ok := r.Exact[name]; ok {
		return i, false
	}
	i, isNew = r.Add(name)
	if !isNew {
		r.addSpelling(c, row, name, i)
	} else if alike := r.alike[spelling.AlikeKey(name)]; len(alike) > 1 { // Add has just put the new name last in this list
		c.Warn(row, i18n.Say("{1} and “{2}” count as two names; if they are one, write them alike", spelling.Quote(name), i18n.Name(r.Names[alike[0]])))
	}
	return i, isNew
}

// Find looks up the name in a cell, and warns if it is spelt differently. A number may have lost or gained leading zeros, as
// long as only one name fits. For an unknown name it returns 0 and false, and leaves any error to the caller.
func (r *Register) Find(c *Column, row int) (int, bool) { return r.FindName(c, row, c.At(row).Text) }

// FindName is Find for one of the names in a cell that lists several. c and row are that cell, at which any warning is given.
func (r *Register) FindName(c *Column, row int, name string) (int, bool) {
	if i, ok := r.Exact[name]; ok {
		return i, true
	}
	i, ok := r.Lookup(name)
	// Numbers that differ only in leading zeros, such as 007 and 7, have the same AlikeKey.
	if !ok && spelling.IsDigits(name) {
		if alike := r.alike[spelling.AlikeKey(name)]; len(alike) == 1 && spelling.IsDigits(r.Names[alike[0]]) {
			// This spelling is not recorded in Exact, since it may yet be defined as a name of its own.
			c.WarnOnce(name, row, sayReadAs(name, r.Names[alike[0]]))
			return alike[0], true
		}
	}
	if ok {
		r.addSpelling(c, row, name, i)
	}
	return i, ok
}

// addSpelling records another spelling of name number i, and warns of it this once.
func (r *Register) addSpelling(c *Column, row int, name string, i int) {
	r.Exact[name] = i
	c.Warn(row, sayReadAs(name, r.Names[i]))
}

func sayReadAs(written, name string) i18n.Phrase {
	return i18n.Say("“{1}” is read as “{2}”", i18n.Name(written), i18n.Name(name))
}

// maxSearches limits the calls of Nearest, since comparing a long list of unknown names with a long list of known ones is
// slow.
const maxSearches = 50

// Nearest returns the known name that a misspelt one most likely stands for. It is empty if none is close, and always after
// maxSearches calls.
func (r *Register) Nearest(name string) string {
	r.searches++
	if r.searches > maxSearches {
		return ""
	}
	return spelling.Nearest(name, r.Names)
}
