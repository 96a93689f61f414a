package excel

import (
	"archive/zip"
	"errors"
	"io"
	"strings"

	"github.com/xuri/excelize/v2"

	"prazo/internal/core/i18n"
	"prazo/internal/importers/versions"
)

// A book is a workbook that is written one sheet after another, each as a stream of rows. It keeps its first error, so that the code that
// lays out a sheet need not check for errors.
type book struct {
	file   *excelize.File
	styles map[style]int   // excelize's id of each style that is used so far
	names  map[string]bool // of the sheets so far, in capitals, since Excel ignores case
	err    error
}

// writeBook makes a workbook with the sheets that fill adds, and writes it to w. It returns the first error.
// excelize writes through the zip writer that is set here, so the writer that is passed to its Write gets nothing.
func writeBook(w io.Writer, title i18n.Phrase, fill func(*book)) error {
	b := &book{file: excelize.NewFile(), styles: map[style]int{}, names: map[string]bool{}}
	b.keepError(b.file.SetDocProps(&excelize.DocProperties{Title: title.String(), Creator: "Prazo", Keywords: versions.Keywords}))
	// Left to itself, excelize gathers the whole archive in memory before it writes any.
	b.file.SetZipWriter(func(io.Writer) excelize.ZipWriter { return escapingArchive{zip.NewWriter(w)} })
	fill(b)
	if b.err == nil {
		b.keepError(b.file.Write(io.Discard))
	}
	return errors.Join(b.err, b.file.Close())
}

// keepError records an error, unless an earlier one is already recorded.
func (b *book) keepError(err error) {
	if b.err == nil {
		b.err = err
	}
}

// styleID returns excelize's id for a style. It registers the style with the workbook when it is first used.
func (b *book) styleID(s style) int {
	id, isKnown := b.styles[s]
	if !isKnown {
		var err error
		id, err = b.file.NewStyle(s.toExcelize())
		b.keepError(err)
		b.styles[s] = id
	}
	return id
}

// addSheet adds an empty sheet, under the nearest free name that Excel allows, and returns that name.
// A new workbook comes with one blank sheet, so the first call renames that one.
func (b *book) addSheet(wanted string) string {
	name := freeSheetName(wanted, b.names)
	if len(b.names) == 0 {
		b.keepError(b.file.SetSheetName(b.file.GetSheetName(0), name))
	} else {
		_, err := b.file.NewSheet(name)
		b.keepError(err)
	}
	b.names[strings.ToUpper(name)] = true
	return name
}
