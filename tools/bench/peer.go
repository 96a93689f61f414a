package main

import (
	"cmp"
	"encoding/json"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"slices"

	"prazo/internal/app/report/export"
	"prazo/internal/core/shop"
)

// runPeer runs the peer once, with Prazo's time and threads, and returns its objective value, or +Inf if it found no plan.
// The peer prints JSON with a field "value", which is null in that case.
func (b bench) runPeer(inst instance, p *shop.Problem) (float64, error) {
	folder := inst.path
	if !b.peerReadsOriginalFolder(inst, p) {
		scratch, err := os.MkdirTemp("", "prazo-bench")
		if err != nil {
			return 0, err
		}
		defer os.RemoveAll(scratch)
		folder = filepath.Join(scratch, "instance")
		if err := export.Problem(folder, p); err != nil {
			return 0, err
		}
	}
	debug.FreeOSMemory() // so that our garbage collector does not compete with the peer
	workers := cmp.Or(b.options.Threads, runtime.GOMAXPROCS(0))
	args := slices.Concat(b.peerCommand[1:], []string{folder, fmt.Sprint(b.options.Time.Seconds()), fmt.Sprint(workers)})
	command := exec.Command(b.peerCommand[0], args...)
	command.Stderr = os.Stderr
	var answer struct{ Value *float64 }
	out, err := command.Output()
	if err == nil {
		err = json.Unmarshal(out, &answer)
	}
	switch {
	case err != nil:
		return 0, fmt.Errorf("the peer failed: %w", err)
	case answer.Value == nil:
		return math.Inf(1), nil
	}
	return *answer.Value, nil
}

// peerReadsOriginalFolder reports whether to give the peer the instance's own folder instead of an exported copy. A copy
// would list each group's machines one by one, and the peer does far better with a group as one resource.
func (b bench) peerReadsOriginalFolder(inst instance, p *shop.Problem) bool {
	grouped := slices.ContainsFunc(p.Machines, func(m shop.Machine) bool { return m.Group != "" })
	return grouped && b.extraRow == "" && p.Changeovers.Len() == 0 && isFolder(inst.path)
}
