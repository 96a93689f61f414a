package i18n

import (
	"cmp"
	"flag"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"prazo/internal/assets/translations"
)

var update = flag.Bool("update", false, "add missing templates to the catalogue, and drop those that are no longer used")

const root = "../.."

// A templateUse is a template, and the first file that has it.
type templateUse struct {
	messageKey
	file string
}

func TestCatalogue(t *testing.T) {
	c, err := parseCatalogue(translations.Portuguese)
	if err != nil {
		t.Fatal(err)
	}
	uses := findTemplateUses(t)
	if *update {
		if err := os.WriteFile(root+"/assets/translations/pt-BR.po", []byte(c.formatPO(uses)), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	for _, u := range uses {
		if translation := c[u.messageKey]; translation == "" {
			t.Errorf("%s: %q has no translation; run this test with -update, and fill it in", u.file, u.template)
		} else if !slices.Equal(placeholders(translation), placeholders(u.template)) {
			t.Errorf("%q and %q have different gaps", u.template, translation)
		}
		delete(c, u.messageKey)
	}
	if !*update {
		for k := range c {
			t.Errorf("%q is no longer used; run this test with -update", k.template)
		}
	}
}

var placeholderPattern = regexp.MustCompile(`\{[1-9]\|[^|{}]*\|[^|{}]*\}|\{[^}]*\}?`)

// placeholders lists a template's distinct placeholders. It leaves out those for singular and plural, which a language may
// not need.
func placeholders(template string) []string {
	gaps := map[string]bool{}
	for _, g := range placeholderPattern.FindAllString(template, -1) {
		if strings.Count(g, "|") != 2 {
			gaps[g] = true
		}
	}
	return slices.Sorted(maps.Keys(gaps))
}

// findTemplateUses parses the whole source tree, and returns each template that is passed to Say. It also checks that each
// call has a value for every placeholder.
func findTemplateUses(t *testing.T) (uses []templateUse) {
	seen, files := map[messageKey]bool{}, token.NewFileSet()
	err := fs.WalkDir(os.DirFS(root), ".", func(path string, e fs.DirEntry, err error) error {
		isTopFolder := err == nil && e.IsDir() && !strings.Contains(path, "/")
		if isTopFolder && !slices.Contains([]string{".", "app", "assets", "cmd", "core", "importers", "tools", "ui"}, path) {
			return fs.SkipDir
		}
		if err != nil || !strings.HasSuffix(path, ".go") || strings.HasSuffix(path, "_test.go") {
			return err
		}
		file, err := parser.ParseFile(files, filepath.Join(root, path), nil, parser.SkipObjectResolution)
		if err != nil {
			return err
		}
		senses := map[ast.Node]string{}
		for node := range ast.Preorder(file) {
			call, _ := node.(*ast.CallExpr)
			switch on, name := callee(call); {
			case name == "Sense" && len(call.Args) == 1:
				senses[on], _ = stringLiteral(call.Args[0])
			case name == "Say" && (on == nil || fmt.Sprint(on) == "i18n"):
				template, ok := stringLiteral(call.Args[0])
				if !ok {
					t.Errorf("%v: the template is not a literal", files.Position(call.Pos()))
				} else if gaps := placeholders(template); len(gaps) != len(call.Args)-1 && !call.Ellipsis.IsValid() {
					t.Errorf("%v: %d values for the gaps %v", files.Position(call.Pos()), len(call.Args)-1, gaps)
				}
				if k := (messageKey{template, senses[call]}); template != "" && !seen[k] {
					seen[k] = true
					uses = append(uses, templateUse{k, path})
				}
			}
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	return uses
}

// callee returns the name of the function that is called, and the package or receiver before the dot, if there is one.
func callee(call *ast.CallExpr) (on ast.Expr, name string) {
	if call != nil {
		switch f := call.Fun.(type) {
		case *ast.Ident:
			return nil, f.Name
		case *ast.SelectorExpr:
			return f.X, f.Sel.Name
		}
	}
	return nil, ""
}

func stringLiteral(e ast.Expr) (string, bool) {
	l, ok := e.(*ast.BasicLit)
	if !ok {
		return "", false
	}
	text, err := strconv.Unquote(l.Value)
	return text, err == nil
}

const poHeader = `# Prazo in Brazilian Portuguese. See docs/developer/translating.md.
msgid ""
msgstr ""
"Language: pt_BR\n"
"Content-Type: text/plain; charset=UTF-8\n"
`

// formatPO writes a PO file with an entry for each template in use, sorted by source file.
func (c catalogue) formatPO(uses []templateUse) string {
	var po strings.Builder
	po.WriteString(poHeader)
	for _, u := range slices.SortedStableFunc(slices.Values(uses), func(a, b templateUse) int { return cmp.Compare(a.file, b.file) }) {
		fmt.Fprintf(&po, "\n#: %s\n", u.file)
		if u.sense != "" {
			fmt.Fprintf(&po, "msgctxt %q\n", u.sense)
		}
		fmt.Fprintf(&po, "msgid %q\nmsgstr %q\n", u.template, c[u.messageKey])
	}
	return po.String()
}

func TestReadingACatalogue(t *testing.T) {
	got, err := parseCatalogue(poHeader + "msgctxt \"verb\"\nmsgid \"Plan\"\nmsgstr \"\"\n\"Plane\"\n\"jar\"\n\n# note\nmsgid \"Plan\"\nmsgstr \"Plano\"\r\n")
	if want := (catalogue{{"Plan", "verb"}: "Planejar", {"Plan", ""}: "Plano"}); err != nil || !maps.Equal(got, want) {
		t.Errorf("got %v, %v", got, err)
	}
	for _, bad := range []string{`"alone"`, `msgid unquoted`, `other "word"`} {
		if _, err := parseCatalogue(bad); err == nil {
			t.Errorf("%s is accepted", bad)
		}
	}
}
