package cli

import (
	"context"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"prazo/internal/app/runs/methodmenu"
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
	"prazo/internal/core/solve/catalogue"
)

// methodsCommand declares the flags of methods, and returns its action. Without an input, that lists all the methods.
// With one, it lists those that apply to the problem, and then why the others do not.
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

// listMethods prints each method's name and summary, and then the parameters, each once with all the methods that have it.
// The variants of one family of methods must follow each other. They are printed under the family's title and summary.
func listMethods(w io.Writer, methods []solve.Method) {
	var params methodGroups
	family := "" // the title of the previous method's family, if it has one
	for _, m := range methods {
		if m.Variant == nil {
			if family != "" {
				fmt.Fprintln(w)
			}
			family = ""
			printWrapped(w, m.Name, m.Summary.String())
		} else {
			if title := m.Variant.Title.String(); title != family {
				family = title
				fmt.Fprintln(w)
				printWrapped(w, family, m.Variant.Summary.String())
			}
			fmt.Fprintf(w, "  %-16s %v\n", m.Name, methodmenu.SayAnswers(m))
		}
		for _, param := range m.Params {
			params.add(fmt.Sprintf("--param %s=%s: %v", param.Name, param.DefaultText(), param.Meaning), m.Name)
		}
	}
	params.print(w, i18n.Say("Parameters, with their defaults:"))
}

// listInapplicable prints the methods that do not apply to a problem, grouped by their reason.
func listInapplicable(w io.Writer, p *shop.Problem) {
	var reasons methodGroups
	for _, m := range catalogue.All() {
		if why := m.Refusal(p); why != nil {
			reasons.add(why.Error(), m.Name)
		}
	}
	reasons.print(w, i18n.Say("These do not apply:"))
}

// methodGroups lists the names of methods under headings that they share, in the order in which the headings were added.
type methodGroups []methodGroup

type methodGroup struct {
	heading string
	names   []string
}

// add puts a method's name under a heading, and adds the heading if it is new.
func (g *methodGroups) add(heading, name string) {
	i := slices.IndexFunc(*g, func(group methodGroup) bool { return group.heading == heading })
	if i < 0 {
		i = len(*g)
		*g = append(*g, methodGroup{heading: heading})
	}
	(*g)[i].names = append((*g)[i].names, name)
}

// print prints the title, and each heading with its names. It prints nothing if there are no groups.
func (g *methodGroups) print(w io.Writer, title i18n.Phrase) {
	if len(*g) > 0 {
		fmt.Fprintf(w, "\n%s\n", title)
	}
	for _, each := range *g {
		fmt.Fprintln(w, each.heading)
		printWrapped(w, "", strings.Join(each.names, ", "))
	}
}
