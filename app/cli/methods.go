package cli

import (
	"context"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/spf13/pflag"

	"prazo/internal/app/runs/methodmenu"
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
	"prazo/internal/core/solve/catalogue"
)

func methodsCommand(flags *pflag.FlagSet) action {
	in := inputFlags(flags)
	return func(_ context.Context, c console, operands []string) error {
		if len(operands) == 0 {
			listMethods(c.out, catalogue.All())
			return nil
		}
		p, err := in.readProblem(c, operands...)
		if err != nil {
			return err
		}
		fmt.Fprintf(c.out, "%v\n\n", i18n.Say("Shape: {1}", p.Shape().Name()))
		listMethods(c.out, slices.DeleteFunc(catalogue.All(), func(m solve.Method) bool { return m.Refusal(p) != nil }))
		listInapplicable(c.out, p)
		return nil
	}
}

// listMethods describes a family once, and a parameter once however many methods have it.
func listMethods(w io.Writer, list []solve.Method) {
	var params methodGroups
	family := ""
	for _, m := range list {
		if v := m.Variant; v == nil {
			if family != "" {
				fmt.Fprintln(w)
			}
			family = ""
			printWrapped(w, m.Name, m.Summary.String())
		} else {
			if family != v.Title.String() {
				family = v.Title.String()
				fmt.Fprintln(w)
				printWrapped(w, family, v.Summary.String())
			}
			fmt.Fprintf(w, "  %-16s %v\n", m.Name, methodmenu.SayAnswers(m))
		}
		for _, param := range m.Params {
			params.add(fmt.Sprintf("--param %s=%s: %v", param.Name, param.DefaultText(), param.Meaning), m.Name)
		}
	}
	params.print(w, i18n.Say("Parameters, with their defaults:"))
}

func listInapplicable(w io.Writer, p *shop.Problem) {
	var reasons methodGroups
	for _, m := range catalogue.All() {
		if why := m.Refusal(p); why != nil {
			reasons.add(why.Error(), m.Name)
		}
	}
	reasons.print(w, i18n.Say("These do not apply:"))
}

// A methodGroups lists methods under what they share.
type methodGroups []methodGroup

type methodGroup struct {
	heading string
	names   []string
}

func (g *methodGroups) add(shared, name string) {
	i := slices.IndexFunc(*g, func(each methodGroup) bool { return each.heading == shared })
	if i < 0 {
		i, *g = len(*g), append(*g, methodGroup{heading: shared})
	}
	(*g)[i].names = append((*g)[i].names, name)
}

func (g *methodGroups) print(w io.Writer, title i18n.Phrase) {
	if len(*g) > 0 {
		fmt.Fprintf(w, "\n%s\n", title)
	}
	for _, each := range *g {
		fmt.Fprintln(w, each.heading)
		printWrapped(w, "", strings.Join(each.names, ", "))
	}
}

// printWrapped wraps text in a column beside its label.
func printWrapped(w io.Writer, label, text string) {
	const indent, width = 18, 100
	line := fmt.Sprintf("%-*s", indent, label)
	for i, word := range strings.Fields(text) {
		if i > 0 && utf8.RuneCountInString(line+word) >= width {
			fmt.Fprintln(w, line)
			line = strings.Repeat(" ", indent)
		}
		line += " " + word
	}
	fmt.Fprintln(w, line)
}
