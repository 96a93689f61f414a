// Package benchmark reads the text formats of the research literature as the tables of a workbook.
package benchmark

import (
	"bytes"
	"slices"
	"strconv"

	"prazo/internal/core/i18n"
	"prazo/internal/importers/sheet"
)

// Formats lists the names that Read takes.
func Formats() []string { return []string{"vallada", "taillard", "fjs", "jsp"} }

// Read converts a file in one of the Formats to tables. It names the jobs J1…Jn, the machines M1…Mm and the steps 1…,
// in the file's order. Its error is a sheet.Fault. file is the file's name for messages, and data is its content.
func Read(format, file string, data []byte) ([]sheet.Table, error) {
	text, err := sheet.Decode(data)
	if err != nil {
		return nil, sheet.FaultFromError(file, err)
	}
	in := &instance{scanner: scanner{file: file, format: format, unread: text}}
	switch format {
	case "vallada":
		in.readVallada()
	case "taillard":
		in.readTaillard()
	case "fjs":
		in.readFlexibleJobShop()
	case "jsp":
		in.readJobShop()
	default:
		return nil, sheet.TableFault("", i18n.Say("{1} is not a format; use vallada, taillard, fjs or jsp", i18n.Name(format)))
	}
	in.expectEnd()
	if in.err != nil {
		return nil, in.err
	}
	return in.tables(), nil
}

// Resembles reports whether a text seems to be a benchmark file: it is valid in one of the formats, or its first line has
// only figures, which is true of no table.
func Resembles(data []byte) bool {
	firstLine, _, _ := bytes.Cut(bytes.TrimSpace(data), []byte("\n"))
	hasOnlyFigures := len(firstLine) > 0 && len(bytes.Trim(firstLine, "0123456789. \t\r")) == 0
	isValidIn := func(format string) bool {
		_, err := Read(format, "", data)
		return err == nil
	}
	return hasOnlyFigures || slices.ContainsFunc(Formats(), isValidIn)
}

// maxCount bounds the jobs, machines and steps that a file may announce.
const maxCount = 100_000

// An instance is a benchmark instance while it is read. It collects the rows of the tables, without their headings, except
// that changeovers is a whole matrix.
type instance struct {
	scanner
	jobs, machines                  int
	routings, changeovers, settings [][]sheet.Cell
}

// readSize reads the numbers of jobs and of machines.
func (in *instance) readSize() {
	in.jobs = in.readInt(1, maxCount)
	in.machines = in.readInt(1, maxCount)
}

// addRouting adds a row to Routings. The job, step and machine count from 0.
func (in *instance) addRouting(job, step, machine int, time sheet.Cell) {
	in.routings = append(in.routings, []sheet.Cell{jobName(job), sheet.NumberCell(float64(step + 1)), machineName(machine), time})
}

// readVallada reads unrelated parallel machines with changeovers: Vallada and Ruiz (2011). The first line has the numbers of jobs,
// machines and stages, and the second repeats the number of machines. Then each job has one pair of numbers for every machine: the
// machine's index, from 0, and the job's time on it. So "0 3 1 4" is a job that takes 3 on machine 0 or 4 on machine 1. Last comes
// the word SSD and, for each machine, a label (M0, M1 and so on) and a matrix of changeovers, with a row for the job before and a
// column for the job after.
func (in *instance) readVallada() {
	in.readSize()
	// Skip the number of stages, which is 1, and check that the repeated number of machines is the same.
	in.skipLine()
	in.readInt(in.machines, in.machines)
	for job := range in.untilError(in.jobs) {
		for range in.untilError(in.machines) {
			// Each pair is an option of the job's only step, which is step 0.
			in.addRouting(job, 0, in.readInt(0, in.machines-1), in.readTime())
		}
	}
	in.expect("SSD")
	headings := textRow("Machine", `From \ To`)
	for job := range in.untilError(in.jobs) {
		headings = append(headings, jobName(job))
	}
	in.changeovers = [][]sheet.Cell{headings}
	for machine := range in.untilError(in.machines) {
		in.expect("M" + strconv.Itoa(machine))
		for from := range in.untilError(in.jobs) {
			times := append(make([]sheet.Cell, 0, len(headings)), machineName(machine), jobName(from))
			for range in.untilError(in.jobs) {
				times = append(times, in.readTime())
			}
			// After an error the row may be too short to index.
			if in.err == nil {
				const labelColumns = 2                  // Machine and From
				times[labelColumns+from] = sheet.Cell{} // no job follows itself
			}
			in.changeovers = append(in.changeovers, times)
		}
	}
	// The format has no setup before a machine's first job.
	in.settings = append(in.settings, textRow("Machines start set up", "yes"))
}

