package sheet

import (
	"bytes"
	"errors"
	"io"

	"prazo/internal/core/i18n"
)

// A sheetSurvey is the first pass over a sheet. It holds the sheet to the limits, and keeps only its outline.
type sheetSurvey struct {
	*xlsxReader
	widths     []uint16 // by row, up to the last that holds anything
	hasResults bool     // some formula has given a number other than 0
	hasMerges  bool
}

func (x *xlsxReader) surveySheet(name, part string) (*sheetSurvey, error) {
	s := &sheetSurvey{xlsxReader: x}
	if x.hasFarTooManyValues(part) {
		return nil, Whole(name, tooManyCells())
	}
	w := sheetVisitor{onCell: s.countCell, onMerge: s.countMerged}
	err := w.walk(x.archive, part)
	var problem i18n.Phrase
	switch {
	case !errors.As(err, &problem):
		return s, err
	case problem.String() == cellTooLong().String() && w.row >= 0 && w.column >= 0:
		return nil, Fault{Table: name, Row: w.row, Column: w.column, Problem: problem}
	}
	return nil, Whole(name, problem)
}

// hasFarTooManyValues spares walking a sheet of far too many cells. It counts the ends of values, which is much quicker.
func (x *xlsxReader) hasFarTooManyValues(part string) bool {
	const typicalCell = uint64(len(`<c r="A100000"><v>1</v></c>`))
	if x.size(part) < maxCells*typicalCell {
		return false
	}
	content, err := x.openPart(part)
	if err != nil {
		return false // the walk reports it
	}
	defer content.Close()
	buffer := make([]byte, 256<<10)
	for values := x.cells; err == nil; {
		var n int
		n, err = io.ReadFull(content, buffer)
		values += bytes.Count(buffer[:n], []byte("/v>")) + bytes.Count(buffer[:n], []byte("/is>"))
		if values > maxCells {
			return true
		}
	}
	return false
}

func (s *sheetSurvey) countCell(c *rawCell) error {
	if err := c.validate(); err != nil {
		return err
	} else if s.hasMerges {
		return errDamaged // merges come last, and are counted against the rows that they widen
	}
	s.hasResults = s.hasResults || c.hasFormula && c.isNumber() && !c.isZero()
	if missing := c.row + 1 - len(s.widths); missing > 0 {
		s.cells += missing / 2 // an empty row takes about half the memory of a cell
		s.widths = append(s.widths, make([]uint16, missing)...)
	}
	return s.widenRow(c.row, c.column)
}

// widenRow counts the blanks to the left of a cell too, since they take as much memory.
func (s *sheetSurvey) widenRow(row, column int) error {
	if missing := column + 1 - int(s.widths[row]); missing > 0 {
		s.widths[row] = uint16(column + 1)
		s.cells += missing
	}
	if s.cells > maxCells {
		return tooManyCells()
	}
	return nil
}

func (s *sheetSurvey) countMerged(a cellRange) error {
	s.mergedCells += max(2, a.cellCount())
	if s.mergedCells > maxMergedCells {
		return tooManyMerged()
	} else if a.right >= MaxColumns {
		return tooManyColumns()
	}
	s.hasMerges = true
	for row := a.top; row <= a.bottom && row < len(s.widths); row++ {
		if s.widths[row] > 0 {
			if err := s.widenRow(row, a.right); err != nil {
				return err
			}
		}
	}
	return nil
}
