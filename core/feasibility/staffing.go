package feasibility

import (
	"fmt"
	"slices"
	"strconv"

	"prazo/internal/core/shop"
)

// MaxUnitsPerLot is the most people and tools that one lot may use.
const MaxUnitsPerLot = 100

// unitsAtOnce returns how many units of one use's resource a lot needs while that use lasts. uses are all the lot's uses,
// including that one. It adds up the uses of the same resource that have the same During or last throughout, and rounds up
// to whole units. For a use that lasts throughout, the sum leaves out the uses of only the setup or the run, so the caller
// must test every use.
func unitsAtOnce(uses []shop.Use, use shop.Use) int64 {
	var total shop.Quantity
	for _, u := range uses {
		if u.Resource == use.Resource && (u.During == use.During || u.During == shop.Throughout) {
			total += u.Count
		}
	}
	return total.CeilDiv(shop.Piece)
}

// Staffing checks that the machine, people and tools of each option can work together in an ordinary week. It ignores
// downtime and overtime.
type Staffing struct {
	p                  *shop.Problem
	roster             roster
	weeks              map[int]shop.Hours  // a cache, by calendar
	requirements       map[int][]int       // indexes into Problem.Requirements, by product or shop.Any
	longestChangeovers map[int]shop.Time   // by machine or shop.EveryMachine
	findings           map[string]*Finding // a cache of checkUses, by calendar and uses
	slowdown           float64
}

// NewStaffing prepares the checks. The problem must have its routings, requirements and changeovers.
func NewStaffing(p *shop.Problem) *Staffing {
	s := &Staffing{
		p:                  p,
		weeks:              map[int]shop.Hours{},
		requirements:       map[int][]int{},
		longestChangeovers: map[int]shop.Time{},
		findings:           map[string]*Finding{},
	}
	if !hasCrewsOrRequirements(p) && !HasUnbrokenWork(p) {
		return s // no check will run, so a large table of changeovers need not be scanned
	}
	s.roster = newRoster(p)
	for i, r := range p.Requirements {
		s.requirements[r.Product] = append(s.requirements[r.Product], i)
	}
	for c := range p.Changeovers.All() {
		s.longestChangeovers[c.Machine] = max(s.longestChangeovers[c.Machine], c.Time)
	}
	return s
}

func hasCrewsOrRequirements(p *shop.Problem) bool { return len(p.Crews)+len(p.Requirements) > 0 }

// CheckResources finds the options that can never have their people and tools.
func (s *Staffing) CheckResources() []StepFindings {
	if !hasCrewsOrRequirements(s.p) {
		return nil
	}
	return s.checkSteps(s.checkResourcesOf)
}

// Slowdown is how many times longer work may take because it waits for people, over the options checked so far.
// It is zero if none of them uses a resource.
func (s *Staffing) Slowdown() float64 { return s.slowdown }

// checkSteps applies a check to each option of each step that is not skipped, and returns the steps with findings.
// check returns nil for an option that it finds nothing wrong with.
func (s *Staffing) checkSteps(check func(OptionRef) *Finding) (all []StepFindings) {
	for i, product := range s.p.Products {
		for k := range product.Steps {
			step := &product.Steps[k]
			if step.Skipped() {
				continue
			}
			found := StepFindings{Product: i, Step: k}
			for n := range step.Options {
				switch f := check(OptionRef{Product: i, Step: k, Option: n}); {
				case f == nil:
				case f.Reason == ChangeoverMayNotFit:
					found.Doubtful = append(found.Doubtful, *f)
				default:
					found.Unusable = append(found.Unusable, *f)
				}
			}
			if found.Unusable != nil || found.Doubtful != nil {
				all = append(all, found)
			}
		}
	}
	return all
}

// longestChangeover returns the longest changeover that may apply on a machine. An unlimited machine has none.
func (s *Staffing) longestChangeover(machine int) shop.Time {
	if s.p.Machines[machine].Unlimited {
		return 0
	}
	return max(s.longestChangeovers[machine], s.longestChangeovers[shop.EveryMachine])
}

// machineWeek returns a machine's hours in an ordinary week.
func (s *Staffing) machineWeek(machine int) shop.Hours {
	calendar := s.p.Machines[machine].Calendar
	if _, known := s.weeks[calendar]; !known {
		s.weeks[calendar] = ordinaryWeek(s.p, calendar)
	}
	return s.weeks[calendar]
}

