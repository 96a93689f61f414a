// Package remedy answers "what would help?". It finds what holds a plan up, and weighs more hours, machines, tools and people,
// and earlier purchases there, each by a replan against replans that have no remedy.
package remedy

import (
	"slices"

	"prazo/internal/core/shop"
)

// A Kind is what a remedy adds.
type Kind uint8

// The kinds.
const (
	Overtime Kind = iota
	Machine
	Tool
	Crew
	Material
)

// String is the kind's name in JSON.
func (k Kind) String() string {
	return [...]string{"overtime", "machine", "tool", "crew", "material"}[k]
}

// A Remedy is one change to a problem. Its indexes are the problem's.
type Remedy struct {
	Kind Kind
	Name string // of the machine, group, crew, tool or item that it is for

	Machine  int   // that the new one is like
	Machines []int // that work the overtime
	Crews    []int // that work the overtime; or the one that gets a person
	Tool     int

	Rota  Rota
	Spans []shop.Span // of overtime

	NewName  string // of the new machine
	Calendar int    // of the new machine or person, or that the overtime fills up to

	Item shop.Item
	By   shop.Time // what of the item would come later is there by then
	Buys bool      // some has yet to be bought, so its lead time is cut too
}

// Applied is the problem with the remedy. A new machine is its last, so that any plan of the one is a start for the other.
func (r Remedy) Applied(p *shop.Problem) *shop.Problem {
	next := *p
	switch r.Kind {
	case Overtime:
		r.addOvertime(&next)
	case Machine:
		r.addMachine(&next)
	case Tool:
		next.Tools = slices.Clone(p.Tools)
		next.Tools[r.Tool].Count++
	case Crew:
		next.Crews = slices.Clone(p.Crews)
		crew := &next.Crews[r.Crews[0]]
		crew.Shifts = append(slices.Clip(crew.Shifts), shop.CrewShift{Count: 1, Calendar: r.Calendar})
	case Material:
		r.bringForward(&next)
	}
	return &next
}

// overtimeLength is that of its overtime.
func (r Remedy) overtimeLength() (total shop.Time) {
	for _, s := range r.Spans {
		total += s.Length()
	}
	return total
}

func (r Remedy) addOvertime(p *shop.Problem) {
	p.Overtime, p.Crews = slices.Clip(p.Overtime), slices.Clone(p.Crews)
	for _, machine := range r.Machines {
		for _, span := range r.Spans {
			p.Overtime = append(p.Overtime, shop.Overtime{Machine: machine, Span: span})
		}
	}
	for _, crew := range r.Crews {
		p.Crews[crew].Overtime = slices.Concat(p.Crews[crew].Overtime, r.Spans)
	}
}

func (r Remedy) bringForward(p *shop.Problem) {
	sooner := func(coming []shop.Receipt) []shop.Receipt {
		coming = slices.Clone(coming)
		for i := range coming {
			coming[i].At = min(coming[i].At, r.By)
		}
		return coming
	}
	if r.Item.Bought {
		p.Materials = slices.Clone(p.Materials)
		m := &p.Materials[r.Item.Index]
		m.Receipts = sooner(m.Receipts)
		if r.Buys {
			m.LeadTime = min(m.LeadTime, r.By-p.Settings.Now)
		}
		return
	}
	p.Products = slices.Clone(p.Products)
	product := &p.Products[r.Item.Index]
	product.Steps = slices.Clone(product.Steps)
	for s := range product.Steps {
		product.Steps[s].Receipts = sooner(product.Steps[s].Receipts)
	}
}
