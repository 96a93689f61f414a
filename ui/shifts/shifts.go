// Package shifts edits the weekly shifts and the holidays of chosen machines and crews.
package shifts

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"prazo/internal/app/project"
	"prazo/internal/app/project/hours"
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/ui/dialogs"
)

// Parts are what the editor needs of the session and the window.
type Parts struct {
	Doc     *project.Document
	Editor  project.Editor
	Dialogs *dialogs.Stack
}

// readRota reads the shifts from the tables, with some machines or crews ticked. If they cannot be edited, it tells the user why and
// returns nil.
func (p Parts) readRota(c hours.Choice) *hours.Rota {
	rota, err := hours.NewRota(p.Doc.Data().Tables)
	if err != nil {
		p.Dialogs.Inform(i18n.Say("Shifts and holidays"), i18n.Cause(err))
		return nil
	}
	rota.Choose(c)
	return rota
}

// Show opens the editor, with some machines or crews ticked.
func (p Parts) Show(c hours.Choice) {
	if rota := p.readRota(c); rota != nil {
		newEditor(p, rota).show()
	}
}

// AddSaturday gives some machines or a crew a Saturday shift. It opens a dialog only if the machines need people who do not work
// then.
func (p Parts) AddSaturday(target hours.NamedChoice) {
	rota := p.readRota(target.Choice)
	if rota == nil {
		return
	}
	rota.OpenSaturday()
	add := func(withCrews bool) func() {
		return func() {
			rota.BringCrews = withCrews
			p.Editor.SetHours(i18n.Say("the Saturday shift of {1}", i18n.Name(target.Name)), rota)
		}
	}
	absent := rota.AbsentCrews()
	if absent == nil {
		add(false)()
		return
	}
	p.Dialogs.Ask(i18n.Say("Add a Saturday shift to {1}", i18n.Name(target.Name)),
		i18n.Say("The work there needs people who are not in on Saturday: {1}. They can come at their usual hours, every Saturday.", absent),
		dialogs.NewAnswer(i18n.Say("Machines only"), widget.MediumImportance, add(false)),
		dialogs.NewAnswer(i18n.Say("With the crews"), widget.HighImportance, add(true)))
}

// MenuItems returns the context menu's items for a row of the Gantt. The row is a machine or a resource of the problem shown;
// the other is nil.
func (p Parts) MenuItems(shown *shop.Problem, machine *int, resource *shop.Resource) (items []*fyne.MenuItem) {
	var targets []hours.NamedChoice
	switch {
	case !shown.Settings.Dated() || p.Doc.Board() == nil: // a plan that is out of date may number its machines otherwise
		return nil
	case machine != nil:
		targets = hours.ChoicesForMachine(shown, *machine)
	case resource != nil && resource.Kind == shop.CrewKind:
		targets = []hours.NamedChoice{{Name: shown.ResourceName(*resource), Choice: hours.Choice{Crews: []int{resource.Index}}}}
	default:
		return nil
	}
	items = append(items, fyne.NewMenuItemSeparator())
	if widest := targets[0]; widest.LacksSaturday(shown) { // the machine's group, if it has one
		items = append(items, fyne.NewMenuItem(i18n.Say("Add a Saturday shift to {1}", i18n.Name(widest.Name)).String(),
			func() { p.AddSaturday(widest) }))
	}
	for _, each := range targets {
		items = append(items, fyne.NewMenuItem(i18n.Say("Shifts of {1}…", i18n.Name(each.Name)).String(), func() { p.Show(each.Choice) }))
	}
	return items
}
