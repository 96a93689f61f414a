package anneal

import (
	"context"
	"math"
	"sync"
	"time"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
)

// A Searcher is one thread's search. It has a current solution, and remembers the best that it has seen.
// S is the searcher's own type.
type Searcher[S any] interface {
	// StartFrom begins a round from the leader's best solution, which also becomes this searcher's best.
	// The leader may be the searcher itself.
	StartFrom(leader S)

	// TryMoves tries a number of moves at one temperature, and reports whether it found a new best solution.
	// Progress goes from 0 to 1 in each round.
	TryMoves(moves int, temperature, progress float64) bool

	// BreakTies is like TryMoves, but accepts only moves that make the plan no worse, secondary criteria included.
	BreakTies(moves int) bool

	// Beats reports whether this searcher's best solution is better than the other's.
	Beats(other S) bool

	// Value is the objective value of the best solution.
	Value() shop.Cost

	// Plan returns the best solution as a plan. It reports false if that solution breaks a rule.
	Plan() (plan.Plan, bool)
}

// These constants are rules of thumb.
const (
	// firstRoundMoves is the length of the first round, in moves for each thing to move. Each later round is
	// roundGrowth times as long. Raising either leaves fewer, deeper rounds, and delays the early plans.
	firstRoundMoves = 10
	roundGrowth     = 5

	// minCooling is the least factor by which the temperature falls in a round.
	minCooling = 10

	// With a fixed number of moves, annealing gets annealingShare of them, divided by briefDivisor in a brief stage.
	// Breaking ties gets one in tieMovesDivisor.
	annealingShare  = 0.97
	briefDivisor    = 30
	tieMovesDivisor = 33

	// With a time limit, one part in tieTimeDivisor is kept for breaking ties. That stage never takes longer than
	// maxTieTime, because a run should end soon after its plan is proven optimal.
	tieTimeDivisor = 40
	maxTieTime     = 400 * time.Millisecond

	// tiePatience is how many moves, for each thing to move, may pass without a gain before breaking ties stops.
	tiePatience = 300
)

// An annealer coordinates the searchers of one call of Run.
type annealer[S Searcher[S]] struct {
	Config
	run       *solve.Run
	searchers []S
	leader    S // the searcher that had the best solution at the end of the last round

	mu          sync.Mutex // held by the thread that publishes during a round
	nextPublish time.Time  // before this time, only urgent plans are published during a round
}

// A round is one cooling, from its start temperature down.
type round struct {
	moves            float64       // its length for each thread, if the run has a fixed number of moves
	duration         time.Duration // its length otherwise
	startTemperature float64
}

// Run searches from the first searcher's best solution until the run's time or moves are used up, its plan is proven
// optimal, or the context ends. It offers plans to the run as it goes, and returns the searcher with the best solution.
func Run[S Searcher[S]](ctx context.Context, run *solve.Run, config Config, searchers []S) S {
	a := &annealer[S]{Config: config, run: run, searchers: searchers, leader: searchers[0]}
	a.publish(a.leader)
	a.runRounds(ctx)
	if ctx.Err() == nil {
		began := time.Now()
		a.runFromLeader(func(s S) { a.breakTies(ctx, s, began) })
	}
	return a.leader
}

// hasMoveLimit reports whether the run is limited by a number of moves, and must therefore be repeatable.
func (a *annealer[S]) hasMoveLimit() bool { return a.run.Iterations > 0 }

// runRounds anneals in rounds of growing length. The last round takes all the moves or time that are left.
// With a time limit, the moves that are left are estimated from the speed of the previous round.
func (a *annealer[S]) runRounds(ctx context.Context) {
	size := float64(a.Size)
	longest := a.LongestRound * size
	speed := a.MovesPerSecond
	movesLeft := float64(a.run.Iterations) * annealingShare
	if a.Brief {
		movesLeft /= briefDivisor
	}
	deadline, hasDeadline := ctx.Deadline()
	tieTime := min(time.Until(deadline)/tieTimeDivisor, maxTieTime) // used only if hasDeadline
	for moves := firstRoundMoves * size; ctx.Err() == nil && !a.run.Proven(); moves = min(roundGrowth*moves, longest) {
		if !a.hasMoveLimit() {
			movesLeft = math.Inf(1)
			if hasDeadline {
				movesLeft = speed * max(0, time.Until(deadline)-tieTime).Seconds()
			}
		}
		// If the next round could not have its full length, its moves are better spent on this one.
		cannotRepeat := movesLeft < 2*moves
		cannotGrow := moves < longest && movesLeft < (1+roundGrowth)*moves
		isLast := cannotRepeat || cannotGrow
		if isLast {
			moves = movesLeft
		}
		// A round that is shorter than FullHeatRound starts cooler in proportion.
		heatShare := min(1, (1+moves)/size/a.FullHeatRound) // The extra move keeps the temperature above zero.
		speed = a.runRound(ctx, round{
			moves:            moves,
			duration:         time.Duration(moves / speed * float64(time.Second)),
			startTemperature: a.StartTemperature * heatShare,
		})
		movesLeft -= moves
		if isLast {
			return
		}
	}
}

