package replan

import (
	"slices"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"prazo/internal/app/project/forms"
	"prazo/internal/core/advise/replan"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/ui/look"
)

// ShowLot asks for a progress report on one operation, which may already be finished.
func (d Dialog) ShowLot(op shop.OperationID) {
	if d.checkReplannable() {
		b := d.Doc.Board()
		d.showLot(forms.NewLotForm(b, op, time.Now()), plan.SayOperation(b.Problem, op))
	}
}

// ShowPooledLot is ShowLot for a plan with periods. An operation has many lots there, so the lot is given by its index in the
// plan.
func (d Dialog) ShowPooledLot(lot int) {
	if d.checkReplannable() {
		b := d.Doc.Board()
		d.showLot(forms.NewPooledLotForm(b, lot, time.Now()), b.Plan.Lots[lot].Say(b.Problem))
	}
}

// showLot opens the form for a report on the lot called name. A lot that has begun also gets a button that takes its report back.
func (d Dialog) showLot(f forms.LotForm, name i18n.Phrase) {
	base := &formBase{board: d.Doc.Board()}
	stateCards, lotColumn := base.lotFields(&f)
	shopColumn := titledColumn(i18n.Say("The rest of the shop"), base.nowFields(&f.Form, i18n.Say("All else went to plan until now"))...)
	known := look.Wrapped(f.SayKnown(), look.Body, look.Ink, 2*columnWidth+40)
	body := look.Column(6, look.Pad(4, 0, known), stateCards, container.NewGridWithRows(1, lotColumn, shopColumn))

	takingBack := false // true only while the button Take back calls base.submit, which calls send before it returns
	var otherButtons []fyne.CanvasObject
	if f.HasProgress() {
		otherButtons = append(otherButtons, look.NewButton(i18n.Say("Take back").Sense("a report"), widget.MediumImportance, func() {
			takingBack = true
			base.submit()
			takingBack = false
		}))
	}
	send := func(onResult func(error)) {
		sent := f
		if takingBack {
			sent.State = replan.NotStarted
		}
		shopNews, lotReport, err := sent.Read()
		if err != nil {
			onResult(err)
			return
		}
		d.Planner.Report(shopNews, lotReport, onResult)
	}
	d.show(base, i18n.Say("Report on {1}", name), i18n.Say("Report").Sense("verb"), body, send, otherButtons...)
}

// lotFields returns the cards that choose the lot's state, and the column of its fields. The state decides which fields apply:
// a finished lot is asked when it finished, and any other for its good pieces so far.
func (base *formBase) lotFields(f *forms.LotForm) (stateCards, column fyne.CanvasObject) {
	good := base.entry(&f.Good)
	scrap := base.entry(&f.Scrap)
	finishedAt := base.timeEntry(&f.At, i18n.Say("As planned, or else now"), func() {})
	machines := f.Machines()
	var names []string
	for _, m := range machines {
		names = append(names, base.board.Problem.Machines[m].Name)
	}
	machine := newSelect(slices.Index(machines, f.RanOn), names, func(chosen int) { f.RanOn = machines[chosen] })

	goodField := look.Field(i18n.Say("Good pieces so far"), good)
	finishedField := look.Field(base.timeLabel(i18n.Say("Finished at")), finishedAt)
	finishedOrGood := container.NewStack(finishedField, goodField)
	look.ShowOnly(finishedOrGood, nil) // both start hidden, and choiceCards then shows one
	stateCards = choiceCards(2, states(), f.State, func(chosen replan.LotState) {
		f.State = chosen
		if chosen == replan.Done {
			look.ShowOnly(finishedOrGood, finishedField)
		} else {
			look.ShowOnly(finishedOrGood, goodField)
		}
		look.EnableIf(chosen != replan.NotStarted, good, scrap)
		look.EnableIf(chosen == replan.Done || chosen == replan.Running, machine)
	})
	scrapAndMachine := container.NewGridWithRows(1, look.Field(i18n.Say("Scrap so far"), scrap), look.Field(i18n.Say("Machine"), machine))
	return stateCards, titledColumn(i18n.Say("This lot"), finishedOrGood, scrapAndMachine)
}

func states() []choice[replan.LotState] {
	return []choice[replan.LotState]{
		{replan.Done, i18n.Say("Done").Sense("a lot"), i18n.Say("Any scrap is made again.")},
		{replan.Running, i18n.Say("Part done, or running late"), i18n.Say("The rest goes on now, with no setup.")},
		{replan.SetAside, i18n.Say("Part done, and set aside"), i18n.Say("The rest is set up again later.")},
		{replan.NotStarted, i18n.Say("Not started"), i18n.Say("It starts now at the earliest.")},
	}
}
