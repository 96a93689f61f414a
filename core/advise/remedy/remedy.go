// Package remedy answers the question "what would help?". A remedy is more hours, one more machine, tool or person, or an
// earlier delivery.
//
// Find attributes the lateness of a plan to what its orders wait for (delays.go), and proposes remedies there (find.go).
// Advise replans the shop with each of them and with none, all with the same effort (experiment.go, rounds.go, replans.go).
// It then discounts the gains that could be chance, and ranks the rest (ranking.go).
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

// A Remedy is one change to a problem. Its indexes refer to the problem without the remedy. Which fields count depends on Kind.
type Remedy struct {
	Kind Kind
	Name string // The machine, group, crew, tool or item that the remedy is for.

	Machine  int   // The machine that a new one is a copy of.
	Machines []int // The machines that work the overtime.
	Crews    []int // The crews that work the overtime, or the one crew that gets a person.
	Tool     int   // The tool that gets a copy.

	Rota  Rota
	Spans []shop.Span // The times of the overtime.

	NewName  string // The name of the new machine.
	Calendar int    // The calendar of the new machine or person, or the one that FullHours fills up to.

	Item          shop.Item // The item that is delivered earlier.
	By            shop.Time // Every delivery of the item that would come later arrives at this time.
	NeedsPurchase bool      // Some of the item has yet to be bought, so its lead time is cut too.
}

// AppliedTo returns a copy of a problem with the remedy. A new machine comes last, so the indexes in existing plans stay valid.
func (r Remedy) AppliedTo(p *shop.Problem) *shop.Problem {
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

// overtimeLength is the total length of the remedy's spans of overtime.
func (r Remedy) overtimeLength() (total shop.Time) {
	for _, span := range r.Spans {
		total += span.Length()
	}
	return total
}

// addOvertime adds the remedy's overtime to p, which must be the caller's own copy.
func (r Remedy) addOvertime(p *shop.Problem) {
	p.Overtime = slices.Clip(p.Overtime) // so that appending leaves the original problem's rows alone
	p.Crews = slices.Clone(p.Crews)
	for _, machine := range r.Machines {
		for _, span := range r.Spans {
			p.Overtime = append(p.Overtime, shop.Overtime{Machine: machine, Span: span})
		}
	}
	for _, crew := range r.Crews {
		p.Crews[crew].Overtime = slices.Concat(p.Crews[crew].Overtime, r.Spans)
	}
}

// bringForward makes the remedy's item arrive by the remedy's time in p, which must be the caller's own copy.
func (r Remedy) bringForward(p *shop.Problem) {
	earlierReceipts := func(receipts []shop.Receipt) []shop.Receipt {
		receipts = slices.Clone(receipts)
		for i := range receipts {
			receipts[i].At = min(receipts[i].At, r.By)
		}
		return receipts
	}
	if r.Item.Bought {
		p.Materials = slices.Clone(p.Materials)
		material := &p.Materials[r.Item.Index]
		material.Receipts = earlierReceipts(material.Receipts)
		if r.NeedsPurchase {
			material.LeadTime = min(material.LeadTime, r.By-p.Settings.Now)
		}
		return
	}
	p.Products = slices.Clone(p.Products)
	product := &p.Products[r.Item.Index]
	product.Steps = slices.Clone(product.Steps)
	for s := range product.Steps {
		product.Steps[s].Receipts = earlierReceipts(product.Steps[s].Receipts)
	}
}
