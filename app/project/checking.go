package project

// WhenChecked puts off what needs to know whether the tables make sense.
func (d *Document) WhenChecked(then func()) {
	d.waiting = append(d.waiting, then)
	d.check()
}

// check reads edited tables. One check runs at a time, so fast typing makes no queue.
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
	d.worker.Go(func() { checked = p.Data.interpret(p.withdrawn) }, func() {
		if d.checking = false; d.now.Data.Checking && d.now.Data.edition == checked.edition {
			d.now = d.now.withData(checked.at(d.now.Data.Title, d.now.Data.Path))
			d.fitMethod()
		}
		d.check()
		d.worker.Changed()
	})
}
