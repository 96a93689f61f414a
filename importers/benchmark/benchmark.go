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

// Read names jobs J1…Jn, machines M1…Mm and steps 1…, in file order. Its error is a sheet.Fault.
func Read(format, file string, data []byte) ([]sheet.Table, error) {
	text, err := sheet.Decode(data)
	if err != nil {
		return nil, sheet.Failure(file, err)
	}
	in := &instance{scanner: scanner{file: file, format: format, rest: text}}
	switch format {
	case "vallada":
		in.vallada()
	case "taillard":
		in.taillard()
	case "fjs":
		in.flexibleJobShop()
	case "jsp":
		in.jobShop()
	default:
		return nil, sheet.Whole("", i18n.Say("{1} is not a format; use vallada, taillard, fjs or jsp", i18n.Name(format)))
	}
	in.end()
	if in.err != nil {
		return nil, in.err
	}
	return in.tables(), nil
}

// Resembles reports whether text is in one of the formats, or begins with figures alone, as most of them do and no table does.
func Resembles(data []byte) bool {
	first, _, _ := bytes.Cut(bytes.TrimSpace(data), []byte("\n"))
	return len(first) > 0 && len(bytes.Trim(first, "0123456789. \t\r")) == 0 || slices.ContainsFunc(Formats(), func(format string) bool {
		_, err := Read(format, "", data)
		return err == nil
	})
}

// maxCount bounds the jobs, machines and steps that a file may announce.
const maxCount = 100_000

// An instance collects the rows that a file stands for.
type instance struct {
	scanner
	jobs, machines                  int
	routings, changeovers, settings [][]sheet.Cell
}

func (in *instance) size() {
	in.jobs = in.integer(1, maxCount)
	in.machines = in.integer(1, maxCount)
}

func (in *instance) route(job, step, machine int, time sheet.Cell) {
	in.routings = append(in.routings, []sheet.Cell{jobName(job), sheet.NumberCell(float64(step + 1)), machineName(machine), time})
}

// vallada reads unrelated parallel machines with changeovers: Vallada and Ruiz (2011).
func (in *instance) vallada() {
	in.size()
	in.skipLine()
	in.integer(in.machines, in.machines)
	for job := range in.each(in.jobs) {
		for range in.each(in.machines) {
			in.route(job, 0, in.integer(0, in.machines-1), in.time())
		}
	}
	in.expect("SSD")
	headings := row("Machine", `From \ To`)
	for job := range in.each(in.jobs) {
		headings = append(headings, jobName(job))
	}
	in.changeovers = [][]sheet.Cell{headings}
	for machine := range in.each(in.machines) {
		in.expect("M" + strconv.Itoa(machine))
		for from := range in.each(in.jobs) {
			times := append(make([]sheet.Cell, 0, len(headings)), machineName(machine), jobName(from))
			for range in.each(in.jobs) {
				times = append(times, in.time())
			}
			if in.err == nil {
				times[2+from] = sheet.Cell{} // no job follows itself
			}
			in.changeovers = append(in.changeovers, times)
		}
	}
	in.settings = append(in.settings, row("Machines start set up", "yes"))
}

// taillard reads a permutation flow shop: Taillard (1993).
func (in *instance) taillard() {
	in.skipCaption()
	in.size()
	in.skipLine()
	in.skipCaption()
	for machine := range in.each(in.machines) {
		for job := range in.each(in.jobs) {
			in.route(job, machine, machine, in.time())
		}
	}
	in.settings = append(in.settings, row("Same sequence", "yes"))
}

// flexibleJobShop reads the format of Brandimarte (1993).
func (in *instance) flexibleJobShop() {
	in.size()
	in.skipLine()
	for job := range in.each(in.jobs) {
		for step := range in.each(in.integer(1, maxCount)) {
			for range in.each(in.integer(1, in.machines)) {
				in.route(job, step, in.integer(1, in.machines)-1, in.time())
			}
		}
	}
}

func (in *instance) jobShop() {
	in.size()
	for job := range in.each(in.jobs) {
		for step := range in.each(in.machines) {
			in.route(job, step, in.integer(0, in.machines-1), in.time())
		}
	}
}

func (in *instance) tables() []sheet.Table {
	orders := [][]sheet.Cell{row("Order", "Product")}
	machines := [][]sheet.Cell{row("Machine")}
	for job := range in.jobs {
		orders = append(orders, []sheet.Cell{jobName(job), jobName(job)})
	}
	for machine := range in.machines {
		machines = append(machines, []sheet.Cell{machineName(machine)})
	}
	tables := []sheet.Table{
		{Name: "Orders", Rows: orders},
		{Name: "Routings", Rows: append([][]sheet.Cell{row("Product", "Step", "Machine", "Time")}, in.routings...)},
		{Name: "Machines", Rows: machines},
	}
	if in.changeovers != nil {
		tables = append(tables, sheet.Table{Name: "Changeovers", Rows: in.changeovers})
	}
	if in.settings != nil {
		tables = append(tables, sheet.Table{Name: "Settings", Rows: append([][]sheet.Cell{row("Setting", "Value")}, in.settings...)})
	}
	return tables
}

func jobName(job int) sheet.Cell { return sheet.TextCell("J" + strconv.Itoa(job+1)) }

func machineName(machine int) sheet.Cell { return sheet.TextCell("M" + strconv.Itoa(machine+1)) }

func row(texts ...string) []sheet.Cell {
	cells := make([]sheet.Cell, len(texts))
	for i, text := range texts {
		cells[i] = sheet.TextCell(text)
	}
	return cells
}
