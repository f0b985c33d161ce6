package interpreter

import (
	"fmt"
	"go/ast"
	"go/token"
	"reflect"
	"slices"
	"strings"

	"github.com/traefik/yaegi/interp"
)

// The engine replaces a variable as soon as it compiles a new declaration of its name. So values
// go into hidden variables first, and get their names only once they have been computed: a panic
// or an interrupt then leaves the old variable as it was.

func (r *run) variables(declaration *ast.GenDecl) *Error {
	for _, spec := range declaration.Specs {
		spec := spec.(*ast.ValueSpec)
		holders, operator := r.temporaries(len(spec.Names)), " := "
		if spec.Type != nil {
			operator = " = "
			if _, err := r.execute("var "+strings.Join(holders, ", ")+" "+r.rewrite(spec.Type), spec); err != nil {
				return err
			}
		}
		if len(spec.Values) > 0 {
			if err := r.compute(holders, operator, spec.Values, spec); err != nil {
				return err
			}
		}
		for i, name := range spec.Names {
			if err := r.bind(name, holders[i]); err != nil {
				return err
			}
		}
	}
	return nil
}

func (r *run) assign(statement *ast.AssignStmt) *Error {
	holders := r.temporaries(len(statement.Lhs))
	if err := r.compute(holders, " := ", statement.Rhs, statement); err != nil {
		return err
	}
	if err := r.unchecked(statement, holders[len(holders)-1]); err != nil {
		return err
	}
	for i, target := range statement.Lhs {
		var err *Error
		name, isName := target.(*ast.Ident)
		// As in Go, "a, b :=" assigns to those of its names that the same block has declared.
		if isName && (name.Name == "_" || statement.Tok == token.DEFINE && (len(holders) == 1 || !r.fresh[name.Name])) {
			err = r.bind(name, holders[i])
		} else {
			_, err = r.execute(r.rewrite(target)+" = "+holders[i], statement)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// compute evaluates expressions into hidden variables.
func (r *run) compute(holders []string, operator string, expressions []ast.Expr, node ast.Node) *Error {
	if len(holders) == len(expressions) && len(holders) > 1 { // The engine can drop some of several values.
		for i := range holders {
			if err := r.compute(holders[i:i+1], operator, expressions[i:i+1], node); err != nil {
				return err
			}
		}
		return nil
	}
	targets := strings.Join(holders, ", ")
	// The top level finds types in a first pass, whose complaints mislead; a function's do not.
	if _, err := r.compile("(func() {" + targets + operator + r.list(expressions) + "})"); err != nil {
		return r.explain(err, node)
	}
	if _, isCall := ast.Unparen(expressions[0]).(*ast.CallExpr); !isCall && len(holders) == 2 && len(expressions) == 1 && operator == " := " {
		// That pass cannot type "v, ok :=". Compiling without running is enough to declare both.
		if _, err := r.compile(holders[0] + " := " + r.list(expressions) + ";" + holders[1] + " := false"); err != nil {
			return r.computeInFunction(holders, expressions, node)
		}
		operator = " = "
	}
	program, err := r.compile(targets + operator + r.list(expressions))
	if err != nil && operator == " := " {
		return r.computeInFunction(holders, expressions, node)
	}
	if err != nil {
		return r.explain(err, node)
	}
	_, failure := r.await(program, node)
	return failure
}

// computeInFunction serves where that first pass fails, as on indexing a slice from compiled code.
// The values come back as compiled variables, whose types the pass does know.
func (r *run) computeInFunction(holders []string, expressions []ast.Expr, node ast.Node) *Error {
	r.scope.remove(holders...)
	pointers, failure := r.execute(fmt.Sprintf("(func() {%s := %s; %s.Capture(&%s)})()",
		strings.Join(holders, ", "), r.list(expressions), hidden, strings.Join(holders, ", &")), node)
	for i, pointer := range pointers {
		err := r.engine.Use(interp.Exports{"kernel/kernel": {"Value": reflect.ValueOf(pointer).Elem()}})
		if err == nil {
			_, err = r.eval(holders[i] + " := " + hidden + ".Value")
		}
		if err != nil {
			return r.explain(err, node)
		}
	}
	return failure
}

// unchecked stops the cell at "x, err := f()" if f failed and the cell will not look at err.
func (r *run) unchecked(statement *ast.AssignStmt, holder string) *Error {
	name, _ := statement.Lhs[len(statement.Lhs)-1].(*ast.Ident)
	if name == nil || name.Name != "err" || len(statement.Lhs) == 1 {
		return nil
	}
	for _, later := range r.cell.Items[slices.Index(r.cell.Items, ast.Node(statement))+1:] {
		if next, ok := later.(*ast.AssignStmt); ok && mentions(next.Lhs[len(next.Lhs)-1])["err"] && !mentions(next.Rhs[0])["err"] {
			break
		}
		if mentions(later)["err"] {
			return nil
		}
	}
	values, failure := r.execute(hidden+".Capture("+holder+")", statement)
	if failure != nil || len(values) == 0 {
		return failure
	}
	if err, failed := values[0].(error); failed {
		return r.failure(Returned, err.Error(), statement)
	}
	return nil
}

func (r *run) bind(name *ast.Ident, holder string) *Error {
	if name.Name == "_" {
		return nil
	}
	if _, err := r.eval(r.rewrite(name) + " := " + holder); err != nil {
		return r.explain(err, name)
	}
	r.declare(name.Name, Symbol{})
	r.fresh[name.Name] = true
	return nil
}

func (r *run) temporaries(count int) []string {
	names := make([]string, count)
	for i := range names {
		names[i] = r.temporary()
	}
	return names
}

func (r *run) list(expressions []ast.Expr) string {
	texts := make([]string, len(expressions))
	for i, expression := range expressions {
		texts[i] = r.rewrite(expression)
	}
	return strings.Join(texts, ", ")
}
