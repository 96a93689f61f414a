package cli

import (
	"io"
	"strings"

	"github.com/spf13/pflag"

	"prazo/internal/core/i18n"
)

// A language is the value of --language, as a pflag.Value. It defaults to English and not to the system's language, since
// scripts read the output.
type language struct{ i18n.Language }

func (l *language) String() string { return l.Tag() }

// Type is what the help shows for the flag's value.
func (l *language) Type() string { return "en|pt-BR" }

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

// languageIn finds --language in a command line before the command's flags are declared, since their help and their errors
// are worded in that language too. It ignores all other flags.
func languageIn(args []string) i18n.Language {
	flags := pflag.NewFlagSet("", pflag.ContinueOnError)
	flags.SetOutput(io.Discard)
	flags.ParseErrorsAllowlist.UnknownFlags = true
	flags.BoolP("help", "h", false, "") // Otherwise pflag would stop parsing at --help.
	chosen := languageFlag(flags)
	_ = flags.Parse(args) // The command's own parsing reports any error.
	return chosen.Language
}

// flagHelp returns the help for the flags. It translates "default", which is the only word that pflag adds itself.
func flagHelp(flags *pflag.FlagSet) string {
	return strings.ReplaceAll(flags.FlagUsages(), "(default ", "("+i18n.Say("default").String()+" ")
}
