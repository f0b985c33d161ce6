package interpreter

import (
	"go/ast"
	"go/token"
	"slices"
)

// The engine predates Go 1.22, and gives all turns of a loop the same variables. Where that
// could show, the rewriter copies them at the start of each turn.

// escaping returns the variables of a loop that its body could keep beyond one turn.
func escaping(loop ast.Node) (names []string, body *ast.BlockStmt) {
	var declared []ast.Expr
	switch loop := loop.(type) {
	case *ast.ForStmt:
		body = loop.Body
		if start, ok := loop.Init.(*ast.AssignStmt); ok && start.Tok == token.DEFINE {
			declared = start.Lhs
		}
	case *ast.RangeStmt:
		body = loop.Body
		if loop.Tok == token.DEFINE {
			declared = []ast.Expr{loop.Key, loop.Value}
		}
	}
	for _, variable := range declared {
		if name, ok := variable.(*ast.Ident); ok && name.Name != "_" && contains(body, func(node ast.Node) bool {
			switch node := node.(type) {
			case *ast.FuncLit:
				return mentions(node)[name.Name]
			case *ast.UnaryExpr:
				return node.Op == token.AND && isRootedAt(node.X, name.Name)
			}
			return false
		}) {
			names = append(names, name.Name)
		}
	}
	return names, body
}

// changesEscaping reports whether a copy of a loop's variable would hide a change from the loop.
func changesEscaping(loop *ast.ForStmt) bool {
	names, body := escaping(loop)
	isVariable := func(target ast.Expr) bool {
		name, ok := target.(*ast.Ident)
		return ok && slices.Contains(names, name.Name)
	}
	return contains(body, func(node ast.Node) bool {
		switch node := node.(type) {
		case *ast.IncDecStmt:
			return isVariable(node.X)
		case *ast.AssignStmt:
			return node.Tok != token.DEFINE && slices.ContainsFunc(node.Lhs, isVariable)
		}
		return false
	})
}

func isRootedAt(expression ast.Expr, name string) bool {
	switch e := ast.Unparen(expression).(type) {
	case *ast.SelectorExpr:
		return isRootedAt(e.X, name)
	case *ast.IndexExpr:
		return isRootedAt(e.X, name)
	case *ast.Ident:
		return e.Name == name
	}
	return false
}

func contains(root ast.Node, matches func(ast.Node) bool) (found bool) {
	ast.Inspect(root, func(node ast.Node) bool {
		found = found || matches(node)
		return !found
	})
	return found
}
