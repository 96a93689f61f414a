package sheet

import (
	"bytes"
	"errors"
	"io"

	"prazo/internal/core/i18n"
)

// A sheetSurvey is the result of the first pass over a sheet, which checks the limits and keeps no cells.
type sheetSurvey struct {
	*xlsxReader
	widths     []uint16 // the number of cells in each row, up to the last row that is not empty
	hasResults bool     // some formula stores a number other than 0, so the formulas were calculated
	hasMerges  bool
}

// surveySheet makes the first pass over a sheet. name is the sheet's name, for faults, and part is the file in the archive
// that holds the sheet. An exceeded limit becomes a Fault that names the sheet, or the cell if that is too long.
func (x *xlsxReader) surveySheet(name, part string) (*sheetSurvey, error) {
	if x.hasFarTooManyValues(part) {
		return nil, TableFault(name, tooManyCells())
	}
	survey := &sheetSurvey{xlsxReader: x}
	visitor := sheetVisitor{onCell: survey.countCell, onMerge: survey.countMerged}
	err := visitor.walk(x.archive, part)
	if err == nil {
		return survey, nil
	}
	var problem i18n.Phrase
	if !errors.As(err, &problem) { // The sheet is damaged, and not over a limit.
		return nil, err
	}
	isAtCell := visitor.row >= 0 && visitor.column >= 0
	if isAtCell && problem.String() == cellTooLong().String() {
		return nil, Fault{Table: name, Row: visitor.row, Column: visitor.column, Problem: problem}
	}
	return nil, TableFault(name, problem)
}

// hasFarTooManyValues is a quick test that refuses a huge sheet without parsing it. It counts the end tags of values in
// the raw XML, and only if the part is large enough to have too many.
func (x *xlsxReader) hasFarTooManyValues(part string) bool {
	const typicalCell = uint64(len(`<c r="A100000"><v>1</v></c>`))
	if x.size(part) < maxCells*typicalCell {
		return false
	}
	content, err := x.openPart(part)
	if err != nil {
		return false // The full pass reports the error.
	}
	defer content.Close()
	buffer := make([]byte, 256<<10)
	values := x.cells // The sheets before this one count too.
	for err == nil {  // A tag that straddles two reads is missed, which only makes the count low.
		var n int
		n, err = io.ReadFull(content, buffer)
		// These are the ends of </v> and </is>, which close a value and an inline string.
		values += bytes.Count(buffer[:n], []byte("/v>")) + bytes.Count(buffer[:n], []byte("/is>"))
		if values > maxCells {
			return true
		}
	}
	return false
}

// countCell validates a cell, and counts it against the limits with any empty rows above it.
func (s *sheetSurvey) countCell(c *rawCell) error {
	if err := c.validate(); err != nil {
		return err
	}
	if s.hasMerges {
		return errDamaged // Merged ranges must come after all cells, because countMerged needs the final rows.
	}
	s.hasResults = s.hasResults || c.hasFormula && c.isNumber() && !c.isZero()
	if missing := c.row + 1 - len(s.widths); missing > 0 {
		s.cells += missing / emptyRowsPerCell
		s.widths = append(s.widths, make([]uint16, missing)...)
	}
	return s.widenRow(c.row, c.column)
}

// widenRow extends a row to include a column. The blanks to the left count as cells, because they take as much memory.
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

// countMerged counts a merged range against the limits, with the cells that filling it may add to rows that are not empty.
func (s *sheetSurvey) countMerged(merge cellRange) error {
	s.mergedCells += max(2, merge.cellCount()) // Even a range of one cell takes memory.
	if s.mergedCells > maxMergedCells {
		return tooManyMerged()
	}
	if merge.right >= MaxColumns {
		return tooManyColumns()
	}
	s.hasMerges = true
	for row := merge.top; row <= merge.bottom && row < len(s.widths); row++ {
		if s.widths[row] > 0 {
			if err := s.widenRow(row, merge.right); err != nil {
				return err
			}
		}
	}
	return nil
}
