package lotsize

import (
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/work/periodic"
)

// scales are the magnitudes of an instance, by which the terms of the energy are made comparable.
type scales struct {
	setupTime     float64         // the mean setup of an operation, but at least a twentieth of its run; the scale of temperatures
	timePerPiece  float64         // the machine time in one finished piece
	meanWeight    float64         // of the orders
	overduePieces periodic.Pieces // due before Now, and therefore short in every solution
}

// measureScales averages over each operation's modes, as if every operation made its whole requirement on one setup.
func measureScales(inst *periodic.Instance) (s scales) {
	// These floors keep both scales useful in a shop that has almost no setups, or almost no run time.
	const maxRunsPerSetup, maxSetupsPerRun = 20, 4
	var setups, runs, pieces float64
	for _, op := range inst.Operations {
		for _, mode := range op.Modes {
			setups += float64(mode.Setup) / float64(len(op.Modes))
			runs += float64(mode.Time) * float64(op.NetRequirement) / float64(len(op.Modes))
		}
	}
	// Each operation also gets the mean of the rows of changeovers.
	for row := range inst.Changeovers.Sorted() {
		setups += float64(row.Time) * float64(len(inst.Operations)) / float64(inst.Changeovers.Len())
	}
	for _, item := range inst.Items {
		pieces += float64(inst.Operations[item.Last].NetRequirement)
		if now := inst.Settings.Now; now > 0 {
			s.overduePieces += inst.NetRequirementBy(item.Last, now)
		}
	}
	for _, order := range inst.Orders {
		s.meanWeight += order.Weight / float64(len(inst.Orders))
	}
	s.setupTime = max(1, setups, runs/maxRunsPerSetup) / float64(len(inst.Operations))
	s.timePerPiece = max(runs, setups/maxSetupsPerRun) / max(1, pieces)
	return s
}

// The penalties for lateness are adaptive: their factor is multiplied by penaltyStep while the draft is late, and divided
// by it while the draft is not. That keeps the search near the edge of feasibility. A larger step crosses it more often.
const initialPenaltyFactor, minPenaltyFactor, penaltyStep = 2, 0.02, 1.02

// adaptPenaltyFactor raises the factor if the draft has avoidable shortfall, and lowers it otherwise.
func (s *searcher) adaptPenaltyFactor() {
	if s.current.short > s.overduePieces {
		s.penaltyFactor = min(s.maxPenaltyFactor(), s.penaltyFactor*penaltyStep)
	} else {
		s.penaltyFactor = max(minPenaltyFactor, s.penaltyFactor/penaltyStep)
	}
}

// maxPenaltyFactor is high enough for lateness to outweigh the objective's terms in secondaryEnergy, and low enough for
// the temperature to have some effect on lateness.
func (s *searcher) maxPenaltyFactor() float64 {
	const usual, withEarliness = 20, 200
	switch s.Settings.Objective {
	case shop.Makespan:
		return usual + 2*makespanWeight*float64(len(s.Machines)) // The extra is twice the weight of the makespan.
	case shop.EarlinessTardiness:
		return withEarliness
	}
	return usual
}

// latePenalties returns the penalties for the next series of moves. They are mostly for the time by which demand is late, which
// shows the way to a plan that meets the demand. While no such plan is known, every other round penalises the late pieces
// instead, to find the least shortfall.
func (s *searcher) latePenalties() latePenalties {
	const minorDivisor, tieDivisor = 8, 200 // These make a term minor, or only enough to break ties.
	const demandsPerPin = 4                 // A missed pin costs as much as this many demands that are late by all the periods.
	const maxSetupsPerPiece = 2             // One late piece never costs more than this many setups.
	perPin := demandsPerPin * s.maxPenaltyFactor() * float64(s.PeriodsEnd())
	bestIsShort := s.best.score.short > s.overduePieces
	// Pieces that were due before Now are short in every plan, so they do not make the best solution count as short.
	if bestIsShort && s.round%2 == 0 {
		return latePenalties{
			perPiece: min(s.penaltyFactor*s.timePerPiece, maxSetupsPerPiece*s.setupTime),
			perTime:  s.penaltyFactor / tieDivisor,
			perPin:   perPin,
		}
	}
	return latePenalties{
		perDemand: s.penaltyFactor * s.setupTime / minorDivisor,
		perPiece:  s.penaltyFactor * s.timePerPiece / minorDivisor,
		perTime:   s.penaltyFactor,
		perPin:    perPin,
	}
}

// These weigh the terms of secondaryEnergy against machine time. Raising one makes the search give up more machine time for it.
const (
	makespanWeight  = 2 // for each machine
	earlinessWeight = 4
	tardinessWeight = 4 // times the penalty factor

	lotsPerSetup    = 500 // This many lots cost as much as one setup. Lots slow both the simulation and the planner.
	changesPerSetup = 4   // This many of the dearest changes to an earlier plan cost as much as one setup.
)

// secondaryEnergy is the energy of the draft with an outcome, apart from its queue time and its late penalties.
func (s *searcher) secondaryEnergy(o *outcome) float64 {
	energy := float64(o.lots) * s.setupTime / lotsPerSetup
	if len(s.Pins) > 0 { // The queue time leaves out the pinned lots, and the setups that they cause.
		// The machine time is the smaller of the two if enough work falls after the periods.
		energy += float64(max(0, o.machineTime-s.queueTime))
	}
	if s.earlier != nil {
		energy += s.setupTime * float64(s.changePenalty) / float64(changesPerSetup*plan.MaxChangePenalty)
	}
	// While lateness seems unavoidable, every fourth round steers it towards the orders where it costs least.
	isFourthRound := s.round%4 == 3
	if o.tardiness > 0 && s.best.score.short > 0 && isFourthRound {
		energy += tardinessWeight * s.penaltyFactor * o.tardiness / s.meanWeight
	}
	switch s.Settings.Objective {
	case shop.Makespan:
		return energy + makespanWeight*float64(len(s.Machines))*float64(o.makespan)
	case shop.EarlinessTardiness:
		return energy + earlinessWeight*o.earliness
	}
	return energy
}

// objectiveValue is an outcome's objective, in the unit of shop.Time.
func (s *searcher) objectiveValue(o *outcome) float64 {
	switch s.Settings.Objective {
	case shop.MachineTime:
		return float64(o.machineTime)
	case shop.Makespan:
		return float64(o.planEnd)
	}
	return o.earliness + o.tardiness
}

// changeCost is the price of the draft's changes to the earlier plan, in the unit of objectiveValue.
func (s *searcher) changeCost() float64 {
	if s.earlier == nil {
		return 0
	}
	return s.earlier.price * float64(s.changePenalty)
}

// scoreOf is the score of the draft, given its outcome.
func (s *searcher) scoreOf(o *outcome) score {
	result := score{
		missedPins:  o.missedPins,
		short:       o.short,
		unmade:      o.unmade,
		value:       s.objectiveValue(o) + s.changeCost(),
		machineTime: o.machineTime,
		lots:        o.lots,
	}
	if s.overduePieces > 0 { // Overdue pieces are short in every plan, so only their lateness tells plans apart.
		result.lateness = o.lateness
	}
	return result
}
