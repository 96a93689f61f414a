package project

import "prazo/internal/core/i18n"

// WhenChecked puts off what needs to know whether the tables make sense.
func (d *Document) WhenChecked(then func()) {
	d.afterCheck = append(d.afterCheck, then)
	d.check()
}

// check reads edited tables, and repairs the plan. One check runs at a time, so fast typing makes no queue.
func (d *Document) check() {
	if d.checkRunning {
		return
	}
	if !d.current.Data.Checking {
		for len(d.afterCheck) > 0 && !d.current.Data.Checking {
			next := d.afterCheck[0]
			d.afterCheck = d.afterCheck[1:]
			next()
		}
		return
	}
	d.checkRunning = true
	p := d.current
	var checked *Data
	d.worker.Go(func() { checked = p.checkEdit() }, func() {
		d.checkRunning = false
		if d.current.Data.Checking && d.current.Data.edition == p.Data.edition {
			d.current = d.current.withData(checked.withName(d.current.Data.Title, d.current.Data.Path))
			d.resetRefusedMethod()
			if !checked.repair.summary.IsZero() {
				d.worker.Status = i18n.Say("{1} {2}", d.worker.Status, checked.repair.summary)
			}
		}
		d.check()
		d.worker.Changed()
	})
}
