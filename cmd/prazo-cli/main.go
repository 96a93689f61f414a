// Command prazo-cli plans a workbook without a window.
package main

import (
	"context"
	"fmt"
	"os"
	"os/signal"
	"syscall"

	"prazo/internal/app/cli"
	"prazo/internal/app/crashlog"
)

// main runs one command, and exits with its status. If anything was logged, it says where the log is.
func main() {
	crashlog.Start()
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop) // the first Ctrl-C keeps the best plan; the second ends the program
	status := cli.BadInput       // the exit status if Run panics
	if err := crashlog.Guard(func() error {
		status = cli.Run(ctx, os.Args[1:], os.Stdout, os.Stderr)
		return nil
	}); err != nil {
		fmt.Fprintln(os.Stderr, err)
	} else if crashlog.Written() {
		fmt.Fprintln(os.Stderr, crashlog.SayLocation())
	}
	os.Exit(int(status))
}
