package project

import (
	"slices"
	"strconv"
	"strings"

	"prazo/internal/app/project/edit"
	"prazo/internal/app/project/hours"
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

// Remedied is the project with a remedy in its tables, and the trial's plan. It is slow.
// A few cells are changed if that says it all. Tables in which it does not are written anew.
func (p Project) Remedied(t remedy.Trial) (Project, error) {
	data, board, err := p.Data.readWithPlan(withRemedy(p.Data.Tables, t), t.Problem, catalogue.Automatic, t.Plan)
	if err != nil || board.Measures.Value != t.Measures.Value {
		data, board, err = p.Data.readWithPlan(schema.Localize(tablewriter.Tables(t.Problem)...), t.Problem, catalogue.Automatic, t.Plan)
		if err != nil {
			return Project{}, err
		}
	}
	data.edition = newEdition()
	earlier := byname.Relocate(p.Board.Problem, p.Board.Plan, board.Problem).Plan
	return Project{Data: data, Board: board.MarkChanges(plan.Revise(board.Problem, earlier, board.Plan, board.Measures)), Objective: p.Objective, statedObjective: data.Problem.Settings.Objective}, nil
}

func withRemedy(tables []sheet.Table, t remedy.Trial) []sheet.Table {
	p, draft := t.Problem, workbook.ReadDraft(tables, nil)
	switch t.Kind {
	case remedy.Overtime:
		var names []string
		for _, machine := range t.Machines {
			names = append(names, p.Machines[machine].Name)
		}
		for _, crew := range t.Crews {
			names = append(names, p.Crews[crew].Name)
		}
		return hours.WithOvertime(tables, p, names, t.Spans)
	case remedy.Machine:
		return withMachine(tables, t, draft.Origins.Hours.Machines)
	case remedy.Tool:
		return withCell(tables, "Tools", textField("Tool", t.Name), countField(p.Tools[t.Tool].Count))
	case remedy.Crew:
		return edit.WithRow(tables, "Crews", textField("Crew", t.Name), countField(1), calendarField(p, t.Calendar))
	case remedy.Material:
	}
	if at := edit.Find(tables, "Stock"); at >= 0 {
		rows := edit.NewRows(tables[at])
		for _, s := range draft.Origins.Stock {
			if s.Item == t.Item && s.At > t.By {
				rows.Set(s.Row, pointField(p, "Available", t.By))
			}
		}
		tables = edit.With(tables, at, rows.Table())
	}
	if t.NeedsPurchase {
		lead := p.Materials[t.Item.Index].LeadTime
		cell := timeField("Lead time", lead, sheet.NumberCell(lead.In(p.Settings.TimeUnit)))
		if lead%shop.Day == 0 {
			cell.WithUnit = strconv.Itoa(int(lead/shop.Day)) + " d"
		}
		tables = withCell(tables, "Products", textField("Product", t.Name), cell)
	}
	return tables
}

// withMachine raises a Count, or else adds a row like the machine's own and names the new one wherever that is named.
func withMachine(tables []sheet.Table, t remedy.Trial, rowOf []int) []sheet.Table {
	p, like := t.Problem, t.Problem.Machines[t.Machine]
	if remedy.ComesFromCount(like) && like.Group == t.Name {
		alike := slices.DeleteFunc(slices.Clone(p.Machines), func(m shop.Machine) bool { return m.Group != like.Group })
		return withCell(tables, "Machines", textField("Machine", t.Name), countField(len(alike)))
	}
	if at := edit.Find(tables, "Machines"); rowOf != nil {
		table, row := tables[at], rowOf[t.Machine]+1
		table.Rows = slices.Insert(slices.Clone(table.Rows), row, table.Rows[row-1])
		rows := edit.NewRows(table)
		for _, f := range []edit.Field{textField("Machine", t.NewName), calendarField(p, t.Calendar), {Column: "Available from"}} {
			rows.Set(row, f)
		}
		tables = edit.With(tables, at, rows.Table())
	}
	for _, name := range []string{"Routings", "Changeovers", "Needs", "Overtime"} {
		if at := edit.Find(tables, name); at >= 0 {
			rows := edit.NewRows(tables[at])
			for _, row := range rows.Filled() {
				listed := rows.At(row, "Machine").Text
				if slices.ContainsFunc(strings.Split(listed, ","), func(part string) bool { return strings.EqualFold(strings.TrimSpace(part), like.Name) }) {
					rows.Set(row, textField("Machine", listed+", "+t.NewName))
				}
			}
			tables = edit.With(tables, at, rows.Table())
		}
	}
	return tables
}

// withCell sets a field in the row that has a key, or in a new one.
func withCell(tables []sheet.Table, table string, key, f edit.Field) []sheet.Table {
	rows := edit.RowsOf(tables, table)
	for _, row := range rows.Filled() {
		if strings.EqualFold(rows.At(row, key.Column).Text, key.Text) {
			rows.Set(row, f)
			return edit.With(tables, edit.Find(tables, table), rows.Table())
		}
	}
	return edit.WithRow(tables, table, key, f)
}

func textField(column, name string) edit.Field {
	return edit.Field{Column: column, Cell: sheet.TextCell(name)}
}

func countField(count int) edit.Field {
	return edit.Field{Column: "Count", Cell: sheet.NumberCell(float64(count))}
}

func calendarField(p *shop.Problem, calendar int) edit.Field {
	if calendar == shop.AlwaysOpen {
		return edit.Field{Column: "Calendar"}
	}
	return textField("Calendar", p.Calendars[calendar].Name)
}
