package project

import "prazo/internal/core/i18n"

// WhenChecked puts off what needs to know whether the tables make sense.
func (d *Document) WhenChecked(then func()) {
	d.waiting = append(d.waiting, then)
	d.check()
}

// check reads edited tables, and repairs the plan. One check runs at a time, so fast typing makes no queue.
func (d *Document) check() {
	if d.checking {
		return
	}
	if !d.now.Data.Checking {
		for len(d.waiting) > 0 && !d.now.Data.Checking {
			next := d.waiting[0]
			d.waiting = d.waiting[1:]
			next()
		}
		return
	}
	d.checking = true
	p := d.now
	var checked *Data
	d.worker.Go(func() { checked = p.edited() }, func() {
		d.checking = false
		if d.now.Data.Checking && d.now.Data.edition == p.Data.edition {
			d.now = d.now.withData(checked.at(d.now.Data.Title, d.now.Data.Path))
			d.fitMethod()
			if !checked.repair.cost.IsZero() {
				d.worker.Status = i18n.Say("{1} {2}", d.worker.Status, checked.repair.cost)
			}
		}
		d.check()
		d.worker.Changed()
	})
}
