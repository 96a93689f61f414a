package ui

import (
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"

	"prazo/internal/app/report/chart/ganttchart"
	"prazo/internal/app/report/filter"
	"prazo/internal/ui/look"
	"prazo/internal/ui/menu"
	"prazo/internal/ui/uitest"
)

func onlyMachine(name string) filter.Filter {
	return filter.Filter{Terms: []filter.Term{{Kind: filter.Machine, Name: name}}}
}

func TestAnExportKeepsToTheFilterUnlessThatIsUnticked(t *testing.T) {
	u := newUser(t)
	u.planExample()
	u.workspace.views.setFilter(onlyMachine("Lathe 2"))
	for _, whole := range []bool{false, true} {
		u.press(menu.ControlShift(fyne.KeyE))
		if whole {
			test.Tap(uitest.InDialog[*look.Check](u.window)[0])
		}
		if !u.pick("Gantt as PNG…") {
			t.Fatal("no picture is offered")
		}
		path := filepath.Join(t.TempDir(), "gantt.svg")
		u.until(func() bool {
			_, is := u.window.Canvas().Focused().(*look.Entry)
			return is
		})
		u.window.Canvas().Focused().(*look.Entry).SetText(path)
		u.answer("Save")
		u.until(func() bool { return strings.HasSuffix(u.session.Worker.Status.String(), path) })
		svg, _ := os.ReadFile(path)
		if text := string(svg); !strings.Contains(text, ">Lathe 2<") || strings.Contains(text, ">Band saw<") != whole || strings.Contains(text, "left out") == whole {
			t.Errorf("whole is %v, and the picture is %s", whole, text)
		}
	}
	if u.workspace.views.filter.IsZero() {
		t.Error("the dialog has changed the window's filter")
	}
}

func TestAMachinesListIsPrintedFromTheGanttAndFromTheDialog(t *testing.T) {
	u := newUser(t)
	u.planExample()
	for _, name := range []string{"TMPDIR", "TMP"} {
		t.Setenv(name, t.TempDir())
	}
	var viewed []string // the bookmarks can be read in them
	u.exports.Open = func(address *url.URL) error {
		pdf, err := os.ReadFile(address.Path + address.Opaque)
		viewed = append(viewed, strings.ReplaceAll(string(pdf), "\x00", ""))
		return err
	}
	b := u.session.Doc.Board()
	first := b.Plan.Lots[0]
	for _, l := range b.Plan.Lots {
		if l.Start < first.Start {
			first = l
		}
	}
	name := b.Problem.Machines[first.Machine].Name
	u.workspace.printItems(b.Problem, ganttchart.Spot{Machine: &first.Machine})[1].Action()
	u.settle()
	u.workspace.views.setFilter(onlyMachine(name))
	u.press(menu.ControlShift(fyne.KeyE))
	u.answer("Print today's list")
	u.settle()
	if len(viewed) != 2 || u.dialogs.Count() > 0 {
		t.Fatalf("%d files were viewed, and %d dialogs are open", len(viewed), u.dialogs.Count())
	}
	for _, pdf := range viewed {
		if strings.Count(pdf, "Dispatch list: ") != 1 || !strings.Contains(pdf, "Dispatch list: "+name) {
			t.Errorf("the print is not of %s alone", name)
		}
	}
}
