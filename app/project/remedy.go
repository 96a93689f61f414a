package project

import (
	"slices"
	"strings"

	"prazo/internal/app/project/edit"
	"prazo/internal/app/project/hours"
	"prazo/internal/app/report"
	"prazo/internal/core/advise/remedy"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve/catalogue"
	"prazo/internal/importers/byname"
	"prazo/internal/importers/schema"
	"prazo/internal/importers/sheet"
	"prazo/internal/importers/tablewriter"
	"prazo/internal/importers/workbook"
)

// WithRemedy returns a new project that has a remedy in its tables and the trial's plan on show. The project must have a
// Board, against which the changes are marked. It is slow.
//
// It first changes only the few cells that the remedy is about, which keeps the planner's layout. If the trial's plan
// does not fit the result, or has another value in it, all the tables are written anew from the trial's problem.
func (p Project) WithRemedy(trial remedy.Trial) (Project, error) {
	readWithTrialPlan := func(tables []sheet.Table) (*Data, *report.Board, error) {
		return p.Data.readWithPlan(tables, trial.Problem, catalogue.Automatic, trial.Plan)
	}
	data, board, err := readWithTrialPlan(withRemedy(p.Data.Tables, trial))
	if err != nil || board.Measures.Value != trial.Measures.Value {
		data, board, err = readWithTrialPlan(schema.Localize(tablewriter.Tables(trial.Problem)...))
		if err != nil {
			return Project{}, err
		}
	}
	data.edition = newEdition()
	earlier := byname.Relocate(p.Board.Problem, p.Board.Plan, board.Problem).Plan
	return Project{
		Data:            data,
		Board:           board.MarkChanges(plan.Revise(board.Problem, earlier, board.Plan, board.Measures)),
		Objective:       p.Objective,
		statedObjective: data.Problem.Settings.Objective,
	}, nil
}

// withRemedy writes a remedy into the tables with as few changes as possible. The trial's problem has the remedy
// already, so new counts and lead times are read from it.
func withRemedy(tables []sheet.Table, trial remedy.Trial) []sheet.Table {
	p := trial.Problem
	switch trial.Kind {
	case remedy.Overtime:
		var names []string
		for _, machine := range trial.Machines {
			names = append(names, p.Machines[machine].Name)
		}
		for _, crew := range trial.Crews {
			names = append(names, p.Crews[crew].Name)
		}
		return hours.WithOvertime(tables, p, names, trial.Spans)
	case remedy.Machine:
		return withExtraMachine(tables, trial)
	case remedy.Tool:
		return withCell(tables, "Tools", textField("Tool", trial.Name), countField(p.Tools[trial.Tool].Count))
	case remedy.Crew:
		// The rows of one crew add up, so a further row with a Count of 1 is one more person.
		return edit.WithRow(tables, "Crews", textField("Crew", trial.Name), countField(1), calendarField(p, trial.Calendar))
	case remedy.Material:
		return withEarlierMaterial(tables, trial)
	}
	return tables
}

// withEarlierMaterial brings the later deliveries of the trial's material forward to trial.By. If more must be bought,
// it also writes the shorter lead time.
func withEarlierMaterial(tables []sheet.Table, trial remedy.Trial) []sheet.Table {
	p := trial.Problem
	if index := edit.Find(tables, "Stock"); index >= 0 {
		rows := edit.NewRows(tables[index])
		for _, stock := range workbook.ReadDraft(tables, nil).Origins.Stock {
			if stock.Item == trial.Item && stock.At > trial.By {
				rows.Set(stock.Row, pointField(p, "Available", trial.By))
			}
		}
		tables = edit.WithTableAt(tables, index, rows.Table())
	}
	if trial.NeedsPurchase {
		leadTime := leadTimeField(p, p.Materials[trial.Item.Index].LeadTime)
		tables = withCell(tables, "Products", textField("Product", trial.Name), leadTime)
	}
	return tables
}

// withExtraMachine adds a copy of the trial's machine. If the machine comes from a row with a Count, it raises the
// Count. Otherwise it copies the machine's row, and adds the new name to every list that names the original.
func withExtraMachine(tables []sheet.Table, trial remedy.Trial) []sheet.Table {
	p := trial.Problem
	original := p.Machines[trial.Machine]
	if remedy.ComesFromCount(original) && original.Group == trial.Name {
		// The trial's problem has the extra machine already, so the size of its group is the new Count.
		group := slices.DeleteFunc(slices.Clone(p.Machines), func(m shop.Machine) bool { return m.Group != original.Group })
		return withCell(tables, "Machines", textField("Machine", trial.Name), countField(len(group)))
	}
	rowOfMachine := workbook.ReadDraft(tables, nil).Origins.Hours.Machines
	if rowOfMachine != nil { // nil if there is no Machines table
		index := edit.Find(tables, "Machines")
		table := tables[index]
		originalRow := rowOfMachine[trial.Machine]
		newRow := originalRow + 1
		table.Rows = slices.Insert(slices.Clone(table.Rows), newRow, table.Rows[originalRow])
		rows := edit.NewRows(table)
		rows.Set(newRow, textField("Machine", trial.NewName))
		rows.Set(newRow, calendarField(p, trial.Calendar))
		rows.Set(newRow, edit.Field{Column: "Available from"}) // blank: the new machine is free from the start
		tables = edit.WithTableAt(tables, index, rows.Table())
	}
	for _, name := range []string{"Routings", "Changeovers", "Needs", "Overtime"} {
		if index := edit.Find(tables, name); index >= 0 {
			tables = edit.WithTableAt(tables, index, withMachineListed(tables[index], original.Name, trial.NewName))
		}
	}
	return tables
}

// withMachineListed adds newName to each cell of the Machine column whose comma-separated list has originalName.
func withMachineListed(t sheet.Table, originalName, newName string) sheet.Table {
	isOriginal := func(name string) bool { return strings.EqualFold(strings.TrimSpace(name), originalName) }
	rows := edit.NewRows(t)
	for _, row := range rows.Filled() {
		list := rows.At(row, "Machine").Text
		if slices.ContainsFunc(strings.Split(list, ","), isOriginal) {
			rows.Set(row, textField("Machine", list+", "+newName))
		}
	}
	return rows.Table()
}

// withCell sets a field in the first row of the named table that has the key, in any letter case. If no row has the
// key, it adds a row with the key and the field.
func withCell(tables []sheet.Table, table string, key, f edit.Field) []sheet.Table {
	rows := edit.RowsOf(tables, table)
	for _, row := range rows.Filled() {
		if strings.EqualFold(rows.At(row, key.Column).Text, key.Text) {
			rows.Set(row, f)
			return edit.WithTableAt(tables, edit.Find(tables, table), rows.Table())
		}
	}
	return edit.WithRow(tables, table, key, f)
}
