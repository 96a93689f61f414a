package sheet

import (
	"errors"
	"io/fs"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
	"syscall"

	"github.com/xuri/excelize/v2"

	"prazo/internal/core/i18n"
)

// A Fault is an error, warning or note about the input, with the place to which it applies.
type Fault struct {
	Table       string // empty when no one table is at fault
	Row, Column int    // counted from 0; Column is -1 for a whole row, and Row is too for a whole table
	Problem     i18n.Phrase
	Question    *Question // nil unless the answer to a question about a setting would remove the fault

	// The remaining fields apply only to warnings.
	LeftOut     int  // the number of rows that are not used, for the reason that the warning gives
	Implausible bool // the value is valid, but looks as if it was misread
}

// WithRowsLeftOut returns a copy of a warning that records how many rows are left out because of it.
func (f Fault) WithRowsLeftOut(rows int) Fault {
	f.LeftOut = rows
	return f
}

// A Question is what to ask the user about a value that can be read in two ways.
// The answer is given as "Setting=Value".
type Question struct {
	Setting string
	Ask     i18n.Phrase
	Choices []Choice
}

// A Choice is one answer to a Question.
type Choice struct {
	Value string
	Label i18n.Phrase // what the cell then means
}

// TableFault makes a fault that applies to a whole table or file, and not to one row.
func TableFault(table string, problem i18n.Phrase) Fault {
	return Fault{Table: table, Row: -1, Column: -1, Problem: problem}
}

// FaultFromError turns the error that stopped a file from being read into a fault that tells the user what to do. file is the
// file's name or path, which the fault shows in place of a table. An error that already is a Fault is returned as it is.
func FaultFromError(file string, err error) Fault {
	var fault Fault
	var phrase i18n.Phrase
	switch {
	case errors.As(err, &fault):
		return fault
	case strings.HasPrefix(filepath.Base(file), "~$"): // Excel's lock file; see isOwnerFile
		return TableFault(file, ownerFileMessage())
	case errors.As(err, &phrase):
		return TableFault(file, phrase)
	case errors.Is(err, fs.ErrNotExist):
		return TableFault(file, i18n.Say("there is no such file or folder; check the name"))
	case isLocked(err, runtime.GOOS):
		return TableFault(file, i18n.Say("is locked by Excel or another program; close it there, or save a copy, and open it again"))
	case errors.Is(err, fs.ErrPermission):
		return TableFault(file, i18n.Say("you are not allowed to read it; ask its owner for access, or for a copy"))
	}
	return TableFault(file, i18n.Say("cannot be read ({1}); if another program has it open, close it there", i18n.Cause(err)))
}

// isLocked reports whether the error is how Windows says that another program has the file open. The system is a value of
// GOOS.
func isLocked(err error, system string) bool {
	const sharingViolation, lockViolation = syscall.Errno(32), syscall.Errno(33)
	return system == "windows" && (errors.Is(err, sharingViolation) || errors.Is(err, lockViolation))
}

// Location names where the fault is: a table, a line of it, or a cell such as Orders!C2.
func (f Fault) Location() string {
	switch {
	case f.Row < 0:
		return f.Table
	case f.Column < 0:
		return i18n.Say("{1}, line {2}", i18n.Name(f.Table), i18n.Name(strconv.Itoa(f.Row+1))).String()
	}
	letters, _ := excelize.ColumnNumberToName(min(f.Column+1, MaxColumns)) // It fails only beyond MaxColumns.
	return f.Table + "!" + letters + strconv.Itoa(f.Row+1)
}

func (f Fault) Error() string {
	if f.Table == "" {
		return f.Problem.String()
	}
	return f.Location() + ": " + f.Problem.String()
}

// Faults is a list of faults. As an error, it prints one on each line.
type Faults []Fault

func (fs Faults) Error() string {
	lines := make([]string, len(fs))
	for i, f := range fs {
		lines[i] = f.Error()
	}
	return strings.Join(lines, "\n")
}
