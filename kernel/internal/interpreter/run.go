package interpreter

import (
	"context"
	"errors"
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"
	"time"

	"github.com/traefik/yaegi/interp"

	"github.com/motifex/motifex/kernel/internal/cell"
)

const (
	mainName = hidden + "Main"
	// grace is how long a stopped cell gets to return before it is left behind.
	grace = 700 * time.Millisecond
)

// run feeds one cell to the engine, a statement at a time.
type run struct {
	*yaegi
	cell    *cell.Cell
	index   int
	attempt *attempt
	started map[ast.Node]bool // the items that have been run, some ahead of their turn
	fresh   map[string]bool   // the variables that this cell has declared
}

func (r *run) all() (values []any, err *Error) {
	for _, step := range []func() *Error{r.screen, r.imports, r.typesAndConstants} {
		if err := step(); err != nil {
			return nil, err
		}
	}
	var main ast.Node
	for i, item := range r.cell.Items {
		if function, ok := item.(*ast.FuncDecl); ok && function.Recv == nil && function.Name.Name == "main" {
			main = item
		}
		if statement, ok := item.(*ast.ExprStmt); ok {
			if values, err = r.expression(statement); i < len(r.cell.Items)-1 {
				values = nil
			}
		} else {
			err = r.item(item)
		}
		if err != nil {
			return nil, err
		}
	}
	if main != nil && !r.callsMain() {
		_, err = r.execute(mainName+"()", main)
	}
	return values, err
}

func (r *run) callsMain() bool {
	return slices.ContainsFunc(r.cell.Items, func(item ast.Node) bool {
		_, statement := item.(ast.Stmt)
		return statement && mentions(item)["main"]
	})
}

func (r *run) item(item ast.Node) *Error {
	if err := r.prepare(item); err != nil || r.started[item] {
		return err
	}
	r.started[item] = true
	if declaration := declarationOf(item, token.VAR); declaration != nil {
		return r.variables(declaration)
	}
	if assignment, ok := item.(*ast.AssignStmt); ok && (assignment.Tok == token.DEFINE || len(assignment.Lhs) > len(assignment.Rhs)) {
		return r.assign(assignment)
	}
	_, err := r.execute(r.isolate(item.(ast.Stmt)), item)
	return err
}

// expression returns the values of a statement. If the last is an error, it stops the cell.
func (r *run) expression(statement *ast.ExprStmt) ([]any, *Error) {
	if err := r.prepare(statement); err != nil {
		return nil, err
	}
	if name, ok := ast.Unparen(statement.X).(*ast.Ident); ok && r.isNotValue(name.Name) {
		return nil, r.failure(Compile, name.Name+" is a package or a type, not a value; Shift-Tab describes it", name)
	}
	text := r.rewrite(statement.X)
	program, err := r.compile(hidden + ".Capture(" + text + ")")
	call, isCall := ast.Unparen(statement.X).(*ast.CallExpr)
	if isCall && (err != nil || isVoidBuiltin(call)) { // Perhaps it returns nothing.
		program, err = r.compile(r.isolate(statement))
	}
	if err != nil {
		return nil, r.explain(err, statement)
	}
	values, failure := r.await(program, statement)
	if failure != nil || !isCall || len(values) == 0 {
		return values, failure
	}
	last := values[len(values)-1]
	if err, failed := last.(error); failed {
		return nil, r.failure(Returned, err.Error(), statement)
	}
	if isPrint(call) {
		return nil, nil
	}
	if last == nil {
		values = values[:len(values)-1]
	}
	return values, nil
}

func (r *run) isNotValue(name string) bool {
	symbol, declared := r.declared[name]
	_, isBuiltinType := types.Universe.Lookup(name).(*types.TypeName)
	return symbol.Import != "" || strings.HasPrefix(symbol.Source, "type") || isBuiltinType && !declared
}

func isVoidBuiltin(call *ast.CallExpr) bool {
	name, ok := call.Fun.(*ast.Ident)
	return ok && slices.Contains([]string{"close", "delete", "panic", "print", "println"}, name.Name)
}

// isPrint recognises the calls whose count of bytes nobody wants to see.
func isPrint(call *ast.CallExpr) bool {
	selector, ok := call.Fun.(*ast.SelectorExpr)
	return ok && slices.ContainsFunc([]string{"Print", "Fprint", "Write"}, func(prefix string) bool {
		return strings.HasPrefix(selector.Sel.Name, prefix)
	})
}

// execute compiles and runs text, which stands for node, and returns what it captured.
func (r *run) execute(text string, node ast.Node) ([]any, *Error) {
	program, err := r.compile(text)
	if err != nil {
		return nil, r.explain(err, node)
	}
	return r.await(program, node)
}

func (r *run) await(program *interp.Program, node ast.Node) ([]any, *Error) {
	ctx := r.attempt.ctx
	if ctx.Err() != nil {
		return nil, r.stopped(node)
	}
	r.monitor.collect()
	done := make(chan error, 1)
	go func() {
		defer close(done)
		_, err := r.engine.Execute(program)
		done <- err
	}()
	var err error
	select {
	case err = <-done:
	case <-ctx.Done():
	}
	if ctx.Err() != nil {
		r.drain(done)
		return nil, r.stopped(node)
	}
	captured, unwound := r.monitor.collect()
	if err != nil {
		return nil, r.panicked(err, node, unwound)
	}
	return captured, nil
}

// drain waits for a stopped statement and its goroutines. One that is blocked is left behind.
func (r *run) drain(done <-chan error) {
	deadline := time.Now().Add(grace)
	select {
	case <-done:
	case <-time.After(grace):
	}
	for r.attempt.goroutines.Load() > 0 && time.Now().Before(deadline) {
		time.Sleep(time.Millisecond)
	}
}

func (r *run) stopped(node ast.Node) *Error {
	if cause := context.Cause(r.attempt.ctx); !errors.Is(cause, context.Canceled) {
		_, unwound := r.monitor.collect()
		return r.panicked(cause, node, unwound)
	}
	return r.failure(Interrupted, "the cell was interrupted; its variables are kept", node)
}
