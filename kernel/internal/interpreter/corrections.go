package interpreter

import (
	"fmt"
	"go/ast"
	"go/constant"
	"go/token"
	"slices"
	"strings"
)

// These rewrites steer round places where the engine would silently differ from Go.
// testdata/everyday.go holds a case of each.

// callbacks puts brackets round function literals among a call's arguments. Without them the
// engine lets compiled code see the caller's variables as they are later, not those captured.
// A literal that WaitGroup.Go or AfterFunc will run as a goroutine is also guarded.
func (w *rewriter) callbacks(call *ast.CallExpr) {
	for _, argument := range call.Args {
		if literal, ok := argument.(*ast.FuncLit); ok {
			before, after := "(", ")"
			if startsGoroutine(call) {
				before, after = hidden+".Guard((", "))"
			}
			w.insert(literal.Pos(), before)
			w.insert(literal.End(), after)
		}
	}
}

func startsGoroutine(call *ast.CallExpr) bool {
	method, ok := call.Fun.(*ast.SelectorExpr)
	if !ok || method.Sel.Name != "Go" && method.Sel.Name != "AfterFunc" || len(call.Args) == 0 {
		return false
	}
	literal, ok := call.Args[len(call.Args)-1].(*ast.FuncLit)
	return ok && literal.Type.Params.NumFields()+literal.Type.Results.NumFields() == 0
}

// spawn rewrites "go f(x)" as "a := f; b := x; Go(func() { a(b) })", since the operands are
// evaluated before the goroutine starts. Constants have no type yet, and so stay in the call.
//
// A goroutine's closure is made in a call of its own. When a closure returns, the engine writes
// to the frame that made it, which in a loop would overwrite the closure being made next.
func (w *rewriter) spawn(statement *ast.GoStmt) {
	bindings, function := w.bound(statement.Call.Fun)
	more, arguments := w.boundArguments(statement.Call)
	w.replace(statement.Pos(), statement.End(),
		fmt.Sprintf("(func() {%s%s.Go((func() { %s(%s) }))})()%s", bindings+more, hidden, function, arguments, w.mark(statement.End()-1)))
}

// postpone copies a deferred call's arguments, which the engine would read only at the call.
func (w *rewriter) postpone(statement *ast.DeferStmt) {
	bindings, arguments := w.boundArguments(statement.Call)
	w.replace(statement.Pos(), statement.End(),
		fmt.Sprintf("{%sdefer %s(%s)}%s", bindings, w.rewrite(statement.Call.Fun), arguments, w.mark(statement.End()-1)))
}

// bound returns a statement that evaluates an operand now, and the text that then stands for it.
func (w *rewriter) bound(operand ast.Expr) (binding, text string) {
	if w.isFixed(operand) {
		return "", w.rewrite(operand)
	}
	name := w.temporary()
	return name + " := " + w.rewrite(operand) + ";", name
}

func (w *rewriter) boundArguments(call *ast.CallExpr) (bindings, arguments string) {
	texts := make([]string, len(call.Args))
	for i, argument := range call.Args {
		binding, text := w.bound(argument)
		bindings, texts[i] = bindings+binding, text
	}
	if arguments = strings.Join(texts, ", "); call.Ellipsis.IsValid() {
		arguments += "..."
	}
	return bindings, arguments
}

// shield puts brackets round some values of an assignment. The engine stores a bare call, literal
// or receive directly, which skips the other values of "a, b = x, y", and can miss a variable of an
// outer function.
func (w *rewriter) shield(values []ast.Expr, mayBeOuter bool) {
	for _, value := range values {
		_, isCall := value.(*ast.CallExpr)
		_, isLiteral := value.(*ast.CompositeLit)
		unary, ok := value.(*ast.UnaryExpr)
		isDirect := isLiteral || ok && unary.Op == token.ARROW
		if len(values) > 1 && (isCall || isDirect) || mayBeOuter && isDirect {
			w.insert(value.Pos(), "(")
			w.insert(value.End(), ")")
		}
	}
}

// receive rewrites "case x = <-c:" as "case a := <-c: x = a", for the same reason.
func (w *rewriter) receive(clause *ast.CommClause) {
	if assignment, ok := clause.Comm.(*ast.AssignStmt); ok && assignment.Tok == token.ASSIGN {
		holders := strings.Join(w.temporaries(len(assignment.Lhs)), ", ")
		w.replace(assignment.Pos(), assignment.TokPos+1, holders+" :=")
		w.insert(clause.Colon+1, w.list(assignment.Lhs)+" = "+holders+";")
	}
}

// isFixed reports whether an expression is a constant, nil, or a function that cannot be a value.
func (w *rewriter) isFixed(expression ast.Expr) bool {
	switch e := expression.(type) {
	case *ast.BasicLit:
		return true
	case *ast.ParenExpr:
		return w.isFixed(e.X)
	case *ast.UnaryExpr:
		return w.isFixed(e.X)
	case *ast.BinaryExpr:
		return w.isFixed(e.X) && w.isFixed(e.Y)
	case *ast.Ident:
		return w.constants[e.Name] || slices.Contains([]string{"nil", "close", "panic", "print", "println"}, e.Name)
	case *ast.SelectorExpr:
		if pkg, ok := e.X.(*ast.Ident); ok {
			value := w.packages[w.declared[pkg.Name].Import][e.Sel.Name]
			if value.IsValid() {
				_, untyped := value.Interface().(constant.Value)
				return untyped || !value.CanAddr()
			}
		}
	}
	return false
}
