// Package updating is the dialog that shows what today's export would change, before it does.
package updating

import (
	"errors"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/dialog"
	"fyne.io/fyne/v2/widget"

	"prazo/internal/app/project"
	"prazo/internal/app/report/chart/wording"
	"prazo/internal/app/store"
	"prazo/internal/core/i18n"
	"prazo/internal/importers/sheet"
	"prazo/internal/ui/dialogs"
	"prazo/internal/ui/faults"
	"prazo/internal/ui/look"
)

// A Dialog previews an update of the document from today's export, and applies it if the user agrees.
type Dialog struct {
	Doc     *project.Document
	Updater *store.Updater
	Dialogs *dialogs.Stack
	Remap   func() // opens the import screen, to change the export's mapping
	Applied func() // is called after the update has been applied
}

const (
	listWidth, paneWidth, height = 620, 330, 470
	textWidth                    = paneWidth - 40
)

// A preview is one opening of the dialog, for one proposal.
type preview struct {
	Dialog
	*store.Proposal
	dialog  *dialog.CustomDialog
	orders  *orderList
	left    *fyne.Container // shows the orders, or else the errors
	notes   *container.Scroll
	confirm *look.Button
}

// Show opens the dialog. Nothing changes until Update is pressed.
func (d Dialog) Show(proposal *store.Proposal) {
	p := &preview{
		Dialog:   d,
		Proposal: proposal,
		orders:   newOrderList(),
		left:     container.NewStack(),
		notes:    container.NewVScroll(look.Column(0)),
	}
	right := container.NewBorder(p.timeFields(), nil, nil, nil, p.notes)
	body := container.NewBorder(nil, nil, nil, look.AtLeast(paneWidth, height, look.Pad(10, 0, right)), look.AtLeast(listWidth, 0, p.left))
	title := i18n.Say("Update “{1}” from {2}", i18n.Name(d.Doc.Data().Title), store.BaseNames(p.Paths))
	p.dialog = dialog.NewCustomWithoutButtons(look.Measure.Shorten(title.String(), look.Strong, listWidth+paneWidth), body, d.Dialogs.Window)
	p.confirm = look.NewButton(i18n.Say("Update"), widget.HighImportance, p.apply)
	buttons := []fyne.CanvasObject{look.NewButton(i18n.Say("Cancel"), widget.MediumImportance, p.dialog.Hide)}
	if p.Mapping != nil {
		buttons = append(buttons, look.NewButton(i18n.Say("Change the mapping…"), widget.MediumImportance, func() {
			p.dialog.Hide()
			d.Remap()
		}))
	}
	p.dialog.SetButtons(append(buttons, p.confirm))
	p.refresh()
	d.Dialogs.Show(p.dialog)
	d.Dialogs.Window.Canvas().Focus(p.confirm)
}

// timeFields returns the fields that move Now forward with the update, or nil if the update cannot do that.
func (p *preview) timeFields() fyne.CanvasObject {
	if p.Time == nil {
		return nil
	}
	s := p.Doc.Data().Problem.Settings
	label := i18n.Say("{1} (year-month-day hh:mm)", i18n.Say("Move Now on to"))
	if !s.Dated() {
		label = i18n.Say("{1} ({2} from the start)", i18n.Say("Move Now on to"), wording.UnitName(s.TimeUnit))
	}
	now := look.NewEntry(p.Time.Now)
	now.OnChanged = func(text string) {
		p.Time.Now = text
		p.recompute()
	}
	fields := look.Column(4, look.Field(label, now),
		look.NewText(i18n.Say("It stands at {1}.", s.SayPoint(s.Now)), look.Caption, look.Muted))
	if p.Doc.Board() != nil {
		planned := look.Extended(&look.Check{Check: widget.Check{
			Text:    i18n.Say("All went to plan until then").String(),
			Checked: p.Time.AsPlanned,
		}})
		planned.OnChanged = func(on bool) {
			p.Time.AsPlanned = on
			p.recompute()
		}
		fields.Add(planned)
	}
	fields.Add(widget.NewSeparator())
	return fields
}

// recompute works the update out again in the background. The Update button is disabled until the result is shown.
func (p *preview) recompute() {
	p.confirm.Disable()
	p.Updater.Preview(p.Proposal, p.refresh)
}

// apply applies the update and closes the dialog. If the project has changed since the preview, it shows a new preview instead.
func (p *preview) apply() {
	applied := p.Updater.Apply(p.Proposal)
	if !applied {
		p.recompute()
		return
	}
	p.dialog.Hide()
	p.Applied()
}

