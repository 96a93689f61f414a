package replan

import (
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/search/lotsize"
	"prazo/internal/core/shop"
	"prazo/internal/core/work/periodic"
)

// With periods, what the reports have made counts as stock. One that has Started tells of a lot of Done pieces that is still
// under way, and becomes a pin.

// settlePeriods is Settle with periods.
func settlePeriods(p *shop.Problem, witness plan.Plan) (*shop.Problem, []Remark) {
	s := progressApplier{Problem: new(*p)}
	s.Machines = slices.Clone(p.Machines)
	s.LotPins = slices.DeleteFunc(slices.Clone(p.LotPins), func(pin shop.LotPin) bool { return pin.FromProgress })
	var made []shop.Report
	for _, r := range p.Progress {
		if pin, isLot := lotUnderWay(p, r); !isLot {
			made = append(made, r)
		} else if !isSuperseded(pin, p.Progress) {
			s.LotPins = append(s.LotPins, pin)
			s.LotPins = slices.DeleteFunc(s.LotPins, func(other shop.LotPin) bool { return other == plan.PinnedLot(pin).Pin() })
		}
	}
	s.dropReportedPins(made)
	for {
		for _, r := range sortByTime(made) {
			s.setUp(r)
		}
		s.Products = productsWithStockChanges(p, made)
		if len(s.LotPins) == 0 {
			return s.Problem, s.remarks
		}
		_, misses := lotsize.Repair(periodic.New(s.Problem), witness)
		if misses == nil {
			return s.Problem, s.remarks
		}
		for _, miss := range toFree(misses) {
			s.Problem = s.WithoutLotPin(miss.LotPin)
			if miss.FromProgress {
				r := progressSoFar(s.Problem, miss.LotPin, witness)
				made, s.Progress = append(made, r), append(withoutLot(p, s.Progress, miss.LotPin), r)
				s.remarkOn(miss.LotPin, i18n.Say("{1}, so the rest of it is planned anew", miss.Say(p)))
			} else {
				s.remarkOn(miss.LotPin, i18n.Say("{1}, so its pin is left out", miss.Say(p)))
			}
		}
	}
}

// lotUnderWay is the lot that a report says is under way, if it does.
func lotUnderWay(p *shop.Problem, r shop.Report) (pin shop.LotPin, isLot bool) {
	_, able := p.Products[r.Product].Steps[r.Step].OptionOn(r.Machine)
	pin = shop.LotPin{Product: r.Product, Step: r.Step, Machine: r.Machine, Start: r.Started, Quantity: r.Done / shop.Piece * shop.Piece, FromProgress: true}
	return pin, r.Started != shop.Never && able && pin.Quantity > 0
}

func withoutLot(p *shop.Problem, reports []shop.Report, lot shop.LotPin) []shop.Report {
	return slices.DeleteFunc(slices.Clone(reports), func(r shop.Report) bool { pin, _ := lotUnderWay(p, r); return pin == lot })
}

// toFree is the first miss, since later ones may only follow from it, or all if they are too many to try singly.
func toFree(misses []lotsize.Miss) []lotsize.Miss {
	if len(misses) <= maxReleasedSingly {
		return misses[:1]
	}
	seen := map[shop.LotPin]bool{}
	return slices.DeleteFunc(misses, func(m lotsize.Miss) bool {
		twice := seen[m.LotPin]
		seen[m.LotPin] = true
		return twice
	})
}

func (s *progressApplier) remarkOn(pin shop.LotPin, text i18n.Phrase) {
	s.remark(pooledStep(pin.Product, pin.Step), text)
}

func pooledStep(product, step int) shop.OperationID {
	return shop.OperationID{Line: shop.NoOrder, Product: product, WorkOrder: shop.AnyWorkOrder, Step: step}
}

// isSuperseded reports whether the floor has said what became of a lot since it began.
func isSuperseded(lot shop.LotPin, reports []shop.Report) bool {
	return slices.ContainsFunc(reports, func(r shop.Report) bool {
		sameStep := r.Product == lot.Product && r.Step == lot.Step
		return !r.Assumed && r.Started == shop.Never && r.At > lot.Start && (r.Machine == lot.Machine || r.Machine == shop.NoMachine && sameStep)
	})
}

// dropReportedPins lets the reports stand for the pinned lots that they tell of, whose pieces would else count twice.
func (s *progressApplier) dropReportedPins(made []shop.Report) {
	s.LotPins = slices.DeleteFunc(s.LotPins, func(pin shop.LotPin) bool {
		gone := pin.Start < s.Settings.Now && isSuperseded(pin, made)
		if gone {
			s.remarkOn(pin, i18n.Say("{1} is pinned before Now, and there are reports since, so its pin is left out", plan.PinnedLot(pin).Say(s.Problem)))
		}
		return gone
	})
}

// progressSoFar is the report of what a lot under way has made by now, going by its times in a plan if that has it.
func progressSoFar(p *shop.Problem, pin shop.LotPin, pl plan.Plan) shop.Report {
	l := plan.PinnedLot(pin)
	now := p.Settings.Now
	hours := p.Hours()[pin.Machine]
	worked := hours.OpenTime(shop.Span{From: pin.Start, To: now}) - l.Option(p).Setup
	if i := slices.IndexFunc(pl.Lots, func(other plan.Lot) bool { return other.Pin() == l.Pin() }); i >= 0 {
		worked = hours.OpenTime(shop.Span{From: min(now, pl.Lots[i].Start), To: now})
	}
	return partialReport(l, now, worked, l.Run(p))
}

// partialReport is the assumed report of the whole pieces that a lot has made in so much of its run.
func partialReport(l plan.Lot, at, worked, run shop.Time) shop.Report {
	r := finishedReport(l, at)
	r.Done = 0
	if worked <= 0 {
		r.Machine = shop.NoMachine
	} else {
		r.Done = l.Quantity.Share(shop.Quantity(worked), shop.Quantity(max(worked, run))) / shop.Piece * shop.Piece
	}
	return r
}

// finishedReport is the assumed report that a lot is finished.
func finishedReport(l plan.Lot, at shop.Time) shop.Report {
	return shop.Report{OperationID: pooledStep(l.Product, l.Step), Done: l.Quantity, Machine: l.Machine, At: at, Started: shop.Never, Assumed: true}
}
