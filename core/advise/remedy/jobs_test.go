package remedy

import (
	"context"
	"errors"
	"slices"
	"testing"
	"time"
)

// A movableDeadline is a context that never ends, and whose deadline a test sets.
type movableDeadline struct {
	context.Context
	deadline time.Time
}

func (c *movableDeadline) Deadline() (time.Time, bool) { return c.deadline, true }

func TestNoJobBeginsThatCannotEndByTheDeadline(t *testing.T) {
	ctx := &movableDeadline{Context: context.Background(), deadline: time.Now().Add(time.Hour)}
	var done []int
	err := runJobs(ctx, 1, 5, func(job int) error {
		done = append(done, job)
		if job == 1 {
			ctx.deadline = time.Now()
		}
		return nil
	})
	if err != nil || !slices.Equal(done, []int{0, 1}) {
		t.Error(done, err)
	}
}

func TestAFailedJobStopsTheLaterOnes(t *testing.T) {
	for want, fail := range map[string]func() error{
		"no plan": func() error { return errors.New("no plan") },
		"a fault in Prazo stopped the search for remedies: broken": func() error { panic("broken") },
	} {
		begun := 0
		err := runJobs(context.Background(), 1, 5, func(int) error {
			begun++
			return fail()
		})
		if err == nil || err.Error() != want || begun != 1 {
			t.Errorf("%v after %d jobs, want %q after one", err, begun, want)
		}
	}
}

func TestTheMovesFitTheUsualReplansIntoTheTimeLeft(t *testing.T) {
	const measured = 1000 // moves in one second
	for _, c := range []struct {
		left    time.Duration
		threads int
		want    int64
	}{
		{200 * time.Second, 1, 8500},    // 20 replans in 170 s
		{200 * time.Second, 2, 17_000},  // on each thread, 10 replans in 170 s
		{230 * time.Second, 10, 85_000}, // 23 replans
		{time.Second, 1, measured},
		{-time.Second, 1, measured},
	} {
		if got := affordableMoves(measured, time.Second, c.left, c.threads); got < c.want-1 || got > c.want {
			t.Errorf("%v on %d threads: %d moves, want %d", c.left, c.threads, got, c.want)
		}
	}
}
