package guard

import (
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"path/filepath"
	"strings"
	"testing"
)

// bypassesGuard reports whether a piece of source starts a goroutine, or recovers from a panic, by itself.
func bypassesGuard(node ast.Node) bool {
	switch node := node.(type) {
	case *ast.GoStmt:
		return true
	case *ast.Ident:
		return node.Name == "recover" || node.Name == "WaitGroup"
	}
	return false
}

func TestNoOtherPackageStartsAGoroutine(t *testing.T) {
	const root = "../.."
	files, checked := token.NewFileSet(), 0
	err := filepath.WalkDir(root, func(path string, _ fs.DirEntry, err error) error {
		isSource := strings.HasSuffix(path, ".go") && !strings.HasSuffix(path, "_test.go")
		if err != nil || !isSource || filepath.Base(filepath.Dir(path)) == "guard" {
			return err
		}
		file, err := parser.ParseFile(files, path, nil, parser.SkipObjectResolution)
		if err != nil {
			return err
		}
		checked++
		for node := range ast.Preorder(file) {
			if bypassesGuard(node) {
				t.Errorf("%v: use package guard", files.Position(node.Pos()))
			}
		}
		return nil
	})
	if err != nil || checked == 0 {
		t.Fatalf("checked %d files: %v", checked, err)
	}
}