// runRound runs one round on all threads, and returns the moves a second of the first thread to finish.
func (a *annealer[S]) runRound(ctx context.Context, r round) (speed float64) {
	const minSeconds = 1e-6 // With this and the extra move, the speed is finite and above zero.
	var measure sync.Once
	a.runFromLeader(func(s S) {
		began := time.Now()
		moves := a.cool(ctx, s, r)
		measure.Do(func() { speed = (1 + moves) / max(minSeconds, time.Since(began).Seconds()) })
	})
	return speed
}

// runFromLeader starts every searcher from the leader's best solution, and runs work on each in parallel.
// It then chooses the new leader and publishes its plan.
func (a *annealer[S]) runFromLeader(work func(S)) {
	// All searchers copy the leader's solution before any of them starts, because the leader's own work changes it.
	for _, s := range a.searchers {
		s.StartFrom(a.leader)
	}
	group := a.run.NewGroup()
	for _, s := range a.searchers {
		group.Go(func() {
			work(s)
		})
	}
	group.Wait()
	for _, s := range a.searchers {
		if s.Beats(a.leader) {
			a.leader = s
		}
	}
	a.publish(a.leader)
}

// cool takes one searcher through a round, lowering the temperature geometrically, and returns the moves that it tried.
// It stops early if the searcher reaches the lower bound. Without a move limit it also stops once any thread's plan is
// proven optimal. With one it must not, because that would make the result depend on the threads' timing.
func (a *annealer[S]) cool(ctx context.Context, s S, r round) (moves float64) {
	began := time.Now()
	endTemperature := min(a.EndTemperature, r.startTemperature/minCooling)
	hasUnpublishedBest := false
	for progress := 0.0; progress < 1 && ctx.Err() == nil; {
		temperature := r.startTemperature * math.Pow(endTemperature/r.startTemperature, progress)
		if s.TryMoves(a.movesPerCall(), temperature, progress) {
			hasUnpublishedBest = true
		}
		moves += float64(a.movesPerCall())
		best := a.run.Best()
		if best.HasBound && !best.Bound.Below(s.Value()) { // No plan can beat this searcher's.
			const urgent = true
			a.publishDuringRound(s, urgent)
			break
		}
		if a.hasMoveLimit() {
			// The max, here and below, avoids a division by zero in a round of no length.
			progress = moves / max(1, r.moves)
			continue
		}
		if best.Status == solve.Optimal {
			break
		}
		if hasUnpublishedBest {
			const urgent = false
			published := a.publishDuringRound(s, urgent)
			hasUnpublishedBest = !published
		}
		progress = float64(time.Since(began)) / float64(max(1, r.duration))
	}
	return moves
}

// breakTies lets a searcher improve the secondary criteria, until it stops gaining or has used the stage's moves or time.
// The stage began at the given time, which is the same for all threads.
func (a *annealer[S]) breakTies(ctx context.Context, s S, began time.Time) {
	lastGain := 0
	for moves := 0; ctx.Err() == nil && moves-lastGain < tiePatience*a.Size; moves += a.movesPerCall() {
		outOfMoves := a.hasMoveLimit() && int64(moves) > a.run.Iterations/tieMovesDivisor
		outOfTime := !a.hasMoveLimit() && time.Since(began) > maxTieTime
		if outOfMoves || outOfTime {
			return
		}
		if s.BreakTies(a.movesPerCall()) {
			lastGain = moves
		}
	}
}

// publishDuringRound publishes a searcher's best plan if it is urgent or none has been published for a while, and reports
// whether it did. A run with a fixed number of moves never does, because which thread comes first is a matter of chance.
func (a *annealer[S]) publishDuringRound(s S, urgent bool) bool {
	if a.hasMoveLimit() {
		return false
	}
	locked := a.mu.TryLock()
	if !locked { // Another thread is publishing, and searching on is better than waiting for it.
		return false
	}
	defer a.mu.Unlock()
	if !urgent && time.Now().Before(a.nextPublish) {
		return false
	}
	a.publish(s)
	return true
}

// publish offers a searcher's best plan to the run, unless the run is known to have a better one.
// It sets nextPublish, so during a round the caller must hold mu. Between rounds only one goroutine runs.
func (a *annealer[S]) publish(s S) {
	incumbent := a.run.Best()
	// A plan with a higher value can still be the better one, if it has less shortfall or fewer changes.
	valueDecides := incumbent.HasPlan() && incumbent.Status != solve.Shortfall && !a.run.PenalisesChanges()
	if valueDecides && incumbent.Measures.Value.Below(s.Value()) {
		return
	}
	began := time.Now()
	if pl, ok := s.Plan(); ok {
		a.run.Offer(pl)
	}
	a.nextPublish = NextPublishTime(began)
}

// NextPublishTime is the earliest time to publish another plan, if publishing the last one started at began and has just
// ended. Building and checking a large plan is slow, so the pause keeps that work to about 3 % of a thread's time.
func NextPublishTime(began time.Time) time.Time {
	const minPause, pausePerWork = 50 * time.Millisecond, 30
	return time.Now().Add(max(minPause, pausePerWork*time.Since(began)))
}
