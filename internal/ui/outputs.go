package ui

import (
	"path/filepath"
	"slices"
	"strings"

	"fyne.io/fyne/v2"

	"prazo/internal/app/export"
	"prazo/internal/core/say"
)

// An output is one thing that a plan can be exported as.
type output struct {
	command, note say.Phrase
	kind          say.Phrase // ends the file's name
	extensions    []string   // the usual one first
	keys          fyne.KeyboardShortcut
	dispatch      bool
}

func outputs() []output {
	return []output{
		{say.That("Export to Excel…"), say.That("The plan, its figures and the data, in a workbook that Prazo can open again."),
			say.That("plan"), []string{".xlsx", ".json"}, control(fyne.KeyE), false},
		{say.That("Report as PDF…"), say.That("For management: figures, Gantt, late orders, capacity and stock."),
			say.That("report"), []string{".pdf"}, control(fyne.KeyP), false},
		{say.That("Dispatch lists as PDF…"), say.That("For the shop floor: what each machine does, in turn."),
			say.That("dispatch lists"), []string{".pdf"}, controlShift(fyne.KeyP), true},
		{say.That("Gantt as PNG…"), say.That("A picture for a slide or a message."), say.That("Gantt"), []string{".png", ".svg"}, nil, false},
		{say.That("Gantt as SVG…"), say.That("A drawing that stays sharp at any size."), say.That("Gantt"), []string{".svg", ".png"}, nil, false},
		{say.That("Export as JSON…"), say.That("The plan, for other programs."), say.That("plan"), []string{".json", ".xlsx"}, nil, false},
	}
}

func (o output) title() say.Name { return say.Name(strings.TrimSuffix(o.command.String(), "…")) }

func (w *Window) offerOutputs() {
	var options []option
	for _, o := range outputs() {
		options = append(options, option{o.title(), o.note, func() { w.export(o) }})
	}
	w.offer(say.That("Export"), options)
}

// export draws the Gantt with the rows that the window has.
func (w *Window) export(o output) {
	s := w.session
	if w.data.grid.editor.finish(true); s.Board == nil {
		return
	}
	w.pickToSave(say.That("{1}", o.title()), s.Project.OutputPath(o.kind, o.extensions[0]), o.extensions, func(path string) {
		switch {
		case s.Board == nil:
		case slices.Contains([]string{".xlsx", ".json"}, strings.ToLower(filepath.Ext(path))):
			s.Export(path, func() {})
		default:
			s.Print(path, export.Options{Dispatch: o.dispatch, ByOrder: w.gantt.ByOrder()})
		}
	})
}