// refresh shows the proposal's latest result: the orders that would change, or the errors that stand in the way.
func (p *preview) refresh() {
	update := p.Update // nil if the update was refused, and then Refusal says why
	notes := look.Column(8)
	var found sheet.Faults
	switch {
	case errors.As(p.Refusal, &found):
		p.showFaults(found)
		notes.Add(newNote(i18n.Say("The export cannot go in as it is. Mend it in the file, and update again. Nothing has been changed."), look.Alarm))
	case update == nil: // it was refused for another reason than errors in the export
		notes.Add(newNote(i18n.Cause(p.Refusal), look.Alarm))
	case update.Faults != nil: // the export can go in, but the merged tables have errors
		p.showFaults(update.Faults)
		notes.Add(newNote(i18n.Say("Mend the faults in the file and update again, or update anyway and mend them in Data."), look.Alarm))
	case !update.Compared:
		p.showLeft(look.Wrapped(i18n.Say("The orders cannot be compared, because the data on show has faults. After the update it has none."), look.Body, look.Ink, listWidth-50))
	default:
		p.orders.show(update)
		p.showLeft(p.orders.content)
	}
	label := i18n.Say("Update")
	if update != nil {
		p.addNotes(notes)
		if update.Faults != nil {
			label = i18n.Say("Update anyway")
		}
	}
	look.Relabel(&p.confirm.Button, label, nil)
	look.EnableIf(update != nil, p.confirm)
	p.notes.Content = look.Pad(0, 6, notes)
	p.notes.Refresh()
}

// addNotes appends what the user should know before updating, with the most alarming first. The proposal must have an Update.
func (p *preview) addNotes(notes *fyne.Container) {
	update := p.Update
	sharesNoOrder := update.UnchangedOrders+len(update.Orders.Changed) == 0
	if sharesNoOrder && len(update.Orders.Gone) > 1 { // a single order may simply have been delivered
		notes.Add(newNote(i18n.Say("None of the workbook's orders is in this file. Is it the right one?"), look.Alarm))
	}
	if b := p.Doc.Board(); b != nil && p.Time != nil {
		notes.Add(newNote(p.Time.SayPassed(b), look.Ink))
	}
	if update.AssumedFinished > 0 {
		notes.Add(newNote(i18n.Say("Still open in the export, but taken as finished: {1} {1|order|orders}.",
			i18n.Count(update.AssumedFinished)), look.Alarm))
	}
	if !update.Effect.IsZero() {
		notes.Add(newNote(update.Effect, look.Ink))
	}
	if project := p.Doc.Project(); project.HasScenarios() {
		notes.Add(newNote(i18n.Say("Only the scenario “{1}” is updated.", i18n.Name(project.ScenarioName())), look.Ink))
	}
	notes.Add(newNote(i18n.Say("What the export does not supply stays, such as shifts, downtime and pins. One Undo takes the update back."), look.Muted))
	for _, each := range update.Notes {
		notes.Add(newNote(each, look.Muted))
	}
	for _, warning := range update.Warnings[:min(len(update.Warnings), faults.MaxListed)] {
		notes.Add(newNote(i18n.Say("Note: {1}.", i18n.Cause(warning)), look.Muted))
	}
}

// newNote wraps a text for the pane of notes. Muted notes are in smaller type.
func newNote(text i18n.Value, colour fyne.ThemeColorName) fyne.CanvasObject {
	if colour == look.Muted {
		return look.Wrapped(text, look.Caption, colour, textWidth)
	}
	return look.Wrapped(text, look.Body, colour, textWidth)
}

// showFaults lists errors in place of the orders. Their cards lead nowhere, because the cells are not yet in the project.
func (p *preview) showFaults(all sheet.Faults) {
	list := look.Column(4, look.NewText(i18n.Say("Faults to mend before planning: {1}", i18n.Count(len(all))), look.Strong, look.Alarm))
	for _, fault := range all[:min(len(all), faults.MaxListed)] {
		list.Add(faults.Card(fault, look.Alarm, listWidth-50, func(sheet.Fault) {}))
	}
	p.showLeft(container.NewVScroll(list))
}

func (p *preview) showLeft(o fyne.CanvasObject) {
	p.left.Objects = []fyne.CanvasObject{o}
	p.left.Refresh()
}
