package highs

import "syscall"

// workerProcAttr starts a worker without a console window, so that Ctrl-C does not reach it.
// The parent decides when a worker stops.
func workerProcAttr() *syscall.SysProcAttr {
	const createNoWindow = 0x08000000
	return &syscall.SysProcAttr{HideWindow: true, CreationFlags: createNoWindow}
}
