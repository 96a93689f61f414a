// Package compare is the screen that runs several methods, and sets their plans side by side.
package compare

import (
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"prazo/internal/app/project"
	"prazo/internal/app/report"
	"prazo/internal/app/report/chart/wording"
	"prazo/internal/app/runs"
	"prazo/internal/app/runs/methodmenu"
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
	"prazo/internal/core/solve/catalogue"
	"prazo/internal/ui/charts"
	"prazo/internal/ui/dialogs"
	"prazo/internal/ui/look"
)

// Parts are what the screen needs of the session and the window.
type Parts struct {
	Doc      *project.Document
	Plans    project.Plans
	Runner   *runs.Runner
	Comparer *runs.Comparer
	Dialogs  *dialogs.Stack
	Export   func()
}

// A Screen has a list of methods to tick, beside the table and chart of their results.
type Screen struct {
	parts                   Parts
	list                    *container.Scroll
	run, export             *widget.Button
	totalTime, valueCaption *look.Text
	table                   *scoreTable
	chart                   *charts.Progress
	results                 fyne.CanvasObject
	empty                   fyne.CanvasObject
	body                    *fyne.Container

	listedData *project.Data   // the data that the list of methods was made for
	objective  shop.Objective  // the objective that the list was made for
	applicable []solve.Method  // the methods that apply to that data
	ticked     map[string]bool // by the method's name
}

const methodListWidth = 290

// NewScreen returns the view. Reset must be called before it is used.
func NewScreen(parts Parts) *Screen {
	s := &Screen{
		parts:        parts,
		list:         container.NewVScroll(look.Column(0)),
		table:        newScoreTable(parts.Doc, parts.Plans, parts.Dialogs),
		chart:        charts.NewProgress(),
		totalTime:    look.NewBlankText(look.Caption, look.Muted),
		valueCaption: look.NewBlankText(look.Caption, look.Muted).FullWidth(),
	}
	s.run = &widget.Button{Importance: widget.HighImportance, OnTapped: s.runOrStop}
	s.export = &widget.Button{
		Text:       i18n.Say("Export comparison").String(),
		Icon:       theme.DocumentSaveIcon(),
		Importance: widget.LowImportance,
		OnTapped:   parts.Export,
	}
	s.results = container.NewBorder(look.Column(0, s.table.content, widget.NewSeparator()), nil, nil, nil, s.chart)
	title := look.NewText(i18n.Say("Which method suits this shop?"), look.Figure, look.Ink)
	advice := look.NewText(i18n.Say("Tick some methods and press Compare. They run one after another, each with the time limit."),
		look.Body, look.Muted)
	title.Align = fyne.TextAlignCenter
	advice.Align = fyne.TextAlignCenter
	s.totalTime.Align = fyne.TextAlignCenter
	s.empty = container.NewCenter(look.AtLeast(720, 0, look.Column(12, title, advice)))
	s.body = container.NewStack(s.empty, s.results)
	s.results.Hide()
	return s
}

// Content lays out the list of methods beside the results.
func (s *Screen) Content() fyne.CanvasObject {
	return look.Sidebar(methodListWidth, container.NewBorder(nil, look.Column(4, s.totalTime, s.run), nil, nil, s.list), s.body)
}

// Tools returns the caption of the values, and the export button.
func (s *Screen) Tools() fyne.CanvasObject { return look.Row(12, s.valueCaption, s.export) }

// Interrupt hides the chart's tooltip.
func (s *Screen) Interrupt() { s.chart.Interrupt() }

// Reset forgets the last comparison, and leaves only the automatic method ticked.
func (s *Screen) Reset() {
	s.listedData = nil
	s.ticked = map[string]bool{catalogue.Automatic: true}
	s.table.build(&runs.Comparison{})
	s.chart.Reset()
}

// Present does nothing, because Update takes the plans from the comparer.
func (s *Screen) Present(*report.Board) {}

func (s *Screen) tickedMethods() (chosen []solve.Method) {
	for _, m := range s.applicable {
		if s.ticked[m.Name] {
			chosen = append(chosen, m)
		}
	}
	return chosen
}

