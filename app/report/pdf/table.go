package pdf

import (
	"strings"

	"prazo/internal/app/report/content"
	"prazo/internal/app/report/list"
	"prazo/internal/app/report/printing"
	"prazo/internal/core/i18n"
)

// addTable prints some rows of a list. rows are the list's row numbers, in the order in which to print them.
// Columns that are empty in all those rows are left out.
func (w writer) addTable(rows []int, columns ...list.Column) {
	printed := make([]printing.Column, len(columns))
	for i, column := range columns {
		printed[i] = printing.Column{Heading: column.Title, Kind: printedKind(column), Cell: func(position int) printing.Cell {
			row := rows[position]
			return printing.Cell{Text: column.Text(row).String(), Strong: column.Emphasises(row), Alarming: column.Alarms(row)}
		}}
	}
	w.doc.Table(len(rows), printed...)
}

// addTableUpTo renders the first rows of a list that has count rows, and says how many it leaves out.
func (w writer) addTableUpTo(maxRows, count int, columns ...list.Column) {
	w.addTable(content.Indexes(min(count, maxRows)), columns...)
	w.addOmittedCount(count - maxRows)
}

// addOmittedCount says how many rows a table has left out. It adds nothing if omitted is zero or negative.
func (w writer) addOmittedCount(omitted int) {
	if omitted > 0 {
		w.doc.Paragraph(i18n.Say("And {1} more: the Excel export has them all.", i18n.Count(omitted)))
	}
}

// tableHeight is the height to reserve for so many rows and their heading.
func tableHeight(rows int) float32 { return float32(rows+1) * rowAllowance }

// printedKind chooses how a column is laid out on paper. Only quantities are aligned right; times are worded, and so count as words.
func printedKind(column list.Column) printing.Kind {
	switch {
	case column.Kind == list.Checkbox:
		return printing.Tick
	case column.Kind == list.Quantity:
		return printing.Numbers
	case column.IsLong:
		return printing.Prose
	}
	return printing.Words
}

// bold returns the column with all its cells in bold.
func bold(column list.Column) list.Column {
	column.IsBold = func(int) bool { return true }
	return column
}

// withStatusBelow puts a row's status below its text, with a line for each part of the status, and makes such a cell bold.
// So few rows have a status that a column of its own would only crowd the others.
func withStatusBelow(column, status list.Column) list.Column {
	hasStatus := func(row int) bool { return !status.Cell(row).IsEmpty() }
	joined := list.NameColumn(column.Title, func(row int) string {
		text := column.Text(row).String()
		if hasStatus(row) {
			text += "\n" + strings.ReplaceAll(status.Text(row).String(), "; ", "\n")
		}
		return text
	})
	joined.IsBold = hasStatus
	return joined
}
