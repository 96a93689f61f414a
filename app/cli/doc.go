// Package cli is the command line, prazo-cli. Scripts rely on its commands, flags, JSON and exit statuses, so those may be
// added to but not changed.
//
// [Run] picks one of the commands that cli.go lists. Each command has a file, with a function that declares its flags and
// returns its action. Flags that several commands share are in input.go and search_flags.go, and plan_query.go has what
// promise and advise share. Results go to standard output; notes, progress and errors go to standard error.
package cli
