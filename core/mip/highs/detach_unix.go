//go:build unix

package highs

import "syscall"

// workerProcAttr puts a worker in its own process group, so that Ctrl-C in the terminal does not reach it.
// The parent decides when a worker stops.
func workerProcAttr() *syscall.SysProcAttr { return &syscall.SysProcAttr{Setpgid: true} }
