package tableview

import (
	"slices"
	"strings"

	"prazo/internal/app/report/naturalsort"
)

// Find lists, line by line, the cells on show that contain a text, whatever its case and accents. A blank text finds none.
func (v *View) Find(text string) (found []Place) {
	text = naturalsort.Normalise(text)
	if text == "" {
		return nil
	}
	for line, row := range v.rows {
		for i, c := range v.columns {
			if strings.Contains(c.searchTexts()[row], text) {
				found = append(found, Place{Line: line, Column: i})
			}
		}
	}
	return found
}

// NextMatch returns the index in found, which must not be empty, of the match to go to from a place. A step of 1 asks for the
// first match after the place, 0 for the first at or after it, and -1 for the last before it. It wraps around at the ends.
func NextMatch(found []Place, from Place, step int) int {
	index, isMatch := slices.BinarySearchFunc(found, from, Place.Compare)
	if isMatch || step < 0 { // otherwise the search has already gone on to the next match
		index += step
	}
	return (index + len(found)) % len(found)
}
