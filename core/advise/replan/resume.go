package replan

import (
	"slices"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// A Lapse is time in which all has gone to plan, purchases included.
type Lapse struct {
	Now     shop.Time
	Start   shop.Time // nothing can be said to have begun earlier, since the next plan counts from here
	Counted bool      // the problem's stock has been counted since, so what was used is off it already
}

// Resume is Advance over a lapse, for a problem whose data need not be those that the plan was made for.
// It also tells what is taken as ordered.
func Resume(p *shop.Problem, pl plan.Plan, lapse Lapse) (next *shop.Problem, left plan.Plan, ordered []Overdue) {
	reports := AsPlanned(p, pl, lapse.Now)
	from := new(*p)
	from.Settings.Now = lapse.Now
	if !lapse.Counted && len(p.Materials) > 0 && !p.SizesLots() {
		ordered = overduePurchases(withoutNewLines(p, pl), pl, lapse.Now)
		from.Materials = withReceipts(p.Materials, ordered)
	}
	tooEarly := func(r shop.Report) bool { return r.Started < lapse.Start && !p.SizesLots() }
	if slices.ContainsFunc(reports, tooEarly) {
		reports = startsAsPieces(p, pl, reports, tooEarly)
	}
	next, left = advance(from, pl, lapse.Now, reports, lapse.Counted)
	next.Progress = slices.DeleteFunc(next.Progress, tooEarly)
	return next, left, ordered
}

// withoutNewLines leaves nothing to make for the lines that are new, for which nothing can have been ordered.
func withoutNewLines(p *shop.Problem, pl plan.Plan) *shop.Problem {
	known := new(*p)
	known.Lines = slices.Clone(p.Lines)
	for i := range known.Lines {
		known.Lines[i].Quantity = 0
	}
	for _, l := range pl.Lots {
		known.Lines[l.Line].Quantity = p.Lines[l.Line].Quantity
	}
	return known
}

// startsAsPieces has some reports of lots under way tell how many pieces are done, and not when they began.
// A lot that is still in its setup has none to tell of.
func startsAsPieces(p *shop.Problem, pl plan.Plan, reports []shop.Report, which func(shop.Report) bool) (told []shop.Report) {
	steps := newWorkOrderTree(p).remainingSteps()
	hours := p.Hours()
	lots := map[shop.OperationID]plan.Lot{}
	for _, l := range pl.Lots {
		lots[l.OperationID()] = l
	}
	for _, r := range reports {
		if l, left := lots[r.OperationID], steps[r.OperationID]; which(r) {
			if l.Start > r.At {
				continue
			}
			run := max(1, l.Run(p))
			rest := hours[l.Machine].OpenTime(shop.Span{From: r.At, To: l.End})
			share := max(0, float64(run-rest)/float64(run)) * min(1, l.Quantity.Pieces()/left.Started.Pieces())
			r.Started, r.Done = shop.Never, shop.QuantityOf(share*left.Good.Pieces())/shop.Piece*shop.Piece
		}
		told = append(told, r)
	}
	return told
}

// Recounted is a problem whose stock is about to be counted anew. With periods, what is taken to have been made is stock,
// and would count twice.
func Recounted(p *shop.Problem) *shop.Problem {
	if !p.SizesLots() {
		return p
	}
	next := new(*p)
	next.Progress = slices.Clone(p.Progress)
	for i, r := range next.Progress {
		if r.Assumed && r.Started == shop.Never {
			next.Progress[i].Done, next.Progress[i].Scrap = 0, 0
		}
	}
	return next
}
