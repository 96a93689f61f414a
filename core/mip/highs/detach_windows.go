package highs

import "syscall"

// workerProcAttr gives the worker no console window, and so no Ctrl-C either: its parent decides when it stops.
func workerProcAttr() *syscall.SysProcAttr {
	const createNoWindow = 0x08000000
	return &syscall.SysProcAttr{HideWindow: true, CreationFlags: createNoWindow}
}
