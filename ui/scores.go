package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"prazo/internal/app"
	"prazo/internal/app/report/draw"
	"prazo/internal/core/i18n"
	"prazo/internal/ui/look"
)

// A scoreTable has a row for each method of a comparison. The rows' bars make a chart of the values.
type scoreTable struct {
	w       *Window
	content fyne.CanvasObject
	scroll  *container.Scroll
	rows    []scoreRow
	shown   *app.Comparison
}

type scoreRow struct {
	bar         *fyne.Container
	figures     []*look.Text
	notes, show *widget.Button
}

// The columns' shares of the width: method, bar, five figures, notes and the button.
var scoreColumns = shares{0.28, 0.14, 0.085, 0.1, 0.07, 0.085, 0.08, 0.05, 0.11}

const scoreRowHeight, mostScoreRows = 32, 6.5

func newScoreTable(w *Window) *scoreTable {
	t := &scoreTable{w: w, scroll: container.NewVScroll(look.Column(0))}
	heads := container.New(scoreColumns, look.NewText(i18n.Say("Method"), look.Caption, look.Muted), look.Row(0))
	for _, title := range []i18n.Phrase{i18n.Say("Value"), i18n.Say("Gap to best"), i18n.Say("Time"), i18n.Say("On time"), i18n.Say("Setup")} {
		head := look.NewText(title, look.Caption, look.Muted)
		head.Align = fyne.TextAlignTrailing
		heads.Add(head)
	}
	t.content = look.Column(0, look.Pad(12, 5, heads), widget.NewSeparator(), t.scroll)
	return t
}

// update reports whether the table has changed its height.
func (t *scoreTable) update(c *app.Comparison) (rebuilt bool) {
	if rebuilt = c != t.shown; rebuilt {
		t.build(c)
	}
	s := t.w.session
	for i, p := range c.Placings() {
		row, contender, colour := t.rows[i], c.Contenders[i], look.Ink
		if p.Best {
			colour = look.Accent
		}
		for k, v := range []i18n.Value{p.Value, p.Gap, p.Time, p.OnTime, p.Setup} {
			row.figures[k].Set(v, colour)
		}
		row.bar.Layout = shares{max(0.01, p.Share)}
		row.bar.Layout.Layout(row.bar.Objects, row.bar.Size())
		look.ShowIf(contender.HasPlan(), row.bar)
		look.ShowIf(contender.Remarks() != nil, row.notes)
		if contender.Err != nil && row.notes.Importance != widget.DangerImportance {
			row.notes.Importance = widget.DangerImportance
			row.notes.SetIcon(theme.WarningIcon())
		}
		onShow := contender.Board != nil && contender.Board == s.Board
		if look.EnableIf(contender.Board != nil && !onShow && !s.Planning(), row.show); onShow {
			label(row.show, i18n.Say("On show"), nil)
		} else {
			label(row.show, i18n.Say("Use this plan"), nil)
		}
	}
	return rebuilt
}

func (t *scoreTable) build(c *app.Comparison) {
	t.shown, t.rows = c, nil
	list := look.Column(0)
	for i := range c.Contenders {
		contender, colour := &c.Contenders[i], draw.CurveColour(i)
		row := scoreRow{
			bar:   container.New(shares{0}, look.Pad(0, 7, &canvas.Rectangle{FillColor: colour, CornerRadius: 2})),
			notes: quietButton(theme.InfoIcon(), func() { t.w.tellNotes(contender.Title, contender.Remarks()) }),
			show:  &widget.Button{OnTapped: func() { t.w.session.Show(contender.Board) }},
		}
		cells := container.New(scoreColumns, look.NewText(contender.Title, look.Body, look.Ink), look.Pad(6, 0, row.bar))
		for range 5 {
			figure := look.NewText(i18n.Name(""), look.Body, look.Ink)
			figure.Align = fyne.TextAlignTrailing
			row.figures = append(row.figures, figure)
			cells.Add(figure)
		}
		cells.Objects = append(cells.Objects, look.Pad(6, 0, row.notes), row.show)
		t.rows = append(t.rows, row)
		list.Add(look.AtLeast(0, scoreRowHeight, look.Pad(12, 2, cells)))
	}
	t.scroll.Content = list
	t.scroll.SetMinSize(fyne.NewSize(0, scoreRowHeight*min(mostScoreRows, float32(len(t.rows)))+4))
	t.scroll.Refresh()
}

// shares is a layout that gives each object its share of the width.
type shares []float32

func (s shares) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	left := float32(0)
	for i, o := range objects {
		width := float32(int(s[i] * size.Width))
		o.Move(fyne.NewPos(left, 0))
		o.Resize(fyne.NewSize(width, size.Height))
		left += width
	}
}

func (shares) MinSize([]fyne.CanvasObject) fyne.Size { return fyne.NewSize(0, 18) }
