package compare

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"prazo/internal/app/project"
	"prazo/internal/app/report/chart/progresschart"
	"prazo/internal/app/runs"
	"prazo/internal/core/i18n"
	"prazo/internal/ui/dialogs"
	"prazo/internal/ui/look"
)

// A scoreTable has a row for each method of a comparison. Together the rows' bars make a bar chart of the values.
type scoreTable struct {
	doc     *project.Document
	plans   project.Plans
	dialogs *dialogs.Stack
	content fyne.CanvasObject
	scroll  *container.Scroll
	rows    []scoreRow
	shown   *runs.Comparison // the comparison that the rows were built for
}

// A scoreRow is the widgets for one method.
type scoreRow struct {
	bar        *fyne.Container
	figures    []*look.Text
	notes, use *widget.Button
}

// figureColumns is the number of figures in a row: value, gap, time, orders on time, and setup.
const figureColumns = 5

// scoreColumns are the columns' shares of the width: the method, its bar, five figures, its notes and its button.
var scoreColumns = look.Shares{0.28, 0.14, 0.085, 0.1, 0.07, 0.085, 0.08, 0.05, 0.11}

// scoreRowHeight is in points. Beyond maxVisibleRows the table scrolls, and the half row shows that there is more.
const scoreRowHeight, maxVisibleRows = 32, 6.5

// newScoreTable returns a table that has only its headings.
func newScoreTable(doc *project.Document, plans project.Plans, stack *dialogs.Stack) *scoreTable {
	t := &scoreTable{doc: doc, plans: plans, dialogs: stack, scroll: container.NewVScroll(look.Column(0))}
	heads := container.New(scoreColumns, look.NewText(i18n.Say("Method"), look.Caption, look.Muted), look.Row(0))
	for _, title := range []i18n.Phrase{i18n.Say("Value"), i18n.Say("Gap to best"), i18n.Say("Time"), i18n.Say("On time"), i18n.Say("Setup")} {
		head := look.NewText(title, look.Caption, look.Muted)
		head.Align = fyne.TextAlignTrailing
		heads.Add(head)
	}
	t.content = look.Column(0, look.Pad(12, 5, heads), widget.NewSeparator(), t.scroll)
	return t
}

// update shows a comparison's latest figures. It reports whether the rows were rebuilt, which may change the table's height.
func (t *scoreTable) update(comparison *runs.Comparison) (rebuilt bool) {
	rebuilt = comparison != t.shown
	if rebuilt {
		t.build(comparison)
	}
	for i, result := range comparison.ResultRows() {
		row := t.rows[i]
		entry := comparison.Entries[i]
		colour := look.Ink
		if result.Best {
			colour = look.Accent
		}
		for k, v := range []i18n.Value{result.Value, result.Gap, result.Time, result.OnTime, result.Setup} { // in the order of figureColumns
			row.figures[k].Set(v, colour)
		}
		const shortestBar = 0.01                                         // so that a value of zero can still be seen
		row.bar.Layout = look.Shares{max(shortestBar, result.BarLength)} // BarLength is a share of the column's width
		row.bar.Layout.Layout(row.bar.Objects, row.bar.Size())
		look.ShowIf(entry.HasPlan(), row.bar)
		look.ShowIf(entry.Remarks() != nil, row.notes)
		if entry.Err != nil && row.notes.Importance != widget.DangerImportance {
			row.notes.Importance = widget.DangerImportance
			row.notes.SetIcon(theme.WarningIcon())
		}
		isCurrent := t.doc.Project().Shows(entry.Board)
		look.EnableIf(entry.Board != nil && !isCurrent && !t.doc.IsPlanning(), row.use)
		if isCurrent {
			look.Relabel(row.use, i18n.Say("On show"), nil)
		} else {
			look.Relabel(row.use, i18n.Say("Use this plan"), nil)
		}
	}
	return rebuilt
}

// build makes a blank row for each entry of a comparison.
func (t *scoreTable) build(comparison *runs.Comparison) {
	t.shown, t.rows = comparison, nil
	list := look.Column(0)
	for i := range comparison.Entries {
		entry := &comparison.Entries[i]
		colour := progresschart.CurveColour(i)
		row := scoreRow{
			bar:   container.New(look.Shares{0}, look.Pad(0, 7, &canvas.Rectangle{FillColor: colour, CornerRadius: 2})),
			notes: look.QuietButton(theme.InfoIcon(), func() { t.dialogs.ShowNotes(entry.Title, entry.Remarks()) }),
			use:   &widget.Button{OnTapped: func() { t.plans.Choose(entry.Board) }},
		}
		cells := container.New(scoreColumns, look.NewText(entry.Title, look.Body, look.Ink), look.Pad(6, 0, row.bar))
		for range figureColumns {
			figure := look.NewBlankText(look.Body, look.Ink)
			figure.Align = fyne.TextAlignTrailing
			row.figures = append(row.figures, figure)
			cells.Add(figure)
		}
		cells.Objects = append(cells.Objects, look.Pad(6, 0, row.notes), row.use)
		t.rows = append(t.rows, row)
		list.Add(look.AtLeast(0, scoreRowHeight, look.Pad(12, 2, cells)))
	}
	t.scroll.Content = list
	t.scroll.SetMinSize(fyne.NewSize(0, scoreRowHeight*min(maxVisibleRows, float32(len(t.rows)))+4))
	t.scroll.Refresh()
}