func (s *Screen) runOrStop() {
	if s.parts.Comparer.Comparing() {
		s.parts.Runner.Stop()
	} else {
		s.parts.Comparer.Compare(s.tickedMethods())
	}
}

// Update brings the list of methods, the buttons and the results up to date with the session.
func (s *Screen) Update() {
	if s.listedData != s.parts.Doc.Data() || s.objective != s.parts.Doc.Project().Objective {
		s.listedData = s.parts.Doc.Data()
		s.objective = s.parts.Doc.Project().Objective
		s.listMethods(s.parts.Doc.Project().Problem())
	}
	count := len(s.tickedMethods())
	s.totalTime.Set(i18n.Say("{1} ticked: up to {2} in all", i18n.Count(count),
		runs.SayLimit(time.Duration(count)*s.parts.Runner.TimeLimit)), look.Muted)
	if s.parts.Comparer.Comparing() {
		look.Relabel(s.run, i18n.Say("Stop"), theme.MediaStopIcon())
	} else {
		look.Relabel(s.run, i18n.Say("Compare"), theme.MediaPlayIcon())
	}
	comparison := s.parts.Comparer.Latest()
	canStart := count > 0 && !s.parts.Doc.IsPlanning()
	look.EnableIf(canStart || s.parts.Comparer.Comparing(), s.run)
	look.EnableIf(comparison != nil && !s.parts.Comparer.Comparing(), s.export)
	if comparison == nil {
		s.valueCaption.Set(i18n.Name(""), look.Muted)
		look.ShowOnly(s.body, s.empty)
		return
	}
	s.valueCaption.Set(i18n.Say("Value: {1}. Lower is better.", wording.ObjectiveName(comparison.Problem.Settings)), look.Muted)
	look.ShowOnly(s.body, s.results)
	rebuilt := s.table.update(comparison)
	if rebuilt {
		s.body.Refresh()
	}
	s.chart.Set(comparison.ProgressChart())
}

// listMethods lists the methods that apply to a problem, or none if the problem is nil. The variants of one method are in a
// collapsed section under that method's title.
func (s *Screen) listMethods(p *shop.Problem) {
	var listings []methodmenu.Listing
	if p != nil {
		listings, _ = methodmenu.Split(catalogue.All(), p) // the methods that do not apply are left out
	}
	const titleWidth = methodListWidth - 68 // what the margins and the icon leave
	const variantWidth = titleWidth - 20    // variants are indented
	list := look.Column(3)
	s.applicable = nil
	for _, l := range listings {
		s.applicable = append(s.applicable, l.Members...)
		if len(l.Members) == 1 {
			list.Add(s.methodCheckbox(l.Members[0], titleWidth))
			continue
		}
		variants := look.Column(3)
		for _, m := range l.Members {
			variants.Add(s.methodCheckbox(m, variantWidth))
		}
		heading := look.Wrapped(i18n.Say("{1} ({2})", l.Title, i18n.Count(len(l.Members))), look.Body, look.Ink, titleWidth)
		list.Add(look.Collapsible(heading, look.Pad(10, 0, variants), s.list.Refresh))
	}
	s.list.Content = look.Pad(5, 0, list)
	s.list.Refresh()
}

// methodCheckbox returns a card that ticks or unticks a method, with its title wrapped to a width.
func (s *Screen) methodCheckbox(m solve.Method, width float32) fyne.CanvasObject {
	picture := func() fyne.Resource {
		if s.ticked[m.Name] {
			return theme.NewPrimaryThemedResource(theme.CheckButtonCheckedIcon())
		}
		return theme.CheckButtonIcon()
	}
	box := widget.NewIcon(picture())
	lines := look.Wrapped(m.Title, look.Body, look.Ink, width)
	if m.Variant != nil {
		lines.Add(look.Wrapped(methodmenu.SayAnswers(m), look.Caption, look.Muted, width))
	}
	return look.IconCard(box, lines, func() {
		s.ticked[m.Name] = !s.ticked[m.Name]
		box.SetResource(picture())
		s.Update()
	})
}
