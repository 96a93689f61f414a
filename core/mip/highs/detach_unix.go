//go:build unix

package highs

import "syscall"

// detached keeps the terminal's Ctrl-C from the worker: its parent decides when it stops.
func detached() *syscall.SysProcAttr { return &syscall.SysProcAttr{Setpgid: true} }
