package reconcile

import (
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// A Remark tells the planner of a step whose report or pin does not fit the other data. What the shop floor reports is
// never an error, so planning goes on.
type Remark struct {
	shop.OperationID // WorkOrder may be shop.AnyWorkOrder.
	Text             i18n.Phrase
}

// ApplyProgress returns a copy of a problem that fits its reports: each machine is set up for its last reported step, and each
// lot that is under way is pinned. A pin that can no longer be kept loses its start. A problem without progress is returned as
// it is. Every problem with progress must go through here before it is planned.
//
// The earlier plan may be empty. If there is one, it can show with which people and tools the pins can be kept.
func ApplyProgress(p *shop.Problem, earlier plan.Plan) (*shop.Problem, []Remark) {
	if !p.HasProgress() {
		return p, nil
	}
	if p.SizesLots() {
		return ApplyToPeriods(p, earlier)
	}
	return applyToWorkOrders(p, earlier)
}

// A progressApplier changes its own copy of a problem to fit the reports, and collects the remarks for the planner.
type progressApplier struct {
	*shop.Problem
	remarks []Remark
	started map[shop.OperationID]shop.ProgressReport // the lots that began before Now and are taken to have kept to their times
}

// newProgressApplier copies a problem and its machines, whose setups will change.
func newProgressApplier(p *shop.Problem) *progressApplier {
	a := &progressApplier{Problem: new(*p), started: map[shop.OperationID]shop.ProgressReport{}}
	a.Machines = slices.Clone(p.Machines)
	return a
}

// applyToWorkOrders is ApplyProgress for a problem without periods. It sets the machines' setups from the work that is done,
// pins the lots that netting finds under way, and then releases the pins that have become impossible. The pins that an
// earlier call made from progress are made anew.
//
// The earlier plan, which may be empty, is as for ApplyProgress.
func applyToWorkOrders(p *shop.Problem, earlier plan.Plan) (*shop.Problem, []Remark) {
	a := newProgressApplier(p)
	a.Pins = slices.DeleteFunc(slices.Clone(p.Pins), func(pin shop.Pin) bool { return pin.FromProgress })
	// Reports returns a new slice, which may be filtered and sorted. In order of time, the last report on a machine decides
	// its setup.
	workDone := slices.DeleteFunc(a.Reports(), HasStart)
	for _, report := range SortByTime(workDone) {
		a.setUpMachine(report)
	}
	netting := a.Net()
	changed := a.takeGrownStepsOffMachines(netting.Begun, workDone)
	if changed {
		netting = a.Net()
	}
	for _, surplus := range netting.Surplus {
		id, pieces := surplus.OperationID, i18n.Number(surplus.Done.Pieces())
		a.addRemark(id, i18n.Say("{1} is reported with {2} more than were to be made, which are left out", a.sayOperation(id), pieces))
	}
	a.warnOfUnnumberedReports(netting.WorkOrders)
	a.pinUnderWay(netting.Begun)
	a.releaseImpossiblePins(earlier)
	return a.Problem, a.remarks
}

func (a *progressApplier) addRemark(id shop.OperationID, text i18n.Phrase) {
	a.remarks = append(a.remarks, Remark{OperationID: id, Text: text})
}

// sayOperation names an operation for the planner. One of shop.AnyWorkOrder is named as that of the first work order.
func (a *progressApplier) sayOperation(id shop.OperationID) i18n.Phrase {
	id.WorkOrder = max(0, id.WorkOrder)
	return plan.SayOperation(a.Problem, id)
}

// setUpMachine makes the report's machine start the plan set up for the reported step, if the routing allows it there.
func (a *progressApplier) setUpMachine(report shop.ProgressReport) {
	if report.Machine == shop.NoMachine || a.Machines[report.Machine].Unlimited {
		return
	}
	if option, eligible := a.Products[report.Product].Steps[report.Step].OptionOn(report.Machine); eligible {
		a.Machines[report.Machine].InitialSetup = SetupStateAfter(report)
		a.Machines[report.Machine].InitialFamily = option.Family
	}
}

// warnOfUnnumberedReports remarks on a report that names no work order although earlier reports of its line do. Its pieces
// go to the first work order that can take them, which need not be the one that the shop floor worked on. There is no remark
// if workOrders, from the netting, has only one for that line and product, or if the report is assumed and so has no row to
// correct.
func (a *progressApplier) warnOfUnnumberedReports(workOrders []shop.WorkOrder) {
	hasSeveral := map[lineProduct]bool{}
	for _, workOrder := range workOrders {
		if workOrder.Number > 0 { // The numbers count from zero.
			hasSeveral[lineProduct{workOrder.Line, workOrder.Product}] = true
		}
	}
	lineHasNumbers := map[int]bool{}
	for _, report := range a.Progress {
		key := lineProduct{report.Line, report.Product}
		if report.WorkOrder != shop.AnyWorkOrder {
			lineHasNumbers[report.Line] = true
		} else if lineHasNumbers[report.Line] && hasSeveral[key] && !report.Assumed {
			delete(hasSeveral, key) // One remark is enough.
			a.addRemark(report.OperationID, i18n.Say(
				"{1} is one of several work orders, and earlier rows give their numbers; give this row's in the column Work order, or its pieces go to the first",
				a.sayOperation(report.OperationID)))
		}
	}
}

// takeGrownStepsOffMachines deals with a step that was assumed finished, and whose order has grown since. Netting lists the
// extra pieces as begun on the old machine. If that machine has done other work since, they are not under way, so the step's
// assumed reports lose their machine. begun is Netting.Begun, and workDone has the reports with no start. If it changes any
// report it returns true, and the caller must net the problem again.
func (a *progressApplier) takeGrownStepsOffMachines(begun, workDone []shop.ProgressReport) (changed bool) {
	for _, underWay := range begun {
		isLaterWork := func(other shop.ProgressReport) bool {
			isOtherStep := other.Product != underWay.Product || other.Step != underWay.Step
			return isOtherStep && other.Machine == underWay.Machine && other.At > underWay.At
		}
		// Only an assumed report with no start stands for a step that was taken to be finished.
		if !underWay.Assumed || HasStart(underWay) || !slices.ContainsFunc(workDone, isLaterWork) {
			continue
		}
		if !changed {
			a.Progress = slices.Clone(a.Progress) // Until now it was shared with the caller's problem.
			changed = true
		}
		for i, report := range a.Progress {
			if report.Assumed && report.OperationID == underWay.OperationID {
				a.Progress[i].Machine = shop.NoMachine
			}
		}
	}
	return changed
}

// pinUnderWay pins each begun lot to its machine, in place of any pin of the planner's. Each report must name a machine. If
// several lots are unfinished on a machine that runs one at a time, the last one reported continues, and the others are
// pinned with no start. It therefore goes through the reports from the latest to the earliest, and sorts begun in place to
// do so.
func (a *progressApplier) pinUnderWay(begun []shop.ProgressReport) {
	occupied := make([]bool, len(a.Machines)) // by machine: a later report has taken it
	pinIndexes := IndexPins(a.Pins)
	for _, report := range slices.Backward(SortByTime(begun)) {
		id, machineName := report.OperationID, i18n.Name(a.Machines[report.Machine].Name)
		if _, eligible := a.Products[report.Product].Steps[report.Step].OptionOn(report.Machine); !eligible {
			a.addRemark(id, i18n.Say("{1} is reported on {2}, for which its routing has no time, so the rest is planned on another machine",
				a.sayOperation(id), machineName))
			continue
		}
		start := min(report.Started, a.Settings.Now) // A report with no start has Never there, so its lot goes on at Now.
		switch {
		case occupied[report.Machine]:
			start = shop.Never // The pin then fixes only the machine.
			a.addRemark(id, i18n.Say("{1} is unfinished on {2}, which has gone on to other work; it goes on there later",
				a.sayOperation(id), machineName))
		case !HasStart(report): // The machine is already set up for the rest of the lot.
			a.setUpMachine(report)
		case report.Started < a.Settings.Now: // restartOverdueLots checks that the lot does not end by Now.
			a.started[id] = report
		}
		occupied[report.Machine] = RunsOneLotAtATime(a.Problem, report.Machine)

		if i, pinned := pinIndexes[id]; pinned {
			a.overrulePin(&a.Pins[i], report.Machine, start)
		} else {
			a.Pins = append(a.Pins, shop.Pin{OperationID: id, Machine: report.Machine, Start: start, FromProgress: true})
		}
	}
}

// overrulePin moves a planner's pin to where its lot is really under way, with a remark if that is another machine.
func (a *progressApplier) overrulePin(pin *shop.Pin, machine int, start shop.Time) {
	if pin.Machine != machine {
		a.addRemark(pin.OperationID, i18n.Say("{1} is pinned to {2}, but is under way on {3}",
			a.sayOperation(pin.OperationID), i18n.Name(a.Machines[pin.Machine].Name), i18n.Name(a.Machines[machine].Name)))
	}
	*pin = pin.Overruled(machine, start)
}
