// Package promise answers "when can we have it?": the earliest finish of a new order that harms no other,
// and who would be harmed by an earlier one.
//
// An order is harmed if it finishes after both its due date and its present finish.
package promise

import (
	"context"
	"slices"
	"time"

	"prazo/internal/core/advise/replan"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/search/anneal"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
)

// A Request is an order that is not in the plan yet.
type Request struct {
	shop.Order
	Lines  []Line
	Wanted shop.Time // or shop.Never

	// Before, if not nil, is an answer for the same lines and the same plan. The new one goes on from it, and is no worse.
	Before *Answer
}

// A Line asks for a quantity of a product.
type Line struct {
	Product  int
	Quantity shop.Quantity
}

// An Offer is a plan with the new order in it. The plan has passed the checker.
type Offer struct {
	Problem  *shop.Problem // the new order is its last, with the Due that it is to be entered with
	Plan     plan.Plan
	Measures plan.Measures
	Finish   shop.Time
	Short    shop.Quantity // with periods, what of the new order is not made by its Due
	Delays   []Delay       // the longest first
	Limits   []Limit       // the strongest first
	Notes    []i18n.Phrase
}

// A Delay is how far an order is pushed past both its due date and its present finish.
type Delay struct {
	Order int
	By    shop.Time
	Short shop.Quantity // with periods, how much more of it is missing when it is due
}

// Order is the index of the new one.
func (o *Offer) Order() int { return len(o.Problem.Orders) - 1 }

// Due is that of the new order.
func (o *Offer) Due() shop.Time { return o.Problem.Lines[len(o.Problem.Lines)-1].Due }

// Named is the offer for an order with another name or customer.
func (o *Offer) Named(order shop.Order) *Offer {
	named, p := *o, *o.Problem
	p.Orders, named.Problem = append(slices.Clone(p.Orders[:o.Order()]), order), &p
	return &named
}

// InTime reports whether the new order is finished by its Due.
func (o *Offer) InTime() bool { return o.Finish <= o.Due() && o.Short == 0 }

func (o *Offer) isHarmless() bool { return o.InTime() && o.Delays == nil }

// An Answer has no Earliest if no harmless plan was found.
type Answer struct {
	Request
	Earliest *Offer // harms no order
	ByWanted *Offer // meets the wanted date with the least harm, or else comes closest; nil if no date was wanted

	// Rough is set if the shop is large, and the order might have had its way sooner: a longer search may do better.
	Rough bool
}

// UsualTime is how long a question takes: under a second for a few thousand lots, and longer for more or for a factory,
// whose lots take several times as long to place.
func (r Request) UsualTime(p *shop.Problem, pl plan.Plan) time.Duration {
	const least, most, aLot, aFactoryLot = 500 * time.Millisecond, 5 * time.Second, 200 * time.Microsecond, time.Millisecond
	usual := time.Duration(len(pl.Lots)) * aLot
	if p.SizesLots() { // which ends as soon as the order fits
		usual = most
	} else if p.HasFactoryRules() {
		usual = time.Duration(len(pl.Lots)) * aFactoryLot
	}
	return time.Duration(float64(min(most, max(least, usual))) / r.earliestShare())
}

// earliestShare is that of the time. A wanted date takes the rest.
func (r Request) earliestShare() float64 {
	if r.Wanted == shop.Never {
		return 1
	}
	return 2.0 / 3
}

// Ask works within the options' time, or with their moves for each search. It changes nothing, and gives the best so far
// when the context ends. Heard, if not nil, is told each earlier harmless finish, from any goroutine, and must return at once.
func Ask(ctx context.Context, p *shop.Problem, pl plan.Plan, r Request, o solve.Options, onFinish func(shop.Time)) (Answer, error) {
	if err := r.Check(p); err != nil {
		return Answer{}, err
	}
	if o.Time > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, o.Time)
		defer cancel()
	}
	o.Time = 0
	q := &question{Request: r, p: p, present: pl, measures: plan.Measure(p, pl), options: o, onFinish: onFinish, reportedFinish: shop.Never}
	earliest := q.earliestWithWorkOrders
	if p.SizesLots() {
		earliest = q.earliestWithPeriods
	}
	r.Before = nil // or each answer would keep all the earlier ones
	a := Answer{Request: r}
	part, cancel := anneal.Part(ctx, r.earliestShare())
	defer cancel()
	var err error
	a.Earliest, err = earliest(part, q.previousOffer(func(a *Answer) *Offer { return a.Earliest }))
	if err != nil {
		return Answer{}, err
	}
	if r.Wanted != shop.Never {
		a.ByWanted, err = q.offerForWantedDate(ctx, a.Earliest)
		if err != nil {
			return Answer{}, err
		}
		if w := a.ByWanted; w.isHarmless() && (a.Earliest == nil || w.Finish < a.Earliest.Finish) { // the second search has had more luck
			a.Earliest = q.dueAtFinish(w)
		}
	}
	q.annotate(&a)
	return a, nil
}

// offerForWantedDate needs no search if the earliest offer is in time and can be due then. Due so much later, the order may lose its stock.
func (q *question) offerForWantedDate(ctx context.Context, earliest *Offer) (*Offer, error) {
	inTime := earliest != nil && earliest.Finish <= q.Wanted
	if inTime {
		if o := q.withDueDate(earliest, q.Wanted); o.Due() == q.Wanted {
			return o, nil
		}
	}
	search, from := q.meetDate, q.present
	if q.p.SizesLots() {
		search = q.meetDateWithPeriods
	}
	if known := q.previousOffer(func(a *Answer) *Offer { return a.ByWanted }); known != nil && known.Due() == q.Wanted {
		from = known.Plan
	}
	o, err := search(ctx, from, q.Wanted)
	if err == nil && inTime && !o.isHarmless() {
		o = new(*earliest)
	}
	return o, err
}

// Check says why a request makes no sense for a problem, or is nil.
func (r Request) Check(p *shop.Problem) error {
	s := p.Settings
	for _, l := range r.Lines {
		switch name := i18n.Name(p.Products[l.Product].Name); {
		case !replan.CanMake(p, l.Product, l.Quantity):
			return i18n.Say("the quantity of {1} must be above zero, and no more than can be made within some years", name)
		case p.SizesLots() && l.Quantity%shop.Piece != 0:
			return i18n.Say("with periods, the quantity of {1} must be a whole number", name)
		}
	}
	switch {
	case len(r.Lines) == 0:
		return i18n.Say("name a product and a quantity")
	case slices.ContainsFunc(p.Orders, func(o shop.Order) bool { return o.Name == r.Name }):
		return i18n.Say("there is an order “{1}” already; give the new one another name", i18n.Name(r.Name))
	case r.Wanted == shop.Never:
	case r.Wanted < s.Now:
		return i18n.Say("the wanted date is before the plan's Now, {1}; give a later one", s.SayPoint(s.Now))
	case r.Wanted > s.Now+100*365*shop.Day:
		return i18n.Say("the wanted date is over a hundred years away; give a nearer one")
	case p.SizesLots() && r.Wanted > p.PeriodsEnd():
		return i18n.Say("the periods end at {1}; add the next ones to Periods", s.SayPoint(p.PeriodsEnd()))
	}
	return nil
}
