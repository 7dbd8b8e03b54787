package lilac_test

import (
	"go/ast"
	"go/parser"
	"go/token"
	"path"
	"strings"
	"testing"
)

// TestNoInternalTypeIsExported keeps the internal packages free to change.
func TestNoInternalTypeIsExported(t *testing.T) {
	files := token.NewFileSet()
	for _, name := range glob(t, "*.go") {
		file, err := parser.ParseFile(files, name, nil, 0)
		if err != nil {
			t.Fatal(err)
		}
		internal := map[string]bool{}
		for _, imported := range file.Imports {
			full := strings.Trim(imported.Path.Value, `"`)
			internal[path.Base(full)] = strings.Contains(full, "/internal/")
		}
		ast.FileExports(file)
		ast.Inspect(file, func(n ast.Node) bool {
			if selector, ok := n.(*ast.SelectorExpr); ok {
				if pkg, ok := selector.X.(*ast.Ident); ok && internal[pkg.Name] {
					t.Errorf("%s: the API mentions %s.%s", files.Position(n.Pos()), pkg, selector.Sel)
				}
			}
			_, isBody := n.(*ast.BlockStmt)
			return !isBody
		})
	}
}
