package cli

import (
	"prazo/internal/app/report/planjson"
	"prazo/internal/core/advise/promise"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// Other programs rely on these keys: only add to them. Times are in the time unit, from Start.
type jsonPromise struct {
	jsonOffer
	Delays *[]jsonDelay `json:"delays,omitempty"`
	Wanted *jsonWanted  `json:"wanted,omitempty"`
	jsonCommon
}

type jsonOffer struct {
	Finish     *float64               `json:"finish"`
	FinishDate string                 `json:"finish_date,omitempty"`
	LimitedBy  string                 `json:"limited_by"`
	Limits     []jsonLimit            `json:"limits,omitempty"`
	Components []jsonComponent        `json:"components,omitempty"`
	Purchases  []planjson.Purchase    `json:"purchases,omitempty"`
	Changes    *planjson.ChangeCounts `json:"changes,omitempty"`
}

type jsonWanted struct {
	Due   float64 `json:"due"`
	Met   bool    `json:"met"`
	Short float64 `json:"short,omitempty"`
	jsonOffer
}

type jsonDelay struct {
	Order string  `json:"order"`
	By    float64 `json:"by"`
	Short float64 `json:"short,omitempty"`
}

type jsonLimit struct {
	Cause  string  `json:"cause"`
	Name   string  `json:"name"`
	Length float64 `json:"length,omitempty"`
}

type jsonComponent struct {
	Product string  `json:"product"`
	Ready   float64 `json:"ready"`
}

func promiseJSON(frame jsonCommon, p *shop.Problem, present plan.Plan, a promise.Answer) jsonPromise {
	j := jsonPromise{jsonOffer: offerJSON(present, a.Earliest), jsonCommon: frame}
	unit := p.Settings.TimeUnit
	if o := a.ByWanted; o != nil {
		delays := []jsonDelay{}
		for _, d := range o.Delays {
			delays = append(delays, jsonDelay{Order: p.Orders[d.Order].Name, By: d.By.In(unit), Short: d.Short.Pieces()})
		}
		j.Delays, j.Wanted = &delays, &jsonWanted{
			Due:       a.Wanted.In(unit),
			Met:       a.MeetsWanted(),
			Short:     o.Short.Pieces(),
			jsonOffer: offerJSON(present, o),
		}
	}
	return j
}

func offerJSON(present plan.Plan, o *promise.Offer) jsonOffer {
	if o == nil {
		return jsonOffer{}
	}
	p := o.Problem
	s := o.Problem.Settings
	t := plan.CountChanges(o.Problem, present, o.Plan)
	j := jsonOffer{Finish: new(o.Finish.In(s.TimeUnit)), FinishDate: jsonDate(s, o.Finish), LimitedBy: o.LimitedBy(), Changes: &planjson.ChangeCounts{Machine: t.Machine, Sequence: t.Sequence, New: t.New, Gone: t.Gone}}
	for _, l := range o.Limits {
		j.Limits = append(j.Limits, jsonLimit{Cause: l.Cause.String(), Name: l.Name, Length: l.Length.In(s.TimeUnit)})
	}
	for _, c := range o.Components() {
		j.Components = append(j.Components, jsonComponent{p.Products[c.Product].Name, c.Ready.In(s.TimeUnit)})
	}
	for _, buy := range o.Purchases() {
		j.Purchases = append(j.Purchases, planjson.PurchaseOf(p, buy))
	}
	return j
}
