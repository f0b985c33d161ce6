package interpreter

import (
	"go/ast"
	"slices"
)

// screen refuses, before anything runs, what the engine would mishandle without a word.
func (r *run) screen() (failure *Error) {
	for _, item := range r.cell.Items {
		ast.PreorderStack(item, nil, func(node ast.Node, stack []ast.Node) bool {
			if kind, message := objection(node, stack); message != "" && failure == nil {
				failure = r.failure(kind, message, node)
			}
			return failure == nil
		})
	}
	return failure
}

func objection(node ast.Node, stack []ast.Node) (kind, message string) {
	switch node := node.(type) {
	case *ast.FuncDecl:
		if node.Body == nil {
			return Compile, "missing function body"
		}
	case *ast.DeferStmt, *ast.ReturnStmt:
		if !slices.ContainsFunc(stack, isFunction) {
			return Compile, "defer and return need a function; wrap the code in func() { ... }()"
		}
	case *ast.ForStmt:
		if changesEscaping(node) {
			return Unsupported, "the interpreter lacks loop variables that the body both changes and captures; capture a copy"
		}
	case *ast.TypeSpec:
		if node.Assign.IsValid() && node.TypeParams != nil {
			return Unsupported, "the interpreter lacks generic type aliases; declare a type"
		}
	case *ast.CallExpr:
		if name, ok := node.Fun.(*ast.Ident); ok && name.Name == "new" && len(node.Args) == 1 {
			switch node.Args[0].(type) {
			case *ast.BasicLit, *ast.BinaryExpr, *ast.CallExpr, *ast.CompositeLit, *ast.UnaryExpr:
				return Unsupported, "the interpreter lacks new with a value; declare a variable and take its address"
			}
		}
	}
	return "", ""
}

func isFunction(node ast.Node) bool {
	_, declared := node.(*ast.FuncDecl)
	_, literal := node.(*ast.FuncLit)
	return declared || literal
}
