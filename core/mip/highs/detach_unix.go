//go:build unix

package highs

import "syscall"

// workerProcAttr keeps the terminal's Ctrl-C from the worker: its parent decides when it stops.
func workerProcAttr() *syscall.SysProcAttr { return &syscall.SysProcAttr{Setpgid: true} }
