// Command prazo-cli plans a workbook without a window.
package main

import (
	"context"
	"os"
	"os/signal"
	"syscall"

	"prazo/internal/app/cli"
)

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop) // the first Ctrl-C keeps the best plan; the second ends the program
	os.Exit(int(cli.Run(ctx, os.Args[1:], os.Stdout, os.Stderr)))
}
