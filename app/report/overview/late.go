package overview

import (
	"cmp"
	"runtime"
	"slices"
	"sync"

	"prazo/internal/core/advise/whylate"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
)

// A LateOrder is one that misses its due date, or with periods is not all in stock in time.
type LateOrder struct {
	plan.Delivery
	Order          int
	Name, Customer string
	Products       i18n.List   // that of the latest line first
	Reason         i18n.Phrase // the main one, in a few words

	waits []whylate.Holdup // those that are to blame, the longest first
}

func (s subject) lateOrders() (late []LateOrder) {
	for o, d := range s.m.Orders {
		if d.Late() && s.only.Order(o) {
			late = append(late, LateOrder{Delivery: d, Order: o, Name: s.p.Orders[o].Name, Customer: s.p.Orders[o].Customer})
		}
	}
	if late == nil {
		return nil
	}
	slices.SortStableFunc(late, func(a, b LateOrder) int {
		return cmp.Or(cmp.Compare(b.Unmade, a.Unmade), cmp.Compare(b.Lateness, a.Lateness), cmp.Compare(b.Short, a.Short))
	})
	e := whylate.New(s.p, s.plan)
	lines := s.p.LinesByOrder()
	finished := plan.FinishedOrders(s.p)
	var workers sync.WaitGroup
	for first, count := 0, runtime.GOMAXPROCS(0); first < count; first++ {
		workers.Go(func() {
			for i := first; i < len(late); i += count {
				s.explain(&late[i], e, lines[late[i].Order], finished[late[i].Order])
			}
		})
	}
	workers.Wait()
	return late
}

func (s subject) explain(o *LateOrder, e *whylate.Explainer, lines []int, finished bool) {
	if e == nil {
		o.Products, o.Reason = s.products(lines), i18n.Say("Short when due: {1}", i18n.Number(o.Short.Pieces()))
		return
	}
	x := e.Order(o.Order)
	o.Products = s.products(append([]int{x.Line}, lines...))
	if finished {
		o.Reason = i18n.Say("Already finished")
		return
	}
	o.waits = e.Blamed(x)
	switch {
	case len(o.waits) > 0:
		o.Reason = o.waits[0].Say(func(machine int) string { return s.p.Machines[machine].Name })
	case o.Due <= s.p.Settings.Now:
		o.Reason = i18n.Say("Already overdue")
	default:
		o.Reason = i18n.Say("Too little time to make it")
	}
}

func (s subject) products(lines []int) (names i18n.List) {
	for _, l := range lines {
		if name := i18n.Value(i18n.Name(s.p.Products[s.p.Lines[l].Product].Name)); !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	return names
}

// A Cause is the main reason of some late orders. Machines go by their groups.
type Cause struct {
	Reason i18n.Phrase
	Orders int
}

func (s subject) causes(late []LateOrder) (causes []Cause) {
	if s.p.SizesLots() {
		return nil
	}
	at := map[string]int{}
	for _, o := range late {
		if len(o.waits) > 0 {
			o.Reason = o.waits[0].Say(func(machine int) string { return s.groupOf(machine).Name })
		}
		said := o.Reason.String()
		if _, known := at[said]; !known {
			at[said], causes = len(causes), append(causes, Cause{Reason: o.Reason})
		}
		causes[at[said]].Orders++
	}
	slices.SortStableFunc(causes, func(a, b Cause) int { return b.Orders - a.Orders })
	return causes
}
