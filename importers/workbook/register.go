package workbook

import (
	"strings"

	"golang.org/x/text/unicode/norm"

	"prazo/internal/core/i18n"
)

// A register numbers the user's names for one kind of thing, in the order in which they appear.
// Names that differ only in letter case or stray spaces are one name.
type register struct {
	names    []string
	exact    map[string]int   // every spelling that has been met
	loose    map[string]int   // by looseKey
	alike    map[string][]int // by alikeKey
	searches int              // for a misspelt name
}

func newRegister() *register {
	return &register{exact: map[string]int{}, loose: map[string]int{}, alike: map[string][]int{}}
}

func looseKey(name string) string {
	return strings.ToLower(norm.NFC.String(strings.Join(strings.Fields(name), " ")))
}

// alikeKey is shared by names that a person may take for the same: 007 and 7, M-1 and M1.
func alikeKey(name string) string { return strings.TrimLeft(fold(name), "0") }

func isDigits(text string) bool { return text != "" && strings.Trim(text, "0123456789") == "" }

// has finds a name without a word about its spelling.
func (g *register) has(name string) (int, bool) {
	if i, ok := g.exact[name]; ok {
		return i, true
	}
	i, ok := g.loose[looseKey(name)]
	return i, ok
}

func (g *register) knows(name string) bool {
	if len(g.names) == 0 {
		return false
	}
	_, ok := g.has(name)
	return ok
}

// add numbers a name, unless it has its number.
func (g *register) add(name string) (i int, isNew bool) {
	if i, ok := g.has(name); ok {
		return i, false
	}
	i = len(g.names)
	g.names, g.exact[name], g.loose[looseKey(name)] = append(g.names, name), i, i
	if key := alikeKey(name); key != "" {
		g.alike[key] = append(g.alike[key], i)
	}
	return i, true
}

// define is add for the name in a cell. It tells of a name that is, or looks like, an earlier one.
func (g *register) define(c *column, row int) (i int, isNew bool) {
	return g.defineName(c, row, c.at(row).Text)
}

// defineName is define for one name of a list.
func (g *register) defineName(c *column, row int, name string) (i int, isNew bool) {
	if i, ok := g.exact[name]; ok {
		return i, false
	}
	i, isNew = g.add(name)
	if !isNew {
		g.addSpelling(c, row, name, i)
	} else if alike := g.alike[alikeKey(name)]; len(alike) > 1 {
		c.warn(row, i18n.Say("{1} and “{2}” count as two names; if they are one, write them alike", quote(name), i18n.Name(g.names[alike[0]])))
	}
	return i, isNew
}

// find looks up the name in a cell. A code may have lost or gained leading zeros, as long as only one fits.
func (g *register) find(c *column, row int) (int, bool) { return g.findName(c, row, c.at(row).Text) }

// findName is find for one name of a list.
func (g *register) findName(c *column, row int, name string) (int, bool) {
	if i, ok := g.exact[name]; ok {
		return i, true
	}
	i, ok := g.has(name)
	if !ok && isDigits(name) {
		if alike := g.alike[alikeKey(name)]; len(alike) == 1 && isDigits(g.names[alike[0]]) {
			c.warnOnce(name, row, sayReadAs(name, g.names[alike[0]]))
			return alike[0], true
		}
	}
	if ok {
		g.addSpelling(c, row, name, i)
	}
	return i, ok
}

func (g *register) addSpelling(c *column, row int, name string, i int) {
	g.exact[name] = i
	c.warn(row, sayReadAs(name, g.names[i]))
}

func sayReadAs(written, name string) i18n.Phrase {
	return i18n.Say("“{1}” is read as “{2}”", i18n.Name(written), i18n.Name(name))
}

// maxSearches keeps a long list of unknown names from being compared with a long list of known ones.
const maxSearches = 50

// nearest is the name that a misspelt one most likely stands for, or empty.
func (g *register) nearest(name string) string {
	g.searches++
	if g.searches > maxSearches {
		return ""
	}
	return nearest(name, g.names)
}
