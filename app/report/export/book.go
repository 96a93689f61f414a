package export

import (
	"archive/zip"
	"errors"
	"io"
	"strings"

	"github.com/xuri/excelize/v2"

	"prazo/internal/core/i18n"
	"prazo/internal/importers/workbook"
)

// A book is a workbook that is written one sheet after another, each as a stream of rows.
// It keeps its first error, so that the sheets' code reads as their layout.
type book struct {
	file   *excelize.File
	styles map[look]int
	names  map[string]bool // of the sheets so far, in capitals, since Excel ignores case
	err    error
}

// writeBook writes the sheets that fill adds.
func writeBook(w io.Writer, title i18n.Phrase, fill func(*book)) error {
	b := &book{file: excelize.NewFile(), styles: map[look]int{}, names: map[string]bool{}}
	b.try(b.file.SetDocProps(&excelize.DocProperties{Title: title.String(), Creator: "Prazo", Keywords: workbook.Keywords}))
	// Left to itself, excelize gathers the whole archive in memory before it writes any.
	b.file.SetZipWriter(func(io.Writer) excelize.ZipWriter { return archive{zip.NewWriter(w)} })
	fill(b)
	if b.err == nil {
		b.try(b.file.Write(io.Discard))
	}
	return errors.Join(b.err, b.file.Close())
}

func (b *book) try(err error) {
	if b.err == nil {
		b.err = err
	}
}

func (b *book) style(l look) int {
	id, ok := b.styles[l]
	if !ok {
		var err error
		id, err = b.file.NewStyle(l.style())
		b.try(err)
		b.styles[l] = id
	}
	return id
}

// addSheet adds an empty sheet, under the nearest free name that Excel allows.
func (b *book) addSheet(wanted string) string {
	name := freeName(wanted, b.names)
	if len(b.names) == 0 {
		b.try(b.file.SetSheetName(b.file.GetSheetName(0), name))
	} else {
		_, err := b.file.NewSheet(name)
		b.try(err)
	}
	b.names[strings.ToUpper(name)] = true
	return name
}