// requirementsFor returns the indexes of the requirements that name a product, or apply to any. It spares the callers a scan of
// all the requirements, which may be very many.
func (s *Staffing) requirementsFor(product int) []int {
	return slices.Concat(s.requirements[product], s.requirements[shop.Any])
}

// RequirementBehind returns the index of the requirement that gives an option a use. It returns false if the use
// comes from the option itself.
func (s *Staffing) RequirementBehind(ref OptionRef, use shop.Use) (int, bool) {
	number := s.p.Products[ref.Product].Steps[ref.Step].Number
	machine := ref.In(s.p).Machine
	for _, i := range s.requirementsFor(ref.Product) {
		r := s.p.Requirements[i]
		isForStep := r.Step == shop.Any || r.Step == number
		isForMachine := r.Machine == shop.EveryMachine || r.Machine == machine
		if r.Use == use && isForStep && isForMachine {
			return i, true
		}
	}
	return 0, false
}

// uses lists the people and tools that an option needs. It leaves out those for the setup if there never is one.
func (s *Staffing) uses(ref OptionRef) []shop.Use {
	o := ref.In(s.p)
	reduced := shop.Problem{Products: s.p.Products} // Problem.Uses scans every requirement, so it gets only the relevant ones
	for _, i := range s.requirementsFor(ref.Product) {
		reduced.Requirements = append(reduced.Requirements, s.p.Requirements[i])
	}
	hasSetup := o.Setup+s.longestChangeover(o.Machine) > 0
	return slices.DeleteFunc(reduced.Uses(ref.Product, ref.Step, o), func(u shop.Use) bool {
		return u.During == shop.DuringSetup && !hasSetup
	})
}

// checkResourcesOf returns why an option cannot have its people and tools, or nil if it can. Many options share a calendar and
// their uses, so the answers are cached by calendar and uses.
func (s *Staffing) checkResourcesOf(ref OptionRef) *Finding {
	uses := s.uses(ref)
	if len(uses) == 0 {
		return nil
	}
	machine := ref.In(s.p).Machine
	key := strconv.Itoa(s.p.Machines[machine].Calendar)
	for _, u := range uses {
		key += fmt.Sprintf(" %d/%d/%d/%d", u.Kind, u.Index, u.During, u.Count)
	}
	cached, known := s.findings[key]
	if !known {
		cached = s.checkUses(s.machineWeek(machine), uses)
		s.findings[key] = cached
	}
	if cached == nil {
		return nil
	}
	finding := *cached
	finding.OptionRef = ref
	return &finding
}

// checkUses returns nil if all the uses can be met together within a machine's hours, and then updates the slowdown.
// Otherwise it returns the most specific reason, without an OptionRef.
func (s *Staffing) checkUses(machineHours shop.Hours, uses []shop.Use) *Finding {
	var units int64
	for _, use := range uses {
		needed := unitsAtOnce(uses, use)
		available := int64(s.roster.unitCount(use.Resource))
		if needed > available {
			return &Finding{Reason: TooFewUnits, Use: use, Needed: needed, Available: available}
		}
		units += use.Count.CeilDiv(shop.Piece)
		if units > MaxUnitsPerLot {
			return &Finding{Reason: TooManyUnits, Use: use}
		}
	}
	anyHours := func(workHours) bool { return true }
	if h, ok := s.roster.assignPeople(machineHours, uses, anyHours); ok {
		s.slowdown = max(s.slowdown, slowdown(h.setup), slowdown(h.run))
		return nil
	}
	people := slices.DeleteFunc(slices.Clone(uses), func(u shop.Use) bool { return u.Kind == shop.ToolKind })
	for _, use := range people {
		// Try each use alone, to find one that is to blame by itself.
		if _, ok := s.roster.assignPeople(machineHours, []shop.Use{use}, anyHours); !ok {
			return &Finding{Reason: NotOnDuty, Use: use}
		}
	}
	// people is not empty, because assignPeople cannot fail with anyHours if there is nobody to find.
	return &Finding{Reason: NotOnDutyTogether, Use: people[len(people)-1], People: people}
}
