package sheet

import (
	"bytes"
	"io"
	"io/fs"
	"unicode/utf8"

	"prazo/internal/core/i18n"
)

// The limits of a sheet are Excel's.
const (
	MaxRows       = 1 << 20
	MaxColumns    = 1 << 14
	maxCellLength = 1<<15 - 1
)

// The limits of a file, with sizes in bytes. They keep a huge or damaged file from exhausting the memory.
const (
	maxFileSize        = 120 << 20
	maxUnzippedSize    = 1000 << 20
	maxCells           = 10_000_000
	maxMergedCells     = 10_000_000
	maxSupportPartSize = 200 << 20 // of an unzipped part that is not a sheet, such as the shared strings
	maxItems           = 100_000   // parts, sheets or cell styles

	// A part larger than largePartSize may unzip to at most maxCompressionRatio times its zipped size.
	// Real sheets stay below a ratio of 50.
	largePartSize, maxCompressionRatio = 50 << 20, 200
)

// emptyRowsPerCell is how many empty rows count as one cell against maxCells, by the memory that they take.
const emptyRowsPerCell = 2

// The functions below make the messages for a file that exceeds a limit.

func tooManyCells() i18n.Phrase {
	return i18n.Say("has more than {1} cells; remove the rows and columns that are not needed", i18n.Count(maxCells))
}

func tooManyRows() i18n.Phrase {
	return i18n.Say("has more than {1} rows; remove the rows that are not needed", i18n.Count(MaxRows))
}

func tooManyColumns() i18n.Phrase {
	return i18n.Say("has more than {1} columns; remove the columns that are not needed", i18n.Count(MaxColumns))
}

func tooManyMerged() i18n.Phrase {
	return i18n.Say("has more than {1} merged cells; unmerge them", i18n.Count(maxMergedCells))
}

func tooManyItems() i18n.Phrase {
	return i18n.Say("has more than {1} sheets, pictures or cell styles; copy the values that are needed to a new workbook", i18n.Count(maxItems))
}

func cellTooLong() i18n.Phrase {
	return i18n.Say("a cell holds more than {1} characters; shorten it", i18n.Count(maxCellLength))
}

// isTooLongForCell reports whether text has more characters than a cell may. It counts them only when the number of bytes
// does not settle it.
func isTooLongForCell(text []byte) bool {
	return len(text) > utf8.UTFMax*maxCellLength || len(text) > maxCellLength && utf8.RuneCount(text) > maxCellLength
}

// ReadAll reads a whole file, unless the file is larger than the size limit.
func ReadAll(file fs.File) ([]byte, error) {
	tooLarge := i18n.Say("is larger than {1} MB; remove the data that is not needed", i18n.Count(maxFileSize>>20))
	var size int64 // only a hint, because a pipe has no size and a file may grow
	if info, err := file.Stat(); err == nil {
		size = max(0, info.Size())
	}
	if size > maxFileSize {
		return nil, tooLarge
	}
	data := bytes.NewBuffer(make([]byte, 0, size+bytes.MinRead)) // With MinRead to spare, the buffer need not grow.
	// Reading one byte beyond the limit shows whether the file is over it.
	n, err := data.ReadFrom(io.LimitReader(file, maxFileSize+1))
	if n > maxFileSize {
		return nil, tooLarge
	}
	return data.Bytes(), err
}
