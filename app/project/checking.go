package project

import (
	"prazo/internal/app/crashlog"
	"prazo/internal/core/i18n"
)

// WhenChecked calls then as soon as the current tables have been checked, which is at once if they have been already.
// The call is dropped if another project is opened first.
func (d *Document) WhenChecked(then func()) {
	d.afterCheck = append(d.afterCheck, then)
	d.check()
}

// EndRunAndWaitForCheck ends any run, and calls then as soon as the tables have been checked.
func (d *Document) EndRunAndWaitForCheck(then func()) {
	d.endRun()
	d.WhenChecked(then)
}

// check starts to read edited tables and repair the plan in the background. If the tables need no check, it makes the
// calls that were waiting for one. Only one check runs at a time, and each calls check again when it ends, so a burst
// of edits costs at most one further check.
func (d *Document) check() {
	if d.checkRunning {
		return
	}
	if !d.current.Data.Checking {
		d.runWaitingCalls()
		return
	}
	d.checkRunning = true
	edited := d.current
	var checked *Data
	// The first function runs in the background. The second is called after it, or the third if it has panicked.
	d.worker.GoWithCleanUp(
		func() { checked = edited.checkEdit() },
		func() { d.finishCheck(edited.Data.edition, checked) },
		func() { d.finishCheck(edited.Data.edition, edited.Data.withFailure(crashlog.SayPanic())) },
	)
}

// runWaitingCalls makes the calls that were given to WhenChecked, in order. If one of them edits the tables, the rest
// wait for the next check.
func (d *Document) runWaitingCalls() {
	for len(d.afterCheck) > 0 && !d.current.Data.Checking {
		next := d.afterCheck[0]
		d.afterCheck = d.afterCheck[1:]
		next()
	}
}

// finishCheck takes in the result of checking one edition of the tables. It discards the result if the tables have
// been edited again or the edit has been undone.
func (d *Document) finishCheck(edition Edition, checked *Data) {
	d.checkRunning = false
	if data := d.current.Data; data.Checking && data.edition == edition {
		d.current = d.current.withData(checked.withName(data.Title, data.Path)) // it may have been saved meanwhile
		d.resetRefusedMethod()
		if summary := checked.repair.summary; !summary.IsZero() {
			d.worker.Status = i18n.Say("{1} {2}", d.worker.Status, summary)
		}
	}
	d.check()
	d.worker.Changed()
}
