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

// A Fault is something wrong with the input, and where.
type Fault struct {
	Table       string // empty when no one table is at fault
	Row, Column int    // from 0; -1 when none
	Problem     i18n.Phrase
	Question    *Question // nil unless a setting would settle it

	// Only for a warning.
	LeftOut     int  // how many rows it says are left out
	Implausible bool // it is of something valid that looks like a misreading
}

// Leaving marks a warning as the reason why so many rows are left out.
func (f Fault) Leaving(rows int) Fault {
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

// Whole is a fault of a whole table or file.
func Whole(table string, problem i18n.Phrase) Fault {
	return Fault{Table: table, Row: -1, Column: -1, Problem: problem}
}

// Failure words the error that stopped a file from being read.
func Failure(file string, err error) Fault {
	var fault Fault
	var phrase i18n.Phrase
	switch {
	case errors.As(err, &fault):
		return fault
	case strings.HasPrefix(filepath.Base(file), "~$"):
		return Whole(file, ownerFileMessage())
	case errors.As(err, &phrase):
		return Whole(file, phrase)
	case errors.Is(err, fs.ErrNotExist):
		return Whole(file, i18n.Say("there is no such file or folder; check the name"))
	case isLocked(err, runtime.GOOS):
		return Whole(file, i18n.Say("is locked by Excel or another program; close it there, or save a copy, and open it again"))
	case errors.Is(err, fs.ErrPermission):
		return Whole(file, i18n.Say("you are not allowed to read it; ask its owner for access, or for a copy"))
	}
	return Whole(file, i18n.Say("cannot be read ({1}); if another program has it open, close it there", i18n.Cause(err)))
}

// isLocked spots the errors by which Windows keeps a file to the program that has it open.
func isLocked(err error, system string) bool {
	const sharingViolation, lockViolation = syscall.Errno(32), syscall.Errno(33)
	return system == "windows" && (errors.Is(err, sharingViolation) || errors.Is(err, lockViolation))
}

// Place names the cell as a spreadsheet would: Orders!C2.
func (f Fault) Place() string {
	switch {
	case f.Row < 0:
		return f.Table
	case f.Column < 0:
		return i18n.Say("{1}, line {2}", i18n.Name(f.Table), i18n.Name(strconv.Itoa(f.Row+1))).String()
	}
	letters, _ := excelize.ColumnNumberToName(min(f.Column+1, MaxColumns))
	return f.Table + "!" + letters + strconv.Itoa(f.Row+1)
}

func (f Fault) Error() string {
	if f.Table == "" {
		return f.Problem.String()
	}
	return f.Place() + ": " + f.Problem.String()
}

// Faults is an error of one line a fault.
type Faults []Fault

func (fs Faults) Error() string {
	lines := make([]string, len(fs))
	for i, f := range fs {
		lines[i] = f.Error()
	}
	return strings.Join(lines, "\n")
}
