package cli

import (
	"prazo/internal/app/report/planjson"
	"prazo/internal/core/advise/promise"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// jsonPromise is what promise --json prints. Other programs rely on its keys, so only add to them. Times are in the shop's
// time unit, and count from Start.
type jsonPromise struct {
	jsonOffer              // for the earliest date that harms no order
	Delays    *[]jsonDelay `json:"delays,omitempty"` // a pointer, so that the key is absent without --due, and [] if nothing slips
	Wanted    *jsonWanted  `json:"wanted,omitempty"`
	jsonCommon
}

// A jsonOffer is one way to fit in the new order. Its finish is null if no way was found.
type jsonOffer struct {
	Finish     *float64               `json:"finish"`
	FinishDate string                 `json:"finish_date,omitempty"`
	LimitedBy  string                 `json:"limited_by"`
	Limits     []jsonLimit            `json:"limits,omitempty"`
	Components []jsonComponent        `json:"components,omitempty"`
	Purchases  []planjson.Purchase    `json:"purchases,omitempty"`
	Changes    *planjson.ChangeCounts `json:"changes,omitempty"`
}

// jsonWanted is the offer for the date of --due. With periods, Short is the number of pieces that are missing at that date.
type jsonWanted struct {
	Due   float64 `json:"due"`
	Met   bool    `json:"met"`
	Short float64 `json:"short,omitempty"`
	jsonOffer
}

// A jsonDelay is an order that meeting the wanted date would delay.
type jsonDelay struct {
	Order string  `json:"order"`
	By    float64 `json:"by"`
	Short float64 `json:"short,omitempty"`
}

// A jsonLimit is something that keeps the new order from finishing sooner.
type jsonLimit struct {
	Cause  string  `json:"cause"`
	Name   string  `json:"name"`
	Length float64 `json:"length,omitempty"`
}

// A jsonComponent is a component that must be made for the new order, with the time at which it is ready.
type jsonComponent struct {
	Product string  `json:"product"`
	Ready   float64 `json:"ready"`
}

// promiseJSON converts an answer. p and current are the problem and the plan without the new order.
func promiseJSON(common jsonCommon, p *shop.Problem, current plan.Plan, a promise.Answer) jsonPromise {
	j := jsonPromise{jsonOffer: offerJSON(current, a.Earliest), jsonCommon: common}
	if a.ByWanted == nil {
		return j
	}
	unit := p.Settings.TimeUnit
	delays := []jsonDelay{}
	for _, d := range a.ByWanted.Delays {
		delays = append(delays, jsonDelay{Order: p.Orders[d.Order].Name, By: d.By.In(unit), Short: d.Short.Pieces()})
	}
	j.Delays = &delays
	j.Wanted = &jsonWanted{
		Due:       a.Wanted.In(unit),
		Met:       a.MeetsWanted(),
		Short:     a.ByWanted.Short.Pieces(),
		jsonOffer: offerJSON(current, a.ByWanted),
	}
	return j
}

// offerJSON converts an offer, which may be nil, and counts its changes against the current plan.
func offerJSON(current plan.Plan, offer *promise.Offer) jsonOffer {
	if offer == nil {
		return jsonOffer{}
	}
	p := offer.Problem
	unit := p.Settings.TimeUnit
	counts := plan.CountChanges(p, current, offer.Plan)
	j := jsonOffer{
		Finish:     new(offer.Finish.In(unit)),
		FinishDate: jsonDate(p.Settings, offer.Finish),
		LimitedBy:  offer.LimitedBy(),
		Changes:    &planjson.ChangeCounts{Machine: counts.Machine, Sequence: counts.Sequence, New: counts.New, Gone: counts.Gone},
	}
	for _, limit := range offer.Limits {
		j.Limits = append(j.Limits, jsonLimit{Cause: limit.Cause.String(), Name: limit.Name, Length: limit.Length.In(unit)})
	}
	for _, component := range offer.Components() {
		j.Components = append(j.Components, jsonComponent{Product: p.Products[component.Product].Name, Ready: component.Ready.In(unit)})
	}
	for _, purchase := range offer.Purchases() {
		j.Purchases = append(j.Purchases, planjson.PurchaseOf(p, purchase))
	}
	return j
}
