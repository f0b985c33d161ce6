package main

import (
	"fmt"
	"go/ast"
	"go/doc"
	"go/format"
	"go/parser"
	"go/token"
	"os"
	"path/filepath"
	"strings"
)

// addDocs records the declaration and the comment of everything that a package exports.
func (t *tables) addDocs(path, folder string) error {
	entries, err := os.ReadDir(folder)
	if err != nil {
		return err
	}
	positions := token.NewFileSet()
	var files []*ast.File
	for _, entry := range entries {
		if isSource(entry.Name()) {
			file, err := parser.ParseFile(positions, filepath.Join(folder, entry.Name()), nil, parser.ParseComments)
			if err != nil {
				return err
			}
			files = append(files, file)
		}
	}
	pkg, err := doc.NewFromFiles(positions, files, path)
	if err != nil {
		return err
	}
	seen := map[string]bool{} // A name may be declared once for each platform.
	add := func(name string, declaration ast.Node, comment string) {
		if seen[name] || err != nil {
			return
		}
		seen[name] = true
		var text strings.Builder
		err = format.Node(&text, positions, declaration)
		fmt.Fprintf(&t.docs, "%q: %q,\n", path+"."+name, strings.TrimSpace(text.String()+"\n\n"+comment))
	}
	fmt.Fprintf(&t.docs, "%q: %q,\n", path, strings.TrimSpace(pkg.Doc))
	functions, values := pkg.Funcs, append(pkg.Consts, pkg.Vars...) //nolint:gocritic // pkg is not used again.
	for _, kind := range pkg.Types {
		add(kind.Name, kind.Decl, kind.Doc)
		for _, method := range kind.Methods {
			add(kind.Name+"."+method.Name, method.Decl, method.Doc)
		}
		functions = append(functions, kind.Funcs...)
		values = append(append(values, kind.Consts...), kind.Vars...)
	}
	for _, function := range functions {
		add(function.Name, function.Decl, function.Doc)
	}
	for _, group := range values {
		for _, name := range group.Names {
			if token.IsExported(name) {
				add(name, group.Decl, group.Doc)
			}
		}
	}
	return err
}
