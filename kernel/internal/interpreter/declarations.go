package interpreter

import (
	"fmt"
	"go/ast"
	"go/token"
	"maps"
	"slices"
	"strconv"
	"strings"
)

// declarationOf returns an item as a declaration with the given keyword, or nil.
func declarationOf(item ast.Node, keyword token.Token) *ast.GenDecl {
	if statement, ok := item.(*ast.DeclStmt); ok && statement.Decl.(*ast.GenDecl).Tok == keyword {
		return statement.Decl.(*ast.GenDecl)
	}
	return nil
}

// namesOf returns the names that an item declares at the top level.
func namesOf(item ast.Node) (names []*ast.Ident) {
	switch item := item.(type) {
	case *ast.FuncDecl:
		if item.Recv == nil {
			names = append(names, item.Name)
		}
	case *ast.AssignStmt:
		for _, target := range item.Lhs {
			if name, ok := target.(*ast.Ident); ok && item.Tok == token.DEFINE {
				names = append(names, name)
			}
		}
	case *ast.DeclStmt:
		for _, spec := range item.Decl.(*ast.GenDecl).Specs {
			if values, ok := spec.(*ast.ValueSpec); ok {
				names = append(names, values.Names...)
			} else {
				names = append(names, spec.(*ast.TypeSpec).Name)
			}
		}
	}
	return names
}

func (r *run) declare(name string, symbol Symbol) {
	if name != "_" {
		r.declared[name] = symbol
		delete(r.constants, name)
	}
}

func (r *run) imports() *Error {
	for _, spec := range r.cell.Imports {
		path, _ := strconv.Unquote(spec.Path.Value)
		name := r.names[path]
		if spec.Name != nil {
			name = spec.Name.Name
		}
		earlier, taken := r.declared[name]
		switch {
		case path == "iter":
			return r.failure(Unsupported, "the interpreter lacks package iter; use a slice or a callback", spec)
		case r.packages[path] == nil:
			return r.failure(Unsupported, fmt.Sprintf("the package %q is not compiled into this kernel, which has the standard library of Go 1.22, motifex and parts of gonum", path), spec)
		case earlier.Import == path:
			continue
		case taken && earlier.Import == "":
			return r.failure(Compile, fmt.Sprintf("the name %s is taken; choose another, as in: import %s2 %q", name, name, path), spec)
		}
		r.scope.remove(importKey(name))
		if _, err := r.eval("import " + r.cell.Text(spec)); err != nil {
			return r.explain(err, spec)
		}
		if name != "." {
			r.declare(name, Symbol{Import: path})
		}
	}
	for _, item := range r.cell.Items {
		for _, name := range namesOf(item) {
			if path := r.declared[name.Name].Import; path != "" {
				return r.failure(Compile, fmt.Sprintf("%s is the name of the imported package %q; choose another", name.Name, path), name)
			}
		}
	}
	return nil
}

// typesAndConstants declares all of those together and first, as they may refer to each other.
func (r *run) typesAndConstants() *Error {
	items := slices.DeleteFunc(slices.Clone(r.cell.Items), func(item ast.Node) bool {
		return declarationOf(item, token.TYPE) == nil && declarationOf(item, token.CONST) == nil
	})
	if err := r.compileTogether(items); err != nil {
		return err
	}
	for _, item := range items {
		for _, name := range namesOf(item) {
			if declarationOf(item, token.TYPE) != nil {
				r.declare(name.Name, Symbol{Source: r.cell.Text(item)})
				maps.DeleteFunc(r.methods, func(method string, _ bool) bool { return strings.HasPrefix(method, name.Name+".") })
			} else {
				r.declare(name.Name, Symbol{})
				r.constants[name.Name] = true
			}
		}
	}
	return nil
}

// prepare compiles the cell's functions that item is or needs, which may stand further down,
// after the var declarations that those need in turn.
func (r *run) prepare(item ast.Node) *Error {
	var functions []*ast.FuncDecl
	needed, byFunctions := mentions(item), map[string]bool{}
	for grown := true; grown; {
		grown = false
		for _, other := range r.cell.Items {
			if function, ok := other.(*ast.FuncDecl); ok && !r.started[other] && isNeeded(function, item, needed) {
				functions, r.started[other], grown = append(functions, function), true, true
				maps.Copy(byFunctions, mentions(function))
				maps.Copy(needed, byFunctions)
			}
		}
	}
	for _, other := range r.cell.Items {
		wanted := slices.ContainsFunc(namesOf(other), func(name *ast.Ident) bool { return byFunctions[name.Name] })
		if wanted && other != item && declarationOf(other, token.VAR) != nil && !r.started[other] {
			if err := r.item(other); err != nil {
				return err
			}
		}
	}
	return r.compileFunctions(functions)
}

// isNeeded counts a method as needed with its type, since an interface may call it unnamed.
func isNeeded(function *ast.FuncDecl, item ast.Node, needed map[string]bool) bool {
	return function == item || needed[function.Name.Name] || needed[receiverOf(function)]
}

func receiverOf(function *ast.FuncDecl) (name string) {
	if function.Recv != nil && len(function.Recv.List) > 0 {
		ast.Inspect(function.Recv.List[0].Type, func(node ast.Node) bool {
			if identifier, ok := node.(*ast.Ident); ok && name == "" {
				name = identifier.Name
			}
			return true
		})
	}
	return name
}

func (r *run) compileFunctions(functions []*ast.FuncDecl) *Error {
	items := make([]ast.Node, len(functions))
	for i, function := range functions {
		items[i] = function
		if kind := receiverOf(function); kind != "" {
			if r.methods[kind+"."+function.Name.Name] {
				message := fmt.Sprintf("the interpreter cannot replace a method alone; declare the type %s again in the same cell", kind)
				return r.failure(Unsupported, message, function)
			}
			r.methods[kind+"."+function.Name.Name] = true // Even one that fails to compile stays attached.
		}
	}
	if err := r.compileTogether(items); err != nil {
		return err
	}
	for _, function := range functions {
		if function.Recv == nil && function.Name.Name != "init" {
			r.declare(function.Name.Name, Symbol{Source: r.cell.Text(function)})
		}
	}
	return nil
}

// compileTogether compiles declarations. If that fails, their names mean what they did before.
func (r *run) compileTogether(items []ast.Node) *Error {
	if len(items) == 0 {
		return nil
	}
	var texts, names []string
	for _, item := range items {
		texts, r.started[item] = append(texts, r.rewrite(item)), true
		for _, name := range namesOf(item) {
			names = append(names, name.Name)
		}
	}
	restore := r.scope.save()
	r.scope.remove(names...)
	program, err := r.compile(strings.Join(texts, "\n"))
	if err != nil {
		restore()
		return r.explain(err, items...)
	}
	_, failure := r.await(program, items[0])
	return failure
}
