package cli

import (
	"io"
	"strings"

	"github.com/spf13/pflag"

	"prazo/internal/core/i18n"
)

// A language is the value of --language. It is English whatever the system's, since scripts read the output.
type language struct{ i18n.Language }

func (l *language) String() string { return l.Tag() }
func (l *language) Type() string   { return "en|pt-BR" }

func (l *language) Set(tag string) error {
	var found bool
	l.Language, found = i18n.LanguageOf(tag)
	if !found {
		return i18n.Say("the languages are en and pt-BR")
	}
	return nil
}

func languageFlag(flags *pflag.FlagSet) *language {
	l := &language{}
	flags.Var(l, "language", i18n.Say("the language of messages, workbooks, reports and pictures").String())
	return l
}

// languageIn looks ahead, since the other flags' help and faults are worded in the language too.
func languageIn(args []string) i18n.Language {
	flags := pflag.NewFlagSet("", pflag.ContinueOnError)
	flags.SetOutput(io.Discard)
	flags.ParseErrorsAllowlist.UnknownFlags = true
	flags.BoolP("help", "h", false, "")
	l := languageFlag(flags)
	_ = flags.Parse(args) // the command reports what is wrong
	return l.Language
}

// flagHelp translates the one word that pflag adds.
func flagHelp(flags *pflag.FlagSet) string {
	return strings.ReplaceAll(flags.FlagUsages(), "(default ", "("+i18n.Say("default").String()+" ")
}
