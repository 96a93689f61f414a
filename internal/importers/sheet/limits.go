package sheet

import (
	"io"
	"io/fs"

	"prazo/internal/core/say"
)

// The limits of a sheet are Excel's.
const (
	MaxRows    = 1 << 20
	MaxColumns = 1 << 14
)

// The limits of a file.
const (
	maxFileSize = 200 << 20
	maxUnzipped = 1000 << 20
	maxCells    = 10_000_000
)

func tooManyCells() say.Phrase {
	return say.That("has more than {1} cells; remove the rows and columns that are not needed", say.Count(maxCells))
}

// ReadAll reads a file unless it is past the size limit.
func ReadAll(file fs.File) ([]byte, error) {
	tooLarge := say.That("is larger than {1} MB; remove the data that is not needed", say.Count(maxFileSize>>20))
	if info, err := file.Stat(); err == nil && info.Size() > maxFileSize {
		return nil, tooLarge
	}
	data, err := io.ReadAll(io.LimitReader(file, maxFileSize+1))
	if len(data) > maxFileSize {
		return nil, tooLarge
	}
	return data, err
}
