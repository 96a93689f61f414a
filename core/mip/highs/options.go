package highs

import (
	"math"

	"github.com/tetratelabs/wazero/api"
)

// Tuning switches off parts of the solver that cost a small model more time than they save. No setting changes the optimum.
type Tuning struct {
	NoRestarts        bool
	NoHeuristics      bool // primal heuristics during the search
	NoSubMIPs         bool // RINS, RENS and the root's reduced-cost heuristic
	NoJump            bool // the feasibility jump heuristic
	NoStrongBranching bool
	NoSymmetry        bool // symmetry detection
	NoNodeCuts        bool // cuts below the root node
	FewCuts           bool // keep hardly any cuts in the pool, which shortens the rounds of cuts at the root

	// DepthFirst replaces HiGHS's search by our own depth-first branch and bound, with no cuts or heuristics.
	// It accepts a complete start without checking it, and ignores any other start.
	DepthFirst bool

	// Dive replaces HiGHS's search by our own diving, which suits a model that has no start. It compares both sides of a costly
	// branch before it descends, and restarts from the open branch with the least bound. It gives no bound, and ignores any start.
	Dive bool
}

// setNumber sets one of HiGHS's floating-point options.
func (s *highsSession) setNumber(name string, value float64) {
	s.mustCall("Highs_setDoubleOptionValue", s.cString(name), api.EncodeF64(value))
}

// setInteger sets one of HiGHS's integer options.
func (s *highsSession) setInteger(name string, value int32) {
	s.mustCall("Highs_setIntOptionValue", s.cString(name), api.EncodeI32(value))
}

// disable sets Boolean options of HiGHS to false.
func (s *highsSession) disable(names ...string) {
	for _, name := range names {
		s.mustCall("Highs_setBoolOptionValue", s.cString(name), 0)
	}
}

// skipPresolve turns HiGHS's presolve off for the rest of the session.
func (s *highsSession) skipPresolve() {
	s.mustCall("Highs_setStringOptionValue", s.cString("presolve"), s.cString("off"))
}

// setOptions passes the job's limits and tuning to HiGHS, and turns its log off.
func (s *highsSession) setOptions() {
	setIfPositive := func(name string, value int32) {
		if value > 0 {
			s.setInteger(name, value)
		}
	}
	s.disable("output_flag")
	s.setNumber("time_limit", noTimeLimit.Seconds()) // replaced below if the job has a limit
	if s.Seconds > 0 {
		s.setNumber("time_limit", s.Seconds)
	}
	s.setNumber("mip_rel_gap", s.Job.Gap)
	if !math.IsInf(s.Job.Cutoff, 1) {
		s.setNumber("objective_bound", s.Job.Cutoff)
	}
	s.setInteger("threads", 1)
	setIfPositive("random_seed", s.Job.Seed)
	setIfPositive("mip_max_nodes", s.Job.Nodes)
	setIfPositive("mip_max_improving_sols", s.Job.Solutions)
	s.tune(s.Job.Tuning)
}

// tune sets the options of HiGHS that a Tuning asks for.
func (s *highsSession) tune(tuning Tuning) {
	if tuning.FewCuts {
		s.setInteger("mip_pool_soft_limit", 1)
	}
	if tuning.NoHeuristics {
		s.setNumber("mip_heuristic_effort", 0)
	}
	if tuning.NoStrongBranching {
		// Pseudocosts are then trusted from the start, so that no strong branching is done to estimate them.
		s.setInteger("mip_pscost_minreliable", 0)
	}
	if tuning.NoRestarts {
		s.disable("mip_allow_restart")
	}
	if tuning.NoSubMIPs {
		s.disable("mip_heuristic_run_rins", "mip_heuristic_run_rens", "mip_heuristic_run_root_reduced_cost")
	}
	if tuning.NoJump {
		s.disable("mip_heuristic_run_feasibility_jump")
	}
	if tuning.NoSymmetry {
		s.disable("mip_detect_symmetry")
	}
	if tuning.NoNodeCuts {
		s.disable("mip_allow_cut_separation_at_nodes")
	}
}
