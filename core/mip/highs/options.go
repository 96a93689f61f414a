package highs

import (
	"math"

	"github.com/tetratelabs/wazero/api"
)

// Tuning switches off parts of the solver that cost a small model more time than they save. It changes no optimum.
type Tuning struct {
	NoRestarts        bool
	NoHeuristics      bool // during the search
	NoSubMIPs         bool // RINS, RENS and the root's reduced-cost heuristic
	NoJump            bool // feasibility jump
	NoStrongBranching bool
	NoSymmetry        bool
	NoNodeCuts        bool
	FewCuts           bool // keep hardly any in the pool, which shortens the root's rounds

	// OnlyBranch switches off all but depth-first branching on the LP. It takes a complete start on trust, and ignores any other.
	OnlyBranch bool

	// Dive is such branching for a model with no start, whose rounding matters: it looks at both sides before it
	// goes down, and begins again from the cheapest side left. It gives no bound, and ignores any start.
	Dive bool
}

func (s *session) setNumber(name string, value float64) {
	s.mustCall("Highs_setDoubleOptionValue", s.cString(name), api.EncodeF64(value))
}

func (s *session) setInteger(name string, value int32) {
	s.mustCall("Highs_setIntOptionValue", s.cString(name), api.EncodeI32(value))
}

func (s *session) switchOff(off bool, names ...string) {
	for i := 0; off && i < len(names); i++ {
		s.mustCall("Highs_setBoolOptionValue", s.cString(names[i]), 0)
	}
}

func (s *session) skipPresolve() {
	s.mustCall("Highs_setStringOptionValue", s.cString("presolve"), s.cString("off"))
}

func (s *session) setOptions() {
	limit := func(name string, value int32) {
		if value > 0 {
			s.setInteger(name, value)
		}
	}
	s.switchOff(true, "output_flag")
	s.setNumber("time_limit", noTimeLimit.Seconds())
	if s.Seconds > 0 {
		s.setNumber("time_limit", s.Seconds)
	}
	s.setNumber("mip_rel_gap", s.Job.Gap)
	if !math.IsInf(s.Job.Cutoff, 1) {
		s.setNumber("objective_bound", s.Job.Cutoff)
	}
	s.setInteger("threads", 1)
	limit("random_seed", s.Job.Seed)
	limit("mip_max_nodes", s.Job.Nodes)
	limit("mip_max_improving_sols", s.Job.Solutions)
	s.tune(s.Job.Tuning)
}

func (s *session) tune(t Tuning) {
	if t.FewCuts {
		s.setInteger("mip_pool_soft_limit", 1)
	}
	if t.NoHeuristics {
		s.setNumber("mip_heuristic_effort", 0)
	}
	if t.NoStrongBranching {
		s.setInteger("mip_pscost_minreliable", 0)
	}
	s.switchOff(t.NoRestarts, "mip_allow_restart")
	s.switchOff(t.NoSubMIPs, "mip_heuristic_run_rins", "mip_heuristic_run_rens", "mip_heuristic_run_root_reduced_cost")
	s.switchOff(t.NoJump, "mip_heuristic_run_feasibility_jump")
	s.switchOff(t.NoSymmetry, "mip_detect_symmetry")
	s.switchOff(t.NoNodeCuts, "mip_allow_cut_separation_at_nodes")
}
