package ui

import (
	"path/filepath"
	"slices"
	"strings"

	"fyne.io/fyne/v2"

	"prazo/internal/app/report/export"
	"prazo/internal/core/i18n"
)

// An output is one thing that a plan can be exported as.
type output struct {
	command, note i18n.Phrase
	kind          i18n.Phrase // ends the file's name
	extensions    []string    // the usual one first
	keys          fyne.KeyboardShortcut
	dispatch      bool
}

func outputs() []output {
	return []output{
		{i18n.Say("Export to Excel…"), i18n.Say("The plan, its figures and the data, in a workbook that Prazo can open again."),
			i18n.Say("plan"), []string{".xlsx", ".json"}, control(fyne.KeyE), false},
		{i18n.Say("Report as PDF…"), i18n.Say("For management: figures, Gantt, late orders, capacity and stock."),
			i18n.Say("report"), []string{".pdf"}, control(fyne.KeyP), false},
		{i18n.Say("Dispatch lists as PDF…"), i18n.Say("For the shop floor: what each machine does, in turn."),
			i18n.Say("dispatch lists"), []string{".pdf"}, controlShift(fyne.KeyP), true},
		{i18n.Say("Gantt as PNG…"), i18n.Say("A picture for a slide or a message."), i18n.Say("Gantt"), []string{".png", ".svg"}, nil, false},
		{i18n.Say("Gantt as SVG…"), i18n.Say("A drawing that stays sharp at any size."), i18n.Say("Gantt"), []string{".svg", ".png"}, nil, false},
		{i18n.Say("Export as JSON…"), i18n.Say("The plan, for other programs."), i18n.Say("plan"), []string{".json", ".xlsx"}, nil, false},
	}
}

func (o output) title() i18n.Name { return i18n.Name(strings.TrimSuffix(o.command.String(), "…")) }

func (w *Window) offerOutputs() {
	var options []option
	for _, o := range outputs() {
		options = append(options, option{o.title(), o.note, func() { w.export(o) }})
	}
	w.offer(i18n.Say("Export"), options)
}

// export draws the Gantt with the rows that the window has.
func (w *Window) export(o output) {
	s := w.session
	if w.data.grid.editor.finish(true); s.Board == nil {
		return
	}
	w.pickToSave(i18n.Say("{1}", o.title()), s.Project.OutputPath(o.kind, o.extensions[0]), o.extensions, func(path string) {
		switch {
		case s.Board == nil:
		case slices.Contains([]string{".xlsx", ".json"}, strings.ToLower(filepath.Ext(path))):
			s.Export(path, func() {})
		default:
			s.Print(path, export.Options{Dispatch: o.dispatch, ByOrder: w.gantt.ByOrder()})
		}
	})
}