// readTaillard reads a permutation flow shop: Taillard (1993). The file has a row of times for each machine, with one for each
// job. Every job visits the machines in turn, so a machine's index is also the step's. The seed and the bounds that follow the size
// are skipped.
func (in *instance) readTaillard() {
	in.skipCaption()
	in.readSize()
	in.skipLine()
	in.skipCaption()
	for machine := range in.untilError(in.machines) {
		for job := range in.untilError(in.jobs) {
			in.addRouting(job, machine, machine, in.readTime())
		}
	}
	in.settings = append(in.settings, textRow("Same sequence", "yes"))
}

// readFlexibleJobShop reads the format of Brandimarte (1993). Each job has its number of steps. Each step has its number of
// options, and for each a machine, from 1, and a time. The mean number of options, which may follow the size, is skipped.
func (in *instance) readFlexibleJobShop() {
	in.readSize()
	in.skipLine()
	for job := range in.untilError(in.jobs) {
		for step := range in.untilError(in.readInt(1, maxCount)) {
			for range in.untilError(in.readInt(1, in.machines)) {
				in.addRouting(job, step, in.readInt(1, in.machines)-1, in.readTime())
			}
		}
	}
}

// readJobShop reads the OR-Library format. After the numbers of jobs and machines, each job has as many steps as there are
// machines. Each step is a pair of numbers: its machine's index, from 0, and its time.
func (in *instance) readJobShop() {
	in.readSize()
	for job := range in.untilError(in.jobs) {
		for step := range in.untilError(in.machines) {
			in.addRouting(job, step, in.readInt(0, in.machines-1), in.readTime())
		}
	}
}

// tables makes the workbook's tables. Each job is an order for one piece of a product of its own.
func (in *instance) tables() []sheet.Table {
	orders := [][]sheet.Cell{textRow("Order", "Product")}
	machines := [][]sheet.Cell{textRow("Machine")}
	for job := range in.jobs {
		orders = append(orders, []sheet.Cell{jobName(job), jobName(job)})
	}
	for machine := range in.machines {
		machines = append(machines, []sheet.Cell{machineName(machine)})
	}
	tables := []sheet.Table{
		{Name: "Orders", Rows: orders},
		{Name: "Routings", Rows: append([][]sheet.Cell{textRow("Product", "Step", "Machine", "Time")}, in.routings...)},
		{Name: "Machines", Rows: machines},
	}
	if in.changeovers != nil {
		tables = append(tables, sheet.Table{Name: "Changeovers", Rows: in.changeovers})
	}
	if in.settings != nil {
		tables = append(tables, sheet.Table{Name: "Settings", Rows: append([][]sheet.Cell{textRow("Setting", "Value")}, in.settings...)})
	}
	return tables
}

func jobName(job int) sheet.Cell { return sheet.TextCell("J" + strconv.Itoa(job+1)) }

func machineName(machine int) sheet.Cell { return sheet.TextCell("M" + strconv.Itoa(machine+1)) }

func textRow(texts ...string) []sheet.Cell {
	cells := make([]sheet.Cell, len(texts))
	for i, text := range texts {
		cells[i] = sheet.TextCell(text)
	}
	return cells
}
