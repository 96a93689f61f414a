package flowshop

import (
	"math"
	"slices"
	"strconv"
	"testing"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/shop/shoptest"
)

// flowShop has a row of times for each job.
func flowShop(due float64, times [][]float64) *shop.Problem {
	b := shoptest.Build(shop.EarlinessTardiness, []string{"M1", "M2", "M3", "M4", "M5"}[:len(times[0])]...)
	b.Settings.SameSequence = true
	for j, row := range times {
		var steps []shop.Step
		for k, time := range row {
			steps = append(steps, shoptest.Step(shoptest.On(k, time, 0)))
		}
		b.Job("J"+strconv.Itoa(j+1), shoptest.H(due), steps...)
	}
	return b.Problem
}

func randomProblem(d shoptest.Dice, jobs, machines, longest int) *shop.Problem {
	times := make([][]float64, jobs)
	for j := range times {
		for range machines {
			times[j] = append(times[j], float64(d.Between(1, longest)))
		}
	}
	return flowShop(float64(d.Between(-1, longest*(jobs+machines)/2)), times)
}

func table23() *shop.Problem {
	return flowShop(334, [][]float64{{80, 41, 66, 27, 93}, {94, 57, 63, 16, 14}, {87, 29, 84, 32, 8}, {63, 6, 10, 42, 70}, {18, 70, 96, 69, 23}})
}

func TestThePapersTimings(t *testing.T) {
	for _, c := range []struct {
		p        *shop.Problem
		sequence []int
		want     []shop.Time
	}{
		{table23(), []int{3, 4, 1, 0, 2}, []shop.Time{316, 339, 353, 496, 504}},
		{flowShop(61, [][]float64{{7, 13}, {8, 15}, {20, 9}, {6, 17}, {17, 8}}), []int{3, 0, 4, 2, 1}, []shop.Time{40, 53, 61, 70, 85}},
	} {
		finishes := plan.Measure(c.p, NewInstance(c.p).Plan(c.sequence)).Finishes
		for position, job := range c.sequence {
			if finishes[job] != c.want[position]*shop.Hour {
				t.Errorf("J%d ends at %v, want %d", job+1, finishes[job].In(shop.Hour), c.want[position])
			}
		}
	}
}

// bestTiming tries each whole hour for the start of the last machine.
func bestTiming(inst *Instance, sequence []int) float64 {
	least := math.Inf(1)
	for start := shop.Time(0); start <= max(0, inst.Due); start += shop.Hour {
		free, cost := make([]shop.Time, inst.Machines), 0.0
		free[inst.Machines-1] = start
		for _, job := range sequence {
			var end shop.Time
			for k, time := range inst.ProcessingTimes(job) {
				end = max(end, free[k]) + time
				free[k] = end
			}
			cost += math.Abs(float64(end - inst.Due))
		}
		least = min(least, cost)
	}
	return least
}

func TestOneEvaluatorTimesManySequencesExactly(t *testing.T) {
	for seed := range uint64(300) {
		d := shoptest.NewDice(seed)
		inst := NewInstance(randomProblem(d, d.Between(1, 9), d.Between(1, 5), 9))
		eval, sequence := newEvaluator(inst), d.Perm(inst.Jobs)
		for range 10 {
			Insert(sequence, d.IntN(inst.Jobs), d.IntN(inst.Jobs))
			part := sequence[:d.Between(1, inst.Jobs)]
			if got, want := eval.cost(part), bestTiming(inst, part); got != want {
				t.Fatalf("seed %d: %v costs %v, want %v", seed, part, got, want)
			}
		}
	}
}

func TestTimingDoesNotAllocate(t *testing.T) {
	eval, sequence := newEvaluator(NewInstance(table23())), []int{0, 1, 2, 3, 4}
	if n := testing.AllocsPerRun(10, func() { slices.Reverse(sequence); eval.cost(sequence) }); n != 0 {
		t.Errorf("%v allocations", n)
	}
}

func TestJobsDoNotWaitBetweenMachinesForNothing(t *testing.T) {
	p := flowShop(100, [][]float64{{2, 3, 4}, {1, 2, 5}})
	if waiting := plan.Measure(p, NewInstance(p).Plan([]int{0, 1})).Waiting; waiting != 0 {
		t.Errorf("the jobs wait %v h", waiting.In(shop.Hour))
	}
}
